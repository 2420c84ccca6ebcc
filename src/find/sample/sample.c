#include "find/sample/sample.h"

#include "find/sample/solve.h"

/* The ticks of one attempt.  Attempts grow, until their memory would be too much. */
enum { FIRST_ATTEMPT = 400000, LARGEST_ATTEMPT = 50000000, BYTES_A_TICK = 4 };

static void run(Job *job)
{
    Offers offers = offers_new(job->arena, job);
    Random random = {job->settings->seed};
    const Word *harmless = job->filter ? job->filter->harmless : NULL;
    const Corners *corners = corners_new(job->arena, job->grammar, harmless, job->budget);
    int64_t ticks = FIRST_ATTEMPT;
    int64_t equations = 0;
    int64_t affordable =
        (int64_t)MIN(arena_room(job->arena) / BYTES_A_TICK + 1, (size_t)LARGEST_ATTEMPT);
    while (corners && !job_finished(job) && budget_spend(job->budget, 100)) {
        equations += solve_equations(&offers, corners, &random, MIN(ticks, affordable));
        ticks = MIN(ticks + ticks / 2, affordable);
    }
    job_note(job, "tried %lld pairs of derivations at random", (long long)equations);
}

const Engine sample_engine = {.name = "sample", .finds = true, .run = run};
