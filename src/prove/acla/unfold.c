#include "prove/acla/unfold.h"

#include "prove/acla/forms.h"

/* What is left of one side's string when the other's has ended.  Its head is not optional. */
typedef struct {
    int side;
    FormId form;
} Remainder;

/* Two forms to compare, as a step of the comparison `owner`.  No head is optional. */
typedef struct {
    int32_t owner;
    FormId forms[2];
} Goal;

/* What `owner` goes on with after two symbols, whose sides may be the other way round. */
typedef struct {
    Goal tails;
    bool swapped;
    bool unequal; /* Only remainders count. */
} Waiter;

/* The comparison of two symbols, or of the two sides of a site. */
typedef struct {
    SymbolId symbols[2]; /* NO_SYMBOL for a site. */
    const Word *follow[2]; /* The tokens that can come after each side, or NULL for any. */
    bool symmetric;      /* Then both sides' remainders are kept as those of side 0. */
    bool equal;
    bool anything[2]; /* No remainder on this side can add to those that are known. */
    SymbolId rest[2]; /* The symbol for the remainders that were not passed on, or NO_SYMBOL. */
    int ngoals;
    VEC(Remainder) remainders;
    VEC(Waiter) waiters;
} Comparison;

/* A symbol made here. */
typedef struct {
    IntVec rules;
    IntVec comparisons; /* That unfold it. */
    const Word *follow;
} Rest;

struct Unfolding {
    Arena *arena;
    const View *view;
    const Grammar *grammar;
    Budget *budget;
    Allowance allowance;
    SymbolId any; /* Derives every string.  The rests are numbered after it. */
    Forms forms;
    FormId *bodies; /* By rule. */
    VEC(Rest) rests;
    VEC(Comparison *) comparisons;
    Map by_symbols;
    Interner goals;
    int next_goal;
    bool widened;
};

Unfolding *unfolding_new(Arena *arena, const View *view, Allowance allowance, Budget *budget)
{
    const Grammar *grammar = view->grammar;
    Unfolding *un = NEW(arena, Unfolding);
    *un = (Unfolding){arena,
                      view,
                      grammar,
                      budget,
                      allowance,
                      .any = grammar->nsymbols,
                      .forms = forms_new(arena),
                      .bodies = NEW_ARRAY(arena, FormId, grammar->nrules),
                      .by_symbols = {.arena = arena},
                      .goals = {.arena = arena}};
    for (RuleId rule = 0; rule < grammar->nrules; rule++)
        for (int i = grammar->rules[rule].length - 1; i >= 0; i--)
            un->bodies[rule] =
                form_prepend(&un->forms, grammar, grammar->rules[rule].rhs[i], un->bodies[rule]);
    budget_spend(budget, 4 * (int64_t)grammar->nitems);
    return un;
}

static Rest *rest_of(const Unfolding *un, SymbolId symbol)
{
    return &un->rests.at[symbol - un->any - 1];
}

static FormId single(Unfolding *un, SymbolId symbol)
{
    return form_cons(&un->forms, symbol, false, EMPTY_FORM);
}

static bool may_begin_in(const Unfolding *un, SymbolId symbol, const Word *tokens)
{
    if (is_token(un->grammar, symbol))
        return bits_has(tokens, symbol);
    return symbol >= un->any ||
           bits_meet(grammar_first(un->grammar, symbol), tokens, un->grammar->token_words);
}

static bool may_begin_alike(const Unfolding *un, SymbolId one, SymbolId other)
{
    SymbolId low = MIN(one, other), high = MAX(one, other);
    if (low == NO_SYMBOL || high >= un->any)
        return true;
    if (is_token(un->grammar, high))
        return low == high;
    return may_begin_in(un, low, grammar_first(un->grammar, high));
}

static bool saturated(const Comparison *comparison)
{
    return comparison->equal && comparison->anything[0] &&
           (comparison->symmetric || comparison->anything[1]);
}

static void add_goal(Unfolding *un, int32_t owner, Form one, Form other)
{
    Comparison *comparison = un->comparisons.at[owner];
    Goal goal = {.owner = owner};
    if (one.length)
        goal.forms[0] = form_cons(&un->forms, one.head, false, one.tail);
    if (other.length)
        goal.forms[1] = form_cons(&un->forms, other.head, false, other.tail);
    if (comparison->symmetric && goal.forms[0] < goal.forms[1])
        goal = (Goal){owner, {goal.forms[1], goal.forms[0]}};
    bool added;
    intern(&un->goals, &goal, sizeof goal, &added);
    comparison->ngoals += added;
    budget_spend(un->budget, 8);
}

/* Compare two forms, for each choice of the symbols that they begin with.  If `solid`, neither may
 * be empty. */
static void compare(Unfolding *un, int32_t owner, FormId first, FormId second, bool solid)
{
    if (saturated(un->comparisons.at[owner]))
        return;
    for (Form one = form_at(&un->forms, first);; one = form_at(&un->forms, one.tail)) {
        for (Form other = form_at(&un->forms, second);; other = form_at(&un->forms, other.tail)) {
            if (!budget_spend(un->budget, 1))
                return;
            if ((!solid || (one.length && other.length)) &&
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

static void resume_side(Unfolding *un, Goal tails, int side, FormId remainder)
{
    if (saturated(un->comparisons.at[tails.owner]) ||
        !budget_spend(un->budget, 1 + 2 * (int64_t)form_at(&un->forms, remainder).length))
        return;
    tails.forms[side] = form_concat(&un->forms, remainder, tails.forms[side]);
    compare(un, tails.owner, tails.forms[0], tails.forms[1], false);
}

static void resume(Unfolding *un, const Comparison *done, Waiter waiter, Remainder remainder)
{
    resume_side(un, waiter.tails, remainder.side ^ waiter.swapped, remainder.form);
    if (done->symmetric)
        resume_side(un, waiter.tails, !waiter.swapped, remainder.form);
}

static void resume_equal(Unfolding *un, Waiter waiter)
{
    if (!waiter.unequal)
        resume_side(un, waiter.tails, 0, EMPTY_FORM);
}

static void found_equal(Unfolding *un, Comparison *comparison)
{
    if (comparison->equal)
        return;
    comparison->equal = true;
    for (int i = 0; i < comparison->waiters.len; i++)
        resume_equal(un, comparison->waiters.at[i]);
}

static void publish(Unfolding *un, Comparison *comparison, Remainder remainder)
{
    VEC_PUSH(un->arena, comparison->remainders, remainder);
    for (int i = 0; i < comparison->waiters.len; i++)
        resume(un, comparison, comparison->waiters.at[i], remainder);
}

static void found_anything(Unfolding *un, Comparison *comparison, int side)
{
    side = comparison->symmetric ? 0 : side;
    if (comparison->anything[side])
        return;
    un->widened = comparison->anything[side] = true;
    publish(un, comparison, (Remainder){side, single(un, un->any)});
}

/* Go on with the `index`th rule of the rest that `owner` unfolds, which is its second symbol. */
static void unfold_rest(Unfolding *un, int32_t owner, int index)
{
    const Comparison *comparison = un->comparisons.at[owner];
    const FormId *rules = rest_of(un, comparison->symbols[1])->rules.at;
    if (!comparison->symmetric)
        compare(un, owner, single(un, comparison->symbols[0]), rules[index], true);
    for (int i = 0; comparison->symmetric && i <= index && budget_left(un->budget); i++)
        compare(un, owner, rules[i], rules[index], true);
}

static void add_to_rest(Unfolding *un, SymbolId symbol, FormId form)
{
    Rest *rest = rest_of(un, symbol);
    VEC_PUSH(un->arena, rest->rules, form);
    for (int i = 0; i < rest->comparisons.len; i++)
        unfold_rest(un, rest->comparisons.at[i], rest->rules.len - 1);
}

/* Keep the first symbol of a remainder, and let anything follow it. */
static void widen(Unfolding *un, Comparison *comparison, int side, SymbolId head)
{
    FormId form = form_cons(&un->forms, head, false, form_cons(&un->forms, un->any, true, 0));
    budget_spend(un->budget, 4 + comparison->remainders.len / 8);
    un->widened = true;
    for (int i = 0; i < comparison->remainders.len; i++)
        if (comparison->remainders.at[i].form == form && comparison->remainders.at[i].side == side)
            return;
    publish(un, comparison, (Remainder){side, form});
}

static void found_remainder(Unfolding *un, Comparison *comparison, int side, FormId form)
{
    Form parts = form_at(&un->forms, form);
    const Word *usable = comparison->follow[!side];
    if (comparison->anything[side] || (usable && !may_begin_in(un, parts.head, usable)))
        return;
    if (comparison->symbols[0] == NO_SYMBOL) {
        comparison->anything[0] = true;
    } else if (form == single(un, un->any)) {
        found_anything(un, comparison, side);
    } else if (comparison->remainders.len < un->allowance.remainders &&
               parts.length <= un->allowance.length) {
        publish(un, comparison, (Remainder){side, form});
    } else if (parts.head == un->any) {
        found_anything(un, comparison, side);
    } else if (comparison->rest[side] != NO_SYMBOL) {
        add_to_rest(un, comparison->rest[side], form);
    } else if (un->rests.len < un->allowance.rests) {
        VEC_PUSH(un->arena, un->rests, (Rest){.follow = comparison->follow[side]});
        comparison->rest[side] = un->any + un->rests.len;
        add_to_rest(un, comparison->rest[side], form);
        publish(un, comparison, (Remainder){side, single(un, comparison->rest[side])});
    } else {
        widen(un, comparison, side, parts.head);
    }
}

/* Starting comparisons */

static const Word *follow_of(const Unfolding *un, SymbolId symbol)
{
    if (symbol == NO_SYMBOL || symbol == un->any)
        return NULL;
    return symbol < un->any ? un->view->follow[symbol] : rest_of(un, symbol)->follow;
}

static int32_t add_comparison(Unfolding *un, SymbolId low, SymbolId high)
{
    Comparison *comparison = NEW(un->arena, Comparison);
    *comparison = (Comparison){
        .symbols = {low, high}, .follow = {follow_of(un, low), follow_of(un, high)}, .symmetric = low == high, .rest = {NO_SYMBOL, NO_SYMBOL}};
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
    for (int i = 0; i < rules.len && budget_left(un->budget); i++) {
        forms[side] = un->bodies[rules.at[i]];
        if (low != high)
            compare(un, owner, forms[0], forms[1], true);
        for (int j = 0; low == high && j <= i; j++)
            compare(un, owner, un->bodies[rules.at[j]], forms[side], true);
    }
    /* These first goals are as many as the grammar makes them. */
    un->comparisons.at[owner]->ngoals *= -2;
}

static void give_up(Unfolding *un, Comparison *comparison)
{
    un->widened = true;
    found_equal(un, comparison);
    for (int side = 0; side < 2; side++)
        if (comparison->symbols[side] == NO_SYMBOL ||
            !is_token(un->grammar, comparison->symbols[side]))
            found_anything(un, comparison, side);
}

static Comparison *comparison_of(Unfolding *un, SymbolId low, SymbolId high)
{
    int32_t *slot = map_at(&un->by_symbols, map_key(low, high));
    if (*slot >= 0)
        return un->comparisons.at[*slot];
    int32_t id = *slot = add_comparison(un, low, high);
    Comparison *comparison = un->comparisons.at[id];
    if (low == un->any || high == un->any) {
        give_up(un, comparison);
    } else if (high > un->any) {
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

static void await(Unfolding *un, SymbolId one, SymbolId other, Waiter waiter)
{
    Comparison *comparison = comparison_of(un, MIN(one, other), MAX(one, other));
    waiter.swapped = one > other;
    VEC_PUSH(un->arena, comparison->waiters, waiter);
    if (comparison->equal)
        resume_equal(un, waiter);
    for (int i = 0; i < comparison->remainders.len; i++)
        resume(un, comparison, waiter, comparison->remainders.at[i]);
}

static void pursue(Unfolding *un, Goal goal)
{
    Comparison *owner = un->comparisons.at[goal.owner];
    Form one = form_at(&un->forms, goal.forms[0]), other = form_at(&un->forms, goal.forms[1]);
    if (saturated(owner))
        return;
    if (owner->ngoals > un->allowance.goals)
        give_up(un, owner);
    else if (one.length && other.length)
        await(un, one.head, other.head, (Waiter){.tails = {goal.owner, {one.tail, other.tail}}});
    else if (one.length || other.length)
        found_remainder(un, owner, !one.length, goal.forms[!one.length]);
    else
        found_equal(un, owner);
}

/* Sites */

static FormId form_of(Unfolding *un, IdList symbols)
{
    FormId form = EMPTY_FORM;
    for (int i = 0; i < symbols.len; i++) {
        SymbolId symbol = symbols.at[un->view->mirrored ? i : symbols.len - 1 - i];
        form = form_prepend(&un->forms, un->grammar, symbol, form);
    }
    budget_spend(un->budget, 3 * (int64_t)symbols.len);
    return form;
}

/* Compare "child others" with itself, where the two strings of `child` differ in length. */
static void compare_split(Unfolding *un, int32_t owner, SymbolId child, IdList others)
{
    FormId tail = form_of(un, others);
    if (form_prepend(&un->forms, un->grammar, child, tail) == tail)
        return;
    await(un, child, child, (Waiter){.tails = {owner, {tail, tail}}, .unequal = true});
    if (un->grammar->nullable[child])
        compare(un, owner, form_cons(&un->forms, child, false, tail), tail, false);
}

static void compare_site(Unfolding *un, int32_t owner, Site site)
{
    IdList one = rule_tail(un->view->original, site.rules[0], site.child);
    if (site_vertical(site)) {
        FormId first = form_of(un, one);
        compare(un, owner, first, form_of(un, rule_tail(un->view->original, site.rules[1], 0)),
                false);
    } else if (!un->view->mirrored) {
        compare_split(un, owner, one.at[0], (IdList){one.at + 1, one.len - 1});
    } else {
        /* Seen from the right, some later child is the first to differ. */
        for (int i = 1; i < one.len && budget_left(un->budget); i++)
            compare_split(un, owner, one.at[i], (IdList){one.at, i});
    }
}

Overlap unfolding_test(Unfolding *un, Site site)
{
    const Grammar *original = un->view->original;
    int32_t owner = add_comparison(un, NO_SYMBOL, NO_SYMBOL);
    Comparison *comparison = un->comparisons.at[owner];
    comparison->follow[0] = comparison->follow[1] = grammar_follow(original, original->rules[site.rules[0]].lhs);
    comparison->anything[0] = un->view->mirrored;
    compare_site(un, owner, site);
    while (budget_spend(un->budget, 4)) {
        if (saturated(comparison) || un->next_goal == intern_count(&un->goals))
            return (Overlap){comparison->equal, comparison->anything[0]};
        pursue(un, *(const Goal *)intern_key(&un->goals, un->next_goal++));
    }
    un->widened = true;
    return (Overlap){true, true};
}

bool unfolding_exact(const Unfolding *un)
{
    return !un->widened;
}
