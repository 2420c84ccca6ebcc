#include "diagnose/context.h"

#include "diagnose/ambiguity/shrink.h"
#include "diagnose/baseline/recheck.h"

/* Bison's own time is about a constant and so much for each state, and these are a fifth of it. */
static const int64_t base_ticks = 1500000, ticks_per_state = 3500;
/* A pragma can only be checked by analysing again, and there is no Bison to keep up with. */
static const int64_t scannerless_ticks = 30000000;
static const int64_t thorough_ticks = 3000000000;

/* The shortest sentences are found once, over and above the budget. */
enum { USUAL_SENTENCES = 600, THOROUGH_SENTENCES = 6000, TICKS_A_SENTENCE = 400 };

static int64_t allowance(const FileContext *file)
{
    const Tables *tables = file->analysis->tables;
    int64_t ticks = base_ticks + ticks_per_state * (tables ? tables->nstates : 0);
    if (is_scannerless(file->written))
        ticks += scannerless_ticks + 2 * file->analysis->ticks;
    if (file->thorough)
        return thorough_ticks + ticks;
    return file->options->settings.effort == EFFORT_QUICK ? ticks / 2 : ticks;
}

/* The analysis, with the witnesses that are found or shortened here. */
static void analyse(FileContext *file)
{
    const CheckOptions *options = file->options;
    Settings settings = options->settings;
    file->acceptance =
        acceptance_new(file->arena, file->written, options->baseline, options->nbaseline);
    settings.accepted = file->acceptance ? accepted_hook : NULL;
    settings.accepted_context = file->acceptance;
    Analysis *analysis = check_grammar(file->arena, file->written, &settings);
    file->analysis = analysis;
    file->budget = (Budget){.limit = allowance(file), .stop = settings.stop};
    if (!analysis->tables || !analysis->tables->nconflicts)
        return;

    ConflictResult *outcomes =
        COPY_ARRAY(file->arena, analysis->outcomes, analysis->tables->nconflicts);
    analysis->outcomes = outcomes;
    if (file->acceptance && !settings.engines) {
        Budget whole = file_lend_budget(file, 2);
        recheck_accepted(file, &settings, outcomes);
        file_restore_budget(file, whole);
    }
    file->groups = group_witnesses(file->arena, analysis, file->acceptance);
    Budget whole = file_lend_budget(file, 4);
    shrink_examples(file);
    file_restore_budget(file, whole);
    for (int g = 0; g < file->groups.len; g++) {
        const Instance *shown = file->groups.at[g].shown;
        outcomes[shown->conflict].witness = shown->diff->witness;
    }
}

FileContext *file_context_open(Arena *arena, const Source *source, const CheckOptions *options,
                               ReadErrors *errors)
{
    const Grammar *grammar = read_grammar(arena, source, &options->read, errors);
    if (!grammar)
        return NULL;
    FileContext *file = NEW(arena, FileContext);
    *file = (FileContext){.arena = arena, .source = source, .options = options, .written = grammar};
    file->thorough = options->all_fixes || options->settings.effort == EFFORT_DEEP;
    analyse(file);
    return file;
}

Budget file_lend_budget(FileContext *file, int parts)
{
    Budget whole = file->budget;
    file->budget = (Budget){.limit = whole.spent + budget_left(&whole) / parts,
                            .spent = whole.spent,
                            .stop = whole.stop};
    return whole;
}

void file_restore_budget(FileContext *file, Budget whole)
{
    file->budget = (Budget){.limit = whole.limit, .spent = file->budget.spent, .stop = whole.stop};
}

Prober *file_prober(FileContext *file)
{
    if (!file->prober || (file->prober_cut_short && !out_of_budget(file))) {
        file->prober = prober_new(file->arena, file->analysis->tables, &file->budget);
        file->prober_cut_short = out_of_budget(file);
    }
    return file->prober;
}

const ShortSentences *file_shortest_sentences(FileContext *file)
{
    if (!file->shortest) {
        int count = file->thorough ? THOROUGH_SENTENCES : USUAL_SENTENCES;
        Budget share = {.limit = (int64_t)count * TICKS_A_SENTENCE, .stop = file->budget.stop};
        ShortSentences found =
            shortest_sentences(file->arena, file->analysis->tables, count, &share);
        file->shortest = COPY_ARRAY(file->arena, &found, 1);
    }
    return file->shortest;
}
