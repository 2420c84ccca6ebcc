/* Relations over numbered nodes: their strongly connected components, and sets that flow along
 * them, as in DeRemer and Pennello's "digraph" algorithm. */
#ifndef BASE_DIGRAPH_H
#define BASE_DIGRAPH_H

#include "base/bits.h"
#include "base/vec.h"

typedef struct {
    int32_t from, to;
} Edge;

typedef VEC(Edge) Edges;

/* Node n's successors are targets[starts[n]] up to targets[starts[n + 1]], in the order given. */
typedef struct {
    int nnodes;
    int *starts;
    int32_t *targets;
} Digraph;

Digraph digraph_from(Arena *arena, int nnodes, const Edges *edges);

/* Each node's component, numbered so that no edge leads to a higher number. */
int32_t *digraph_components(Arena *arena, const Digraph *graph, int *count);

/* Add to each node's set, of `words` words, the sets of all the nodes that it reaches. */
void digraph_close(Arena *scratch, const Digraph *graph, Word *sets, int words);

#endif
