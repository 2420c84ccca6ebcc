/* Inlining the rule that the parser must choose too early, so that it can read on first.
 *
 *     item: mods FN | opt_pub LET ;          item: mods FN | LET | PUB LET ;
 *     opt_pub: %empty | PUB ;
 *
 * Only the alternative in conflict is taken, and first only at the uses that the token can follow.
 * For an empty alternative this expands an optional part, or makes a list non-empty. */
#include "base/strings.h"
#include "diagnose/names.h"
#include "fix/rewrite/rewrites.h"

enum { USE_LIMIT = 16 };

static const char *title_of(Arena *arena, const Grammar *grammar, RuleId id, const IntVec *uses)
{
    const Rule *rule = &grammar->rules[id];
    const char *name = symbol_name(grammar, rule->lhs);
    Strings hosts = {0};
    for (int i = 0; i < uses->len; i++)
        if (item_lhs(grammar, uses->at[i]) != rule->lhs || uses->len == 1)
            VEC_PUSH(
                arena, hosts,
                arena_printf(arena, "'%s'", symbol_name(grammar, item_lhs(grammar, uses->at[i]))));
    strings_sort(&hosts);
    const char *where = hosts.len ? strings_enumerate(arena, &hosts, 3) : "its own rules";
    if (rule->syntax.midrule)
        return arena_printf(arena, "merge a mid-rule action of %s into the final one", where);
    if (rule->length)
        return arena_printf(arena, "inline %s in %s", rule_quoted(arena, grammar, id), where);
    if (is_self_recursive(grammar, rule->lhs, false))
        return arena_printf(arena, "make the list '%s' non-empty in %s", name, where);
    return arena_printf(arena, "write out %s with and without '%s'", where, name);
}

static void propose(const RewriteSite *site, RuleId id, IdList items, RewritePlans *out)
{
    const Grammar *grammar = site->stage->grammar;
    IntVec rules = {0}, uses = {0};
    VEC_PUSH(site->arena, rules, id);
    for (int i = 0; i < items.len; i++)
        if (item_lhs(grammar, items.at[i]) != grammar_accept(grammar))
            VEC_PUSH(site->arena, uses, items.at[i]);
    if (uses.len == 0 || uses.len > USE_LIMIT)
        return;
    RewritePlan *plan = plan_new(site->arena, site->stage);
    plan->title = title_of(site->arena, grammar, id, &uses);
    if (plan_inline(plan, &rules, &uses))
        VEC_PUSH(site->arena, *out, plan);
}

void rewrite_inline(const RewriteSite *site, RewritePlans *out)
{
    const Grammar *grammar = site->stage->grammar;
    IdList all = grammar_uses_of(grammar, grammar->rules[site->rule].lhs);
    /* A mid-rule action that does something should go no further than it must, and delay.c sees to
     * that. */
    ItemId place = midrule_item(grammar, site->rule);
    const CodeFacts *facts = stage_facts(site->stage);
    for (ItemId item = place + 1; place >= 0 && grammar->items[item].next != NO_SYMBOL; item++)
        if (facts->actions[site->rule].kind > CODE_PURE &&
            !is_token(grammar, grammar->items[item].next))
            return;
    propose(site, site->rule, ids_of(&site->behind.direct), out);
    if (all.len > site->behind.direct.len && all.len <= site->behind.direct.len + 3)
        propose(site, site->rule, all, out);
}

/* An alternative that can be empty, or NO_RULE. */
static RuleId empty_alternative(const Grammar *grammar, SymbolId symbol)
{
    return grammar->nullable[symbol] ? grammar->shortest_rule[symbol] : NO_RULE;
}

/* An optional part between the reduction and its token hides which token really follows. */
void rewrite_expand_next(const RewriteSite *site, RewritePlans *out)
{
    enum { PLAN_LIMIT = 3 };
    const Grammar *grammar = site->stage->grammar;
    IntVec items = {0}, symbols = {0};
    ids_append(site->arena, &items, ids_of(&site->behind.sites));
    ids_append(site->arena, &items, ids_of(&site->behind.inner));
    ids_sort_unique(&items);
    for (int i = 0; i < items.len; i++) {
        SymbolId next = grammar->items[items.at[i] + 1].next;
        if (next != NO_SYMBOL && !is_token(grammar, next) && !grammar->symbols[next].midrule &&
            next != grammar->rules[site->rule].lhs && empty_alternative(grammar, next) != NO_RULE)
            ids_add(site->arena, &symbols, next);
    }
    for (int s = 0; s < MIN(symbols.len, PLAN_LIMIT); s++) {
        IntVec uses = {0};
        for (int i = 0; i < items.len; i++)
            if (grammar->items[items.at[i] + 1].next == symbols.at[s])
                VEC_PUSH(site->arena, uses, items.at[i] + 1);
        propose(site, empty_alternative(grammar, symbols.at[s]), ids_of(&uses), out);
    }
}
