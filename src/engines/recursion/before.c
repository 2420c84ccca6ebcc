#include "engines/recursion/before.h"

/* The right recursion of `pivot` that begins with its rule `id`, if there is one. */
static bool right_recursion_by(RecursionFinder *finder, Arena *arena, RuleId id, Recursion *right)
{
    const Grammar *grammar = finder->grammar;
    const Rule *rule = &grammar->rules[id];
    const ItemId *via = corner_paths(finder, rule->lhs, ENDS_WITH);
    ClimbSteps climb = {0};
    for (ItemId item = rule->item + rule->length - 1;
         item >= rule->item && ends_rule(grammar, item + 1) && !climb.len; item--) {
        if (grammar->items[item].next != rule->lhs && via[grammar->items[item].next] == NO_ITEM)
            continue;
        for (ItemId at = item; at != NO_ITEM;
             at = grammar->items[at].next == rule->lhs ? NO_ITEM : via[grammar->items[at].next])
            VEC_PUSH(arena, climb, (ClimbStep){.item = at + 1, .from = climb.len + 1});
    }
    VEC_PUSH(arena, climb, (ClimbStep){.item = NO_ITEM});
    derive_climb(arena, grammar, climb.at, 0, right);
    budget_spend(finder->job->budget, 5 + right->before.len);
    return right->before.len > 0;
}

/* The left recursion of `pivot` whose first step is to derive nothing from the start of `hidden`.
 * With `as_leaves`, the symbols there are left as leaves instead. */
static Recursion hidden_recursion(RecursionFinder *finder, Arena *arena, SymbolId pivot,
                                  ItemId hidden, bool as_leaves)
{
    const Grammar *grammar = finder->grammar;
    SymbolId top = grammar->items[hidden].next;
    IntVec items = {0};
    for (SymbolId at = pivot; at != top; at = item_lhs(grammar, VEC_LAST(items)))
        VEC_PUSH(arena, items, corner_paths(finder, top, REACHES)[at]);
    VEC_PUSH(arena, items, hidden);
    Recursion left = {0};
    for (int i = 0; i < items.len; i++) {
        ItemId outer = items.at[items.len - 1 - i];
        if (as_leaves && i == 0)
            derive_leaves(arena, grammar, &left.before, first_item(grammar, outer), outer);
        else
            derive_empty(arena, grammar, &left.before, first_item(grammar, outer), outer);
        derive_rest(arena, grammar, &left.after, items.at[i] + 1);
    }
    derive_upwards(finder, arena, &left.after, item_lhs(grammar, hidden), pivot);
    return left;
}

/* The rule that a parser first reduces by when it derives nothing from a nullable symbol. */
static RuleId first_empty_rule(const Grammar *grammar, SymbolId symbol)
{
    while (grammar->rules[grammar->shortest_rule[symbol]].length)
        symbol = grammar->rules[grammar->shortest_rule[symbol]].rhs[0];
    return grammar->shortest_rule[symbol];
}

/* Derive a string that begins with the conflict's token from `leaves`, so that the parser's first
 * action is not the reduction by `other`.  False if no way is found. */
static bool begin_otherwise(RecursionFinder *finder, Arena *arena, IdList leaves,
                            const Conflict *conflict, RuleId other, IntVec *steps)
{
    const Grammar *grammar = finder->grammar;
    SymbolId first = ~leaves.at[0];
    int done = 1;
    if (leads_to(finder, first, conflict->token)) {
        VEC_PUSH(arena, *steps, shift_step(conflict->token));
        derive_upwards(finder, arena, steps, conflict->token, first);
    }
    for (int h = 0; !steps->len && h < finder->hidden.len && budget_spend(finder->job->budget, 1);
         h++) {
        ItemId item = finder->hidden.at[h], start = first_item(grammar, item);
        if (first_empty_rule(grammar, grammar->items[start].next) == other ||
            !can_begin_with(grammar, grammar->items[item].next, conflict->token) ||
            !leads_to(finder, first, item_lhs(grammar, item)))
            continue;
        derive_empty(arena, grammar, steps, start, item);
        derive_beginning(finder, arena, steps, grammar->items[item].next, conflict->token);
        derive_rest(arena, grammar, steps, item + 1);
        derive_upwards(finder, arena, steps, item_lhs(grammar, item), first);
    }
    if (!steps->len && grammar->nullable[first] && first_empty_rule(grammar, first) != other) {
        for (done = 0; done < leaves.len &&
                       (done == 0 || !can_begin_with(grammar, ~leaves.at[done], conflict->token)) &&
                       grammar->nullable[~leaves.at[done]];
             done++)
            derive_shortest(arena, grammar, steps, ~leaves.at[done]);
        if (done == leaves.len || !can_begin_with(grammar, ~leaves.at[done], conflict->token))
            return false;
        derive_beginning(finder, arena, steps, ~leaves.at[done++], conflict->token);
    }
    if (!steps->len)
        return false;
    ids_append(arena, steps, (IdList){leaves.at + done, leaves.len - done});
    return true;
}

/* The conflicts of one state, and how often each has been tried. */
typedef struct {
    ConflictId first, end;
    int *tries;
} StateConflicts;

/* Offer the two recursions to each conflict whose token can begin the first `nleaves` steps of
 * `right`, which are leaves. */
static void try_recursions(RecursionFinder *finder, Arena *arena, const StateConflicts *conflicts,
                           SymbolId pivot, const Recursion *right, int nleaves,
                           const Recursion *left)
{
    Job *job = finder->job;
    for (ConflictId c = conflicts->first; c < conflicts->end && budget_spend(job->budget, 1); c++) {
        const Conflict *conflict = &job->tables->conflicts[c];
        int *tries = &conflicts->tries[c - conflicts->first];
        if (*tries == MAX_TRIES || !job_wants(job, c) ||
            !tables_allow(job->tables, conflict->state, conflict->token, left->before.at[0]))
            continue;
        Arena *scratch = arena_child(arena);
        Recursion begun = {.after = right->after, .state = conflict->state};
        if (begin_otherwise(finder, scratch, (IdList){right->before.at, nleaves}, conflict,
                            left->before.at[0], &begun.before)) {
            ids_append(scratch, &begun.before,
                       (IdList){right->before.at + nleaves, right->before.len - nleaves});
            offer_nestings(finder, scratch, c, pivot, &begun, left);
            ++*tries;
        }
        arena_free(scratch);
    }
}

/* Nest each right recursion of `pivot` with its hidden left one. */
static void try_pivot(RecursionFinder *finder, Arena *arena, const StateConflicts *conflicts,
                      SymbolId pivot, ItemId hidden)
{
    Recursion left = {0};
    IdList rules = grammar_rules_of(finder->grammar, pivot);
    for (int i = 0; i < rules.len; i++) {
        Recursion right = {0};
        if (!right_recursion_by(finder, arena, rules.at[i], &right))
            continue;
        if (!left.before.len)
            left = hidden_recursion(finder, arena, pivot, hidden, false);
        try_recursions(finder, arena, conflicts, pivot, &right, right.before.len, &left);
    }
}

/* Nest a hidden left recursion with itself, where what hides it derives something just once. */
static void try_twice(RecursionFinder *finder, Arena *arena, const StateConflicts *conflicts,
                      ItemId hidden)
{
    SymbolId pivot = item_lhs(finder->grammar, hidden);
    Recursion empty = hidden_recursion(finder, arena, pivot, hidden, false);
    Recursion filled = hidden_recursion(finder, arena, pivot, hidden, true);
    budget_spend(finder->job->budget, 10 + empty.before.len + empty.after.len);
    try_recursions(finder, arena, conflicts, pivot, &filled, item_dot(finder->grammar, hidden),
                   &empty);
}

void try_before_pivot(RecursionFinder *finder, Arena *arena, StateId id)
{
    const Grammar *grammar = finder->grammar;
    const Tables *tables = finder->job->tables;
    const State *state = &tables->states[id];
    StateConflicts conflicts;
    conflicts.first = conflicts_of_state(tables, id, &conflicts.end);
    conflicts.tries = NEW_ARRAY(arena, int, conflicts.end - conflicts.first);
    for (int h = 0; h < finder->hidden.len && budget_spend(finder->job->budget, 2); h++) {
        ItemId item = finder->hidden.at[h];
        if (state_goto(state, item_lhs(grammar, item)) == NO_STATE ||
            !can_reach(finder, grammar->items[item].next, item_lhs(grammar, item)))
            continue;
        for (int i = state->nshifts;
             i < state->ntransitions && budget_spend(finder->job->budget, 1); i++) {
            SymbolId pivot = state->transitions[i].symbol;
            if (can_reach(finder, grammar->items[item].next, pivot) &&
                leads_to(finder, pivot, item_lhs(grammar, item)))
                try_pivot(finder, arena, &conflicts, pivot, item);
        }
        try_twice(finder, arena, &conflicts, item);
    }
}

void find_hidden_items(RecursionFinder *finder)
{
    const Grammar *grammar = finder->grammar;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->nrules; rule++)
        for (int i = 1; i < rule->length && grammar->nullable[rule->rhs[i - 1]]; i++)
            VEC_PUSH(finder->job->arena, finder->hidden, rule->item + i);
}
