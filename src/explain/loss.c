#include "explain/loss.h"

/* A move is probed in so many of the states that have it. */
enum { STATES_PER_MOVE = 3, STATES_PER_RULE = 8, RULE_FACTOR = 8 };

static LossKind loss_of(LossSearch *search, Arena *scratch, Sentence before)
{
    const Tables *old = search->study->analysis->tables;
    Budget *budget = &search->study->budget;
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
    LossKind kind = loss_of(search, scratch, sentence);
    if (kind > search->kind) {
        search->kind = kind;
        search->sentence = sentence_copy(search->study->arena, sentence);
    }
    return search->kind >= search->enough;
}

static bool test_sample(void *context, Arena *scratch, const Sample *sample)
{
    return loss_try(context, scratch, sample->sentence);
}

static bool probe_rule(LossSearch *search, Arena *scratch, RuleId rule, int count)
{
    const Tables *old = search->study->analysis->tables;
    IntVec states = {0};
    for (StateId state = 0; state < old->nstates; state++)
        if (tables_lookahead(old, state, rule))
            VEC_PUSH(scratch, states, state);
    budget_spend(&search->study->budget, old->nstates / 2);
    int probed = MIN(states.len, STATES_PER_RULE * count);
    for (int i = 0; i < probed; i++) {
        Move move = {states.at[(int64_t)i * states.len / probed], NO_SYMBOL, rule};
        if (probe_move(study_prober(search->study), move, MAX(RULE_FACTOR * count / probed, 4),
                       test_sample, search))
            return true;
    }
    return false;
}

void loss_search(LossSearch *search, Arena *scratch, const IntVec *dropped, int count)
{
    Study *study = search->study;
    const Tables *old = study->analysis->tables;
    if (search->kind >= search->enough)
        return;
    for (int i = 0; i < dropped->len; i++)
        if (probe_rule(search, scratch, dropped->at[i], count))
            return;
    Map probed = {.arena = scratch};
    const Moves *removed = &search->change->removed;
    for (int i = 0; i < removed->len && !out_of_budget(study); i++) {
        Move move = removed->at[i];
        int32_t kind = move.action;
        if (move.action == ACTION_SHIFT)
            kind = ~old->states[move.state].kernel[0];
        if (++*map_at(&probed, map_key(kind, move.token)) < STATES_PER_MOVE &&
            probe_move(study_prober(study), move, count, test_sample, search))
            return;
    }
}
