/* Trying a candidate: the edited text is read and analysed again, in memory.
 *
 * What a candidate must pass is set out in docs/fixes.md.  Nothing is taken on trust from whoever
 * made it. */
#ifndef FIX_CHECK_CHECK_H
#define FIX_CHECK_CHECK_H

#include "fix/check/steps.h"

/* The candidate is to remove each of the groups. */
CheckOutcome check_candidate(FileContext *file, const Group *const *groups, int ngroups,
                             const FixCandidate *candidate);

#endif
