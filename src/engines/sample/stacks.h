/* Sampling the stacks on which a conflict arises.
 *
 * The top of a stack is drawn by walking the automaton backwards from a conflict's state, and
 * forked.  A short search then looks for input, with nonterminals in it, on which the sides meet.
 * This runs on the tables, so it obeys precedence and aims at each conflict that is wanted. */
#ifndef ENGINES_SAMPLE_STACKS_H
#define ENGINES_SAMPLE_STACKS_H

#include "base/random.h"
#include "engines/glr/offer.h"

/* Try the wanted conflicts in turn for about `ticks`.  Returns how many stacks it drew. */
int sample_stacks(Offers *offers, Random *random, int64_t ticks);

#endif
