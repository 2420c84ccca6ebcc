#include "fix/recovery/work.h"

#include "base/intern.h"
#include "fix/rewrite/references.h"

static bool only_hands_on(EditStage *stage, RuleId id)
{
    const Grammar *grammar = stage->grammar;
    const Rule *rule = &grammar->rules[id];
    const ActionCode *action = &stage_facts(stage)->actions[id];
    return rule->length == 1 && action->kind == CODE_COPY &&
           (!action->code ||
            same_tag(grammar->symbols[rule->lhs].type, grammar->symbols[rule->rhs[0]].type));
}

const RuleWork *work_of_first(Arena *arena, EditStage *stage)
{
    const Grammar *grammar = stage->grammar;
    const ActionCode *actions = stage_facts(stage)->actions;
    RuleWork *work = NEW_ARRAY(arena, RuleWork, grammar->nrules);
    RuleId *names = NEW_ARRAY(arena, RuleId, grammar->nrules);
    Arena *scratch = arena_child(arena);
    Interner texts = {.arena = scratch};
    IntVec firsts = {0};
    Text key = {.arena = scratch};
    for (RuleId id = 0; id < grammar->nrules; id++) {
        const Rule *rule = &grammar->rules[id];
        const char *marker = rule->syntax.midrule ? marker_code(scratch, grammar, id) : NULL;
        bool added;
        key.chars.len = 0;
        text_puts(&key, marker ? marker : syntax_text(scratch, grammar->tree, actions[id].body));
        text_append(&key, "", 1);
        if (rule->length)
            text_append(&key, (const char *)rule->rhs, (size_t)rule->length * sizeof *rule->rhs);
        int text = intern(&texts, key.chars.at, (size_t)key.chars.len, &added);
        if (added)
            VEC_PUSH(scratch, firsts, id);
        bool same = !added &&
                    (marker ? !actions[id].unique : rules_do_the_same(stage, firsts.at[text], id));
        names[id] = same ? firsts.at[text] : id;
        work[id].actions = (IdList){&names[id], !only_hands_on(stage, id)};
    }
    arena_free(scratch);
    return work;
}

static RuleWork work_of_rule(Arena *arena, const RuleWork *before, const RewritePlan *plan,
                             const PlanRule *rule)
{
    if (rule->host == NO_RULE)
        return (RuleWork){0};
    const Variant *variant = plan_variant(plan, rule->lhs);
    RuleWork work = before[rule->host];
    IntVec actions = {0};
    for (int i = 0; i < rule->nslots; i++)
        if (rule->slots[i].inlined != NO_RULE)
            ids_append(arena, &actions, before[rule->slots[i].inlined].actions);
    if (actions.len) {
        ids_append(arena, &actions, work.actions);
        work.actions = ids_of(&actions);
    }
    work.late |= variant && variant->folded != NO_SYMBOL;
    return work;
}

const RuleWork *work_after_plan(Arena *arena, const RuleWork *before, const RewritePlan *plan,
                                const PlanMatch *match, const Grammar *edited)
{
    RuleWork *work = NEW_ARRAY(arena, RuleWork, edited->nrules);
    for (RuleId id = 0; id < edited->nrules; id++)
        if (edited->rules[id].syntax.midrule)
            work[id] = before[match->sources[id]];
    for (int r = 0; r < plan->rules.len; r++) {
        const PlanRule *rule = &plan->rules.at[r];
        work[match->rules[r]] = work_of_rule(arena, before, plan, rule);
        if (rule->moved != rule->moved_before) {
            SymbolId moved = edited->rules[match->rules[r]].rhs[rule->moved_before - 1];
            work[midrule_of(edited, moved)].late = true;
        }
    }
    return work;
}
