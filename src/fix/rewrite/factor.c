/* Factoring a common prefix that two rules have under two names.
 *
 *     s: call_head '(' ')' '!'                  s: call_head '(' ')' '!'
 *      | decl_head '(' ')' ';' ;                 | call_head '(' ')' ';' ;
 *     call_head: NAME { enter($1); } ;
 *     decl_head: NAME { enter($1); } ;
 *
 * The action runs when it did, so this serves where an action may not be delayed. */
#include "fix/rewrite/rewrites.h"

static bool are_interchangeable(const RewriteSite *site, SymbolId one, SymbolId other)
{
    const Grammar *grammar = site->stage->grammar;
    const SyntaxSymbol *a = grammar->symbols[one].written, *b = grammar->symbols[other].written;
    IdList own = grammar_rules_of(grammar, one), others = grammar_rules_of(grammar, other);
    if (one == other || !a || !b || one == grammar->start || other == grammar->start ||
        own.len != others.len || !same_tag(a->type, b->type) ||
        syntax_code_for(grammar->tree, DECLARATION_DESTRUCTOR, a) !=
            syntax_code_for(grammar->tree, DECLARATION_DESTRUCTOR, b))
        return false;
    for (int i = 0; i < own.len; i++)
        if (!rules_do_the_same(site->stage, own.at[i], others.at[i]))
            return false;
    return true;
}

static void propose(const RewriteSite *site, SymbolId kept, SymbolId twin, RewritePlans *out)
{
    Arena *arena = site->arena;
    const Grammar *grammar = site->stage->grammar;
    RewritePlan *plan = plan_new(arena, site->stage);
    SymbolId shared = plan_add_variant(
        plan, (Variant){.base = kept, .folded = NO_SYMBOL, .name = symbol_name(grammar, kept)});
    SymbolId sources[] = {twin, kept};
    for (int s = 0; s < COUNT_OF(sources); s++) {
        IdList rules = grammar_rules_of(grammar, sources[s]);
        for (int i = 0; i < rules.len; i++)
            VEC_PUSH(arena, plan->rules, plan_copy_rule(plan, rules.at[i], shared));
    }
    for (PlanRule *rule = plan->rules.at; rule != VEC_END(plan->rules); rule++)
        for (int i = 0; i < rule->nslots; i++)
            if (rule->slots[i].symbol == kept || rule->slots[i].symbol == twin)
                rule->slots[i].symbol = shared;
    plan->variants.at[0].keeps_name = true;
    plan->title =
        arena_printf(arena, "factor the common prefix: use '%s' for '%s', which is the same",
                     symbol_name(grammar, kept), symbol_name(grammar, twin));
    VEC_PUSH(arena, *out, plan);
}

void rewrite_factor(const RewriteSite *site, RewritePlans *out)
{
    const Rule *rules = site->stage->grammar->rules;
    Action first = site->cell->actions[0];
    if (first != ACTION_SHIFT && are_interchangeable(site, rules[first].lhs, rules[site->rule].lhs))
        propose(site, rules[first].lhs, rules[site->rule].lhs, out);
}
