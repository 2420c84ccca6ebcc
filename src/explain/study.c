#include "explain/study.h"

/* Bison's own time is about a constant and so much for each state, and these are a fifth of it. */
static const int64_t base_ticks = 1500000, ticks_per_state = 3500;
static const int64_t thorough_ticks = 3000000000;

static int64_t allowance(const Study *study)
{
    const Tables *tables = study->analysis->tables;
    int64_t ticks = base_ticks + ticks_per_state * (tables ? tables->nstates : 0);
    if (study->thorough)
        return thorough_ticks + ticks;
    return study->options->settings.effort == EFFORT_QUICK ? ticks / 2 : ticks;
}

static void analyse(Study *study, Settings settings, const Tables *tables)
{
    const ReviewOptions *options = study->options;
    Arena *arena = study->arena;
    study->acceptance =
        acceptance_new(arena, study->written, options->baseline, options->nbaseline);
    settings.accepted = study->acceptance ? accepted_hook : NULL;
    settings.accepted_context = study->acceptance;
    study->analysis = tables ? check_tables(arena, tables, &settings)
                             : check_grammar(arena, study->written, &settings);
    study->groups = group_witnesses(arena, study->analysis, study->acceptance);
}

Study *study_open(Arena *arena, const Source *source, const ReviewOptions *options,
                  Diagnostics *errors)
{
    const Grammar *grammar = read_grammar(arena, source, &options->read, errors);
    if (!grammar)
        return NULL;
    Study *study = NEW(arena, Study);
    *study = (Study){.arena = arena, .source = source, .options = options, .written = grammar};
    analyse(study, options->settings, NULL);
    study->thorough = options->all_fixes || options->settings.effort == EFFORT_DEEP;
    study->budget = (Budget){.limit = allowance(study), .stop = options->settings.stop};
    return study;
}

Study *study_again(Arena *arena, Study *study, const Source *source, const Grammar *grammar,
                   const Tables *tables)
{
    const Settings *asked = &study->options->settings;
    Settings settings = {.effort = study->thorough ? EFFORT_NORMAL : EFFORT_QUICK,
                         .seed = asked->seed,
                         .threads = asked->threads,
                         .max_memory = asked->max_memory,
                         .stop = asked->stop};
    Study *again = NEW(arena, Study);
    *again =
        (Study){.arena = arena, .source = source, .options = study->options, .written = grammar};
    analyse(again, settings, grammar->pragmas ? NULL : tables);
    budget_spend(&study->budget, again->analysis->ticks);
    return again;
}

Prober *study_prober(Study *study)
{
    if (!study->prober)
        study->prober = prober_new(study->arena, study->analysis->tables, &study->budget);
    return study->prober;
}
