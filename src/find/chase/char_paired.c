#include "find/chase/char_paired.h"

#include "find/chase/chase.h"
#include "scannerless/survey.h"

/* Each round gives every open state this many times the pairs of the round before. */
enum { FIRST_LIMIT = 500, GROWTH = 6, PAIR_BYTES = 400 };
enum { AFTER_TICKS = 3000000 };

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

/* Once there is a witness the search goes on only for a while, in case of other causes. */
static void chase_forks(const Hunt *hunt, IntVec forks)
{
    Job *job = hunt->job;
    int most = (int)MIN(arena_room(job->arena) / PAIR_BYTES, LENGTH_HUGE);
    int64_t enough = INT64_MAX;
    bool met = false;
    for (int limit = 0; forks.len && limit < most;) {
        limit = MIN(limit ? limit * GROWTH : FIRST_LIMIT, most);
        int open = 0;
        for (int i = 0; i < forks.len; i++) {
            ChaseResult result = chase(hunt, forks.at[i], limit);
            if (result == CHASE_FOUND)
                enough = MIN(enough, job->budget->spent * 2 + AFTER_TICKS);
            met |= result == CHASE_FOUND || result == CHASE_EXHAUSTED;
            if (result == CHASE_OPEN)
                forks.at[open++] = forks.at[i];
            if (!budget_spend(job->budget, 50) || job->budget->spent > enough || job_finished(job))
                return;
        }
        forks.len = open;
        job_note(job, "tried up to %d pairs of stacks wherever two readings may part", limit);
    }
    if (forks.len == 0 && !met && budget_spend(job->budget, 0))
        job_unambiguous(job, "wherever two readings part, one of them comes to a dead end");
}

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
    chase_forks(&hunt, find_forks(job->arena, &hunt));
}

const Engine char_paired_engine = {.name = "paired", .run = run};
