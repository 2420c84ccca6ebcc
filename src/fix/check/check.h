/* Checking a candidate: the edited text is read and analysed again, in memory.
 *
 * What a candidate must pass is set out in docs/fixes.md.  The work is the same at every effort: a
 * smaller budget can only put a check off. */
#ifndef FIX_CHECK_CHECK_H
#define FIX_CHECK_CHECK_H

#include "fix/check/steps.h"

CheckOutcome check_candidate(Fixer *fixer, const FixTarget *target, const FixCandidate *candidate);

#endif
