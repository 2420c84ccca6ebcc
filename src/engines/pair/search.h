/* The pair search: two LR parsers that part at a conflict and must read the same input.
 *
 * If their stacks ever become the same again, the conflict is ambiguous.  If they cannot, it is
 * harmless.  Three ideas keep the search small.
 *
 * Frames.  Wherever both stacks have a boundary at the same place in the input, what happens above
 * it depends only on the two states there and on the next token.  So it is worked out once, in a
 * frame, until one parser has to pop below the boundary; that exit then returns to each caller of
 * the frame.  This is the tabulation of a pushdown system, as in Earley's algorithm.  It keeps
 * brackets matched to any depth, and only stretches where the two parsers agree on no boundary are
 * ever held as explicit stacks.
 *
 * Left context on demand.  The search starts in a root frame at the conflict's state.  An exit from
 * a root frame returns to each predecessor of that state.
 *
 * Leaves.  Both parsers may shift a whole nonterminal.  So a pair that has built the same
 * nonterminal over the same tokens can be dropped, and ambiguity inside it is never looked at.
 *
 * Why an exhausted search is a proof.  Take two parses that first part at the conflict.  After the
 * fork, replace by a leaf each largest subtree that covers a token and whose symbol covers the
 * same tokens in the other parse.  The search can follow the two runs that remain step by step:
 *  - a leaf's first token is in its `first` set and was allowed by every reduction before it;
 *  - between two shifts the parsers' reductions are independent, so any interleaving will do;
 *  - empty reductions after the last one that pops a nonempty cell are made in the next frame;
 *  - no pair on the way is dropped, since that would be a common subtree larger than the largest;
 *  - a cut stack stands for all stacks along its links, the true one among them.
 * Both runs end with the start symbol alone on the stack, so there is a join by then at the latest.
 * Precedence is in the tables, and only the insides of leaves and of the left context ignore it,
 * which can add joins but not remove them. */
#ifndef ENGINES_PAIR_SEARCH_H
#define ENGINES_PAIR_SEARCH_H

#include "engines/pair/options.h"

/* What an exhausted search shows, in the user's terms. */
#define PAIR_PROOF "no input can be parsed both ways from here"

/* Turn the search in `*slot`, which may be NULL, to a conflict: start a pair at each two of its
 * actions.  A search that was paused on that conflict just goes on.  One that served others keeps
 * what it knows of inner frames, and takes up work left in one only if the new pairs lead there.
 * `options` must be the same each time for one slot. */
PairSearch *search_start(PairSearch **slot, Arena *parent, TableInfo *info, SearchOptions options,
                         ConflictId conflict);
/* Add the pairs of more conflicts, which all have the same state and actions. */
void search_seed(PairSearch *search, const ConflictId *conflicts, int count);
/* Empty the slot. */
void search_free(PairSearch **slot);

/* Go on, cheapest pairs first, to the next join, or for at most `ticks` of the budget. */
SearchOutcome search_run(PairSearch *search, Budget *budget, int64_t ticks);

/* Do %dprec or %merge settle the join just found, and every merge that it can stand for? */
bool search_join_is_settled(const PairSearch *search);

/* Since it was last turned to a new conflict: has it met a join, and one that was not settled? */
bool search_has_joined(const PairSearch *search);
bool search_has_unsettled(const PairSearch *search);
/* Has it served other conflicts too? */
bool search_is_shared(const PairSearch *search);

#endif
