/* Giving the operands of a %nonassoc level a nonterminal of their own.
 *
 *     %nonassoc '<'                             e: operand | operand '<' operand
 *     e: ID | e '<' e | e '<' e '<' e ;          | operand '<' operand '<' operand ;
 *                                               operand: ID ;
 *
 * The declaration is meant to keep a comparison from being an operand of another, but it also stops
 * a longer rule at its second '<'.  Rules can say the one without the other.  Nothing here shows
 * that the parser keeps its input: that is left to the comparison of parsers, which has to prove
 * it. */

#include "fix/check/loss.h"
#include "fix/propose.h"
#include "fix/rewrite/step.h"

/* It has an operand at one end, and binds no tighter than the level. */
static bool is_loose(const Grammar *grammar, RuleId id, int level)
{
    const Rule *rule = &grammar->rules[id];
    int own = rule_precedence(grammar, id);
    return own && own <= level && rule->length > 1 &&
           (rule->rhs[0] == rule->lhs || rule->rhs[rule->length - 1] == rule->lhs);
}

static void narrow_operands(const Grammar *grammar, PlanRule *rule, SymbolId operand, int level)
{
    const Rule *host = &grammar->rules[rule->host];
    bool loose = is_loose(grammar, rule->host, level);
    if (loose && rule_precedence(grammar, rule->host) < level)
        return;
    for (int i = 0; i < host->length; i++)
        if (host->rhs[i] == host->lhs &&
            (i == 0 || i == host->length - 1 ||
             (loose && grammar->symbols[host->rhs[i + 1]].precedence == level)))
            rule->slots[i].symbol = operand;
    rule->lhs = loose ? rule->lhs : operand;
}

void propose_operand_layer(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    Arena *arena = fixer->file->arena;
    const Grammar *grammar = fixer->file->written;
    const LostSentence *loss = target->rejected;
    if (!stops_at_nonassoc(fixer->stage->tables, loss))
        return;
    SymbolId lhs = grammar->rules[loss->rule].lhs;
    int level = grammar->symbols[loss->move.token].precedence;
    const char *name = symbol_name(grammar, lhs),
               *token = symbol_spelling(grammar, loss->move.token);
    RewritePlan *plan = plan_new(arena, fixer->stage);
    SymbolId operand = plan_add_variant(
        plan, (Variant){lhs, NO_SYMBOL, join_words(arena, name, name, "operand"),
                        .comment = arena_printf(arena, "Any %s that binds tighter than %s.", name,
                                                token)});
    for (PlanRule *rule = plan->rules.at; rule != VEC_END(plan->rules); rule++)
        if (rule->lhs == lhs)
            narrow_operands(grammar, rule, operand, level);
    VEC_PUSH(arena, plan->rules, plan_unit_rule(plan, lhs, operand));
    RewriteStep step = step_take(plan, false, &fixer->file->budget);
    if (!step.stage || step.stage->tables->nconflicts > fixer->stage->tables->nconflicts ||
        !accepts_now(step.stage, grammar, loss->sentence))
        return;
    VEC_PUSH(arena, *out,
             (FixCandidate){
                 CANDIDATE_REWRITE, "operand layer",
                 arena_printf(arena, "give the operands of %s a nonterminal of their own", token),
                 step.stage->edits, step.cautions.texts,
                 step_recovery(plan, &step, &fixer->file->budget), .keeps = -1, .unranks = true});
}
