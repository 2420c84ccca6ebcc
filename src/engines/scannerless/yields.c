#include "engines/scannerless/yields.h"

#include "base/heap.h"
#include "parse/witness.h"

enum { ERROR_LENGTH = 1000, FINISHED = -1 };

/* A symbol that is asked for after a ban. */
typedef struct {
    SymbolId symbol;
    VEC(Yield) yields;
    IntVec waiting; /* Prefixes of rules. */
} YieldQuery;

/* The beginning of a string for a query. */
typedef struct {
    int32_t query;
    int32_t place; /* An item, or in a lexeme a spot, or FINISHED. */
    Ban ban;
    int length;
    int32_t before; /* The prefix that it continues, or -1. */
    int32_t last;   /* What it adds: a finished prefix, or in a lexeme a character; or -1. */
    int32_t rival;  /* The one settled before it for the same query and place, or -1. */
    bool marked;
} YieldPrefix;

struct Yields {
    Arena *arena;
    const CharMachine *machine;
    Bans *bans;
    Budget *budget;
    Map known;   /* From a symbol and a ban to a query. */
    Map settled; /* From a query and a place to a prefix. */
    VEC(YieldQuery) queries;
    VEC(YieldPrefix) prefixes;
    Heap heap;
    IntVec stack;
};

Yields *yields_new(Arena *arena, const CharMachine *machine, Budget *budget)
{
    Yields *yields = NEW(arena, Yields);
    *yields = (Yields){arena,
                       machine,
                       machine->restrictions->bans,
                       budget,
                       .known = {.arena = arena},
                       .settled = {.arena = arena}};
    return yields;
}

static bool is_beaten(const Yields *yields, const YieldPrefix *prefix)
{
    int32_t id = map_get(&yields->settled, map_key(prefix->query, prefix->place));
    for (; id >= 0; id = yields->prefixes.at[id].rival)
        if ((yields->prefixes.at[id].length > 0 || prefix->length == 0) &&
            ban_within(yields->bans, yields->prefixes.at[id].ban, prefix->ban))
            return true;
    return false;
}

static void offer(Yields *yields, YieldPrefix prefix)
{
    budget_spend(yields->budget, 3);
    if (is_beaten(yields, &prefix))
        return;
    VEC_PUSH(yields->arena, yields->prefixes, prefix);
    heap_push(yields->arena, &yields->heap, prefix.length, yields->prefixes.len - 1);
}

/* A symbol that is never empty feels only the part of a ban that is about its first characters. */
static Ban felt_part(const Yields *yields, SymbolId symbol, Ban ban)
{
    const Grammar *grammar = yields->machine->restrictions->grammar;
    SymbolId origin = yields->machine->symbol_origin[symbol];
    if (is_token(grammar, origin) || grammar->nullable[origin])
        return ban;
    return ban_narrow(yields->bans, ban, grammar_first(grammar, origin));
}

static int32_t ask(Yields *yields, SymbolId symbol, Ban before)
{
    int32_t id = map_get(&yields->known, map_key(symbol, before));
    if (id >= 0)
        return id;
    const Grammar *skeleton = yields->machine->skeleton;
    Ban ban = felt_part(yields, symbol, before);
    id = map_get(&yields->known, map_key(symbol, ban));
    if (id < 0) {
        id = *map_at(&yields->known, map_key(symbol, ban)) = yields->queries.len;
        VEC_PUSH(yields->arena, yields->queries, (YieldQuery){.symbol = symbol});
        YieldPrefix empty = {id, .ban = ban, .before = -1, .last = -1};
        if (is_token(skeleton, symbol)) {
            empty.place = yields->machine->first_spot[symbol];
            offer(yields, empty);
        }
        IdList rules = grammar_rules_of(skeleton, symbol);
        for (int i = 0; i < rules.len; i++) {
            empty.place = skeleton->rules[rules.at[i]].item;
            offer(yields, empty);
        }
    }
    return *map_at(&yields->known, map_key(symbol, before)) = id;
}

static void extend(Yields *yields, int32_t id, int32_t place, Ban ban, int length, int32_t last)
{
    const YieldPrefix *prefix = &yields->prefixes.at[id];
    offer(yields, (YieldPrefix){prefix->query, place, ban, length_add(prefix->length, length), id,
                                .last = last});
}

static void finish(Yields *yields, int32_t id, Ban laid)
{
    extend(yields, id, FINISHED, ban_union(yields->bans, yields->prefixes.at[id].ban, laid), 0, -1);
}

static void continue_lexeme(Yields *yields, int32_t id, YieldPrefix prefix)
{
    const Spot *spot = &yields->machine->spots[prefix.place];
    if (spot->exit != DFA_NO_EXIT)
        finish(yields, id, spot->exit);
    for (const Transition *move = spot->moves; move < spot->moves + spot->nmoves; move++) {
        Ban left = ban_step(yields->bans, prefix.ban, move->symbol);
        if (left != BAN_BROKEN)
            extend(yields, id, move->target, left, move->symbol == SYMBOL_ERROR ? ERROR_LENGTH : 1,
                   move->symbol);
    }
}

static void pass_yield(Yields *yields, int32_t id, Yield yield)
{
    extend(yields, id, yields->prefixes.at[id].place + 1, yield.ban, yield.length, yield.id);
}

static void continue_rule(Yields *yields, int32_t id, YieldPrefix prefix)
{
    const CharMachine *machine = yields->machine;
    SymbolId next = machine->skeleton->items[prefix.place].next;
    if (next == NO_SYMBOL) {
        SymbolId lhs = machine->symbol_origin[yields->queries.at[prefix.query].symbol];
        finish(yields, id, machine->restrictions->follow[lhs]);
        return;
    }
    int32_t asked = ask(yields, next, prefix.ban);
    YieldQuery *query = &yields->queries.at[asked];
    VEC_PUSH(yields->arena, query->waiting, id);
    for (int i = 0; i < query->yields.len; i++)
        pass_yield(yields, id, query->yields.at[i]);
}

static void settle(Yields *yields, int32_t id)
{
    YieldPrefix prefix = yields->prefixes.at[id];
    if (is_beaten(yields, &prefix))
        return;
    int32_t *last = map_at(&yields->settled, map_key(prefix.query, prefix.place));
    yields->prefixes.at[id].rival = *last;
    *last = id;
    YieldQuery *query = &yields->queries.at[prefix.query];
    if (prefix.place == FINISHED) {
        VEC_PUSH(yields->arena, query->yields, (Yield){prefix.ban, prefix.length, id});
        for (int i = 0; i < query->waiting.len; i++)
            pass_yield(yields, query->waiting.at[i], VEC_LAST(query->yields));
    } else if (is_token(yields->machine->skeleton, query->symbol)) {
        continue_lexeme(yields, id, prefix);
    } else {
        continue_rule(yields, id, prefix);
    }
}

YieldList yields_of(Yields *yields, SymbolId symbol, Ban before)
{
    int32_t id = ask(yields, symbol, before);
    while (yields->heap.len && budget_spend(yields->budget, 12))
        settle(yields, heap_pop(&yields->heap).value);
    return (YieldList){yields->queries.at[id].yields.at, yields->queries.at[id].yields.len};
}

static bool in_lexeme(const Yields *yields, const YieldPrefix *prefix)
{
    return is_token(yields->machine->skeleton, yields->queries.at[prefix->query].symbol);
}

/* On the stack a character c stands as -1 - c. */
bool yield_spell(Yields *yields, int32_t id, Arena *arena, IntVec *text)
{
    IntVec *stack = &yields->stack;
    stack->len = 0;
    VEC_PUSH(yields->arena, *stack, id);
    while (stack->len) {
        if (text->len >= WITNESS_LIMIT || !budget_spend(yields->budget, 1))
            return false;
        id = VEC_POP(*stack);
        if (id < 0) {
            VEC_PUSH(arena, *text, -1 - id);
            continue;
        }
        const YieldPrefix *prefix = &yields->prefixes.at[id];
        if (prefix->length == 0)
            continue;
        if (prefix->last >= 0)
            VEC_PUSH(yields->arena, *stack,
                     in_lexeme(yields, prefix) ? -1 - prefix->last : prefix->last);
        VEC_PUSH(yields->arena, *stack, prefix->before);
    }
    return true;
}

void yield_mark(Yields *yields, int32_t id, Word *rules)
{
    IntVec *stack = &yields->stack;
    stack->len = 0;
    VEC_PUSH(yields->arena, *stack, id);
    while (stack->len) {
        id = VEC_POP(*stack);
        YieldPrefix *prefix = id < 0 ? NULL : &yields->prefixes.at[id];
        if (!prefix || prefix->marked || in_lexeme(yields, prefix))
            continue;
        prefix->marked = true;
        if (prefix->place != FINISHED)
            bits_add(rules, yields->machine->skeleton->items[prefix->place].rule);
        VEC_PUSH(yields->arena, *stack, prefix->before);
        VEC_PUSH(yields->arena, *stack, prefix->last);
    }
}

void yields_unmark(Yields *yields)
{
    for (int i = 0; i < yields->prefixes.len; i++)
        yields->prefixes.at[i].marked = false;
}
