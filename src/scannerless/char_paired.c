#include "scannerless/chase.h"
#include "scannerless/engines.h"
#include "scannerless/survey.h"

/* Each round gives every open state this many times the pairs of the round before. */
enum { FIRST_LIMIT = 500, GROWTH = 6, PAIR_BYTES = 400 };

static IntVec find_forks(Arena *arena, const Hunt *hunt)
{
    IntVec forks = {0};
    const Contexts *contexts = hunt->contexts;
    for (int32_t a = 0; a < contexts->approaches.len; a++) {
        StateId state = contexts->approaches.at[a].state;
        if (successors(&contexts->by_state, state).at[0] == a &&
            (!hunt->pairs || hunt->pairs->suspects.forks[state]))
            VEC_PUSH(arena, forks, state);
    }
    return forks;
}

/* One more round follows the first that finds anything, for the causes that lie a little deeper. */
static void run(Job *job)
{
    Survey survey;
    if (!survey_make(&survey, job->arena, job->tables, survey_unfolding(job->tables), job->budget,
                     job->settings->no_filter ? 0 : budget_left(job->budget) / 2)) {
        job_note(job, "the grammar is too large for this effort");
        return;
    }
    const Twins *twins = twins_new(job->arena, survey.machine, job->budget);
    Hunt hunt = {job, twins, survey.pairs,
                 contexts_new(job->arena, survey.machine, twins->yields, job->budget)};
    IntVec forks = find_forks(job->arena, &hunt);
    int most = (int)MIN(arena_room(job->arena) / PAIR_BYTES, LENGTH_HUGE), since_found = 0;
    for (int limit = FIRST_LIMIT; forks.len && since_found < 2 && limit <= most; limit *= GROWTH) {
        int open = 0;
        bool found = since_found > 0;
        for (int i = 0; i < forks.len && !job_finished(job); i++) {
            ChaseResult result = chase(&hunt, forks.at[i], limit);
            if (!budget_spend(job->budget, 50))
                return;
            found |= result == CHASE_FOUND;
            if (result == CHASE_OPEN)
                forks.at[open++] = forks.at[i];
        }
        forks.len = open;
        since_found += found;
        job_note(job, "tried up to %d pairs of stacks wherever two readings may part", limit);
    }
}

const Engine char_paired_engine = {.name = "paired", .finds = true, .run = run};
