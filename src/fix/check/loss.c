#include "fix/check/loss.h"

enum {
    STATES_PER_MOVE = 3,
    MOVES_PER_SAMPLE = 16, /* Hundreds of operators make too many moves to probe them all. */
    RULE_FACTOR = 8,       /* A deleted rule gets so many times the samples of a move. */
    SIFTING_SAMPLES = 16,
};

static LossKind loss_of(LossSearch *search, Arena *scratch, Sentence before)
{
    const Tables *old = search->file->analysis->tables;
    Budget *budget = &search->file->budget;
    Sentence after = change_sentence(scratch, search->change, before);
    bool glr = old->grammar->declared.glr;
    if (run_deterministic(scratch, search->tables, after, NULL) == RUN_ACCEPTED)
        return LOSS_NONE;
    if (!glr && run_deterministic(scratch, old, before, NULL) == RUN_ACCEPTED)
        return LOSS_REAL;
    RunResult now = run_generalized(scratch, search->tables, after, budget);
    if (now == RUN_ACCEPTED || now == RUN_UNKNOWN ||
        run_generalized(scratch, old, before, budget) != RUN_ACCEPTED)
        return LOSS_NONE;
    return glr ? LOSS_REAL : LOSS_LATENT;
}

bool loss_try(LossSearch *search, Arena *scratch, Sentence sentence)
{
    search->kind = loss_of(search, scratch, sentence);
    if (search->kind != LOSS_NONE)
        search->sentence = sentence_copy(search->file->arena, sentence);
    return search->kind != LOSS_NONE;
}

void loss_try_shortest(LossSearch *search, Arena *scratch)
{
    const ShortSentences *all = file_shortest_sentences(search->file);
    for (int i = 0; i < all->len && search->kind == LOSS_NONE; i++) {
        Sentence sentence = {all->at[i].at, all->at[i].len};
        if (!budget_spend(&search->file->budget, 10 + 6 * (int64_t)sentence.length))
            return;
        Arena *arena = arena_child(scratch);
        loss_try(search, arena, sentence);
        arena_free(arena);
    }
}

static bool test_sample(void *context, Arena *scratch, const Sample *sample)
{
    return loss_try(context, scratch, sample->sentence);
}

/* A few of each reduction on a token, and of each shift after a rule. */
static Moves distinct_moves(Arena *arena, const Tables *tables, const Moves *all)
{
    Moves moves = {0};
    Map counts = {.arena = arena};
    for (int i = 0; i < all->len; i++) {
        Move move = all->at[i];
        int32_t kind =
            move.action == ACTION_SHIFT ? ~tables->states[move.state].kernel[0] : move.action;
        if (++*map_at(&counts, map_key(kind, move.token)) < STATES_PER_MOVE)
            VEC_PUSH(arena, moves, move);
    }
    return moves;
}

void loss_search(LossSearch *search, Arena *scratch, const IntVec *dropped, int count)
{
    FileContext *file = search->file;
    if (search->kind != LOSS_NONE)
        return;
    for (int i = 0; i < dropped->len; i++)
        if (probe_rule(file_prober(file), dropped->at[i], RULE_FACTOR * count, test_sample, search))
            return;
    Moves moves = distinct_moves(scratch, file->analysis->tables, &search->change->removed);
    int probed = MIN(moves.len, MOVES_PER_SAMPLE * count);
    for (int i = 0; i < probed && !out_of_budget(file); i++)
        if (probe_move(file_prober(file), moves.at[(int64_t)i * moves.len / probed], count,
                       test_sample, search))
            return;
}

typedef struct {
    FileContext *file;
    const IntVec *rules;
} SampleFilter;

static bool needs_rules(void *context, Arena *scratch, const Sample *sample)
{
    const SampleFilter *filter = context;
    FileContext *file = filter->file;
    return sample->moves && run_without(scratch, file->analysis->tables, sample->sentence,
                                        filter->rules, &file->budget) == RUN_REJECTED;
}

bool is_needed(FileContext *file, const IntVec *rules)
{
    SampleFilter filter = {file, rules};
    for (int i = 0; i < rules->len && !is_scannerless(file->written); i++)
        if (probe_rule(file_prober(file), rules->at[i], SIFTING_SAMPLES, needs_rules, &filter))
            return true;
    return false;
}
