/* One marker nonterminal for mid-rule actions that are the same, so that the parser need not choose
 * between them.
 *
 *     stmt: IF ID { enter($2); } body               stmt: IF ID enter body
 *         | IF ID { enter($2); } body ELSE body         | IF ID enter body ELSE body ;
 *                                                   enter: %empty { enter($0); } ;
 *
 * A lone action can get a marker too, since only a rule of its own can have a %prec. */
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
static const char *marker_name(const RewriteSite *site)
{
    const Grammar *grammar = site->stage->grammar;
    const char *outline = stage_facts(site->stage)->actions[site->rule].outline;
    const char *end = strchr(outline, '('), *begin = end;
    ItemId item = midrule_item(grammar, site->rule);
    const char *host = symbol_name(grammar, item_lhs(grammar, item));
    while (end && begin > outline && (isalnum((unsigned char)begin[-1]) || begin[-1] == '_'))
        begin--;
    if (end && end - begin > 4 && isalpha((unsigned char)*begin) && !starts_with(begin, "while") &&
        !starts_with(begin, "switch"))
        return join_words(site->arena, host,
                          arena_strndup(site->arena, begin, (size_t)(end - begin)), "marker");
    return join_words(site->arena, host, host, "marker");
}

static void propose(const RewriteSite *site, const IntVec *twins, RewritePlans *out)
{
    Arena *arena = site->arena;
    const Grammar *grammar = site->stage->grammar;
    /* That would apply to a marker, and to a mid-rule action only if its value is set. */
    if (stage_facts(site->stage)->has_untagged_destructor)
        return;
    RewritePlan *plan = plan_new(arena, site->stage);
    const char *name = marker_name(site);
    SymbolId marker = plan_add_variant(
        plan,
        (Variant){
            grammar->rules[site->rule].lhs, NO_SYMBOL, name,
            .comment =
                twins->len > 1
                    ? "One rule for this action, since the parser could not choose among copies."
                    : "A mid-rule action, in a rule of its own so that it can have a precedence."});
    for (int r = 0; r < plan->rules.len; r++)
        for (int i = 0; i < plan->rules.at[r].nslots; i++)
            if (ids_have(twins, midrule_of(grammar, plan->rules.at[r].slots[i].symbol)))
                plan->rules.at[r].slots[i].symbol = marker;
    for (int i = 0; i < twins->len; i++)
        VEC_PUSH(arena, plan->rules, plan_copy_rule(plan, twins->at[i], marker));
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
