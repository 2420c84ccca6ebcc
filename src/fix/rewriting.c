/* Fixes and advice that come from the search among rewrites. */
#include "diagnose/names.h"
#include "fix/check/loss.h"
#include "fix/propose.h"
#include "fix/rewrite/search.h"

typedef struct {
    FileContext *file;
    const FixTarget *target;
} LossQuestion;

static bool loses_sentence(void *context, const EditStage *stage)
{
    const LossQuestion *question = context;
    return loss_find(stage->arena, question->file, question->target, stage->tables, NULL).kind !=
           LOSS_NONE;
}

/* A user who waits for fixes gives a few times Bison's own time to each search that precedence
 * cannot stand in for, and as much to all the others together.  In any case half of the budget is
 * left for the check of what is found. */
static int64_t ticks_for_search(const Fixer *fixer, const FixTarget *target)
{
    const FileContext *file = fixer->file;
    int64_t bison = bison_ticks(file);
    int64_t wanted = target_is_hard(file->analysis->tables, target)
                         ? 3 * bison
                         : MAX(2 * bison / MAX(fixer->searches_left, 1), bison / 3);
    return MIN(wanted, budget_left(&file->budget) / 2);
}

static RewriteResult run_search(Fixer *fixer, const FixTarget *target, const RewriteGoal *goal)
{
    FileContext *file = fixer->file;
    Budget share = budget_share(&file->budget, ticks_for_search(fixer, target));
    RewriteResult result = search_rewrites(file->arena, goal, &share);
    budget_spend(&file->budget, share.spent);
    fixer->search_cut_short |= !is_whole_cure(&result) && budget_left(&share) == 0;
    return result;
}

/* A parser that tries every action of a conflict has no one tree for a rewrite to keep. */
static RewriteResult search_for(Fixer *fixer, const FixTarget *target, bool despite_actions)
{
    FileContext *file = fixer->file;
    LossQuestion question = {file, target};
    RewriteGoal goal = {fixer->stage,    fixer->stage,   ids_of(&target->conflicts),
                        despite_actions, loses_sentence, &question};
    if (file->written->declared.glr || file->written->declared.backtracking ||
        file->written->pragmas)
        return (RewriteResult){0};
    return run_search(fixer, target, &goal);
}

static const char unseen_call[] =
    "an action that calls a function from outside the file now runs a little later, which matters "
    "if that reads or changes the lexer's state";

static const char *title_of(Arena *arena, const Strings *steps)
{
    enum { STEP_LIMIT = 3 };
    Strings first = {steps->at,
                     MIN(steps->len, steps->len > STEP_LIMIT ? STEP_LIMIT - 1 : STEP_LIMIT), 0};
    const char *title = strings_join(arena, &first, ", then ");
    return first.len == steps->len
               ? title
               : arena_printf(arena, "%s, and %d more steps", title, steps->len - first.len);
}

void propose_rewrite(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    Arena *arena = fixer->file->arena;
    RewriteResult result = search_for(fixer, target, false);
    strings_sort(&result.cautions);
    if (result.unseen_call)
        VEC_PUSH(arena, result.cautions, unseen_call);
    if (result.found)
        VEC_PUSH(arena, *out,
                 (FixCandidate){CANDIDATE_REWRITE, "rewrite", title_of(arena, &result.titles),
                                result.edits, result.cautions, result.recovery, .keeps = -1,
                                .stepwise = true, .risky = result.risky,
                                .regroups = result.regroups, .partial = result.partial});
}

static bool still_rejects(void *context, const EditStage *stage)
{
    const LossQuestion *question = context;
    const SymbolId *tokens = symbols_by_name(stage->arena, question->file->written, stage->grammar);
    Sentence sentence =
        sentence_translated(stage->arena, tokens, question->target->rejected->sentence);
    return run_deterministic(stage->arena, stage->tables, sentence, NULL) != RUN_ACCEPTED;
}

/* Without its %prec the rule is in conflict again, and the parser shifts as it did. */
void propose_unranking(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    FileContext *file = fixer->file;
    Arena *arena = file->arena;
    RuleId rule = target->rejected->move.action;
    const SyntaxAlternative *written = file->written->rules[rule].syntax.alternative;
    SyntaxEditor *editor = editor_new(arena, file->written->tree);
    Edits edits = {0};
    if (written)
        edit_annotate(editor, written, written->prec, "");
    EditStage *bare = edits_take(arena, editor, &edits) && edits.len
                          ? stage_after(arena, fixer->stage, edits, &file->budget)
                          : NULL;
    IntVec conflicts = {0};
    for (ConflictId c = 0; bare && c < bare->tables->nconflicts; c++)
        if (bare->tables->conflicts[c].actions[1] == rule)
            VEC_PUSH(arena, conflicts, c);
    if (!conflicts.len)
        return;
    LossQuestion question = {file, target};
    RewriteGoal goal = {stage_first(arena, bare->grammar, bare->tables, bare->read),
                        fixer->stage,
                        ids_of(&conflicts),
                        false,
                        still_rejects,
                        &question};
    RewriteResult result = run_search(fixer, target, &goal);
    if (result.unseen_call)
        VEC_PUSH(arena, result.cautions, unseen_call);
    if (is_whole_cure(&result) && !result.subtracts)
        VEC_PUSH(arena, *out,
                 (FixCandidate){CANDIDATE_REWRITE, "unrank",
                                arena_printf(arena, "delete the %%prec of %s, then %s",
                                             rule_quoted(arena, file->written, rule),
                                             title_of(arena, &result.titles)),
                                stage_edits_with(arena, bare, result.edits), result.cautions,
                                result.recovery, .keeps = -1, .unranks = true,
                                .risky = result.risky, .regroups = result.regroups});
}

/* The nonterminals of `edited` that have other rules than they had.  Of a long list only the new
 * ones are shown. */
static const char *changed_rules(Arena *arena, const Grammar *old, const Grammar *edited)
{
    enum { SHORT_RULE = 4 };
    Interner known = {.arena = arena};
    const SymbolId *before = symbols_by_name(arena, edited, old);
    for (RuleId id = 0; id < old->nrules; id++) {
        const char *name = rule_name(arena, old, id);
        intern(&known, name, strlen(name), NULL);
    }
    Strings lines = {0};
    for (SymbolId symbol = edited->ntokens; symbol < edited->nsymbols; symbol++) {
        IdList rules = grammar_rules_of(edited, symbol);
        const char *lhs = symbol_name(edited, symbol);
        Strings shown = {0};
        bool changed =
            before[symbol] == NO_SYMBOL || grammar_rules_of(old, before[symbol]).len != rules.len;
        for (int r = 0; r < rules.len; r++) {
            const char *name = rule_name(arena, edited, rules.at[r]);
            bool fresh = intern_find(&known, name, strlen(name)) < 0;
            changed |= fresh;
            if (fresh || rules.len <= SHORT_RULE)
                VEC_PUSH(arena, shown, name + MIN(strlen(lhs) + 2, strlen(name)));
        }
        if (shown.len < rules.len)
            VEC_PUSH(arena, shown, "...");
        if (changed && !edited->symbols[symbol].midrule)
            VEC_PUSH(arena, lines,
                     arena_printf(arena, "%s: %s ;", lhs, strings_join(arena, &shown, " | ")));
    }
    return strings_join(arena, &lines, "\n");
}

bool advise_rewrite(Fixer *fixer, const FixTarget *target, Fix *advice)
{
    FileContext *file = fixer->file;
    RewriteResult result = search_for(fixer, target, true);
    if (!result.obstacle || !is_whole_cure(&result))
        return false;
    Arena *scratch = arena_child(file->arena);
    const EditStage *stage = stage_read(scratch, fixer->stage, result.edits, &file->budget);
    if (stage)
        *advice = (Fix){
            .title = arena_printf(file->arena, "%s, and carry the actions along by hand, since %s",
                                  title_of(file->arena, &result.titles), result.obstacle),
            .keeps = -1,
            .rules =
                arena_strdup(file->arena, changed_rules(scratch, file->written, stage->grammar))};
    arena_free(scratch);
    return stage != NULL;
}
