/* Unfolding on demand: comparing two sentential forms from one end.
 *
 * If two forms derive one string, their first symbols derive either the same part of it, or one
 * derives more and leaves a remainder for the other form to match.  So each pair of symbols that
 * comes up is compared once, by unfolding one of them into its rules, and what is found is handed
 * to every comparison that waits for it: whether the two can be equal, and forms for all their
 * remainders.  That keeps nesting exact to any depth, as no regular approximation can.
 *
 * A few short remainders are passed on as they are.  The others become the rules of a new symbol,
 * which can be recursive.  When the allowance of symbols or of steps is used up, a remainder is
 * widened to any string of its symbol's tokens.  A remainder is dropped if it cannot follow the
 * shorter symbol in any sentence.  Results only ever grow, so by induction on the length of the
 * string and the size of its derivations, the fixed point holds every true one that is of use.
 *
 * A narrow unfolding drops such remainders instead.  It proves nothing, but each overlap that it
 * finds is real, and it finds long ones quickly, since every part is worked out only once. */
#ifndef ENGINES_ACLA_UNFOLD_H
#define ENGINES_ACLA_UNFOLD_H

#include "engines/acla/comparison.h"

Unfolding *unfolding_new(Arena *arena, const View *view, Allowance allowance, Budget *budget);

/* Not for a narrow unfolding.  A mirrored view tells nothing of overhang.  All is possible once the
 * budget has ended. */
Overlap unfolding_test(Unfolding *unfolding, Site site);

/* Nothing was widened so far, so that every overlap reported is real. */
bool unfolding_exact(const Unfolding *unfolding);

/* For a narrow unfolding: name all the sites, then take an example for each that is found to have
 * one, until there are no more.  In a mirrored view it is the children after a horizontal site's
 * own that cover the same tokens. */
void unfolding_seek(Unfolding *unfolding, Site site);
bool unfolding_find(Unfolding *unfolding, Arena *arena, Example *example);

#endif
