#include "base/digraph.h"

Digraph digraph_from(Arena *arena, int nnodes, const Edges *edges)
{
    Digraph graph = {nnodes, NEW_ARRAY(arena, int, (size_t)nnodes + 2),
                     NEW_ARRAY(arena, int32_t, edges->len)};
    for (int i = 0; i < edges->len; i++)
        graph.starts[edges->at[i].from + 2]++;
    for (int node = 0; node < nnodes; node++)
        graph.starts[node + 2] += graph.starts[node + 1];
    for (int i = 0; i < edges->len; i++)
        graph.targets[graph.starts[edges->at[i].from + 1]++] = edges->at[i].to;
    return graph;
}

typedef struct {
    int32_t node;
    int edge;   /* The next to follow. */
    int height; /* Of the stack of open nodes, with this one on it. */
} DfsVisit;

/* Tarjan's algorithm, with its own stack. */
int32_t *digraph_components(Arena *arena, const Digraph *graph, int *count)
{
    int32_t *component = NEW_ARRAY(arena, int32_t, graph->nnodes);
    Arena *scratch = arena_child(arena);
    int *low = NEW_ARRAY(scratch, int, graph->nnodes);
    int32_t *open = NEW_ARRAY(scratch, int32_t, graph->nnodes);
    DfsVisit *path = NEW_ARRAY(scratch, DfsVisit, graph->nnodes);
    int nopen = 0, depth = 0;
    *count = 0;
    for (int32_t root = 0; root < graph->nnodes; root++) {
        for (int32_t enter = low[root] ? -1 : root; enter >= 0 || depth > 0;) {
            if (enter >= 0) {
                open[nopen++] = enter;
                low[enter] = nopen;
                path[depth++] = (DfsVisit){enter, graph->starts[enter], nopen};
                enter = -1;
            }
            DfsVisit *visit = &path[depth - 1];
            if (visit->edge < graph->starts[visit->node + 1]) {
                int32_t next = graph->targets[visit->edge];
                if (!low[next]) {
                    enter = next;
                } else {
                    low[visit->node] = MIN(low[visit->node], low[next]);
                    visit->edge++;
                }
                continue;
            }
            if (low[visit->node] == visit->height) {
                while (nopen >= visit->height) {
                    component[open[--nopen]] = *count;
                    low[open[nopen]] = INT32_MAX;
                }
                ++*count;
            }
            depth--;
        }
    }
    arena_free(scratch);
    return component;
}

void digraph_close(Arena *scratch, const Digraph *graph, Word *sets, int words)
{
    Arena *arena = arena_child(scratch);
    int count;
    const int32_t *component = digraph_components(arena, graph, &count);
    Edges membership = {0};
    for (int32_t node = 0; node < graph->nnodes; node++)
        VEC_PUSH(arena, membership, (Edge){component[node], node});
    Digraph members = digraph_from(arena, count, &membership);

    for (int c = 0; c < count; c++) {
        int begin = members.starts[c], end = members.starts[c + 1];
        Word *all = &sets[(size_t)members.targets[begin] * words];
        for (int m = begin; m < end; m++) {
            int32_t node = members.targets[m];
            /* In a cycle every member is some member's successor, so its own set comes too. */
            for (int e = graph->starts[node]; e < graph->starts[node + 1]; e++)
                bits_merge(all, &sets[(size_t)graph->targets[e] * words], words);
        }
        for (int m = begin + 1; m < end; m++)
            bits_copy(&sets[(size_t)members.targets[m] * words], all, words);
    }
    arena_free(arena);
}

void digraph_distances(Arena *scratch, const Digraph *graph, int *distances, int unreached)
{
    int32_t *queue = NEW_ARRAY(scratch, int32_t, graph->nnodes), count = 0;
    for (int32_t node = 0; node < graph->nnodes; node++)
        if (distances[node] == 0)
            queue[count++] = node;
    for (int done = 0; done < count; done++) {
        IdList next = successors(graph, queue[done]);
        for (int i = 0; i < next.len; i++) {
            if (distances[next.at[i]] == unreached) {
                distances[next.at[i]] = distances[queue[done]] + 1;
                queue[count++] = next.at[i];
            }
        }
    }
    arena_release(scratch, queue, graph->nnodes, sizeof *queue);
}
