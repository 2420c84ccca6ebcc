#include "engines/budget_split.h"

#include "base/heap.h"

enum { LEAST_ALLOWANCE = 30000, GROWTH = 4, PATIENCE = 4, MOST_SHARES = 8 };

/* The conflicts of one state tend to fare alike, so the first of every state goes before the
 * second of any. */
static ConflictId *interleave(const Job *job)
{
    const Conflict *conflicts = job->tables->conflicts;
    ConflictId *order = NEW_ARRAY(job->arena, ConflictId, job->nconflicts);
    Heap heap = {0};
    for (int i = 0, place = 0; i < job->nconflicts; i++) {
        bool same =
            i > 0 && conflicts[job->conflicts[i]].state == conflicts[job->conflicts[i - 1]].state;
        place = same ? place + 1 : 0;
        heap_push(job->arena, &heap, place, job->conflicts[i]);
    }
    for (int i = 0; i < job->nconflicts; i++)
        order[i] = heap_pop(&heap).value;
    return order;
}

void budget_split(Job *job, SplitWork *work, void *context)
{
    ConflictId *open = interleave(job);
    int nopen = job->nconflicts;
    int64_t allowance = MAX(LEAST_ALLOWANCE, budget_left(job->budget) / 256 / MAX(nopen, 1));
    while (nopen > 0) {
        int kept = 0, failures = 0;
        for (int i = 0; i < nopen; i++) {
            if (!budget_spend(job->budget, 1))
                return;
            if (!job_wants(job, open[i]))
                continue;
            int64_t most = budget_left(job->budget) / MIN(nopen - i, MOST_SHARES);
            bool last_try = job->most_each && MIN(allowance, most) >= job->most_each;
            if (last_try)
                most = job->most_each;
            bool again = work(context, open[i], MAX(LEAST_ALLOWANCE, MIN(allowance, most))) &&
                         job_wants(job, open[i]);
            if (again && !last_try)
                open[kept++] = open[i];
            failures = again ? failures + 1 : 0;
            if (again && failures % PATIENCE == 0 && allowance < most)
                allowance *= GROWTH;
        }
        nopen = kept;
        allowance = MIN(allowance, budget_left(job->budget) / GROWTH) * GROWTH;
    }
}
