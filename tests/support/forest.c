#include "tests/support/forest.h"

static int vertex_at_top(Forest *forest, StateId state)
{
    for (int vertex = forest->top; vertex < forest->vertices.len; vertex++)
        if (forest->vertices.at[vertex].state == state)
            return vertex;
    VEC_PUSH(forest->arena, forest->vertices, (Vertex){state, forest->tokens.len});
    VEC_PUSH(forest->arena, forest->first_edge, NONE);
    return forest->vertices.len - 1;
}

static int edge_to_top(Forest *forest, int below, StateId state)
{
    int above = vertex_at_top(forest, state);
    for (int edge = forest->first_edge.at[above]; edge != NONE;) {
        if (forest->edges.at[edge].below == below)
            return edge;
        edge = forest->edges.at[edge].sibling;
    }
    Arc edge = {below, above, forest->first_edge.at[above], NONE};
    VEC_PUSH(forest->arena, forest->edges, edge);
    return forest->first_edge.at[above] = forest->edges.len - 1;
}

Forest forest_new(Arena *arena, const Tables *tables, Budget *budget)
{
    Forest forest = {.arena = arena, .tables = tables, .budget = budget};
    vertex_at_top(&forest, 0);
    return forest;
}

ForestMark forest_mark(const Forest *forest)
{
    return (ForestMark){forest->vertices.len, forest->edges.len,  forest->derivations.len,
                        forest->dots.len,     forest->tokens.len, forest->top};
}

/* Reductions push only states that no shift leads to, so older vertices and edges are intact. */
void forest_undo(Forest *forest, ForestMark mark)
{
    forest->vertices.len = forest->first_edge.len = mark.vertices;
    forest->edges.len = mark.edges;
    forest->derivations.len = mark.derivations;
    forest->dots.len = mark.dots;
    forest->tokens.len = mark.tokens;
    forest->top = mark.top;
}

/* `forest->path` holds the edges for the rule's symbols, last first. */
static void add_derivation(Forest *forest, RuleId rule, int top)
{
    const Grammar *grammar = forest->tables->grammar;
    SymbolId lhs = grammar->rules[rule].lhs;
    int below = forest->path.len > 0 ? forest->edges.at[VEC_LAST(forest->path)].below : top;
    int edge = edge_to_top(forest, below,
                           tables_goto(forest->tables, forest->vertices.at[below].state, lhs));
    int id = forest->derivations.len;
    VEC_PUSH(forest->arena, forest->derivations, (ForestEdge){rule, edge, NONE, forest->dots.len});
    for (int i = forest->path.len - 1; i >= 0; i--) {
        int child = forest->path.at[i];
        VEC_PUSH(forest->arena, forest->dots, (Dot){id, forest->edges.at[child].below, child});
    }
    VEC_PUSH(forest->arena, forest->dots, (Dot){id, top, NONE});

    int *first = &forest->edges.at[edge].derivation;
    if (*first == NONE) {
        *first = id;
    } else {
        forest->derivations.at[id].sibling = forest->derivations.at[*first].sibling;
        forest->derivations.at[*first].sibling = id;
    }
}

/* Step to the next path of `length` edges down from `top`.  Start with an empty path. */
static bool next_path(Forest *forest, int top, int length)
{
    IntVec *path = &forest->path;
    int edge =
        path->len > 0 ? forest->edges.at[VEC_POP(*path)].sibling : forest->first_edge.at[top];
    while (edge != NONE || path->len > 0) {
        if (edge == NONE) {
            edge = forest->edges.at[VEC_POP(*path)].sibling;
            continue;
        }
        VEC_PUSH(forest->arena, *path, edge);
        if (path->len == length)
            return true;
        edge = forest->first_edge.at[forest->edges.at[edge].below];
    }
    return false;
}

static int newest_on_path(const Forest *forest)
{
    int newest = NONE;
    for (int i = 0; i < forest->path.len; i++)
        newest = MAX(newest, forest->path.at[i]);
    return newest;
}

/* Reduce along the paths from `top` whose newest edge is `edge`, so that each is taken once.  An
 * empty rule is reduced for the edge that made the vertex. */
static void reduce(Forest *forest, int top, RuleId rule, int edge)
{
    int length = forest->tables->grammar->rules[rule].length;
    forest->path.len = 0;
    if (length == 0) {
        if (edge == NONE ||
            (forest->edges.at[edge].above == top && forest->edges.at[edge].sibling == NONE))
            add_derivation(forest, rule, top);
        return;
    }
    while (next_path(forest, top, length) && budget_spend(forest->budget, 2))
        if (newest_on_path(forest) == edge)
            add_derivation(forest, rule, top);
}

static void reduce_vertex(Forest *forest, int vertex, SymbolId token, int edge)
{
    const State *state = &forest->tables->states[forest->vertices.at[vertex].state];
    budget_spend(forest->budget, 1);
    for (int i = 0; i < state->nreductions && !state->accepting; i++)
        if (bits_has(state->reductions[i].lookahead, token))
            reduce(forest, vertex, state->reductions[i].rule, edge);
}

static int position_of(const Forest *forest, int vertex)
{
    return forest->vertices.at[vertex].position;
}

/* Does an entry for the empty string lie on `vertex`? */
static bool under_empty(const Forest *forest, int vertex, int first_edge)
{
    for (int edge = first_edge; edge < forest->edges.len; edge++)
        if (forest->edges.at[edge].below == vertex)
            return true;
    return false;
}

static void reduce_all(Forest *forest, SymbolId token)
{
    int first = forest->edges.len;
    while (first > 0 &&
           position_of(forest, forest->edges.at[first - 1].above) == forest->tokens.len)
        first--;
    if (forest->tokens.len == 0)
        reduce_vertex(forest, 0, token, NONE);
    for (int edge = first; edge < forest->edges.len && budget_spend(forest->budget, 3); edge++) {
        int above = forest->edges.at[edge].above;
        if (!under_empty(forest, above, first)) {
            reduce_vertex(forest, above, token, edge);
            continue;
        }
        for (int vertex = forest->top; vertex < forest->vertices.len; vertex++)
            reduce_vertex(forest, vertex, token, edge);
    }
}

bool forest_read(Forest *forest, SymbolId token)
{
    reduce_all(forest, token);
    int begin = forest->top, end = forest->top = forest->vertices.len;
    VEC_PUSH(forest->arena, forest->tokens, token);
    for (int vertex = begin; vertex < end; vertex++) {
        const State *state = &forest->tables->states[forest->vertices.at[vertex].state];
        StateId target = state_goto(state, token);
        if (target != NO_STATE && !state->accepting)
            edge_to_top(forest, vertex, target);
    }
    return budget_spend(forest->budget, 2 + end - begin) && forest->vertices.len > end;
}

/* The root leads to a vertex of its own, whose state is NO_STATE: there is no goto on $accept. */
int forest_accept(Forest *forest)
{
    const Grammar *grammar = forest->tables->grammar;
    int root = forest->edges.len;
    for (int vertex = forest->top, end = forest->vertices.len; vertex < end; vertex++) {
        const State *state = &forest->tables->states[forest->vertices.at[vertex].state];
        if (!state->accepting)
            continue;
        RuleId rule = grammar->items[state->kernel[0]].rule;
        forest->path.len = 0;
        while (next_path(forest, vertex, grammar->rules[rule].length))
            add_derivation(forest, rule, vertex);
    }
    return forest->edges.len > root ? root : NONE;
}
