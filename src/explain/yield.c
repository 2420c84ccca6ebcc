#include "explain/yield.h"

#include "base/heap.h"
#include "base/random.h"

enum { STEP_LIMIT = 4000, VARIED_DEPTH = 40 };

/* By symbol: its shortest string of some kind, and the item at which that string begins. */
typedef struct {
    int *length;
    ItemId *item;
} Shortest;

/* Something left to derive: a symbol, or with NO_SYMBOL the reduction by `rule`. */
typedef struct {
    SymbolId symbol;
    RuleId rule;
    YieldKind kind;
    int varied; /* For how many levels other rules than the shortest may be taken. */
} Task;

struct Yields {
    Arena *arena;
    const Grammar *grammar;
    Budget *budget;
    Shortest any;
    Shortest *leading; /* By token, made when first needed. */
    int *rest;         /* By item: the shortest string after the dot. */
    int *used;         /* By rule: how often it was chosen for variety. */
    Random random;
    VEC(Task) tasks;
};

static Shortest shortest_new(const Yields *yields)
{
    int count = yields->grammar->nsymbols;
    Shortest shortest = {NEW_ARRAY(yields->arena, int, count),
                         NEW_ARRAY(yields->arena, ItemId, count)};
    for (SymbolId symbol = 0; symbol < count; symbol++)
        shortest.length[symbol] = LENGTH_HUGE;
    budget_spend(yields->budget, count / 4);
    return shortest;
}

static void offer(Arena *arena, Heap *heap, Shortest shortest, SymbolId symbol, int length,
                  ItemId item)
{
    if (length < shortest.length[symbol]) {
        shortest.length[symbol] = length;
        shortest.item[symbol] = item;
        heap_push(arena, heap, length, symbol);
    }
}

/* Knuth's generalization of Dijkstra's algorithm. */
static void find_shortest(Yields *yields, Arena *scratch)
{
    const Grammar *grammar = yields->grammar;
    int *known = NEW_ARRAY(scratch, int, grammar->nrules);
    int *sum = NEW_ARRAY(scratch, int, grammar->nrules);
    Heap heap = {0};
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        if (token != SYMBOL_ERROR && token != SYMBOL_UNDEFINED)
            offer(scratch, &heap, yields->any, token, 1, -1);
    for (RuleId id = 0; id < grammar->nrules; id++)
        if (grammar->rules[id].length == 0)
            offer(scratch, &heap, yields->any, grammar->rules[id].lhs, 0, grammar->rules[id].item);
    while (heap.len) {
        HeapEntry next = heap_pop(&heap);
        if (next.cost > yields->any.length[next.value])
            continue;
        IdList uses = grammar_uses_of(grammar, next.value);
        for (int i = 0; i < uses.len; i++) {
            RuleId id = grammar->items[uses.at[i]].rule;
            const Rule *rule = &grammar->rules[id];
            sum[id] = length_add(sum[id], next.cost);
            if (++known[id] == rule->length)
                offer(scratch, &heap, yields->any, rule->lhs, sum[id], rule->item);
        }
    }
}

Yields *yields_new(Arena *arena, const Grammar *grammar, Budget *budget)
{
    Yields *yields = NEW(arena, Yields);
    *yields = (Yields){.arena = arena, .grammar = grammar, .budget = budget};
    yields->any = shortest_new(yields);
    yields->leading = NEW_ARRAY(arena, Shortest, grammar->ntokens);
    yields->rest = NEW_ARRAY(arena, int, grammar->nitems);
    yields->used = NEW_ARRAY(arena, int, grammar->nrules);
    find_shortest(yields, arena);
    for (ItemId item = grammar->nitems - 1; item >= 0; item--) {
        SymbolId next = grammar->items[item].next;
        if (next != NO_SYMBOL)
            yields->rest[item] = length_add(yields->any.length[next], yields->rest[item + 1]);
    }
    budget_spend(budget, 2 * (int64_t)grammar->nitems);
    return yields;
}

int yield_before(const Yields *yields, ItemId item)
{
    int whole = yields->rest[item - item_dot(yields->grammar, item)];
    return whole == LENGTH_HUGE ? LENGTH_HUGE : whole - yields->rest[item];
}

static Shortest leading(Yields *yields, SymbolId token)
{
    const Grammar *grammar = yields->grammar;
    if (yields->leading[token].length)
        return yields->leading[token];
    Shortest shortest = yields->leading[token] = shortest_new(yields);
    Heap heap = {0};
    offer(yields->arena, &heap, shortest, token, yields->any.length[token], -1);
    while (heap.len) {
        HeapEntry next = heap_pop(&heap);
        IdList uses = grammar_uses_of(grammar, next.value);
        for (int i = 0; i < uses.len && next.cost == shortest.length[next.value]; i++) {
            ItemId item = uses.at[i];
            if (yield_before(yields, item) == 0)
                offer(yields->arena, &heap, shortest, grammar->rules[grammar->items[item].rule].lhs,
                      length_add(next.cost, yields->rest[item + 1]), item);
        }
        budget_spend(yields->budget, 2 + uses.len);
    }
    return shortest;
}

/* As yield_after.  `first` receives the item whose symbol is to begin with the token. */
static int measure(Yields *yields, ItemId item, YieldKind kind, SymbolId token, ItemId *first)
{
    *first = item;
    if (kind != YIELD_LEADING)
        return kind == YIELD_EMPTY && yields->rest[item] > 0 ? LENGTH_HUGE : yields->rest[item];
    Shortest shortest = leading(yields, token);
    int best = LENGTH_HUGE;
    for (SymbolId next; (next = yields->grammar->items[item].next) != NO_SYMBOL; item++) {
        int length = length_add(shortest.length[next], yields->rest[item + 1]);
        if (length < best) {
            best = length;
            *first = item;
        }
        if (yields->any.length[next] > 0)
            break;
    }
    return best;
}

int yield_after(Yields *yields, ItemId item, YieldKind kind, SymbolId token)
{
    ItemId first;
    return measure(yields, item, kind, token, &first);
}

static ItemId end_of_rule(const Grammar *grammar, ItemId item)
{
    const Rule *rule = &grammar->rules[grammar->items[item].rule];
    return rule->item + rule->length;
}

/* Plan the symbols from `begin` up to `end`, of which those before `first` are empty. */
static void plan(Yields *yields, ItemId begin, ItemId first, ItemId end, YieldKind kind, int varied)
{
    for (ItemId item = end - 1; item >= begin; item--) {
        Task task = {yields->grammar->items[item].next, NO_RULE, kind, varied};
        if (kind == YIELD_LEADING && item != first)
            task.kind = item < first ? YIELD_EMPTY : YIELD_ANY;
        if (end - begin > 1 && random_below(&yields->random, 2))
            task.varied = 0;
        VEC_PUSH(yields->arena, yields->tasks, task);
    }
}

/* The item at which the string of a task's nonterminal begins. */
static ItemId choose(Yields *yields, Derivation *out, Task task, SymbolId token)
{
    const Grammar *grammar = yields->grammar;
    Shortest shortest = task.kind == YIELD_LEADING ? leading(yields, token) : yields->any;
    ItemId best = shortest.item[task.symbol];
    if (!task.varied || out->spare == 0)
        return best;
    IdList rules = grammar_rules_of(grammar, task.symbol);
    int fewest = INT32_MAX, extra = 0, start = random_below(&yields->random, rules.len);
    for (int i = 0; i < rules.len; i++) {
        RuleId id = rules.at[(start + i) % rules.len];
        ItemId first;
        if (yields->used[id] >= fewest)
            continue;
        int more = measure(yields, grammar->rules[id].item, task.kind, token, &first) -
                   shortest.length[task.symbol];
        if (more <= out->spare) {
            fewest = yields->used[id];
            best = first;
            extra = more;
        }
    }
    budget_spend(yields->budget, rules.len / 2);
    yields->used[grammar->items[best].rule]++;
    out->spare -= extra;
    return best;
}

static bool derive(Yields *yields, Derivation *out, SymbolId token)
{
    const Grammar *grammar = yields->grammar;
    while (yields->tasks.len && out->steps.len + yields->tasks.len < STEP_LIMIT) {
        Task task = VEC_POP(yields->tasks);
        budget_spend(yields->budget, 1);
        if (task.symbol == NO_SYMBOL || is_token(grammar, task.symbol)) {
            VEC_PUSH(out->arena, out->steps, task.symbol == NO_SYMBOL ? task.rule : ~task.symbol);
            continue;
        }
        ItemId first = choose(yields, out, task, token);
        VEC_PUSH(yields->arena, yields->tasks,
                 (Task){.symbol = NO_SYMBOL, .rule = grammar->items[first].rule});
        plan(yields, first - item_dot(grammar, first), first, end_of_rule(grammar, first),
             task.kind, MAX(task.varied - 1, 0));
    }
    bool done = yields->tasks.len == 0;
    yields->tasks.len = 0;
    return done;
}

bool derive_after(Yields *yields, Derivation *out, ItemId item, YieldKind kind, SymbolId token)
{
    ItemId first;
    measure(yields, item, kind, token, &first);
    plan(yields, item, first, end_of_rule(yields->grammar, item), kind, VARIED_DEPTH);
    return derive(yields, out, token);
}

bool derive_before(Yields *yields, Derivation *out, ItemId item)
{
    ItemId begin = item - item_dot(yields->grammar, item);
    plan(yields, begin, begin, item, YIELD_ANY, VARIED_DEPTH);
    return derive(yields, out, NO_SYMBOL);
}
