#include "fix/rewrite/marker.h"

#include "diagnose/names.h"
#include "fix/rewrite/references.h"
#include "fix/rewrite/rewrites.h"

#include <ctype.h>

static bool same_but_for_blanks(const char *a, const char *b)
{
    /* Within a string, blanks count. */
    if (strpbrk(a, "\"'"))
        return strcmp(a, b) == 0;
    for (;; a++, b++) {
        a += strspn(a, " \t\n");
        b += strspn(b, " \t\n");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

static bool are_twins(Arena *arena, const Grammar *grammar, RuleId one, RuleId other)
{
    const char *codes[] = {marker_code(arena, grammar, one), marker_code(arena, grammar, other)};
    const char *tags[] = {grammar->symbols[grammar->rules[one].lhs].type,
                          grammar->symbols[grammar->rules[other].lhs].type};
    return codes[0] && codes[1] && same_but_for_blanks(codes[0], codes[1]) &&
           same_tag(tags[0], tags[1]);
}

/* After the first function that the action calls, or else after the symbol before it. */
static const char *marker_name(const RewritePlan *plan, RuleId action)
{
    const Grammar *grammar = plan->grammar;
    const char *outline = stage_facts(plan->stage)->actions[action].outline;
    const char *end = strchr(outline, '('), *begin = end;
    ItemId item = midrule_item(grammar, action);
    const char *host = symbol_name(grammar, item_lhs(grammar, item));
    while (end && begin > outline && (isalnum((unsigned char)begin[-1]) || begin[-1] == '_'))
        begin--;
    if (end && end - begin > 4 && isalpha((unsigned char)*begin) && !starts_with(begin, "while") &&
        !starts_with(begin, "switch"))
        return join_words(plan->arena, host,
                          arena_strndup(plan->arena, begin, (size_t)(end - begin)), "marker");
    return join_words(plan->arena, host, host, "marker");
}

bool plan_add_marker(RewritePlan *plan, IdList actions, const char *comment)
{
    const Grammar *grammar = plan->grammar;
    /* That would apply to a marker, and to a mid-rule action only if its value is set. */
    if (stage_facts(plan->stage)->has_untagged_destructor)
        return false;
    SymbolId marker =
        plan_add_variant(plan, (Variant){grammar->rules[actions.at[0]].lhs, NO_SYMBOL,
                                         marker_name(plan, actions.at[0]), .comment = comment});
    for (int a = 0; a < actions.len; a++) {
        for (PlanRule *rule = plan->rules.at; rule != VEC_END(plan->rules); rule++)
            for (int i = 0; i < rule->nslots; i++)
                if (rule->slots[i].symbol == grammar->rules[actions.at[a]].lhs)
                    rule->slots[i].symbol = marker;
        VEC_PUSH(plan->arena, plan->rules, plan_copy_rule(plan, actions.at[a], marker));
    }
    return true;
}

static void propose(const RewriteSite *site, const IntVec *twins, RewritePlans *out)
{
    Arena *arena = site->arena;
    const Grammar *grammar = site->stage->grammar;
    RewritePlan *plan = plan_new(arena, site->stage);
    if (!plan_add_marker(
            plan, ids_of(twins),
            twins->len > 1
                ? SHARED_MARKER_COMMENT
                : "A mid-rule action, in a rule of its own so that it can have a precedence."))
        return;
    const char *host = symbol_name(grammar, item_lhs(grammar, midrule_item(grammar, site->rule)));
    plan->title =
        twins->len > 1
            ? arena_printf(arena, "share the %d equal mid-rule actions of '%s' through one marker",
                           twins->len, host)
            : arena_printf(arena, "give a mid-rule action of '%s' a rule of its own", host);
    VEC_PUSH(arena, *out, plan);
}

void rewrite_share_marker(const RewriteSite *site, RewritePlans *out)
{
    const Grammar *grammar = site->stage->grammar;
    const State *state = &site->stage->tables->states[site->cell->state];
    IntVec twins = {0};
    for (int i = 0; i < state->nreductions && grammar->rules[site->rule].syntax.midrule; i++)
        if (are_twins(site->arena, grammar, site->rule, state->reductions[i].rule))
            VEC_PUSH(site->arena, twins, state->reductions[i].rule);
    /* Each copy of a static variable has a value of its own. */
    if (twins.len > 1 && !stage_facts(site->stage)->actions[site->rule].unique)
        propose(site, &twins, out);
}

void rewrite_name_action(const RewriteSite *site, RewritePlans *out)
{
    IntVec alone = {0};
    VEC_PUSH(site->arena, alone, site->rule);
    if (site->stage->grammar->rules[site->rule].syntax.midrule &&
        site->cell->actions[0] == ACTION_SHIFT)
        propose(site, &alone, out);
}
