#include "sentence/costs.h"

#include "base/heap.h"
#include "grammar/facts.h"
#include "lr/paths.h"

enum { MAX_STARTING_TABLES = 512 };

static int *unknown_costs(Arena *arena, int count)
{
    int *costs = NEW_ARRAY(arena, int, count);
    for (int i = 0; i < count; i++)
        costs[i] = NO_COST;
    return costs;
}

static bool relax(Arena *arena, Heap *heap, int *costs, int32_t node, int cost)
{
    if (cost >= costs[node])
        return false;
    costs[node] = cost;
    heap_push(arena, heap, cost, node);
    return true;
}

static void find_suffixes(Costs *costs, Arena *scratch)
{
    const Grammar *grammar = costs->grammar;
    Heap heap = {0};
    relax(scratch, &heap, costs->suffix, grammar_accept(grammar), 0);
    while (heap.len) {
        HeapEntry from = heap_pop(&heap);
        IdList rules = grammar_rules_of(grammar, from.value);
        for (int r = 0; from.cost == costs->suffix[from.value] && r < rules.len; r++) {
            const Rule *rule = &grammar->rules[rules.at[r]];
            for (int i = 0; i < rule->length; i++)
                if (!is_token(grammar, rule->rhs[i]))
                    relax(scratch, &heap, costs->suffix, rule->rhs[i],
                          from.cost + costs->rest[rule->item + i + 1]);
        }
    }
}

Costs *costs_new(Arena *arena, const Tables *tables, bool typable, const int *extras)
{
    const Grammar *grammar = tables->grammar;
    Costs *costs = NEW(arena, Costs);
    *costs = (Costs){
        .arena = arena,
        .grammar = grammar,
        .tables = tables,
        .sets = sets_new(arena, grammar->ntokens),
        .symbol = NEW_ARRAY(arena, int, grammar->nsymbols_written),
        .rest = NEW_ARRAY(arena, int, grammar->nitems),
        .suffix = unknown_costs(arena, grammar->nsymbols),
        .first = NEW_ARRAY(arena, SetId, grammar->nsymbols),
        .lookaheads = arena_alloc(arena, tables->nstates, sizeof(SetId *)),
        .starting_index = {.arena = arena},
        .places = {.arena = arena},
    };
    Arena *scratch = arena_child(arena);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        costs->symbol[token] =
            token <= SYMBOL_UNDEFINED ? ERROR_COST : TOKEN_COST + (extras ? extras[token] : 0);
    if (typable) {
        costs->symbol[SYMBOL_END] = TOKEN_COST;
        costs->symbol[SYMBOL_ERROR] = costs->symbol[SYMBOL_UNDEFINED] = NO_COST;
    }
    costs->cheapest = facts_cheapest(arena, grammar, costs->symbol, RULE_COST);
    for (ItemId item = grammar->nitems - 1; item >= 0; item--) {
        SymbolId next = grammar->items[item].next;
        bool final_end = next == SYMBOL_END && grammar->items[item + 1].next == NO_SYMBOL &&
                         item_lhs(grammar, item) == grammar_accept(grammar);
        if (next != NO_SYMBOL && !final_end)
            costs->rest[item] = length_add(costs->symbol[next], costs->rest[item + 1]);
    }
    costs->prefix = cheapest_stacks(arena, tables, costs->symbol);
    find_suffixes(costs, scratch);
    arena_free(scratch);
    return costs;
}

/* Let each rule that can begin with `symbol` offer a string to its left side. */
static void offer_starts(const Costs *costs, Arena *scratch, Heap *heap, Starting starting,
                         SymbolId symbol, Budget *budget)
{
    const Grammar *grammar = costs->grammar;
    IdList uses = grammar_uses_of(grammar, symbol);
    budget_spend(budget, 1 + uses.len);
    for (int i = 0; i < uses.len; i++) {
        const Rule *rule = &grammar->rules[grammar->items[uses.at[i]].rule];
        ItemId item = rule->item;
        while (item < uses.at[i] && grammar->nullable[grammar->items[item].next])
            item++;
        if (item == uses.at[i] && relax(scratch, heap, starting.cost, rule->lhs,
                                        starting.cost[symbol] + RULE_COST +
                                            costs_before(costs, item) + costs->rest[item + 1]))
            starting.item[rule->lhs] = item;
    }
}

Starting costs_starting(Costs *costs, SetId tokens, Budget *budget)
{
    /* Past so many tables, the one for any token serves: it is still a lower bound. */
    if (costs->starting.len >= MAX_STARTING_TABLES &&
        map_get(&costs->starting_index, (uint64_t)tokens) < 0 &&
        bits_count(sets_bits(costs->sets, tokens), costs->sets->words) > 1)
        tokens = SET_ALL;
    int32_t known = map_get(&costs->starting_index, (uint64_t)tokens);
    if (known >= 0)
        return costs->starting.at[known];

    Starting starting = {unknown_costs(costs->arena, costs->grammar->nsymbols),
                         NEW_ARRAY(costs->arena, ItemId, costs->grammar->nsymbols)};
    Arena *scratch = arena_child(costs->arena);
    Heap heap = {0};
    budget_spend(budget, costs->grammar->nsymbols / 16);
    BITS_EACH (token, sets_bits(costs->sets, tokens), costs->sets->words) {
        starting.cost[token] = costs->symbol[token];
        offer_starts(costs, scratch, &heap, starting, token, budget);
    }
    while (heap.len) {
        HeapEntry from = heap_pop(&heap);
        if (from.cost == starting.cost[from.value])
            offer_starts(costs, scratch, &heap, starting, from.value, budget);
    }
    arena_free(scratch);
    VEC_PUSH(costs->arena, costs->starting, starting);
    *map_at(&costs->starting_index, (uint64_t)tokens) = costs->starting.len - 1;
    return starting;
}

int costs_rest_starting(const Costs *costs, Starting starting, ItemId item, ItemId *first)
{
    int best = NO_COST, skipped = 0;
    for (SymbolId next; (next = costs->grammar->items[item].next) != NO_SYMBOL; item++) {
        int cost = skipped + starting.cost[next] + costs->rest[item + 1];
        if (cost < best && first)
            *first = item;
        best = MIN(best, cost);
        if (!costs->grammar->nullable[next])
            break;
        skipped = length_add(skipped, costs->symbol[next]);
    }
    return best;
}

bool costs_rest_nullable(const Costs *costs, ItemId item)
{
    const Grammar *grammar = costs->grammar;
    while (grammar->items[item].next != NO_SYMBOL && grammar->nullable[grammar->items[item].next])
        item++;
    return grammar->items[item].next == NO_SYMBOL;
}

int costs_before(const Costs *costs, ItemId item)
{
    int whole = costs->rest[item - item_dot(costs->grammar, item)];
    return whole == NO_COST ? NO_COST : whole - costs->rest[item];
}

SetId costs_reduce(Costs *costs, SetId tokens, StateId state, RuleId rule)
{
    const State *in = &costs->tables->states[state];
    SetId **known = &costs->lookaheads[state];
    if (!*known) {
        *known = NEW_ARRAY(costs->arena, SetId, in->nreductions);
        for (int i = 0; i < in->nreductions; i++)
            (*known)[i] = sets_id(costs->sets, in->reductions[i].lookahead);
    }
    for (int i = 0; i < in->nreductions; i++)
        if (in->reductions[i].rule == rule)
            return sets_and(costs->sets, tokens, (*known)[i]);
    return SET_EMPTY;
}

SetId costs_first(Costs *costs, SymbolId symbol)
{
    if (costs->first[symbol] == SET_EMPTY)
        costs->first[symbol] = is_token(costs->grammar, symbol)
                                   ? sets_single(costs->sets, symbol)
                                   : sets_id(costs->sets, grammar_first(costs->grammar, symbol));
    return costs->first[symbol];
}
