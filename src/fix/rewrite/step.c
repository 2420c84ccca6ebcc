#include "fix/rewrite/step.h"

#include "fix/rewrite/allowed.h"
#include "fix/rewrite/cover.h"
#include "fix/rewrite/print.h"
#include "fix/rewrite/timing.h"

RewriteStep step_take(RewritePlan *plan, bool despite_actions, Budget *budget)
{
    PrintedPlan printed = {0};
    bool has_edits = budget_spend(budget, 500 + 15 * (int64_t)plan->grammar->nitems) &&
                     plan_print(plan, &printed);
    RewriteStep step = {.obstacle = printed.obstacle, .cautions = printed.cautions};
    if (!has_edits || (step.obstacle && !despite_actions))
        return step;
    step.stage = stage_after(plan->arena, plan->stage, printed.edits, budget);
    if (step.stage && !plan_match(plan, printed.names, step.stage->grammar, &step.match))
        step.stage = NULL;
    return step;
}

static void add_risk(const RewritePlan *plan, RewriteStep *step, const char *caution)
{
    VEC_PUSH(plan->arena, step->cautions.texts, caution);
    step->cautions.risky = true;
}

/* While its stack is split a GLR parser puts off all actions, so with a conflict less they run
 * sooner. */
static bool keeps_glr_parser(const RewritePlan *plan, RewriteStep *step, Budget *budget)
{
    SymbolId chooser = changed_dynamic_choice(plan);
    AllowedTrees trees = compare_allowed_trees(plan, &step->match, step->stage->tables, budget);
    if (chooser != NO_SYMBOL && !step->obstacle)
        step->obstacle =
            arena_printf(plan->arena, "%%dprec or %%merge chooses among the rules of '%s'",
                         symbol_name(plan->grammar, chooser));
    if (stage_facts(plan->stage)->heaviest[plan->grammar->start] >= CODE_LEXICAL)
        add_risk(
            plan, step,
            "actions that were put off while the parser tried both ways now run at once, which "
            "matters if they talk to the lexer or steer the parser");
    return !plan->removes_trees && !trees.more && !trees.fewer;
}

static bool changes_shapes(const RewritePlan *plan)
{
    for (int r = 0; r < plan->rules.len; r++)
        if (!plan_keeps_shape(&plan->rules.at[r]))
            return true;
    return false;
}

bool step_keeps_parser(const RewritePlan *plan, RewriteStep *step, Budget *budget)
{
    if (plan->grammar->declared.glr)
        return keeps_glr_parser(plan, step, budget);
    CoverProof proof = cover_prove(plan, &step->match, step->stage->tables, budget);
    if (proof.holds && plan->stage->tables->nresolutions && changes_shapes(plan) &&
        compare_allowed_trees(plan, &step->match, step->stage->tables, budget).more)
        return false;
    if (!proof.holds || proof.reads_ahead == NO_RULE)
        return proof.holds;
    const CodeFacts *facts = stage_facts(plan->stage);
    const char *text =
        arena_printf(plan->arena, "%s and the reading of the next token would change places",
                     action_phrase(plan->arena, plan->grammar, proof.reads_ahead));
    const ActionCode *action = &facts->actions[proof.reads_ahead];
    if (action->lexical) {
        step->obstacle = step->obstacle ? step->obstacle : text;
    } else if (!facts->sees_lexer || action->opaque || action->kind == CODE_CONTROL) {
        add_risk(plan, step,
                 arena_printf(plan->arena, "%s, which matters if the lexer depends on it", text));
    }
    return true;
}

RecoveryResult step_recovery(const RewritePlan *plan, const RewriteStep *step, Budget *budget)
{
    if (!has_error_rules(plan->grammar))
        return (RecoveryResult){RECOVERY_SAME, NULL};
    const RuleWork *first = work_of_first(plan->arena, plan->stage);
    return compare_recovery(
        plan->arena, plan->stage, first, step->stage->tables,
        work_after_plan(plan->arena, first, plan, &step->match, step->stage->grammar), budget);
}

const RuleId *step_origins(Arena *arena, const RewriteStep *step, const RuleId *before)
{
    RuleId *origins = NEW_ARRAY(arena, RuleId, step->stage->grammar->nrules);
    for (RuleId id = 0; id < step->stage->grammar->nrules; id++)
        origins[id] =
            step->match.sources[id] == NO_RULE ? NO_RULE : before[step->match.sources[id]];
    return origins;
}
