/* The NU test from the conflicts of one state at a time.
 *
 * It says nothing of rules, so it can stop as soon as it meets a join, and it gets by where the
 * graph of all conflicts is too large.  Each state has the same share of the budget and of the
 * memory, so the result does not depend on the threads. */
#ifndef ENGINES_NU_PROBE_H
#define ENGINES_NU_PROBE_H

#include "engines/nu/fixpoint.h"

/* Drop from the filter state those of `conflicts`, which are in rising order, that lead to no join.
 */
void probe_conflicts(FilterState *suspects, const Positions *positions, IdList conflicts,
                     int threads, Budget *budget);

#endif
