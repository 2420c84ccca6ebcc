/* Unfolding: the regular parts of a grammar as finite automata.
 *
 * Section 6 of "Ambiguity Detection: Scaling towards Scannerless" copies the rules of white space
 * and literals to each place that uses them, so that a path which enters them must come out where
 * it went in.  A path that runs through an automaton does the same with no copies, and a reject
 * between regular symbols can be subtracted exactly.  What to unfold is read off the grammar: each
 * symbol whose recursion is all on one side, as long as its automaton stays small. */
#ifndef SCANNERLESS_UNFOLD_H
#define SCANNERLESS_UNFOLD_H

#include "pragmas/restrictions.h"
#include "scannerless/dfa.h"

typedef enum {
    UNFOLD_NOTHING, /* Only tokens. */
    UNFOLD_WORDS,   /* Literals, layout, symbols with pragmas, and what is not made of such. */
    UNFOLD_PHRASES, /* All that stays within a few thousand states. */
} Unfolding;

/* By symbol: its automaton, or NULL.  Every token has one.  NULL if the budget ends. */
const Dfa **unfold(Arena *arena, const Restrictions *restrictions, Unfolding unfolding,
                   Budget *budget);

#endif
