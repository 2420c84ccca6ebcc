/* -Wrejects-valid-input, and the order of the checks that it shares its work with. */
#include "diagnose/names.h"
#include "diagnose/warnings/checks.h"
#include "diagnose/warnings/choice.h"
#include "diagnose/warnings/dead.h"
#include "diagnose/warnings/delay.h"
#include "diagnose/warnings/glr.h"

/* The plain uses cost time in proportion to the grammar, so they are over and above the budget. */
enum { PLAIN_BASE_TICKS = 2000000, PLAIN_TICKS_A_RULE = 4000 };

/* A loss that only sampling found is not new if the baseline knows the choice. */
static void warn_of_conflict(FileContext *file, FileResult *result, Diagnostic warning,
                             const LostSentence *loss)
{
    Move move = loss->move;
    Arena *arena = file->arena;
    const Tables *tables = file->analysis->tables;
    const Grammar *grammar = tables->grammar;
    Action taken = tables->conflicts[tables_conflict(tables, move.state, move.token)].actions[0];
    IdList conflicts = conflicts_like(file, move);
    warning.conflicts = conflicts.at;
    warning.nconflicts = conflicts.len;
    warning.rule = move.action;
    warning.range = rule_range(grammar, move.action);
    warning.message =
        arena_printf(arena, "the parser rejects valid input: on %s it %s where %s is needed",
                     symbol_name(grammar, move.token), phrase_action(arena, grammar, taken),
                     rule_quoted(arena, grammar, move.action));
    if (taken != ACTION_SHIFT) {
        RelatedPlace winner = {.range = rule_range(grammar, taken),
                               .message = "the rule that wins"};
        warning.related = COPY_ARRAY(arena, &winner, 1);
        warning.nrelated = 1;
    }
    Strings keys = {0};
    VEC_PUSH(arena, keys,
             loss->is_plain ? warning_key(arena, WARN_REJECTS_VALID_INPUT,
                                          choice_name(arena, grammar, taken, move.action))
                            : choice_key(arena, grammar, taken, move.action));
    add_keyed_warning(file, result, WARN_REJECTS_VALID_INPUT, keys, warning);
}

static void warn_of_precedence(FileContext *file, FileResult *result, Diagnostic warning,
                               const LostSentence *loss)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->analysis->grammar;
    const Resolution *cell = resolution_against(file->analysis->tables, loss->move);
    warning.rule = cell->rule;
    warning.range = rule_range(grammar, cell->rule);
    warning.message = arena_printf(
        arena, "the parser rejects valid input: precedence shuts out a plain use of %s",
        rule_quoted(arena, grammar, loss->rule));
    add_warning(file, result, WARN_REJECTS_VALID_INPUT,
                resolution_name(arena, grammar, cell->rule, cell->token), warning);
}

static void warn_of_losses(FileContext *file, FileResult *result, const Losses *losses)
{
    DelayAdviser adviser = {.file = file};
    for (int i = 0; i < losses->list.len; i++) {
        const LostSentence *loss = &losses->list.at[i];
        DelayAdvice advice = advise_on_loss(&adviser, loss);
        Diagnostic warning = {
            .sentence = loss->sentence, .because = advice.because, .advice = advice.advice};
        if (loss->endless)
            warning.because = "on this input the parser reduces for ever, so that it hangs or runs "
                              "out of memory";
        if (loss->by_precedence)
            warn_of_precedence(file, result, warning, loss);
        else
            warn_of_conflict(file, result, warning, loss);
    }
}

typedef struct {
    Arena *arena;
    Sentence sentence;
} KeptSample;

static bool keep_sample(void *context, Arena *scratch, const Sample *sample)
{
    (void)scratch;
    KeptSample *kept = context;
    if (sample->moves)
        kept->sentence = sentence_copy(kept->arena, sample->sentence);
    return sample->moves != NULL;
}

static void warn_of_glr_loop(FileContext *file, FileResult *result)
{
    enum { SAMPLES = 8 };
    const Grammar *grammar = file->analysis->grammar;
    KeptSample kept = {.arena = file->arena};
    Move move;
    if (!grammar->declared.glr || !find_glr_loop(file->arena, file->analysis->tables, &move) ||
        !probe_move(file_prober(file), move, SAMPLES, keep_sample, &kept))
        return;
    Diagnostic warning = {
        .range = rule_range(grammar, move.action),
        .rule = move.action,
        .message = arena_printf(file->arena,
                                "the parser rejects valid input: on %s it reduces by %s again and "
                                "again, until memory runs out",
                                symbol_name(grammar, move.token),
                                rule_quoted(file->arena, grammar, move.action)),
        .sentence = kept.sentence,
        .because = "a rule is left-recursive behind something that can be empty, and Bison's GLR "
                   "parser cannot cope with that",
        .advice = "write that rule once without the optional part, and once with a part that "
                  "cannot be empty"};
    add_warning(
        file, result, WARN_REJECTS_VALID_INPUT,
        arena_printf(file->arena, "loop of %s", rule_name(file->arena, grammar, move.action)),
        warning);
}

/* The first plain use is the shortest sentence of the rules. */
static void warn_of_empty_language(FileContext *file, FileResult *result, const RuleFate *fate)
{
    const Tables *tables = file->analysis->tables;
    Diagnostic warning = {.range = rule_range(tables->grammar, 0),
                          .message = "the parser accepts no input at all",
                          .sentence = fate->rejected};
    if (fate->blocked)
        warning.because = phrase_lost_move(file->arena, file->source, tables, fate->move);
    add_warning(file, result, WARN_REJECTS_VALID_INPUT, "all input", warning);
}

static void warn_of_rejections(FileContext *file, FileResult *result, Losses *losses)
{
    result->sought_losses = !parser_is_general(file->written);
    if (result->accepts_nothing)
        warn_of_empty_language(file, result, &losses->fates[0]);
    Budget whole = file_lend_budget(file, file->groups.len ? 4 : 2);
    probe_for_losses(file, losses);
    warn_of_losses(file, result, losses);
    warn_of_glr_loop(file, result);
    file_restore_budget(file, whole);
}

/* Otherwise every derivation is a parse, and the parser finds it. */
static bool may_lose_input(const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    return tables->nconflicts || tables->nresolutions ||
           grammar_uses_of(grammar, SYMBOL_END).len >
               grammar_rules_of(grammar, grammar_accept(grammar)).len;
}

void warn_of_parser(FileContext *file, FileResult *result)
{
    const Tables *tables = file->analysis->tables;
    /* Under follow and reject pragmas, a sentence of the tables need not be valid. */
    bool rejects = wants_warning(file, WARN_REJECTS_VALID_INPUT) && !file->written->pragmas;
    if (!tables || !may_lose_input(tables) || is_scannerless(file->written) ||
        file->options->settings.ignore_precedence ||
        (!rejects && !wants_warning(file, WARN_DEAD_RULE)))
        return;
    const Grammar *grammar = tables->grammar;
    Budget budget = {.limit = PLAIN_BASE_TICKS + (int64_t)PLAIN_TICKS_A_RULE * grammar->nrules,
                     .stop = file->budget.stop};
    Losses losses = plain_losses_of_file(file, &budget);
    const bool *live = find_live_rules(file, &losses);
    IdList starts = grammar_rules_of(grammar, grammar_accept(grammar));
    result->accepts_nothing = true;
    for (int i = 0; i < starts.len; i++)
        result->accepts_nothing &= !live[starts.at[i]];
    if (rejects)
        warn_of_rejections(file, result, &losses);
    else
        losses.list.len = 0;
    warn_of_dead_rules(file, result, &losses, live);
}
