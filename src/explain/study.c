#include "explain/study.h"

#include "explain/accept/novelty.h"
#include "explain/finding/shrink.h"

/* Bison's own time is about a constant and so much for each state, and these are a fifth of it. */
static const int64_t base_ticks = 1500000, ticks_per_state = 3500;
/* A pragma can only be checked by analysing again, and there is no Bison to keep up with. */
static const int64_t scannerless_ticks = 30000000;
static const int64_t thorough_ticks = 3000000000;

/* The shortest sentences are found once, over and above the budget. */
enum { USUAL_SENTENCES = 600, THOROUGH_SENTENCES = 6000, TICKS_A_SENTENCE = 400 };

static int64_t allowance(const Study *study)
{
    const Tables *tables = study->analysis->tables;
    int64_t ticks = base_ticks + ticks_per_state * (tables ? tables->nstates : 0);
    if (is_scannerless(study->written))
        ticks += scannerless_ticks + 2 * study->analysis->ticks;
    if (study->thorough)
        return thorough_ticks + ticks;
    return study->options->settings.effort == EFFORT_QUICK ? ticks / 2 : ticks;
}

/* The analysis, with the witnesses that are found or shortened here. */
static void analyse(Study *study)
{
    const ReviewOptions *options = study->options;
    Settings settings = options->settings;
    study->acceptance =
        acceptance_new(study->arena, study->written, options->baseline, options->nbaseline);
    settings.accepted = study->acceptance ? accepted_hook : NULL;
    settings.accepted_context = study->acceptance;
    Analysis *analysis = check_grammar(study->arena, study->written, &settings);
    study->analysis = analysis;
    study->budget = (Budget){.limit = allowance(study), .stop = settings.stop};
    if (!analysis->tables || !analysis->tables->nconflicts)
        return;

    Ruling *rulings = COPY_ARRAY(study->arena, analysis->rulings, analysis->tables->nconflicts);
    analysis->rulings = rulings;
    if (study->acceptance && !settings.engines) {
        Budget whole = study_lend(study, 2);
        seek_novelties(study, &settings, rulings);
        study_resume(study, whole);
    }
    study->groups = group_witnesses(study->arena, analysis, study->acceptance);
    Budget whole = study_lend(study, 4);
    shrink_examples(study);
    study_resume(study, whole);
    for (int g = 0; g < study->groups.len; g++) {
        const Instance *shown = study->groups.at[g].shown;
        rulings[shown->conflict].witness = shown->dispute->witness;
    }
}

Study *study_open(Arena *arena, const Source *source, const ReviewOptions *options,
                  Diagnostics *errors)
{
    const Grammar *grammar = read_grammar(arena, source, &options->read, errors);
    if (!grammar)
        return NULL;
    Study *study = NEW(arena, Study);
    *study = (Study){.arena = arena, .source = source, .options = options, .written = grammar};
    study->thorough = options->all_fixes || options->settings.effort == EFFORT_DEEP;
    analyse(study);
    return study;
}

Budget study_lend(Study *study, int parts)
{
    Budget whole = study->budget;
    study->budget = (Budget){.limit = whole.spent + budget_left(&whole) / parts,
                             .spent = whole.spent,
                             .stop = whole.stop};
    return whole;
}

void study_resume(Study *study, Budget whole)
{
    study->budget =
        (Budget){.limit = whole.limit, .spent = study->budget.spent, .stop = whole.stop};
}

Prober *study_prober(Study *study)
{
    if (!study->prober || (study->prober_cut_short && !out_of_budget(study))) {
        study->prober = prober_new(study->arena, study->analysis->tables, &study->budget);
        study->prober_cut_short = out_of_budget(study);
    }
    return study->prober;
}

const ShortSentences *study_shortest(Study *study)
{
    if (!study->shortest) {
        int count = study->thorough ? THOROUGH_SENTENCES : USUAL_SENTENCES;
        Budget share = {.limit = (int64_t)count * TICKS_A_SENTENCE, .stop = study->budget.stop};
        ShortSentences found =
            shortest_sentences(study->arena, study->analysis->tables, count, &share);
        study->shortest = COPY_ARRAY(study->arena, &found, 1);
    }
    return study->shortest;
}
