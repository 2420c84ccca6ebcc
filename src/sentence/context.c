#include "sentence/context.h"

#include "base/heap.h"

enum { MAX_NODES = 200000, NONE = -1 };

/* On the way back through a rule: `state` has `item`, and after the rule one of `after` follows. */
typedef struct {
    StateId state;
    ItemId item;
    SetId after;
} ContextKey;

typedef struct {
    ContextKey key;
    ItemId entered; /* If the search came into the rule here, the item that it came in by. */
    int cost;
    int32_t parent;
} ContextNode;

typedef struct {
    Arena *arena;
    Costs *costs;
    Budget *budget;
    const IntVec *shunned;
    VEC(ContextNode) nodes;
    Interner closed;
    Heap open;
} ContextSearch;

static void offer(ContextSearch *search, ContextNode node)
{
    const Costs *costs = search->costs;
    SymbolId lhs = item_lhs(costs->grammar, node.key.item);
    int total = node.cost + costs->prefix[node.key.state] + costs->suffix[lhs];
    if (node.key.after == SET_EMPTY || total >= NO_COST)
        return;
    /* The estimate is doubled: a context that is found at once beats one a token shorter. */
    heap_push(search->arena, &search->open, 2 * total - node.cost, INT32_MAX - search->nodes.len);
    VEC_PUSH(search->arena, search->nodes, node);
}

/* Where the rest of `item` leads from `state`, or NO_STATE if precedence took a shift away. */
static StateId end_of_rule(const Tables *tables, StateId state, ItemId item)
{
    for (SymbolId next;
         state != NO_STATE && (next = tables->grammar->items[item].next) != NO_SYMBOL; item++)
        state = tables_goto(tables, state, next);
    return state;
}

/* Offer each rule that goes on after the phrase at `place`. */
static void climb(ContextSearch *search, PhrasePlace place, int cost, int32_t parent)
{
    Costs *costs = search->costs;
    const Tables *tables = costs->tables;
    int number = tables_goto_number(tables, place.state, place.symbol);
    if (number < 0 || !bits_meet(tables_follow(tables, number), sets_bits(costs->sets, place.after),
                                 costs->sets->words))
        return;
    StateId target = tables_goto(tables, place.state, place.symbol);
    const State *state = &tables->states[target];
    budget_spend(search->budget, 6 * state->nkernel);
    for (int k = 0; k < state->nkernel; k++) {
        ItemId item = state->kernel[k];
        RuleId rule = costs->grammar->items[item].rule;
        StateId end = end_of_rule(tables, target, item);
        if (end == NO_STATE)
            continue;
        bool accepts = costs->grammar->rules[rule].lhs == grammar_accept(costs->grammar);
        SetId reduces = accepts ? SET_ALL : costs_reduce(costs, SET_ALL, end, rule);
        ContextNode node = {{place.state, item - 1, reduces}, item, cost + RULE_COST, parent};
        if (costs_rest_nullable(costs, item)) {
            ContextNode empty = node;
            empty.key.after = sets_and(costs->sets, reduces, place.after);
            offer(search, empty);
        }
        if (costs->grammar->items[item].next != NO_SYMBOL) {
            Starting starting = costs_starting(costs, place.after, search->budget);
            int rest = costs_rest_starting(costs, starting, item, NULL);
            node.cost += accepts && rest < NO_COST ? costs->rest[item] : rest;
            offer(search, node);
        }
    }
}

static void step_back(ContextSearch *search, int32_t index)
{
    ContextNode node = search->nodes.at[index];
    const State *state = &search->costs->tables->states[node.key.state];
    if (ids_have(search->shunned, node.key.state))
        return;
    node.key.item--;
    node.entered = NONE;
    node.cost += search->costs->symbol[state->symbol];
    node.parent = index;
    budget_spend(search->budget, 2 * state->npredecessors);
    for (int i = state->npredecessors - 1; i >= 0; i--) {
        node.key.state = state->predecessors[i];
        offer(search, node);
    }
}

static IdList read_back(const ContextSearch *search, Arena *arena, int32_t last)
{
    const ContextNode *nodes = search->nodes.at;
    int count = 0;
    for (int32_t at = last; at != NONE; at = nodes[at].parent)
        count += nodes[at].entered != NONE;
    ItemId *items = NEW_ARRAY(arena, ItemId, count);
    for (int32_t at = last, i = count; at != NONE; at = nodes[at].parent)
        if (nodes[at].entered != NONE)
            items[--i] = nodes[at].entered;
    return (IdList){items, count};
}

IdList context_find(Costs *costs, Arena *arena, PhrasePlace place, const IntVec *shunned,
                    Budget *budget)
{
    const Grammar *grammar = costs->grammar;
    Arena *scratch = arena_child(arena);
    ContextSearch search = {scratch, costs, budget, shunned, .closed = {.arena = scratch}};
    IdList found = {0};
    climb(&search, place, 0, NONE);
    while (!found.len && search.open.len && search.nodes.len < MAX_NODES &&
           budget_spend(budget, 6)) {
        int32_t index = INT32_MAX - heap_pop(&search.open).value;
        ContextNode node = search.nodes.at[index];
        SymbolId lhs = item_lhs(grammar, node.key.item);
        bool added;
        intern(&search.closed, &node.key, sizeof node.key, &added);
        if (!added)
            continue;
        if (item_dot(grammar, node.key.item) > 0)
            step_back(&search, index);
        else if (lhs == grammar_accept(grammar))
            found = read_back(&search, arena, index);
        else
            climb(&search, (PhrasePlace){node.key.state, lhs, node.key.after}, node.cost, index);
    }
    arena_free(scratch);
    return found;
}

IdList context_of(Costs *costs, PhrasePlace place, Budget *budget)
{
    int32_t known = intern_find(&costs->places, &place, sizeof place);
    if (known >= 0)
        return costs->contexts.at[known];
    IdList context = context_find(costs, costs->arena, place, &(IntVec){0}, budget);
    if (context.len || budget_left(budget) > 0) {
        VEC_PUSH(costs->arena, costs->contexts, context);
        intern(&costs->places, &place, sizeof place, NULL);
    }
    return context;
}
