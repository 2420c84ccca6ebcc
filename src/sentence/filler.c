#include "sentence/filler.h"

#include "base/heap.h"
#include "base/random.h"
#include "grammar/facts.h"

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
    FillKind kind;
    int varied; /* For how many levels other rules than the shortest may be taken. */
} FillTask;

struct Filler {
    Arena *arena;
    const Grammar *grammar;
    Budget *budget;
    Shortest any;
    Shortest **leading; /* By token, made when first needed. */
    int *rest;          /* By item: the shortest string after the dot. */
    int *used;          /* By rule: how often it was chosen for variety. */
    Random random;
    VEC(FillTask) tasks;
};

static Shortest shortest_new(const Filler *filler)
{
    int count = filler->grammar->nsymbols_written;
    Shortest shortest = {NEW_ARRAY(filler->arena, int, count),
                         NEW_ARRAY(filler->arena, ItemId, count)};
    for (SymbolId symbol = 0; symbol < count; symbol++)
        shortest.length[symbol] = LENGTH_HUGE;
    budget_spend(filler->budget, count / 4);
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

static void find_shortest(Filler *filler)
{
    const Grammar *grammar = filler->grammar;
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        if (token != SYMBOL_ERROR && token != SYMBOL_UNDEFINED)
            filler->any.length[token] = 1;
    const RuleId *rules = facts_cheapest(filler->arena, grammar, filler->any.length, 0);
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++)
        filler->any.item[symbol] = grammar->rules[rules[symbol]].item;
}

Filler *filler_new(Arena *arena, const Grammar *grammar, Budget *budget)
{
    Filler *filler = NEW(arena, Filler);
    filler->arena = arena;
    filler->grammar = grammar;
    filler->budget = budget;
    filler->any = shortest_new(filler);
    filler->leading = NEW_ARRAY(arena, Shortest *, grammar->ntokens);
    filler->used = NEW_ARRAY(arena, int, grammar->nrules);
    find_shortest(filler);
    filler->rest = facts_rests(arena, grammar, filler->any.length);
    budget_spend(budget, 2 * (int64_t)grammar->nitems);
    return filler;
}

int fill_length_before(const Filler *filler, ItemId item)
{
    int whole = filler->rest[item - item_dot(filler->grammar, item)];
    return whole == LENGTH_HUGE ? LENGTH_HUGE : whole - filler->rest[item];
}

static Shortest leading(Filler *filler, SymbolId token)
{
    const Grammar *grammar = filler->grammar;
    if (filler->leading[token])
        return *filler->leading[token];
    Shortest shortest = shortest_new(filler);
    filler->leading[token] = COPY_ARRAY(filler->arena, &shortest, 1);
    Heap heap = {0};
    offer(filler->arena, &heap, shortest, token, filler->any.length[token], -1);
    while (heap.len) {
        HeapEntry next = heap_pop(&heap);
        IdList uses = grammar_uses_of(grammar, next.value);
        for (int i = 0; i < uses.len && next.cost == shortest.length[next.value]; i++) {
            ItemId item = uses.at[i];
            if (fill_length_before(filler, item) == 0)
                offer(filler->arena, &heap, shortest, item_lhs(grammar, item),
                      length_add(next.cost, filler->rest[item + 1]), item);
        }
        budget_spend(filler->budget, 2 + uses.len);
    }
    return shortest;
}

/* As fill_length_after.  `first` receives the item whose symbol is to begin with the token. */
static int measure(Filler *filler, ItemId item, FillKind kind, SymbolId token, ItemId *first)
{
    *first = item;
    if (kind != FILL_LEADING)
        return kind == FILL_EMPTY && filler->rest[item] > 0 ? LENGTH_HUGE : filler->rest[item];
    Shortest shortest = leading(filler, token);
    int best = LENGTH_HUGE;
    for (SymbolId next; (next = filler->grammar->items[item].next) != NO_SYMBOL; item++) {
        int length = length_add(shortest.length[next], filler->rest[item + 1]);
        if (length < best) {
            best = length;
            *first = item;
        }
        if (filler->any.length[next] > 0)
            break;
    }
    return best;
}

int fill_length_after(Filler *filler, ItemId item, FillKind kind, SymbolId token)
{
    ItemId first;
    return measure(filler, item, kind, token, &first);
}

static ItemId end_of_rule(const Grammar *grammar, ItemId item)
{
    const Rule *rule = &grammar->rules[grammar->items[item].rule];
    return rule->item + rule->length;
}

/* Plan the symbols from `begin` up to `end`, of which those before `first` are empty. */
static void plan(Filler *filler, ItemId begin, ItemId first, ItemId end, FillKind kind, int varied)
{
    for (ItemId item = end - 1; item >= begin; item--) {
        FillTask task = {filler->grammar->items[item].next, NO_RULE, kind, varied};
        if (kind == FILL_LEADING && item != first)
            task.kind = item < first ? FILL_EMPTY : FILL_ANY;
        if (end - begin > 1 && random_below(&filler->random, 2))
            task.varied = 0;
        VEC_PUSH(filler->arena, filler->tasks, task);
    }
}

/* The item at which the string of a task's nonterminal begins. */
static ItemId choose(Filler *filler, DerivationBuilder *out, FillTask task, SymbolId token)
{
    const Grammar *grammar = filler->grammar;
    Shortest shortest = task.kind == FILL_LEADING ? leading(filler, token) : filler->any;
    ItemId best = shortest.item[task.symbol];
    if (!task.varied || out->spare == 0)
        return best;
    /* Going by use alone would starve a rule that some other place keeps forcing. */
    bool at_random = random_below(&filler->random, 3) == 0;
    IdList rules = grammar_rules_of(grammar, task.symbol);
    int fewest = INT32_MAX, extra = 0, start = random_below(&filler->random, rules.len);
    for (int i = 0; i < rules.len; i++) {
        RuleId id = rules.at[(start + i) % rules.len];
        ItemId first;
        int used = at_random ? 0 : filler->used[id];
        if (used >= fewest)
            continue;
        int more = measure(filler, grammar->rules[id].item, task.kind, token, &first) -
                   shortest.length[task.symbol];
        if (more <= out->spare) {
            fewest = used;
            best = first;
            extra = more;
        }
    }
    budget_spend(filler->budget, rules.len / 2);
    filler->used[grammar->items[best].rule] += !at_random;
    out->spare -= extra;
    return best;
}

static bool derive(Filler *filler, DerivationBuilder *out, SymbolId token)
{
    const Grammar *grammar = filler->grammar;
    while (filler->tasks.len && out->steps.len + filler->tasks.len < STEP_LIMIT) {
        FillTask task = VEC_POP(filler->tasks);
        budget_spend(filler->budget, 1);
        if (task.symbol == NO_SYMBOL || is_token(grammar, task.symbol)) {
            VEC_PUSH(out->arena, out->steps, task.symbol == NO_SYMBOL ? task.rule : ~task.symbol);
            continue;
        }
        ItemId first = choose(filler, out, task, token);
        VEC_PUSH(filler->arena, filler->tasks,
                 (FillTask){.symbol = NO_SYMBOL, .rule = grammar->items[first].rule});
        plan(filler, first - item_dot(grammar, first), first, end_of_rule(grammar, first),
             task.kind, MAX(task.varied - 1, 0));
    }
    bool done = filler->tasks.len == 0;
    filler->tasks.len = 0;
    return done;
}

bool fill_after(Filler *filler, DerivationBuilder *out, ItemId item, FillKind kind, SymbolId token)
{
    ItemId first;
    measure(filler, item, kind, token, &first);
    plan(filler, item, first, end_of_rule(filler->grammar, item), kind, VARIED_DEPTH);
    return derive(filler, out, token);
}

bool fill_before(Filler *filler, DerivationBuilder *out, ItemId item)
{
    ItemId begin = item - item_dot(filler->grammar, item);
    plan(filler, begin, begin, item, FILL_ANY, VARIED_DEPTH);
    return derive(filler, out, NO_SYMBOL);
}
