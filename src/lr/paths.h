/* Paths through the automaton: forwards from the start, and backwards from a state. */
#ifndef LR_PATHS_H
#define LR_PATHS_H

#include "lr/tables.h"

/* By state: the cheapest stack that has it on top, given each symbol's cost; at most LENGTH_HUGE.
 */
int *cheapest_stacks(Arena *arena, const Tables *tables, const int *cost);

/* Working memory for walks back.  Start with the first three fields. */
typedef struct {
    Arena *arena;
    const Tables *tables;
    Budget *budget;
    bool *seen;
    IntVec level, below;
} Backtrack;

/* The states that can lie `depth` symbols under `state`, valid until the next walk. */
IdList states_under(Backtrack *walk, StateId state, int depth);

#endif
