#include "fix/rewrite/match.h"

#include "base/intern.h"

static const char *edited_name(const Grammar *grammar, SymbolId symbol)
{
    return grammar->symbols[symbol].midrule ? "{}" : symbol_name(grammar, symbol);
}

static const char *planned_name(const RewritePlan *plan, const char *const *names, SymbolId symbol)
{
    return plan_variant(plan, symbol) ? names[symbol] : edited_name(plan->grammar, symbol);
}

static void add_name(Text *key, const char *name)
{
    text_append(key, name, strlen(name) + 1);
}

/* Equal rules are matched in their order.  Only a rule that stands for twins is matched more than
 * once. */
bool plan_match(const RewritePlan *plan, const char *const *names, const Grammar *edited,
                PlanMatch *match)
{
    Arena *arena = plan->arena;
    Interner shapes = {.arena = arena};
    RuleId *first = NEW_ARRAY(arena, RuleId, edited->nrules),
           *next = NEW_ARRAY(arena, RuleId, edited->nrules);
    *match = (PlanMatch){NEW_ARRAY(arena, RuleId, plan->rules.len),
                         NEW_ARRAY(arena, RuleId, edited->nrules)};
    bool *matched = NEW_ARRAY(arena, bool, edited->nrules);
    Text key = {.arena = arena};
    for (RuleId id = edited->nrules - 1; id >= 0; id--) {
        const Rule *rule = &edited->rules[id];
        bool added;
        key.chars.len = 0;
        add_name(&key, edited_name(edited, rule->lhs));
        for (int i = 0; i < rule->length; i++)
            add_name(&key, edited_name(edited, rule->rhs[i]));
        int shape = intern(&shapes, key.chars.at, (size_t)key.chars.len, &added);
        next[id] = added ? NO_RULE : first[shape];
        first[shape] = id;
    }
    for (int r = 0; r < plan->rules.len; r++) {
        const PlanRule *rule = &plan->rules.at[r];
        IntVec rhs = plan_right_side(plan, rule, NULL);
        key.chars.len = 0;
        add_name(&key, planned_name(plan, names, rule->lhs));
        for (int i = 0; i < rhs.len; i++)
            add_name(&key, planned_name(plan, names, rhs.at[i]));
        int shape = intern_find(&shapes, key.chars.at, (size_t)key.chars.len);
        if (shape < 0 || first[shape] == NO_RULE)
            return false;
        RuleId id = match->rules[r] = first[shape];
        if (rule->host == NO_RULE ||
            (!plan_is_twin_rule(plan, rule) && !plan->grammar->rules[rule->host].syntax.midrule))
            first[shape] = next[id];
        match->sources[id] = rule->host;
        matched[id] = true;
        for (int i = 0; i < rhs.len; i++) {
            RuleId midrule = midrule_of(edited, edited->rules[id].rhs[i]);
            if (midrule != NO_RULE) {
                match->sources[midrule] = midrule_of(plan->grammar, rhs.at[i]);
                matched[midrule] = true;
            }
        }
    }
    return !memchr(matched, false, (size_t)edited->nrules);
}
