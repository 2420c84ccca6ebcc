#include "engines/scannerless/char_paired.h"

#include "engines/scannerless/char_filter.h"
#include "engines/scannerless/char_search.h"

/* Each round gives every open state this many times the pairs of the round before. */
enum { FIRST_LIMIT = 500, GROWTH = 6, PAIR_BYTES = 400 };
enum { AFTER_TICKS = 3000000 };

static IntVec find_forks(Arena *arena, const CharSearch *search)
{
    IntVec forks = {0};
    const Contexts *contexts = search->contexts;
    for (int32_t a = 0; a < contexts->approaches.len; a++) {
        StateId state = contexts->approaches.at[a].state;
        if (successors(&contexts->by_state, state).at[0] == a &&
            (!search->pairs || search->pairs->suspects.forks[state]))
            VEC_PUSH(arena, forks, state);
    }
    return forks;
}

/* Once there is a witness the search goes on only for a while, in case of other causes. */
static void char_search_forks(const CharSearch *search, IntVec forks)
{
    Job *job = search->job;
    int most = (int)MIN(arena_room(job->arena) / PAIR_BYTES, LENGTH_HUGE);
    int64_t enough = INT64_MAX;
    bool met = false;
    for (int limit = 0; forks.len && limit < most;) {
        limit = MIN(limit ? limit * GROWTH : FIRST_LIMIT, most);
        int open = 0;
        for (int i = 0; i < forks.len; i++) {
            CharSearchResult result = char_search(search, forks.at[i], limit);
            if (result == CHAR_SEARCH_FOUND)
                enough = MIN(enough, job->budget->spent * 2 + AFTER_TICKS);
            met |= result == CHAR_SEARCH_FOUND || result == CHAR_SEARCH_EXHAUSTED;
            if (result == CHAR_SEARCH_OPEN)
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
    CharFilter char_filter;
    if (!char_filter_make(&char_filter, job->arena, job->tables, char_filter_unfolding(job->tables),
                          PRECISION_LALR1, job->budget,
                          job->settings->no_filter ? 0 : budget_left(job->budget) / 2)) {
        job_note(job, "the grammar is too large for this effort");
        return;
    }
    const RunPairs *run_pairs = run_pairs_new(job->arena, char_filter.machine, job->budget);
    CharSearch search = {
        job, run_pairs, char_filter.pairs,
        contexts_new(job->arena, char_filter.machine, run_pairs->yields, job->budget)};
    char_search_forks(&search, find_forks(job->arena, &search));
}

const Engine char_paired_engine = {.name = "paired", .run = run};
