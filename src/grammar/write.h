/* Writing a grammar as a file that Bison accepts.
 *
 * The file has the same useful rules in the same order, with the same precedence, %dprec and
 * %merge, and no code.  A symbol whose name Bison would not read, such as that of a mid-rule
 * action, gets one that it would. */
#ifndef GRAMMAR_WRITE_H
#define GRAMMAR_WRITE_H

#include "grammar/grammar.h"

void grammar_write(Text *out, const Grammar *grammar);

#endif
