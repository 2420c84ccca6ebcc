#include "engines/acla/comparison.h"

enum { UNCOUNTED = 1 << 29 };

static Rest *rest_of(const Unfolding *un, SymbolId symbol)
{
    return &un->rests.at[symbol - un->first_rest];
}

static FormId single(Unfolding *un, SymbolId symbol)
{
    return form_cons(&un->forms, symbol, false, EMPTY_FORM);
}

static bool is_wildcard(const Unfolding *un, SymbolId symbol)
{
    return symbol >= un->first_wildcard && symbol < un->first_rest;
}

static SymbolId base_of(const Unfolding *un, SymbolId symbol)
{
    if (symbol >= un->first_rest)
        return rest_of(un, symbol)->base;
    return is_wildcard(un, symbol) ? symbol - un->first_wildcard : symbol;
}

/* Derives whatever can be left of a string of `symbol`. */
static SymbolId wildcard_of(const Unfolding *un, SymbolId symbol)
{
    return un->first_wildcard + base_of(un, symbol);
}

/* A set with all the tokens that a symbol's strings begin with. */
static const Word *beginnings(const Unfolding *un, SymbolId symbol)
{
    if (is_token(un->grammar, symbol) || symbol >= un->first_wildcard)
        return view_alphabet(un->view, base_of(un, symbol));
    return grammar_first(un->grammar, symbol);
}

static bool may_begin_in(const Unfolding *un, SymbolId symbol, const Word *tokens)
{
    if (is_token(un->grammar, symbol))
        return bits_has(tokens, symbol);
    return bits_meet(beginnings(un, symbol), tokens, un->grammar->token_words);
}

static bool may_begin_alike(const Unfolding *un, SymbolId one, SymbolId other)
{
    SymbolId low = MIN(one, other), high = MAX(one, other);
    return low == NO_SYMBOL || may_begin_in(un, low, beginnings(un, high));
}

/* Would further goals be in vain? */
static bool closed(const Unfolding *un, int32_t owner)
{
    const FormComparison *comparison = un->comparisons.at[owner];
    return saturated(comparison) ||
           (un->allowance.narrow && comparison->ngoals > un->allowance.goals);
}

static void add_goal(Unfolding *un, int32_t owner, Form one, Form other)
{
    FormComparison *comparison = un->comparisons.at[owner];
    FormGoal goal = {owner, {one.required, other.required}};
    un->cause.flipped = comparison->symmetric && goal.forms[0] < goal.forms[1];
    if (un->cause.flipped)
        goal = (FormGoal){owner, {goal.forms[1], goal.forms[0]}};
    bool added;
    intern(&un->goals, &goal, sizeof goal, &added);
    comparison->ngoals += added;
    if (added && un->allowance.narrow)
        VEC_PUSH(un->arena, un->origins, un->cause);
    /* A larger table no longer fits in the cache. */
    int count = intern_count(&un->goals);
    budget_spend(un->budget, count < 1 << 14 ? 15 : count < 1 << 18 ? 30 : 50);
}

void compare_forms(Unfolding *un, int32_t owner, FormId first, FormId second, bool nonempty)
{
    if (closed(un, owner))
        return;
    for (Form one = form_at(&un->forms, first);; one = form_at(&un->forms, one.tail)) {
        for (Form other = form_at(&un->forms, second);; other = form_at(&un->forms, other.tail)) {
            if (!budget_spend(un->budget, 1))
                return;
            if ((!nonempty || (one.length && other.length)) &&
                may_begin_alike(un, one.head, other.head))
                add_goal(un, owner, one, other);
            if (!other.optional)
                break;
        }
        if (!one.optional)
            break;
    }
}

/* Handing on results */

static void resume_side(Unfolding *un, const FormComparison *done, Waiter waiter, Remainder found)
{
    FormGoal tails = waiter.tails;
    FormId remainder = found.form;
    int side = found.side ^ waiter.swapped;
    un->cause = (GoalOrigin){waiter.parent,      done->id,       found.goal,
                             {NO_GOAL, NO_GOAL}, waiter.swapped, .side = side};
    if (closed(un, tails.owner) ||
        !budget_spend(un->budget, 1 + 2 * (int64_t)form_at(&un->forms, remainder).length))
        return;
    tails.forms[side] = form_concat(&un->forms, remainder, tails.forms[side]);
    compare_forms(un, tails.owner, tails.forms[0], tails.forms[1], false);
}

static void resume(Unfolding *un, const FormComparison *done, Waiter waiter, Remainder remainder)
{
    resume_side(un, done, waiter, remainder);
    waiter.swapped = !waiter.swapped;
    if (done->symmetric)
        resume_side(un, done, waiter, remainder);
}

static void resume_equal(Unfolding *un, const FormComparison *done, Waiter waiter)
{
    if (!waiter.unequal)
        resume_side(un, done, waiter, (Remainder){0, EMPTY_FORM, done->equal_goal});
}

static void found_equal(Unfolding *un, FormComparison *comparison, int32_t goal)
{
    if (comparison->equal)
        return;
    comparison->equal = true;
    comparison->equal_goal = goal;
    if (comparison->id < un->sought.len)
        VEC_PUSH(un->arena, un->met, comparison->id);
    for (int i = 0; i < comparison->waiters.len; i++)
        resume_equal(un, comparison, comparison->waiters.at[i]);
}

static void publish(Unfolding *un, FormComparison *comparison, Remainder remainder)
{
    VEC_PUSH(un->arena, comparison->remainders, remainder);
    for (int i = 0; i < comparison->waiters.len; i++)
        resume(un, comparison, comparison->waiters.at[i], remainder);
}

static void found_anything(Unfolding *un, FormComparison *comparison, int side)
{
    side = comparison->symmetric ? 0 : side;
    if (comparison->anything[side])
        return;
    un->widened = comparison->anything[side] = true;
    if (comparison->symbols[side] == NO_SYMBOL)
        return;
    FormId anything = single(un, wildcard_of(un, comparison->symbols[side]));
    publish(un, comparison, (Remainder){side, anything, NO_GOAL});
}

/* Go on with the `index`th rule of the rest that `owner` unfolds, which is its second symbol. */
static void unfold_rest(Unfolding *un, int32_t owner, int index)
{
    const FormComparison *comparison = un->comparisons.at[owner];
    const Remainder *rules = rest_of(un, comparison->symbols[1])->rules.at;
    un->cause = first_step();
    un->cause.unfolded[1] = rules[index].goal;
    if (!comparison->symmetric)
        compare_forms(un, owner, single(un, comparison->symbols[0]), rules[index].form, true);
    for (int i = 0; comparison->symmetric && i <= index && budget_left(un->budget); i++) {
        un->cause.unfolded[0] = rules[i].goal;
        compare_forms(un, owner, rules[i].form, rules[index].form, true);
    }
}

static void add_to_rest(Unfolding *un, SymbolId symbol, Remainder rule)
{
    Rest *rest = rest_of(un, symbol);
    VEC_PUSH(un->arena, rest->rules, rule);
    for (int i = 0; i < rest->comparisons.len; i++)
        unfold_rest(un, rest->comparisons.at[i], rest->rules.len - 1);
}

/* Keep the first symbol of a remainder, and let anything follow it. */
static void widen(Unfolding *un, FormComparison *comparison, int side, SymbolId head)
{
    FormId tail =
        form_cons(&un->forms, wildcard_of(un, comparison->symbols[side]), true, EMPTY_FORM);
    FormId form = form_cons(&un->forms, head, false, tail);
    budget_spend(un->budget, 4 + comparison->remainders.len / 8);
    un->widened = true;
    for (int i = 0; i < comparison->remainders.len; i++)
        if (comparison->remainders.at[i].form == form && comparison->remainders.at[i].side == side)
            return;
    publish(un, comparison, (Remainder){side, form, NO_GOAL});
}

/* Give a side its rest, and pass that on.  False if the allowance forbids it. */
static bool make_rest(Unfolding *un, FormComparison *comparison, int side)
{
    Rest rest = {.base = base_of(un, comparison->symbols[side]), .depth = 1};
    for (int s = 0; s < 2; s++)
        if (comparison->symbols[s] >= un->first_rest)
            rest.depth = MAX(rest.depth, rest_of(un, comparison->symbols[s])->depth + 1);
    if (un->rests.len >= un->allowance.rests || rest.depth > un->allowance.depth)
        return false;
    comparison->rest[side] = un->first_rest + un->rests.len;
    VEC_PUSH(un->arena, un->rests, rest);
    publish(un, comparison, (Remainder){side, single(un, comparison->rest[side]), IN_REST});
    return true;
}

static void found_remainder(Unfolding *un, FormComparison *comparison, Remainder found)
{
    int side = found.side;
    FormId form = found.form;
    Form parts = form_at(&un->forms, form);
    const Word *usable = comparison->follow[!side];
    if (comparison->anything[side] || (usable && !may_begin_in(un, parts.head, usable)))
        return;
    if (comparison->symbols[0] == NO_SYMBOL) {
        comparison->anything[0] = true;
        return;
    }
    bool fits = comparison->remainders.len < un->allowance.remainders &&
                parts.length <= un->allowance.length;
    bool everything = parts.length == 1 && parts.head == wildcard_of(un, comparison->symbols[side]);
    if (everything || (!fits && is_wildcard(un, parts.head)))
        found_anything(un, comparison, side);
    else if (fits)
        publish(un, comparison, found);
    else if (comparison->rest[side] != NO_SYMBOL || make_rest(un, comparison, side))
        add_to_rest(un, comparison->rest[side], found);
    else if (!un->allowance.narrow)
        widen(un, comparison, side, parts.head);
}

/* Starting comparisons */

static const Word *follow_of(const Unfolding *un, SymbolId symbol)
{
    if (symbol == NO_SYMBOL || is_wildcard(un, symbol))
        return NULL;
    return un->view->follow[base_of(un, symbol)];
}

int32_t add_comparison(Unfolding *un, SymbolId low, SymbolId high)
{
    FormComparison *comparison = NEW(un->arena, FormComparison);
    *comparison = (FormComparison){.id = un->comparisons.len,
                                   .equal_goal = NO_GOAL,
                                   .symbols = {low, high},
                                   .follow = {follow_of(un, low), follow_of(un, high)},
                                   .symmetric = low == high,
                                   .rest = {NO_SYMBOL, NO_SYMBOL}};
    VEC_PUSH(un->arena, un->comparisons, comparison);
    budget_spend(un->budget, 15);
    return un->comparisons.len - 1;
}

/* Unfold the symbol that may have the other as a left corner, so as to come upon it. */
static void unfold_rules(Unfolding *un, int32_t owner, SymbolId low, SymbolId high)
{
    int side = is_token(un->grammar, low) || un->view->rank[low] <= un->view->rank[high];
    IdList rules = grammar_rules_of(un->grammar, side ? high : low);
    FormId forms[2] = {single(un, low), single(un, high)};
    un->cause = first_step();
    /* The first goals are as many as the grammar makes them, and earn an allowance of their own. */
    un->comparisons.at[owner]->ngoals = -UNCOUNTED;
    for (int i = 0; i < rules.len && budget_left(un->budget); i++) {
        forms[side] = un->bodies[rules.at[i]];
        if (low != high)
            compare_forms(un, owner, forms[0], forms[1], true);
        for (int j = 0; low == high && j <= i; j++)
            compare_forms(un, owner, un->bodies[rules.at[j]], forms[side], true);
    }
    un->comparisons.at[owner]->ngoals = -2 * (un->comparisons.at[owner]->ngoals + UNCOUNTED);
}

static void give_up(Unfolding *un, FormComparison *comparison)
{
    un->widened = true;
    found_equal(un, comparison, NO_GOAL);
    for (int side = 0; side < 2; side++)
        if (comparison->symbols[side] == NO_SYMBOL ||
            !is_token(un->grammar, comparison->symbols[side]))
            found_anything(un, comparison, side);
}

static FormComparison *comparison_of(Unfolding *un, SymbolId low, SymbolId high)
{
    int32_t *slot = map_at(&un->by_symbols, map_key(low, high));
    if (*slot >= 0)
        return un->comparisons.at[*slot];
    int32_t id = *slot = add_comparison(un, low, high);
    FormComparison *comparison = un->comparisons.at[id];
    if (is_wildcard(un, low) || is_wildcard(un, high)) {
        give_up(un, comparison);
    } else if (high >= un->first_rest) {
        Rest *rest = rest_of(un, high);
        VEC_PUSH(un->arena, rest->comparisons, id);
        for (int i = 0; i < rest->rules.len; i++)
            unfold_rest(un, id, i);
    } else if (is_token(un->grammar, high)) {
        comparison->equal = low == high;
    } else {
        unfold_rules(un, id, low, high);
    }
    return comparison;
}

void compare_symbols(Unfolding *un, SymbolId one, SymbolId other, Waiter waiter)
{
    FormComparison *comparison = comparison_of(un, MIN(one, other), MAX(one, other));
    waiter.swapped = one > other;
    VEC_PUSH(un->arena, comparison->waiters, waiter);
    if (comparison->equal)
        resume_equal(un, comparison, waiter);
    for (int i = 0; i < comparison->remainders.len; i++)
        resume(un, comparison, waiter, comparison->remainders.at[i]);
}

void pursue_next(Unfolding *un)
{
    int32_t id = un->next_goal++;
    FormGoal goal = *(const FormGoal *)intern_key(&un->goals, id);
    FormComparison *owner = un->comparisons.at[goal.owner];
    Form one = form_at(&un->forms, goal.forms[0]), other = form_at(&un->forms, goal.forms[1]);
    if (saturated(owner))
        return;
    if (owner->ngoals > un->allowance.goals && !un->allowance.narrow)
        give_up(un, owner);
    else if (one.length && other.length)
        compare_symbols(un, one.head, other.head,
                        (Waiter){{goal.owner, {one.tail, other.tail}}, .parent = id});
    else if (one.length || other.length)
        found_remainder(un, owner, (Remainder){!one.length, goal.forms[!one.length], id});
    else
        found_equal(un, owner, id);
}
