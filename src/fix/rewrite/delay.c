/* Moving a mid-rule action past the point at which the parser can tell the rules apart.
 *
 *     f: NAME { open(); } '(' ')' body       f: NAME '(' ')' { open(); } body
 *      | NAME '(' ')' ';' ;                   | NAME '(' ')' ';' ;
 */
#include "diagnose/names.h"
#include "fix/rewrite/rewrites.h"

void rewrite_delay_action(const RewriteSite *site, RewritePlans *out)
{
    enum { PLAN_LIMIT = 3 };
    const Grammar *grammar = site->stage->grammar;
    ItemId item = midrule_item(grammar, site->rule);
    if (item < 0)
        return;
    const Rule *host = &grammar->rules[grammar->items[item].rule];
    int place = item_dot(grammar, item), first = place + 1;
    /* The other rules read along for as long as the automaton has a way for them. */
    for (StateId state = site->cell->state;
         first < host->length &&
         (state = tables_goto(site->stage->tables, state, host->rhs[first])) != NO_STATE;)
        first++;
    first = MAX(first, place + 2);
    for (int before = place + 2; before < MIN(host->length, first + PLAN_LIMIT); before++) {
        if (grammar->symbols[host->rhs[before - 1]].midrule)
            return;
        if (before < first)
            continue;
        RewritePlan *plan = plan_new(site->arena, site->stage);
        for (PlanRule *rule = plan->rules.at; rule != VEC_END(plan->rules); rule++)
            if (rule->host == grammar->items[item].rule) {
                rule->moved = place;
                rule->moved_before = before;
            }
        plan->title = arena_printf(
            site->arena, "move a mid-rule action of '%s' past %s", symbol_name(grammar, host->lhs),
            symbols_text(site->arena, grammar, (IdList){host->rhs + place + 1, before - place - 1},
                         6));
        VEC_PUSH(site->arena, *out, plan);
    }
}
