#include "engines/earley/batch.h"

#include "base/parallel.h"

enum { SHARES = 16, LEAST_SHARE = 8 };

typedef struct {
    const Subautomaton *machine;
    Meet *meets;
    int count;
    int first, stride; /* It takes every so many searches, since neighbours cost about the same. */
    Budget budget;
    Arena *arena; /* A family of its own. */
} Share;

static void search_share(Arena *arena, void *context)
{
    Share *share = context;
    Gss *gss = gss_new(arena, share->machine);
    gss->ticks += 100 + share->machine->nstates / 32;
    for (int i = share->first; i < share->count && gss_charge(gss, &share->budget);
         i += share->stride)
        if (!share->meets[i].done)
            meet_search(&share->meets[i], gss, &share->budget);
}

/* If a share runs out of memory, the searches that it leaves are not done. */
static void run_share(void *context, int index)
{
    Share *share = (Share *)context + index;
    /* The budget changes all the time, so keep it off the cache lines of other threads. */
    Share own = *share;
    if (own.arena)
        arena_try(own.arena, search_share, &own);
    share->budget = own.budget;
}

void batch_run(Arena *arena, const Job *job, const Subautomaton *machine, Meet *meets, int count)
{
    Share shares[SHARES];
    int nshares = MIN(SHARES, count / LEAST_SHARE);
    for (int i = 0; i < nshares; i++) {
        Budget budget = budget_share(job->budget, budget_left(job->budget) / nshares);
        Arena *family = arena_root(arena_pool(arena), arena_room(arena) / nshares + 1);
        shares[i] = (Share){machine, meets, count, i, nshares, budget, family};
    }
    parallel_for(job->threads, nshares, run_share, shares);
    for (int i = 0; i < nshares; i++) {
        budget_spend(job->budget, shares[i].budget.spent);
        if (shares[i].arena)
            arena_adopt(arena, shares[i].arena);
    }

    Share rest = {machine, meets, count, 0, 1, *job->budget, arena};
    search_share(arena, &rest);
    *job->budget = rest.budget;
}
