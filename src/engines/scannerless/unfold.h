/* Unfolding: the regular parts of a grammar as finite automata.
 *
 * Section 6 of "Ambiguity Detection: Scaling towards Scannerless" copies the rules of white space
 * and literals to each place that uses them, so that a path which enters them must come out where
 * it went in.  A path that runs through an automaton does the same with no copies, and a reject
 * between regular symbols can be subtracted exactly.  What to unfold is read off the grammar: each
 * symbol whose recursion is all on one side, as long as its automaton stays small. */
#ifndef ENGINES_SCANNERLESS_UNFOLD_H
#define ENGINES_SCANNERLESS_UNFOLD_H

#include "engines/scannerless/dfa.h"
#include "grammar/restrictions.h"

typedef enum {
    UNFOLD_NOTHING, /* Only tokens. */
    UNFOLD_WORDS,   /* Literals, layout, symbols with pragmas, and what is not made of such. */
    UNFOLD_PHRASES, /* All that stays within a few thousand states. */
} UnfoldLevel;

/* By symbol: its automaton, or NULL.  Every token has one.  NULL if the budget ends. */
const Dfa **unfold(Arena *arena, const Restrictions *restrictions, UnfoldLevel unfolding,
                   Budget *budget);

#endif
