#include "engine/ration.h"

enum { LEAST_ALLOWANCE = 30000, GROWTH = 4, PATIENCE = 8 };

void ration_budget(Job *job, RationedWork *attempt, void *context)
{
    ConflictId *open = COPY_ARRAY(job->arena, job->conflicts, job->nconflicts);
    int nopen = job->nconflicts;
    int64_t allowance = MAX(LEAST_ALLOWANCE, budget_left(job->budget) / 1024 / MAX(nopen, 1));
    while (nopen > 0) {
        int kept = 0, failures = 0;
        StateId failed_in = NO_STATE;
        for (int i = 0; i < nopen; i++) {
            if (!budget_spend(job->budget, 1))
                return;
            if (!job_wants(job, open[i]))
                continue;
            if (!attempt(context, open[i], allowance) || !job_wants(job, open[i])) {
                failures = 0;
                continue;
            }
            /* The conflicts of one state tend to fail together, and say little about the rest. */
            StateId state = job->tables->conflicts[open[i]].state;
            failures += state == failed_in ? 1 : PATIENCE / 2;
            failed_in = state;
            open[kept++] = open[i];
            if (failures >= 2 * PATIENCE && allowance < budget_left(job->budget) / (4 * PATIENCE)) {
                allowance *= GROWTH;
                failures = 0;
            }
        }
        nopen = kept;
        allowance = MIN(allowance, INT64_MAX / 16 / GROWTH) * GROWTH;
    }
}
