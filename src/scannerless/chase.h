/* A best-first search for two runs that part in a given state and meet again.
 *
 * It makes the moves of the pair graph, but on real stacks, so what it finds is no artefact of the
 * graph's forgetting.  The stacks begin as that one state, and grow downwards only when a reduction
 * needs it.  Their common bottom is a set of states, which is split only as far as the runs can
 * tell its members apart.  The graph, if there is one, cuts off what is not live and points the
 * way. */
#ifndef SCANNERLESS_CHASE_H
#define SCANNERLESS_CHASE_H

#include "engine/engine.h"
#include "scannerless/context.h"
#include "scannerless/pairs.h"

typedef struct {
    Job *job;
    const Twins *twins;
    const Pairs *pairs; /* May be NULL. */
    const Contexts *contexts;
} Hunt;

typedef enum {
    CHASE_OPEN,      /* There is more to try. */
    CHASE_EXHAUSTED, /* There is not. */
    CHASE_FOUND,     /* The job has a witness of full worth. */
} ChaseResult;

/* Look at no more than `limit` pairs of stacks. */
ChaseResult chase(const Hunt *hunt, StateId fork, int limit);

#endif
