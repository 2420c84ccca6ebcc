/* Relations over numbered nodes: their strongly connected components, and sets that flow along
 * them, as in DeRemer and Pennello's "digraph" algorithm. */
#ifndef BASE_DIGRAPH_H
#define BASE_DIGRAPH_H

#include "base/bits.h"
#include "base/ids.h"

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

static inline IdList successors(const Digraph *graph, int32_t node)
{
    const int *at = &graph->starts[node];
    return (IdList){&graph->targets[at[0]], at[1] - at[0]};
}

/* Each node's component, numbered so that no edge leads to a higher number. */
int32_t *digraph_components(Arena *arena, const Digraph *graph, int *count);

/* Add to each node's set, of `words` words, the sets of all the nodes that it reaches. */
void digraph_close(Arena *scratch, const Digraph *graph, Word *sets, int words);

/* Given 0 for some nodes and `unreached` for the rest, fill in each one's distance from those. */
void digraph_distances(Arena *scratch, const Digraph *graph, int *distances, int unreached);

#endif
