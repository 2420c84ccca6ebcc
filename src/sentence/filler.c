#include "sentence/filler.h"

#include "parse/derivation.h"

enum { STEP_LIMIT = 4000, VARIED_DEPTH = 40 };

static Starting leading(Filler *filler)
{
    return costs_starting(filler->costs, sets_single(filler->costs->sets, filler->token),
                          filler->budget);
}

int fill_cost(Filler *filler, ItemId item, FillKind kind, ItemId *first)
{
    const Costs *costs = filler->costs;
    *first = item;
    if (kind == FILL_LEADING)
        return costs_rest_starting(costs, leading(filler), item, first);
    return kind == FILL_EMPTY && !costs_rest_nullable(costs, item) ? NO_COST : costs->rest[item];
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
        FillTask task = {filler->costs->grammar->items[item].next, NO_RULE, kind, varied};
        if (kind == FILL_LEADING && item != first)
            task.kind = item < first ? FILL_EMPTY : FILL_ANY;
        if (end - begin > 1 && random_below(&filler->random, 2))
            task.varied = 0;
        VEC_PUSH(filler->costs->arena, filler->tasks, task);
    }
}

/* The item at which the string of a task's nonterminal begins. */
static ItemId choose(Filler *filler, DerivationBuilder *out, FillTask task)
{
    const Grammar *grammar = filler->costs->grammar;
    const RuleId *rule = task.kind == FILL_EMPTY ? grammar->shortest_rule : filler->costs->cheapest;
    ItemId first, best = task.kind == FILL_LEADING ? leading(filler).item[task.symbol]
                                                   : grammar->rules[rule[task.symbol]].item;
    if (!task.varied || out->spare == 0)
        return best;
    /* Going by use alone would starve a rule that some other place keeps forcing. */
    bool at_random = random_below(&filler->random, 3) == 0;
    int least = fill_cost(filler, best - item_dot(grammar, best), task.kind, &first);
    IdList rules = grammar_rules_of(grammar, task.symbol);
    int fewest = INT32_MAX, extra = 0, start = random_below(&filler->random, rules.len);
    for (int i = 0; i < rules.len; i++) {
        RuleId id = rules.at[(start + i) % rules.len];
        int used = at_random ? 0 : filler->used[id];
        if (used >= fewest)
            continue;
        int more = (fill_cost(filler, grammar->rules[id].item, task.kind, &first) - least +
                    TOKEN_COST / 2) /
                   TOKEN_COST;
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

static bool derive(Filler *filler, DerivationBuilder *out)
{
    const Grammar *grammar = filler->costs->grammar;
    while (filler->tasks.len && out->steps.len + filler->tasks.len < STEP_LIMIT) {
        FillTask task = VEC_POP(filler->tasks);
        budget_spend(filler->budget, 1);
        if (task.symbol == NO_SYMBOL || is_token(grammar, task.symbol)) {
            VEC_PUSH(out->arena, out->steps,
                     task.symbol == NO_SYMBOL ? task.rule : shift_step(task.symbol));
            continue;
        }
        ItemId first = choose(filler, out, task);
        VEC_PUSH(filler->costs->arena, filler->tasks,
                 (FillTask){.symbol = NO_SYMBOL, .rule = grammar->items[first].rule});
        plan(filler, first - item_dot(grammar, first), first, end_of_rule(grammar, first),
             task.kind, MAX(task.varied - 1, 0));
    }
    bool done = filler->tasks.len == 0;
    filler->tasks.len = 0;
    return done;
}

bool fill_after(Filler *filler, DerivationBuilder *out, ItemId item, FillKind kind)
{
    ItemId first;
    fill_cost(filler, item, kind, &first);
    plan(filler, item, first, end_of_rule(filler->costs->grammar, item), kind, VARIED_DEPTH);
    return derive(filler, out);
}

bool fill_before(Filler *filler, DerivationBuilder *out, ItemId item)
{
    ItemId begin = item - item_dot(filler->costs->grammar, item);
    plan(filler, begin, begin, item, FILL_ANY, VARIED_DEPTH);
    return derive(filler, out);
}
