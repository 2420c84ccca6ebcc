/* The text that a string of atoms stands for.  Those that take a grammar take a lowered one. */
#ifndef GRAMMAR_SCANNERLESS_SPELL_H
#define GRAMMAR_SCANNERLESS_SPELL_H

#include "grammar/pragmas.h"

/* UTF-8, with the most readable character of each atom.  A token without characters, such as
 * error, appears as its name in angle brackets. */
const char *spell_text(Arena *arena, const Grammar *grammar, const SymbolId *atoms, int length);

/* The same with nothing invisible: a space is U+2423, and other such characters are escaped as
 * \n, \t or \u{a0}.  So a report may put real spaces between the pieces of a text. */
const char *spell_visibly(Arena *arena, const Grammar *grammar, const SymbolId *atoms, int length);

/* As a pragma has it: [a-z_]. */
const char *spell_class(Arena *arena, CharSet chars);
/* A name for an atom: 'c' for one character, else [a-z] or [^a-z], cut short if it is long. */
const char *spell_atom(Arena *arena, CharSet chars);

#endif
