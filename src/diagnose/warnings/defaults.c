#include "diagnose/names.h"
#include "diagnose/warn.h"
#include "diagnose/warnings/rejects.h"
#include "lr/build.h"

/* One pair of actions is probed at so many of its conflicts, with so many sentences each. */
enum { USUAL_CELLS = 3, THOROUGH_CELLS = 50, USUAL_SAMPLES = 12, THOROUGH_SAMPLES = 100 };
enum { REMARKED = INT32_MAX - 1 };

typedef struct {
    FileContext *file;
    Move move;
    Sentence sentence;
    const Tables *ielr;
    bool tried_ielr;
} DefaultSearch;

/* The parser must follow the sample's parse right up to the move, or another conflict is to blame.
 */
static bool is_rejected(void *context, Arena *scratch, const Sample *sample)
{
    DefaultSearch *search = context;
    Moves taken = {0};
    if (!sample->moves)
        return false;
    RunResult result =
        run_deterministic(scratch, search->file->analysis->tables, sample->sentence, &taken);
    int step = 0;
    while (step < MIN(taken.len, sample->nmoves) &&
           taken.at[step].action == sample->moves[step].action)
        step++;
    if (result == RUN_ACCEPTED || result == RUN_UNKNOWN || step == sample->nmoves ||
        memcmp(&sample->moves[step], &search->move, sizeof(Move)) != 0)
        return false;
    search->sentence = sentence_copy(search->file->arena, sample->sentence);
    return true;
}

/* LALR's merging of states can only add conflicts between reductions. */
static bool ielr_helps(DefaultSearch *search, const Conflict *cell)
{
    FileContext *file = search->file;
    if (file->analysis->tables->type != LR_LALR || cell->actions[0] == ACTION_SHIFT)
        return false;
    if (!search->tried_ielr)
        search->ielr = tables_build(file->arena, file->written,
                                    (TableOptions){.type = LR_IELR, .budget = &file->budget});
    search->tried_ielr = true;
    Moves moves = {0};
    if (!search->ielr ||
        run_deterministic(file->arena, search->ielr, search->sentence, &moves) != RUN_ACCEPTED)
        return false;
    for (int i = 0; i < moves.len; i++)
        if (moves.at[i].action == search->move.action && moves.at[i].token == cell->token)
            return true;
    return false;
}

/* The parser has to choose because a rule ends here.  Without that rule it can choose later. */
static const char *rewrite_advice(Arena *arena, const Grammar *grammar, Action taken, Action needed)
{
    RuleId rules[] = {needed, taken == ACTION_SHIFT ? needed : taken};
    SymbolId one = grammar->rules[rules[0]].lhs, other = grammar->rules[rules[1]].lhs;
    for (int i = 0; i < COUNT_OF(rules); i++)
        if (midrule_item(grammar, rules[i]) >= 0)
            return arena_printf(arena, "move %s further on", rule_quoted(arena, grammar, rules[i]));
    if (one == other || is_self_recursive(grammar, one, false) ||
        is_self_recursive(grammar, other, false))
        return arena_printf(arena, "inline %s into the rules that use '%s'",
                            rule_quoted(arena, grammar, needed), symbol_name(grammar, one));
    return arena_printf(arena, "inline '%s' and '%s' into the rules that use them",
                        symbol_name(grammar, one), symbol_name(grammar, other));
}

static Diagnostic remark_of(DefaultSearch *search, const Conflict *cell)
{
    Arena *arena = search->file->arena;
    const Grammar *grammar = search->file->written;
    Action taken = cell->actions[0], needed = search->move.action;
    const char *choice = taken == ACTION_SHIFT ? "shifts"
                                               : arena_printf(arena, "reduces by %s",
                                                              rule_quoted(arena, grammar, taken));
    Diagnostic remark = {
        .range = grammar->rules[needed].syntax.body, .rule = needed, .sentence = search->sentence};
    remark.message = arena_printf(
        arena, "Bison's parser rejects valid input: on %s in state %d it %s where %s is needed",
        symbol_name(grammar, cell->token), cell->state, choice,
        rule_quoted(arena, grammar, needed));
    remark.advice = ielr_helps(search, cell)
                        ? "add '%define lr.type ielr'"
                        : arena_printf(arena,
                                       "%s, so that the choice comes later; or add "
                                       "'%%glr-parser'",
                                       rewrite_advice(arena, grammar, taken, needed));
    return remark;
}

/* Under pragmas, a sentence of the tables need not be valid. */
void remark_on_defaults(FileContext *file, FileResult *result)
{
    const Tables *tables = file->analysis->tables;
    if (!tables || file->written->declared.glr || file->written->pragmas ||
        file->options->settings.ignore_precedence)
        return;
    DefaultSearch search = {.file = file};
    Map attempts = {.arena = file->arena};
    int cells = file->thorough ? THOROUGH_CELLS : USUAL_CELLS;
    int samples = file->thorough ? THOROUGH_SAMPLES : USUAL_SAMPLES;
    for (ConflictId c = 0; c < tables->nconflicts && !out_of_budget(file); c++) {
        const Conflict *cell = &tables->conflicts[c];
        if (file->analysis->outcomes[c].verdict != VERDICT_HARMLESS)
            continue;
        for (int i = 1; i < cell->nactions; i++) {
            int32_t *count = map_at(&attempts, map_key(cell->actions[0], cell->actions[i]));
            if (*count + 1 >= cells)
                continue;
            ++*count;
            search.move = (Move){cell->state, cell->token, cell->actions[i]};
            if (probe_move(file_prober(file), search.move, samples, is_rejected, &search)) {
                *count = REMARKED;
                add_warning(file, result, WARN_REJECTS_VALID_INPUT,
                            rule_name(file->arena, file->written, cell->actions[i]),
                            remark_of(&search, cell));
            }
        }
    }
}
