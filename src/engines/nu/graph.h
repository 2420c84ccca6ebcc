/* One pass over the pair graph (Basten and Vinju, "Faster ambiguity detection by grammar
 * filtering", 2.4 and 2.5): forward from the forks, then back from the joins.
 *
 * A pair and its mirror image are one node.  Each node has two rows of bits: the lookaheads with
 * which it is reached, and those of them with which a join can be reached from it. */
#ifndef ENGINES_NU_GRAPH_H
#define ENGINES_NU_GRAPH_H

#include "engines/nu/steps.h"

/* What the paths from a fork to a join use.  A pass adds to it. */
typedef struct {
    Word *forks;      /* By state of the tables, a row of tokens. */
    Word *reductions; /* By reduction of the tables, a row of tokens. */
    Word *roots;      /* The symbols at which they join. */
    Word *popped;     /* The states popped from the base, on the way to a join or not. */
    int pairs;        /* The most nodes that a pass had. */
} Usage;

/* A fork to start from, on some tokens. */
typedef struct {
    StateId position;
    const Word *tokens;
} Seed;

typedef struct {
    const Positions *positions;
    const Limits *limits;
    const Seed *seeds; /* At different positions. */
    int nseeds;
    Budget *budget;
} GraphSearch;

/* False if the budget ends; `usage` then means nothing. */
bool graph_pass(Arena *scratch, const GraphSearch *search, Usage *usage);

typedef enum { PROBE_FAILED, PROBE_SOME, PROBE_ALL } Probe;

/* Add to `joining` the seeds' tokens that lead to a join: all of them, or some if it meets those
 * before the graph is complete.  It fails if the budget ends first. */
Probe graph_probe(Arena *scratch, const GraphSearch *search, Word *joining);

#endif
