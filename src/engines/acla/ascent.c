#include "engines/acla/ascent.h"

#include "base/intern.h"
#include "grammar/corners.h"

enum { NO_PAIR = -1 };

typedef struct {
    ItemId items[2];
    int32_t from; /* The pair from which the last search came to it. */
    int search;   /* The number of that search. */
    bool clear;   /* It leads to no root. */
} ItemPair;

struct Ascent {
    Arena *arena;
    const Tables *tables;
    const Grammar *grammar;
    SiteTests tests;
    Budget *budget;
    const int32_t *rank;
    Map index;
    VEC(ItemPair) pairs;
    int search;
    IntVec queue;
    IntVec acting[2];
};

Ascent *ascent_new(Arena *arena, const Tables *tables, SiteTests tests, Budget *budget)
{
    Ascent *ascent = NEW(arena, Ascent);
    *ascent = (Ascent){arena,
                       tables,
                       tables->grammar,
                       tests,
                       budget,
                       corners_find(arena, tables->grammar, CORNER_FIRST).rank,
                       .index = {.arena = arena}};
    return ascent;
}

/* The symbol before the dot, or NO_SYMBOL. */
static SymbolId behind(const Grammar *grammar, ItemId item)
{
    return item_dot(grammar, item) ? grammar->items[item - 1].next : NO_SYMBOL;
}

/* Go back over the stack until one of two different items is at the start of its rule. */
static void reach(Ascent *ascent, int32_t from, ItemId one, ItemId other)
{
    const Grammar *grammar = ascent->grammar;
    for (; one != other && item_dot(grammar, one) && item_dot(grammar, other); one--, other--)
        if (!budget_spend(ascent->budget, 1) || behind(grammar, one) != behind(grammar, other))
            return;
    /* A larger table no longer fits in the cache. */
    budget_spend(ascent->budget, ascent->pairs.len < 1 << 15 ? 3 : 18);
    ItemId low = MIN(one, other), high = MAX(one, other);
    int32_t *id = map_at(&ascent->index, map_key(low, high));
    if (*id < 0) {
        *id = ascent->pairs.len;
        VEC_PUSH(ascent->arena, ascent->pairs, (ItemPair){.items = {low, high}});
    }
    ItemPair *pair = &ascent->pairs.at[*id];
    if (pair->clear || pair->search == ascent->search)
        return;
    pair->search = ascent->search;
    pair->from = from;
    VEC_PUSH(ascent->arena, ascent->queue, *id);
}

static void climb(Ascent *ascent, int32_t from, ItemId start, ItemId other)
{
    IdList uses = grammar_uses_of(ascent->grammar, item_lhs(ascent->grammar, start));
    for (int i = 0; i < uses.len; i++)
        reach(ascent, from, uses.at[i], other);
}

/* Of two items at the start of their rules, only the lower can be a left corner of the other, so
 * it climbs first.  Thus no counterparts are missed. */
static void go_above(Ascent *ascent, int32_t from)
{
    const Grammar *grammar = ascent->grammar;
    ItemPair pair = ascent->pairs.at[from];
    if (pair.items[0] == pair.items[1]) {
        ItemId start = pair.items[0] - item_dot(grammar, pair.items[0]);
        climb(ascent, from, start, start);
        return;
    }
    for (int side = 0; side < 2; side++) {
        ItemId item = pair.items[side], other = pair.items[!side];
        if (item_dot(grammar, item) == 0 &&
            (item_dot(grammar, other) > 0 ||
             ascent->rank[item_lhs(grammar, item)] <= ascent->rank[item_lhs(grammar, other)]))
            climb(ascent, from, item, other);
    }
}

static bool site_of(const Ascent *ascent, int32_t id, Site *site)
{
    const Grammar *grammar = ascent->grammar;
    ItemId one = ascent->pairs.at[id].items[0], other = ascent->pairs.at[id].items[1];
    *site = (Site){{grammar->items[one].rule, grammar->items[other].rule}, item_dot(grammar, one)};
    return one == other || (site->child == 0 && item_dot(grammar, other) == 0 &&
                            item_lhs(grammar, one) == item_lhs(grammar, other));
}

/* The items of the conflict's state that call for an action. */
static void find_acting(Ascent *ascent, const Conflict *conflict, Action action, IntVec *items)
{
    const Grammar *grammar = ascent->grammar;
    items->len = 0;
    if (action != ACTION_SHIFT) {
        VEC_PUSH(ascent->arena, *items,
                 grammar->rules[action].item + grammar->rules[action].length);
        return;
    }
    const Tables *tables = ascent->tables;
    const State *target = &tables->states[tables_goto(tables, conflict->state, conflict->token)];
    for (int i = 0; i < target->nkernel; i++)
        VEC_PUSH(ascent->arena, *items, target->kernel[i] - 1);
}

static void begin_search(Ascent *ascent, const Conflict *conflict)
{
    ascent->search++;
    ascent->queue.len = 0;
    for (int a = 0; a < conflict->nactions; a++) {
        find_acting(ascent, conflict, conflict->actions[a], &ascent->acting[0]);
        for (int b = a + 1; b < conflict->nactions && budget_spend(ascent->budget, 1); b++) {
            find_acting(ascent, conflict, conflict->actions[b], &ascent->acting[1]);
            for (int i = 0; i < ascent->acting[0].len; i++)
                for (int j = 0; j < ascent->acting[1].len; j++)
                    reach(ascent, NO_PAIR, ascent->acting[0].at[i], ascent->acting[1].at[j]);
        }
    }
}

/* The nearest pair that may be a root, or NO_PAIR. */
static int32_t find_root(Ascent *ascent)
{
    for (int next = 0; next < ascent->queue.len && budget_spend(ascent->budget, 2); next++) {
        int32_t id = ascent->queue.at[next];
        Site site;
        Overlap overlap = {.overhang = true};
        if (site_of(ascent, id, &site))
            overlap = ascent->tests.glance(ascent->tests.context, site);
        if (overlap.meet)
            return id;
        if (overlap.overhang)
            go_above(ascent, id);
    }
    return NO_PAIR;
}

/* Does a closer look at the sites on the way to `root` bar that way? */
static bool bar_way(Ascent *ascent, int32_t root)
{
    bool barred = false;
    for (int32_t id = ascent->pairs.at[root].from; id != NO_PAIR; id = ascent->pairs.at[id].from) {
        Site site;
        if (site_of(ascent, id, &site) && !ascent->tests.overhangs(ascent->tests.context, site))
            barred = true;
    }
    return barred;
}

bool ascent_clears(Ascent *ascent, ConflictId conflict)
{
    int32_t root;
    do {
        begin_search(ascent, &ascent->tables->conflicts[conflict]);
        root = find_root(ascent);
    } while (root != NO_PAIR && bar_way(ascent, root));
    if (root != NO_PAIR || !budget_spend(ascent->budget, 1))
        return false;
    for (int i = 0; i < ascent->queue.len; i++)
        ascent->pairs.at[ascent->queue.at[i]].clear = true;
    return true;
}
