#include "lr/relation.h"

#include <limits.h>

enum { UNSEEN = 0, CLOSED = INT_MAX };

typedef struct {
    int node, edge;
    int depth; /* The node's place on the stack of open nodes, from 1. */
} Visit;

typedef struct {
    const Relation *relation;
    Word *sets;
    int words;
    int *low; /* By node: the least depth that it is known to reach. */
    int *open;
    Visit *path;
    int nopen, npath;
} Traversal;

Relation relation_new(Arena *arena, int nnodes)
{
    Relation relation = {.arena = arena, .nnodes = nnodes};
    relation.first = NEW_ARRAY(arena, int32_t, nnodes);
    for (int node = 0; node < nnodes; node++)
        relation.first[node] = -1;
    return relation;
}

void relation_add(Relation *relation, int from, int to)
{
    VEC_PUSH(relation->arena, relation->edges, (RelationEdge){to, relation->first[from]});
    relation->first[from] = relation->edges.len - 1;
}

static Word *set_of(const Traversal *walk, int node)
{
    return &walk->sets[(size_t)node * walk->words];
}

static void enter(Traversal *walk, int node)
{
    walk->open[walk->nopen++] = node;
    walk->low[node] = walk->nopen;
    walk->path[walk->npath++] = (Visit){node, walk->relation->first[node], walk->nopen};
}

/* The first node entered in a strongly connected component has gathered the set of them all. */
static void leave(Traversal *walk)
{
    Visit visit = walk->path[--walk->npath];
    if (walk->low[visit.node] != visit.depth)
        return;
    while (walk->nopen >= visit.depth) {
        int member = walk->open[--walk->nopen];
        walk->low[member] = CLOSED;
        if (member != visit.node)
            bits_copy(set_of(walk, member), set_of(walk, visit.node), walk->words);
    }
}

static void advance(Traversal *walk)
{
    Visit *visit = &walk->path[walk->npath - 1];
    if (visit->edge < 0) {
        leave(walk);
        return;
    }
    RelationEdge edge = walk->relation->edges.at[visit->edge];
    if (walk->low[edge.to] == UNSEEN) {
        enter(walk, edge.to);
        return;
    }
    walk->low[visit->node] = MIN(walk->low[visit->node], walk->low[edge.to]);
    bits_merge(set_of(walk, visit->node), set_of(walk, edge.to), walk->words);
    visit->edge = edge.next;
}

bool relation_close(const Relation *relation, Word *sets, int words, Budget *budget)
{
    Arena *scratch = arena_child(relation->arena);
    Traversal walk = {
        .relation = relation,
        .sets = sets,
        .words = words,
        .low = NEW_ARRAY(scratch, int, relation->nnodes),
        .open = NEW_ARRAY(scratch, int, relation->nnodes),
        .path = NEW_ARRAY(scratch, Visit, relation->nnodes),
    };
    bool going = true;
    for (int node = 0; going && node < relation->nnodes; node++) {
        if (walk.low[node] == UNSEEN)
            enter(&walk, node);
        while (walk.npath > 0 && (going = budget_spend(budget, 1 + words / 16)))
            advance(&walk);
    }
    arena_free(scratch);
    return going;
}
