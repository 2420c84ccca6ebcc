#include "grammar/corners.h"

#include "base/digraph.h"

static void add_corners(Arena *arena, const Grammar *grammar, const Rule *rule, CornerKind kind,
                        Edges *edges)
{
    int solid = 0;
    for (int i = 0; i < rule->length; i++)
        solid += !grammar->nullable[rule->rhs[i]];
    for (int i = 0; i < rule->length; i++) {
        bool nullable = grammar->nullable[rule->rhs[i]];
        if (kind != CORNER_WHOLE || solid == !nullable)
            VEC_PUSH(arena, *edges, (Edge){rule->lhs, rule->rhs[i]});
        if (kind == CORNER_FIRST || !nullable)
            break;
    }
}

Corners corners_find(Arena *arena, const Grammar *grammar, CornerKind kind)
{
    Arena *scratch = arena_child(arena);
    Edges edges = {0};
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        add_corners(scratch, grammar, &grammar->rules[rule], kind, &edges);
    Digraph graph = digraph_from(scratch, grammar->nsymbols, &edges);
    int count;
    Corners corners = {.rank = digraph_components(arena, &graph, &count),
                       .recursive = NEW_ARRAY(arena, bool, grammar->nsymbols)};
    for (int i = 0; i < edges.len; i++) {
        Edge edge = edges.at[i];
        if (corners.rank[edge.from] == corners.rank[edge.to] && !corners.recursive[edge.from]) {
            corners.recursive[edge.from] = true;
            corners.nrecursive++;
        }
    }
    arena_free(scratch);
    return corners;
}
