/* The lines of --trace, for a search whose TableInfo has `tracing`.  docs/pair-search.md explains
 * them. */
#ifndef ENGINES_PAIR_TRACE_H
#define ENGINES_PAIR_TRACE_H

#include "engines/pair/moves.h"

void trace_seed(const PairSearch *search, StateId state, SetId tokens);
void trace_pair(const PairSearch *search, VisitId visit, NextMove move);
void trace_outcome(const PairSearch *search);

#endif
