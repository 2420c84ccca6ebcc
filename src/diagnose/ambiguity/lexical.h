/* The causes that only a scannerless grammar has: those that a scanner would have settled.
 *
 * The grammar is a lowered one, so a token is a set of characters.  It does not say which of its
 * nonterminals are words, and that is guessed from the text of the tree diff. */
#ifndef DIAGNOSE_AMBIGUITY_LEXICAL_H
#define DIAGNOSE_AMBIGUITY_LEXICAL_H

#include "diagnose/ambiguity/cause.h"
#include "grammar/pragmas.h"

typedef enum { CHAR_WORD, CHAR_BLANK, CHAR_OTHER } CharKind;

typedef struct {
    CauseId cause; /* CAUSE_OTHER if it is not lexical; then the rest is unset. */
    int side;      /* The reading that a scanner would not make. */
    /* The word that this reading ends too early or makes of a keyword, and the longer word or the
     * keyword that the other has there.  White space has the two places that could take it. */
    int nodes[2];
    SymbolId culprit, rival; /* Their symbols. */
    SymbolId next;           /* The character before which the culprit should not end. */
} Lexical;

Lexical lexical_cause(Arena *scratch, const Grammar *grammar, const TreeDiff *diff);

/* No ranges for a token that no text spells. */
CharSet atom_chars(const Grammar *grammar, SymbolId atom);
CharKind atom_kind(const Grammar *grammar, SymbolId atom);

/* Written as "text" or 'c'. */
bool is_literal(const Grammar *grammar, SymbolId symbol);

#endif
