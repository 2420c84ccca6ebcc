/* A randomised best-first search for equations that can be solved. */
#ifndef FIND_SAMPLE_SOLVE_H
#define FIND_SAMPLE_SOLVE_H

#include "base/random.h"
#include "find/glr/offer.h"
#include "find/sample/ends.h"

/* Search afresh, in an order drawn from `random`, for at most `ticks`, and offer the solutions.
 * Returns how many equations it met. */
int solve_equations(Offers *offers, const Ends *ends, Random *random, int64_t ticks);

#endif
