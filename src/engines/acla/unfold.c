#include "engines/acla/unfold.h"

Unfolding *unfolding_new(Arena *arena, const View *view, Allowance allowance, Budget *budget)
{
    const Grammar *grammar = view->grammar;
    Unfolding *un = NEW(arena, Unfolding);
    *un = (Unfolding){arena,
                      view,
                      grammar,
                      budget,
                      allowance,
                      .first_wildcard = grammar->nsymbols,
                      .first_rest = 2 * grammar->nsymbols,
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
    compare_symbols(un, child, child, (Waiter){{owner, {tail, tail}}, NO_GOAL, .unequal = true});
    un->cause = first_step();
    if (un->grammar->nullable[child])
        compare_forms(un, owner, form_cons(&un->forms, child, false, tail), tail, false);
}

static void compare_site(Unfolding *un, int32_t owner, Site site)
{
    IdList one = rule_tail(un->view->original, site.rules[0], site.child);
    if (site_vertical(site)) {
        FormId first = form_of(un, one);
        un->cause = first_step();
        compare_forms(un, owner, first,
                      form_of(un, rule_tail(un->view->original, site.rules[1], 0)), false);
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
    FormComparison *comparison = un->comparisons.at[owner];
    comparison->follow[0] = comparison->follow[1] =
        grammar_follow(original, original->rules[site.rules[0]].lhs);
    comparison->anything[0] = un->view->mirrored;
    compare_site(un, owner, site);
    while (budget_spend(un->budget, 4)) {
        if (saturated(comparison) || !goals_remain(un))
            return (Overlap){comparison->equal, comparison->anything[0]};
        pursue_next(un);
    }
    un->widened = true;
    return (Overlap){true, true};
}

bool unfolding_exact(const Unfolding *un)
{
    return !un->widened;
}

void unfolding_seek(Unfolding *un, Site site)
{
    VEC_PUSH(un->arena, un->sought, site);
    int32_t owner = add_comparison(un, NO_SYMBOL, NO_SYMBOL);
    un->comparisons.at[owner]->anything[0] = true;
}

static void begin_seeking(Unfolding *un, int32_t owner)
{
    Site site = un->sought.at[owner];
    const SymbolId *rhs = un->view->original->rules[site.rules[0]].rhs;
    if (un->view->mirrored && !site_vertical(site))
        compare_split(un, owner, rhs[site.child], (IdList){rhs, site.child});
    else
        compare_site(un, owner, site);
}

bool unfolding_find(Unfolding *un, Arena *arena, Example *example)
{
    while (budget_spend(un->budget, 4)) {
        if (un->met.len) {
            if (retrace(un, arena, VEC_POP(un->met), example))
                return true;
        } else if (un->nbegun < un->sought.len) {
            begin_seeking(un, un->nbegun++);
        } else if (goals_remain(un)) {
            pursue_next(un);
        } else {
            break;
        }
    }
    return false;
}
