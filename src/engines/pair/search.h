/* The pair search: two LR parsers that part at a conflict and must read the same input.  It gives
 * nearly all verdicts.  docs/pair-search.md works through an example, and proves the search sound.
 *
 *     s: a 'x' 'y' | b 'x' 'z';   a: 'n';   b: 'n';
 *
 * After 'n', with 'x' next, one parser reduces to a and the other to b.  Both shift 'x'.  Then one
 * needs 'y' and the other 'z', so no pair is left to follow, and the conflict is harmless.  With
 * 'y' in both rules, both would reduce to s and have the same stack again.  That is a join, and it
 * shows an ambiguity.
 *
 * Five ideas keep the search small.
 *
 * Frames.  What two parsers do above the tops of their stacks depends only on the two states there
 * and on the next token.  So it is worked out once, in a frame, until one parser has to pop below
 * the frame's base.  That exit then returns to each caller of the frame, as a completed item does
 * in Earley's algorithm.  Brackets thus stay matched to any depth.  The frame of two states serves
 * for them in either order.
 *
 * Left context on demand.  The search starts in a root frame at the conflict's state.  An exit from
 * a root frame returns to each predecessor of that state.
 *
 * Leaves.  Both parsers may shift a whole nonterminal.  So a pair that has built the same
 * nonterminal over the same tokens can be dropped, and ambiguity inside it is never looked at.
 *
 * Brackets.  What stands between two balanced tokens is stepped over; see engines/pair/brackets.h.
 *
 * Cut stacks.  Of a deep stack only the top may be kept; see engines/pair/cut.h.
 *
 * Why an exhausted search is a proof.  Take two parses that first part at the conflict.  As long as
 * both have, after that point, a subtree for the same symbol over the same tokens, replace the two
 * by a leaf.  The two runs that remain are the "collapsed runs".  The search follows them step by
 * step, and wherever it drops a pair, a comment says why collapsed runs never pass through that
 * pair. Both runs end with the start symbol alone on the stack, so the search meets a join by then.
 * The exception is a rule that names $end: see only_one_accepts in step.c. */
#ifndef ENGINES_PAIR_SEARCH_H
#define ENGINES_PAIR_SEARCH_H

#include "engines/pair/options.h"

/* What an exhausted search shows, in the user's terms. */
#define PAIR_PROOF "whatever follows, at most one of the actions leads to a complete parse"

/* Start the search in `*slot`, which may be NULL, on a conflict: start a pair at each two of its
 * actions.  A search that was paused on that conflict just goes on.  One that served others keeps
 * what it knows of inner frames, and takes up work left in one only if the new pairs lead there.
 * `options` must be the same each time for one slot. */
PairSearch *search_start(PairSearch **slot, Arena *parent, TableInfo *info, SearchOptions options,
                         ConflictId conflict);
/* Add the pairs of more conflicts, which all have the same state and actions. */
void search_seed(PairSearch *search, const ConflictId *conflicts, int count);
/* Do two conflicts have the same state and actions, and so differ only in their token? */
bool conflicts_are_alike(const Conflict *one, const Conflict *other);
/* Gather those of `conflicts` that are alike.  They must be in the order of their states. */
typedef VEC(IntVec) AlikeConflicts;
AlikeConflicts conflict_classes(Arena *arena, const Tables *tables, IdList conflicts);
/* Empty the slot. */
void search_free(PairSearch **slot);

/* Go on, cheapest pairs first, to the next join, or for at most `ticks` of the budget. */
SearchOutcome search_run(PairSearch *search, Budget *budget, int64_t ticks);

/* Do %dprec or %merge settle the join just found, and every merge that it can stand for? */
bool search_join_is_settled(const PairSearch *search);

/* Since it was last started on a new conflict: has it met a join, and one that was not settled? */
bool search_has_joined(const PairSearch *search);
bool search_has_unsettled(const PairSearch *search);
/* Has it served other conflicts too? */
bool search_is_shared(const PairSearch *search);

#endif
