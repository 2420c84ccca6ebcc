/* From a join that a pair search has found to witnesses, for the engines that look for them. */
#ifndef ENGINES_PAIR_JOINS_H
#define ENGINES_PAIR_JOINS_H

#include "engines/engine.h"
#include "engines/pair/options.h"
#include "sentence/example.h"

/* Offer the phrase of the join just found for `seeds`, the conflicts that the search started from.
 * If that gives a witness, offer it for the state's later conflicts too.  Returns the rank of the
 * first witness that a seed got.  `*completer` is made when first needed. */
WitnessRank offer_join(Job *job, Completer **completer, const PairSearch *search, IdList seeds);

#endif
