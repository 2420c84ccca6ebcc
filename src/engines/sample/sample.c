#include "engines/sample/sample.h"

#include "engines/sample/solve.h"
#include "engines/sample/stacks.h"

/* The ticks of one attempt.  Attempts grow, until their memory would be too much. */
enum { FIRST_ATTEMPT = 400000, LARGEST_ATTEMPT = 50000000, BYTES_A_TICK = 4 };

/* Equations are best at finding a first ambiguity, and stacks at the conflicts that remain or
 * where precedence refuses most solutions. */
static int64_t ticks_for_stacks(const Offers *offers, int64_t for_equations)
{
    bool better = offers->last_gain >= 0 || offers->job->tables->nresolutions;
    return better ? 2 * for_equations : for_equations / 4;
}

static void run(Job *job)
{
    Offers offers = offers_new(job->arena, job);
    offers.longest = job->settings->length;
    Random random = {job->settings->seed};
    const Word *harmless = job->filter ? job->filter->harmless : NULL;
    const Ends *ends = ends_new(job->arena, job->grammar, harmless, job->budget);
    int64_t most = (int64_t)MIN(arena_room(job->arena) / BYTES_A_TICK + 1, (size_t)LARGEST_ATTEMPT);
    int64_t ticks = MIN(most, MIN(FIRST_ATTEMPT, budget_left(job->budget) / 2));
    int64_t tries = 0;
    while (ends && !job_finished(job) && budget_spend(job->budget, 100)) {
        tries += solve_equations(&offers, ends, &random, ticks);
        tries += sample_stacks(&offers, &random, ticks_for_stacks(&offers, ticks));
        ticks = MIN(ticks + ticks / 2 + 1, most);
    }
    job_note(job, "tried %lld pairs of derivations at random", (long long)tries);
}

const Engine sample_engine = {.name = "sample", .run = run};
