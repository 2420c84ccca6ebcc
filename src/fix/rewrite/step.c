#include "fix/rewrite/step.h"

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

bool step_keeps_parser(const RewritePlan *plan, RewriteStep *step, Budget *budget)
{
    CoverProof proof = cover_prove(plan, &step->match, step->stage->tables, budget);
    if (!proof.holds || proof.reads_ahead == NO_RULE)
        return proof.holds;
    const CodeFacts *facts = stage_facts(plan->stage);
    const char *text =
        arena_printf(plan->arena, "%s and the reading of the next token would change places",
                     action_phrase(plan->arena, plan->grammar, proof.reads_ahead));
    if (facts->actions[proof.reads_ahead].kind > CODE_EFFECT) {
        step->obstacle = step->obstacle ? step->obstacle : text;
    } else if (!facts->sees_lexer || facts->actions[proof.reads_ahead].opaque) {
        VEC_PUSH(plan->arena, step->cautions.texts,
                 arena_printf(plan->arena, "%s, which matters if the lexer depends on it", text));
        step->cautions.risky = true;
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
