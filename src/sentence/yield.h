/* Spelling out a nonterminal: a short derivation that two parsers, each in its own state, can both
 * follow under precedence, between given neighbours.
 *
 * It is an A* search over leftmost derivations.  Where precedence is no obstacle the estimates are
 * exact and it goes straight to the answer. */
#ifndef SENTENCE_YIELD_H
#define SENTENCE_YIELD_H

#include "sentence/costs.h"

typedef struct {
    SymbolId symbol;
    StateId states[2];
    SetId before;   /* The next token on entry must be one of these, */
    SetId after;    /* and it must be possible for one of these to follow. */
    int32_t direct; /* The first action must be a shift, not an empty reduction. */
} Blank;

typedef struct {
    const int32_t *steps; /* In postfix: a rule, or ~token.  NULL if none was found. */
    int length;
    SetId after; /* Those of the blank's `after` that may follow this derivation. */
} Filling;

/* Remembers its answers.  Start with {.costs = costs, .blanks = {.arena = costs->arena}}. */
typedef struct {
    Costs *costs;
    Interner blanks;
    VEC(Filling) fillings;
} Speller;

Filling spell(Speller *speller, const Blank *blank, Budget *budget);

#endif
