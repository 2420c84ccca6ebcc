/* Fixes and advice that come from the search among rewrites. */
#include "diagnose/names.h"
#include "fix/check/loss.h"
#include "fix/propose.h"
#include "fix/rewrite/search.h"
#include "fix/rewrite/tally.h"

typedef struct {
    Fixer *fixer;
    const FixTarget *target;
} LossQuestion;

static PatchLoss loses_sentence(void *context, const EditStage *stage)
{
    const LossQuestion *question = context;
    FileContext *file = question->fixer->file;
    if (loss_find(stage->arena, file, question->target, stage->tables, NULL).kind == LOSS_NONE)
        return LOSES_NOTHING;
    Losses plain = fixer_rejected_uses(question->fixer);
    PatchLoss loss = LOSES_SENTENCE;
    for (const LostSentence *use = plain.list.at; use != VEC_END(plain.list); use++) {
        ConflictId conflict =
            tables_conflict(file->analysis->tables, use->move.state, use->move.token);
        if (use->by_precedence || !ids_have(&question->target->conflicts, conflict))
            continue;
        if (!accepts_now(stage, file->written, use->sentence))
            return LOSES_PLAIN_USE;
        loss = LOSES_LESS;
    }
    return loss;
}

/* A user who waits for fixes gives a few times Bison's own time to each search that precedence
 * cannot stand in for, and as much to all the others together.  In any case half of the budget is
 * left for the check of what is found. */
static int64_t ticks_for_search(const Fixer *fixer, bool hard)
{
    const FileContext *file = fixer->file;
    int64_t bison = bison_ticks(file);
    int64_t wanted = hard ? MIN(3 * bison, MAX(fixer->hard_ticks, bison / 2))
                          : MAX(2 * bison / MAX(fixer->searches_left, 1), bison / 3);
    return MIN(wanted, budget_left(&file->budget) / 2);
}

/* A quarter of the file is for all the rewrites together and the precedence that comes after them.
 * One that precedence could stand in for gets less.  In a short file no rewrite would fit. */
static int room_for_search(const Fixer *fixer, bool hard)
{
    enum { LEVELS_BYTES = 300, PREC_BYTES = 20 };
    const Tables *tables = fixer->file->analysis->tables;
    IntVec rules = {0};
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        if (!conflict_is_hard(tables, &tables->conflicts[c]))
            VEC_PUSH(fixer->file->arena, rules, tables->conflicts[c].actions[1]);
    ids_sort_unique(&rules);
    int room = MAX(fixer->room - LEVELS_BYTES - PREC_BYTES * rules.len, 0);
    return fixer->short_file ? SHORT_FILE / 4
           : hard            ? room
                             : MIN(room, fixer->file->source->length / 6);
}

static RewriteResult run_search(Fixer *fixer, const FixTarget *target, RewriteGoal *goal)
{
    FileContext *file = fixer->file;
    bool hard = target_is_hard(file->analysis->tables, target);
    Budget share = budget_share(&file->budget, ticks_for_search(fixer, hard));
    goal->persistent = file->thorough;
    goal->room = room_for_search(fixer, hard);
    goal->patience = hard ? fixer->hard_ticks / 4 : share.limit;
    RewriteResult result = search_rewrites(file->arena, goal, &share);
    budget_spend(&file->budget, share.spent);
    fixer->cramped |= result.cramped;
    fixer->search_cut_short |= !is_whole_cure(&result) && budget_left(&share) == 0;
    return result;
}

/* Which tree a backtracking parser builds depends on the order of its trials, which no rewrite
 * keeps. A GLR parser keeps all its trees, and so its ambiguities. */
static RewriteResult search_for(Fixer *fixer, const FixTarget *target, bool despite_actions)
{
    FileContext *file = fixer->file;
    LossQuestion question = {fixer, target};
    RewriteGoal goal = {fixer->stage,    fixer->stage,   ids_of(&target->conflicts),
                        despite_actions, loses_sentence, .context = &question};
    if ((file->written->declared.glr && target->groups.len) ||
        file->written->declared.backtracking || file->written->pragmas)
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

static PatchLoss still_rejects(void *context, const EditStage *stage)
{
    const LossQuestion *question = context;
    return accepts_now(stage, question->fixer->file->written, question->target->rejected->sentence)
               ? LOSES_NOTHING
               : LOSES_SENTENCE;
}

/* Without its %prec the rule is in conflict again, and the parser shifts as it did. */
void propose_unranking(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    FileContext *file = fixer->file;
    Arena *arena = file->arena;
    RuleId rule = target->rejected->move.action;
    if (rule == ACTION_SHIFT)
        return;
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
    LossQuestion question = {fixer, target};
    RewriteGoal goal = {stage_first(arena, bare->grammar, bare->tables, bare->read),
                        fixer->stage,
                        ids_of(&conflicts),
                        false,
                        still_rejects,
                        .context = &question};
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
