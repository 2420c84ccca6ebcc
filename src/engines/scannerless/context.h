/* What stands before and after an ambiguous stretch of text to make a sentence of it. */
#ifndef ENGINES_SCANNERLESS_CONTEXT_H
#define ENGINES_SCANNERLESS_CONTEXT_H

#include "engines/scannerless/stacktree.h"
#include "engines/scannerless/yields.h"

/* The shortest way to a state that leaves a certain ban. */
typedef struct {
    StateId state;
    Ban ban;
    int32_t before; /* The approach that it continues, or -1. */
} Approach;

typedef struct {
    const CharMachine *machine;
    Yields *yields;
    Budget *budget;
    const int *rests;
    VEC(Approach) approaches; /* From the shortest to the longest. */
    Digraph by_state;
} Contexts;

Contexts *contexts_new(Arena *arena, const CharMachine *machine, Yields *yields, Budget *budget);

/* The top of a stack, from low to high, and the ban that is pending with it. */
typedef struct {
    IdList states;
    Ban ban;
} Situation;

/* A stretch takes the machine from one situation to another; both lie on the same state. */
typedef struct {
    IdList bases; /* The states that it may be. */
    Situation before, after;
    IdList text;
} Stretch;

/* A whole text with the stretch in it, ending with $end.  Empty if the bans leave no room for the
 * context that is tried. */
IntVec context_surround(const Contexts *contexts, Arena *arena, const Stretch *stretch);

#endif
