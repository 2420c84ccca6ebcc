#include "parse/run.h"

#include "base/intern.h"
#include "parse/tree.h"

enum { NO_ACTION = -2 };

static Action first_action(const State *state, SymbolId token)
{
    if (bits_has(state->shifts, token))
        return ACTION_SHIFT;
    for (int i = 0; i < state->nreductions; i++)
        if (bits_has(state->reductions[i].lookahead, token))
            return state->reductions[i].rule;
    return NO_ACTION;
}

static bool is_forbidden(const Tables *tables, StateId state, SymbolId token)
{
    int low = 0;
    for (int high = tables->nresolutions; low < high;) {
        int middle = (low + high) / 2;
        if (tables->resolutions[middle].state < state)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < tables->nresolutions && tables->resolutions[low].state == state; low++)
        if (tables->resolutions[low].token == token &&
            tables->resolutions[low].as == RESOLVED_ERROR)
            return true;
    return false;
}

/* A cycle or a hidden left recursion can make the parser reduce for ever, hence `limit`. */
static RunResult run_up_to(Arena *scratch, const Tables *tables, Sentence sentence, Moves *moves,
                           int64_t limit)
{
    IntVec stack = {0};
    VEC_PUSH(scratch, stack, 0);
    for (int position = 0; limit > 0; limit--) {
        StateId top = VEC_LAST(stack);
        if (tables->states[top].accepting)
            return RUN_ACCEPTED;
        SymbolId symbol = sentence_token(sentence, position);
        Action action = first_action(&tables->states[top], symbol);
        if (action == NO_ACTION)
            return is_forbidden(tables, top, symbol) ? RUN_FORBIDDEN : RUN_REJECTED;
        if (moves)
            VEC_PUSH(scratch, *moves, (Move){top, symbol, action});
        if (action == ACTION_SHIFT) {
            position++;
        } else {
            stack.len -= tables->grammar->rules[action].length;
            symbol = tables->grammar->rules[action].lhs;
        }
        VEC_PUSH(scratch, stack, tables_goto(tables, VEC_LAST(stack), symbol));
    }
    return RUN_UNKNOWN;
}

RunResult run_deterministic(Arena *scratch, const Tables *tables, Sentence sentence, Moves *moves)
{
    return run_up_to(scratch, tables, sentence, moves, 256 * ((int64_t)sentence.length + 8));
}

int steps_followed(Arena *scratch, const Tables *tables, Sentence sentence, Reductions parse)
{
    Tree tree = tree_from_parse(scratch, tables->grammar, parse);
    int offset = sentence.length - VEC_LAST(tree).end; /* The token that chooses a start symbol. */
    Moves moves = {0};
    VEC_RESERVE(scratch, moves, offset + tree.len + 1);
    run_up_to(scratch, tables, sentence, &moves, offset + tree.len + 1);
    int steps = 0;
    for (; offset + steps < moves.len; steps++) {
        bool shifts = steps == tree.len || tree.at[steps].rule == NO_RULE;
        if (moves.at[offset + steps].action != (shifts ? ACTION_SHIFT : tree.at[steps].rule))
            break;
    }
    return steps;
}

/* Tomita's graph of stacks.  The vertices from `level` on have read the same tokens. */
typedef struct {
    StateId state;
    int edges; /* The first of a list, or -1. */
    int stamp;
} Vertex;

typedef struct {
    int below, next;
} StackEdge;

typedef struct {
    Arena *arena;
    const Tables *tables;
    const IntVec *barred;
    Budget *budget;
    VEC(Vertex) vertices;
    VEC(StackEdge) edges;
    Map tops; /* From a level and a state to its vertex. */
    int level, stamp;
    IntVec frontier, next_frontier;
} StackGraph;

/* Put `state` on top of the vertex `below`.  True if that is new. */
static bool push_state(StackGraph *graph, int below, StateId state)
{
    int32_t *known = map_at(&graph->tops, map_key(graph->level, state));
    if (*known < 0) {
        *known = graph->vertices.len;
        VEC_PUSH(graph->arena, graph->vertices, (Vertex){state, -1, 0});
    }
    int top = *known, steps = 0;
    int edge = graph->vertices.at[top].edges;
    for (; edge >= 0 && graph->edges.at[edge].below != below; steps++)
        edge = graph->edges.at[edge].next;
    budget_spend(graph->budget, 4 + steps / 4);
    if (edge >= 0)
        return false;
    VEC_PUSH(graph->arena, graph->edges, (StackEdge){below, graph->vertices.at[top].edges});
    graph->vertices.at[top].edges = graph->edges.len - 1;
    return true;
}

static void pop_frontier(StackGraph *graph)
{
    IntVec next = graph->next_frontier;
    next.len = 0;
    graph->stamp++;
    for (int i = 0; i < graph->frontier.len; i++) {
        int edge = graph->vertices.at[graph->frontier.at[i]].edges;
        for (; edge >= 0; edge = graph->edges.at[edge].next) {
            int below = graph->edges.at[edge].below;
            budget_spend(graph->budget, 1);
            if (graph->vertices.at[below].stamp != graph->stamp)
                VEC_PUSH(graph->arena, next, below);
            graph->vertices.at[below].stamp = graph->stamp;
        }
    }
    graph->next_frontier = graph->frontier;
    graph->frontier = next;
}

/* True if that added an edge. */
static bool reduce(StackGraph *graph, int top, RuleId id)
{
    const Rule *rule = &graph->tables->grammar->rules[id];
    graph->frontier.len = 0;
    VEC_PUSH(graph->arena, graph->frontier, top);
    for (int i = 0; i < rule->length; i++)
        pop_frontier(graph);
    bool added = false;
    for (int i = 0; i < graph->frontier.len; i++) {
        int below = graph->frontier.at[i];
        StateId target = tables_goto(graph->tables, graph->vertices.at[below].state, rule->lhs);
        added |= push_state(graph, below, target);
    }
    return added;
}

/* A new edge can open paths from vertices already visited, so go round until there is none. */
static void reduce_all(StackGraph *graph, SymbolId token)
{
    for (bool added = true; added && budget_spend(graph->budget, 1);) {
        added = false;
        for (int top = graph->level; top < graph->vertices.len && budget_spend(graph->budget, 1);
             top++) {
            const State *state = &graph->tables->states[graph->vertices.at[top].state];
            for (int i = 0; i < state->nreductions; i++)
                if (bits_has(state->reductions[i].lookahead, token) &&
                    !ids_have(graph->barred, state->reductions[i].rule))
                    added |= reduce(graph, top, state->reductions[i].rule);
        }
    }
}

RunResult run_without(Arena *scratch, const Tables *tables, Sentence sentence, const IntVec *rules,
                      Budget *budget)
{
    StackGraph graph = {.arena = scratch,
                        .tables = tables,
                        .barred = rules,
                        .tops.arena = scratch,
                        .budget = budget};
    VEC_PUSH(scratch, graph.vertices, (Vertex){0, -1, 0});
    bool forbidden = false;
    for (int position = 0; graph.level < graph.vertices.len; position++) {
        SymbolId token = sentence_token(sentence, position);
        reduce_all(&graph, token);
        if (!budget_spend(budget, 1) || position > sentence.length + WITNESS_LIMIT)
            return RUN_UNKNOWN;
        int begin = graph.level, end = graph.level = graph.vertices.len;
        for (int top = begin; top < end; top++) {
            StateId state = graph.vertices.at[top].state;
            if (!bits_has(tables->states[state].shifts, token)) {
                forbidden =
                    forbidden || (first_action(&tables->states[state], token) == NO_ACTION &&
                                  is_forbidden(tables, state, token));
                continue;
            }
            StateId target = tables_goto(tables, state, token);
            if (tables->states[target].accepting)
                return RUN_ACCEPTED;
            push_state(&graph, top, target);
        }
    }
    return forbidden ? RUN_FORBIDDEN : RUN_REJECTED;
}

RunResult run_generalized(Arena *scratch, const Tables *tables, Sentence sentence, Budget *budget)
{
    return run_without(scratch, tables, sentence, &(IntVec){0}, budget);
}
