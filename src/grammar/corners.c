#include "grammar/corners.h"

#include "base/digraph.h"

static void add_corners(Arena *arena, const Grammar *grammar, const Rule *rule, CornerKind kind,
                        Edges *edges)
{
    int solid = 0;
    for (int i = 0; i < rule->length; i++)
        solid += !grammar->nullable[rule->rhs[i]];
    for (int i = 0; i < rule->length; i++) {
        SymbolId symbol = rule->rhs[kind == CORNER_LAST ? rule->length - 1 - i : i];
        if (kind != CORNER_WHOLE || solid == !grammar->nullable[symbol])
            VEC_PUSH(arena, *edges, (Edge){rule->lhs, symbol});
        if (kind == CORNER_FIRST || (kind != CORNER_ANY && !grammar->nullable[symbol]))
            break;
    }
}

static Edges corner_edges(Arena *arena, const Grammar *grammar, CornerKind kind)
{
    Edges edges = {0};
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        add_corners(arena, grammar, &grammar->rules[rule], kind, &edges);
    return edges;
}

Word *corner_tokens(Arena *arena, const Grammar *grammar, CornerKind kind)
{
    int words = grammar->token_words;
    Word *sets = NEW_ARRAY(arena, Word, (size_t)grammar->nsymbols * words);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        bits_add(&sets[(size_t)token * words], token);
    Arena *scratch = arena_child(arena);
    Edges edges = corner_edges(scratch, grammar, kind);
    Digraph graph = digraph_from(scratch, grammar->nsymbols, &edges);
    digraph_close(scratch, &graph, sets, words);
    arena_free(scratch);
    return sets;
}

Corners corners_find(Arena *arena, const Grammar *grammar, CornerKind kind)
{
    Arena *scratch = arena_child(arena);
    Edges edges = corner_edges(scratch, grammar, kind);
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
