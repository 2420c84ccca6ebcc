#include "diagnose/context.h"

/* Bison's own time is about a constant and so much for each state, and these are a fifth of it. */
static const int64_t base_ticks = 1500000, ticks_per_state = 3500;
/* A pragma can only be checked by analysing again, and there is no Bison to keep up with. */
static const int64_t scannerless_ticks = 30000000;
static const int64_t thorough_ticks = 3000000000;

/* The shortest sentences are found once, over and above the budget. */
enum { USUAL_SENTENCES = 600, THOROUGH_SENTENCES = 6000, TICKS_A_SENTENCE = 400 };

int64_t file_allowance(const FileContext *file)
{
    const Tables *tables = file->analysis->tables;
    int64_t ticks = base_ticks + ticks_per_state * (tables ? tables->nstates : 0);
    if (is_scannerless(file->written))
        ticks += scannerless_ticks + 2 * file->analysis->ticks;
    if (file->thorough)
        return thorough_ticks + ticks;
    return file->options->settings.effort == EFFORT_QUICK ? ticks / 2 : ticks;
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
        file->prober = prober_plain(file->arena, file->analysis->tables,
                                    lexer_token_costs(file->arena, file->lexer), &file->budget);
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
