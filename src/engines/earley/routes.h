/* The ways through a machine to the conflicts that a job wants, with lower bounds on their length.
 *
 * A stack that starts at one of the starts and takes only the steps is as short as any that acts
 * like it. */
#ifndef ENGINES_EARLEY_ROUTES_H
#define ENGINES_EARLEY_ROUTES_H

#include "engines/engine.h"
#include "parse/subautomaton.h"

typedef struct {
    Arena *arena;
    const Job *job;
    const Subautomaton *machine; /* Minimised. */
    const int *start_lengths;    /* By place in its starts; LENGTH_HUGE for a repeated one. */
    StateId *members;            /* By start state: what it stands for in the machine as it was. */
    IntVec *steps;               /* By state: the transitions worth taking, by their place. */
    IntVec *sources; /* By state: each state with a step to it, and that step's symbol. */
    int *tails;      /* By conflict: the least length read from it on. */
    int *distances;  /* By state: the least length to the end of a wanted conflict's tail. */
} Routes;

/* `with_context` counts the way from the start of a sentence to a root. */
Routes *routes_new(Arena *arena, const Job *job, const Subautomaton *whole, bool with_context);

bool routes_want(const Routes *routes, ConflictId conflict);
/* Bring the distances up to date once conflicts have been decided. */
void routes_measure(Routes *routes);

#endif
