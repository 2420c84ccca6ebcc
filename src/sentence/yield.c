#include "sentence/yield.h"

#include "base/heap.h"
#include "parse/witness.h"

/* How many derivations may be tried beyond those on the way to the cheapest. */
enum { SPARE_NODES = 3000, NONE = -1 };

/* A rule being derived, inside the rule `outer`.  The outermost stands for the blank itself. */
typedef struct {
    ItemId item;
    StateId states[2];
    int32_t outer;
    int outer_cost; /* Of all that the rules outside still need. */
} SpellGoal;

typedef struct {
    SpellGoal goal;
    SetId next; /* The tokens that may come next. */
    bool direct;
    int cost;
    int32_t parent;
    int32_t step; /* As in Filling, if `stepped`. */
    bool stepped;
} SpellNode;

typedef struct {
    Arena *arena;
    Costs *costs;
    const Blank *blank;
    Budget *budget;
    VEC(SpellNode) nodes;
    Heap open;
} SpellSearch;

/* A lower bound on finishing from `node`, with one of its `next` tokens first. */
static int estimate(const SpellSearch *search, const SpellNode *node, Starting starting)
{
    const Costs *costs = search->costs;
    if (node->goal.item == NONE)
        return sets_and(costs->sets, node->next, search->blank->after) ? 0 : NO_COST;
    int best = NO_COST, skipped = 0;
    if (node->next == SET_ALL)
        return length_add(costs->rest[node->goal.item], node->goal.outer_cost);
    for (const SpellGoal *goal = &node->goal; goal->item != NONE;) {
        best = MIN(best, skipped + costs_rest_starting(costs, starting, goal->item, NULL) +
                             goal->outer_cost);
        if (!costs_rest_nullable(costs, goal->item))
            return best;
        skipped = length_add(skipped, costs->rest[goal->item]);
        if (goal->outer == NONE)
            break;
        goal = &search->nodes.at[goal->outer].goal;
    }
    return sets_and(costs->sets, node->next, search->blank->after) ? MIN(best, skipped) : best;
}

static void offer(SpellSearch *search, const SpellNode *node, Starting starting, bool queued)
{
    int total = queued ? length_add(node->cost, estimate(search, node, starting)) : 0;
    if (total >= NO_COST)
        return;
    /* Among equals the newest goes first, so that one derivation is finished before another. */
    if (queued)
        heap_push(search->arena, &search->open, total, INT32_MAX - search->nodes.len);
    VEC_PUSH(search->arena, search->nodes, *node);
}

static bool pass(const Tables *tables, SpellGoal *goal, SymbolId symbol)
{
    for (int side = 0; side < 2; side++)
        if ((goal->states[side] = tables_goto(tables, goal->states[side], symbol)) == NO_STATE)
            return false;
    return true;
}

/* Offer each rule of `symbol`.  `resume` is the node whose goal goes on after it. */
static void derive(SpellSearch *search, SpellNode node, SymbolId symbol, int32_t resume)
{
    const Costs *costs = search->costs;
    Starting starting = costs_starting(search->costs, node.next, search->budget);
    IdList rules = grammar_rules_of(costs->grammar, symbol);
    const SpellGoal *outer = &search->nodes.at[resume].goal;
    node.goal.outer = resume;
    node.goal.outer_cost =
        outer->item == NONE ? 0 : length_add(costs->rest[outer->item], outer->outer_cost);
    node.cost += RULE_COST;
    budget_spend(search->budget, 2 * rules.len);
    for (int i = rules.len - 1; i >= 0; i--) {
        const Rule *rule = &costs->grammar->rules[rules.at[i]];
        node.goal.item = rule->item;
        if (rule->length > 0 || !node.direct)
            offer(search, &node, starting, true);
    }
}

static void expand(SpellSearch *search, int32_t index)
{
    Costs *costs = search->costs;
    SpellNode node = search->nodes.at[index];
    Item item = costs->grammar->items[node.goal.item];
    node.parent = index;
    node.stepped = false;
    if (item.next != NO_SYMBOL && !is_token(costs->grammar, item.next)) {
        SpellNode resume = node;
        resume.goal.item++;
        if (pass(costs->tables, &resume.goal, item.next)) {
            offer(search, &resume, (Starting){0}, false);
            derive(search, node, item.next, search->nodes.len - 1);
        }
        return;
    }
    node.stepped = true;
    if (item.next == NO_SYMBOL) {
        for (int side = 0; side < 2; side++)
            node.next = costs_reduce(costs, node.next, node.goal.states[side], item.rule);
        node.step = item.rule;
        node.goal = search->nodes.at[node.goal.outer].goal;
    } else {
        bool allowed = bits_has(sets_bits(costs->sets, node.next), item.next);
        node.next = allowed && pass(costs->tables, &node.goal, item.next) ? SET_ALL : SET_EMPTY;
        node.step = ~item.next;
        node.goal.item++;
        node.direct = false;
        node.cost += costs->symbol[item.next];
    }
    /* After a reduction the tokens differ from node to node; a table for each is not worth it. */
    if (node.next != SET_EMPTY)
        offer(search, &node, costs_starting(costs, SET_ALL, search->budget), true);
}

static Filling read_back(const SpellSearch *search, int32_t last)
{
    const SpellNode *nodes = search->nodes.at;
    int length = 0;
    for (int32_t at = last; at != NONE; at = nodes[at].parent)
        length += nodes[at].stepped;
    int32_t *steps = NEW_ARRAY(search->costs->arena, int32_t, length);
    for (int32_t at = last, i = length; at != NONE; at = nodes[at].parent)
        if (nodes[at].stepped)
            steps[--i] = nodes[at].step;
    SetId after = sets_and(search->costs->sets, nodes[last].next, search->blank->after);
    return (Filling){steps, length, after};
}

static Filling search_filling(SpellSearch *search)
{
    const Blank *blank = search->blank;
    int cheapest = search->costs->symbol[blank->symbol];
    SpellNode start = {
        .goal = {NONE, {blank->states[0], blank->states[1]}, NONE, 0},
        .next = blank->before,
        .direct = blank->direct,
        .parent = NONE,
    };
    if (cheapest / TOKEN_COST > WITNESS_LIMIT)
        return (Filling){0};
    offer(search, &start, (Starting){0}, false);
    derive(search, start, blank->symbol, 0);
    int allowed = SPARE_NODES + 3 * MIN(cheapest, WITNESS_LIMIT);
    while (search->open.len && allowed-- > 0 && budget_spend(search->budget, 8)) {
        int32_t index = INT32_MAX - heap_pop(&search->open).value;
        if (search->nodes.at[index].goal.item == NONE)
            return read_back(search, index);
        expand(search, index);
    }
    return (Filling){0};
}

Filling spell(Speller *speller, const Blank *blank, Budget *budget)
{
    int32_t known = intern_find(&speller->blanks, blank, sizeof *blank);
    if (known >= 0)
        return speller->fillings.at[known];
    SpellSearch search = {arena_child(speller->costs->arena), speller->costs, blank,
                          .budget = budget};
    Filling filling = search_filling(&search);
    arena_free(search.arena);
    if (filling.steps || budget_left(budget) > 0) {
        VEC_PUSH(speller->costs->arena, speller->fillings, filling);
        intern(&speller->blanks, blank, sizeof *blank, NULL);
    }
    return filling;
}
