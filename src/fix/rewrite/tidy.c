#include "fix/rewrite/tidy.h"

#include "fix/rewrite/allowed.h"
#include "fix/rewrite/step.h"

/* NULL if there are none.  The last copy of a rule stays, for its action would go with it. */
static RewritePlan *plan_without_dead_copies(Arena *arena, const EditStage *start, EditStage *stage,
                                             const RuleId *origins)
{
    const Tables *tables = stage->tables;
    int *copies = NEW_ARRAY(arena, int, start->grammar->nrules);
    bool *dead = NEW_ARRAY(arena, bool, stage->grammar->nrules),
         *lives = NEW_ARRAY(arena, bool, start->grammar->nrules);
    for (RuleId id = 0; id < stage->grammar->nrules; id++)
        if (origins[id] != NO_RULE)
            copies[origins[id]]++;
    for (RuleId id = 0; id < stage->grammar->nrules; id++)
        if (origins[id] != NO_RULE && copies[origins[id]] > 1) {
            dead[id] = is_never_reduced(tables, id);
            lives[origins[id]] |= !dead[id];
        }
    RewritePlan *plan = plan_new(arena, stage);
    int kept = 0;
    for (const PlanRule *rule = plan->rules.at; rule != VEC_END(plan->rules); rule++)
        if (!dead[rule->host] || !lives[origins[rule->host]])
            plan->rules.at[kept++] = *rule;
    plan->removes_trees = kept < plan->rules.len;
    plan->rules.len = kept;
    return plan->removes_trees ? plan : NULL;
}

Edits drop_dead_copies(Arena *home, const EditStage *start, Edits edits, const RuleId *origins,
                       Budget *whole)
{
    enum { PASS_LIMIT = 4 };
    Arena *arena = arena_child(home);
    Budget budget = {.limit = INT64_MAX / 2, .stop = whole->stop};
    EditStage *stage = stage_after(arena, start, edits, &budget);
    RewritePlan *plan;
    for (int pass = 0; stage && pass < PASS_LIMIT &&
                       (plan = plan_without_dead_copies(arena, start, stage, origins));
         pass++) {
        RewriteStep step = step_take(plan, false, &budget);
        if (!step.stage || step.stage->tables->nconflicts > stage->tables->nconflicts ||
            !step_keeps_parser(plan, &step, &budget) || step.obstacle || step.cautions.texts.len ||
            compare_allowed_trees(plan, &step.match, step.stage->tables, &budget).more ||
            step_recovery(plan, &step, &budget).verdict != RECOVERY_SAME)
            break;
        origins = step_origins(arena, &step, origins);
        stage = step.stage;
        edits = edits_copy(home, stage->edits);
    }
    budget_spend(whole, budget.spent);
    arena_free(arena);
    return edits;
}

/* A new nonterminal whose one rule only hands on the value of one symbol or is empty, or NO_SYMBOL.
 */
static SymbolId find_alias(Arena *arena, const EditStage *start, EditStage *stage, SymbolId after)
{
    const Grammar *grammar = stage->grammar;
    const SymbolId *before = symbols_by_name(arena, grammar, start->grammar);
    for (SymbolId symbol = MAX(after, grammar->ntokens) + 1; symbol < grammar->nsymbols; symbol++) {
        IdList rules = grammar_rules_of(grammar, symbol);
        if (before[symbol] == NO_SYMBOL && rules.len == 1 &&
            grammar->rules[rules.at[0]].length <= 1 &&
            stage_facts(stage)->actions[rules.at[0]].kind == CODE_COPY)
            return symbol;
    }
    return NO_SYMBOL;
}

Edits inline_aliases(Arena *home, const EditStage *start, Edits edits, Budget *whole)
{
    Arena *arena = arena_child(home);
    Budget budget = {.limit = INT64_MAX / 2, .stop = whole->stop};
    EditStage *stage = stage_after(arena, start, edits, &budget);
    for (SymbolId alias = NO_SYMBOL;
         stage && (alias = find_alias(arena, start, stage, alias)) != NO_SYMBOL;) {
        Arena *next = arena_child(home);
        RewritePlan *plan = plan_new(next, stage);
        IntVec rules = {0}, uses = {0};
        ids_append(next, &rules, grammar_rules_of(stage->grammar, alias));
        ids_append(next, &uses, grammar_uses_of(stage->grammar, alias));
        RewriteStep step =
            plan_inline(plan, &rules, &uses) ? step_take(plan, false, &budget) : (RewriteStep){0};
        if (!step.stage || step.stage->tables->nconflicts > stage->tables->nconflicts ||
            !step_keeps_parser(plan, &step, &budget) || step.obstacle || step.cautions.texts.len ||
            step_recovery(plan, &step, &budget).verdict != RECOVERY_SAME) {
            arena_free(next);
            continue;
        }
        edits = edits_copy(home, step.stage->edits);
        arena_free(next);
        arena_free(arena);
        arena = arena_child(home);
        stage = stage_after(arena, start, edits, &budget);
        alias = NO_SYMBOL;
    }
    budget_spend(whole, budget.spent);
    arena_free(arena);
    return edits;
}

Edits drop_stray_comments(Arena *home, const EditStage *start, Edits edits, Budget *whole)
{
    Arena *arena = arena_child(home);
    Budget budget = {.limit = INT64_MAX / 2};
    const EditStage *stage = stage_read(arena, start, edits, &budget);
    const SyntaxTree *tree = stage ? stage->grammar->tree : NULL;
    Edits strays = {0};
    for (int i = 0; tree && i < tree->nlexemes; i++) {
        Range comment = tree->lexemes[i].range;
        const char *after = tree->source->text + comment.end;
        if (tree->lexemes[i].kind != LEXEME_COMMENT || *after != '\n' ||
            (after[-1] != '.' && !starts_with(after - strlen(". */"), ". */")) ||
            strstr(start->source->text, syntax_text(arena, tree, comment)))
            continue;
        const SyntaxMention *next =
            syntax_mention_at(tree, comment.end + 1 + (int)strspn(after + 1, " \t"));
        if (!next || grammar_find(start->grammar, next->symbol->name) != NO_SYMBOL)
            VEC_PUSH(arena, strays,
                     (Edit){{comment.begin, comment.end + 1 + (after[1] == '\n')}, ""});
    }
    if (strays.len)
        edits = edits_copy(home, stage_edits_with(arena, stage, strays));
    budget_spend(whole, budget.spent);
    arena_free(arena);
    return edits;
}
