/* A best-first search for two runs that part in a given state and meet again.
 *
 * It makes the moves of the pair graph, but on real stacks, so what it finds is no artefact of the
 * graph's forgetting.  The stacks begin as that one state, and grow downwards only when a reduction
 * needs it.  Their common bottom is a set of states, which is split only as far as the runs can
 * tell its members apart.  The graph, if there is one, cuts off what is not live and points the
 * way.
 *
 * Any two parses are a path of such moves from where they first part, and their stacks are the same
 * at the end if not before.  So a search that runs dry without a meeting is a proof. */
#ifndef ENGINES_SCANNERLESS_CHAR_SEARCH_H
#define ENGINES_SCANNERLESS_CHAR_SEARCH_H

#include "engines/engine.h"
#include "engines/scannerless/context.h"
#include "engines/scannerless/pairs.h"

typedef struct {
    Job *job;
    const RunPairs *run_pairs;
    const Pairs *pairs; /* May be NULL. */
    const Contexts *contexts;
} CharSearch;

typedef enum {
    CHAR_SEARCH_OPEN,      /* There is more to try. */
    CHAR_SEARCH_EXHAUSTED, /* There is not, though the stacks did meet. */
    CHAR_SEARCH_NEVER_MET, /* There is not; unless the budget has ended, no two parses first part
                            * there.
                            */
    CHAR_SEARCH_FOUND,     /* The job has a witness of full worth. */
} CharSearchResult;

/* Look at no more than `limit` pairs of stacks. */
CharSearchResult char_search(const CharSearch *search, StateId fork, int limit);

#endif
