/* A randomised best-first search for equations that can be solved. */
#ifndef ENGINES_SAMPLE_SOLVE_H
#define ENGINES_SAMPLE_SOLVE_H

#include "base/random.h"
#include "engines/glr/offer.h"
#include "engines/sample/ends.h"

/* Search afresh, in an order drawn from `random`, for at most `ticks`, and offer the solutions.
 * Returns how many equations it met. */
int solve_equations(Offers *offers, const Ends *ends, Random *random, int64_t ticks);

#endif
