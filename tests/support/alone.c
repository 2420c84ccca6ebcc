#include "tests/support/alone.h"

#include "engines/answers.h"

typedef struct {
    const Engine *engine;
    Job job;
} Run;

static void run_job(Arena *family, void *context)
{
    Run *run = context;
    run->job.answers = answers_new(family, &run->job, run->engine->name);
    run->job.arena = arena_child(family);
    run->engine->run(&run->job);
}

Result run_alone(Arena *arena, const Engine *engine, const Tables *tables, Trial trial)
{
    Result result = {.outcomes = NEW_ARRAY(arena, ConflictResult, tables->nconflicts)};
    ConflictId *conflicts = NEW_ARRAY(arena, ConflictId, tables->nconflicts);
    int nconflicts = 0;
    for (ConflictId conflict = 0; conflict < tables->nconflicts; conflict++)
        if (!trial.wanted || trial.wanted[conflict])
            conflicts[nconflicts++] = conflict;
    Budget budget = {.limit = trial.ticks, .stop = trial.settings.stop};
    Filter filter = {.harmless = trial.harmless};
    Run run = {engine,
               {.budget = &budget,
                .grammar = tables->grammar,
                .tables = tables,
                .settings = &trial.settings,
                .outcomes = result.outcomes,
                .filter = trial.harmless ? &filter : NULL,
                .conflicts = conflicts,
                .nconflicts = nconflicts,
                .threads = 1}};
    Arena *family = arena_root(NULL, trial.cap);
    result.memory = arena_try(family, run_job, &run);
    result.spent = budget.spent;
    const Answers *answers = run.job.answers;
    result.note = arena_strdup(arena, answers->note ? answers->note : "");
    for (int i = 0; i < answers->list.len; i++)
        conflict_result_improve(arena, &result.outcomes[answers->list.at[i].conflict],
                                &answers->list.at[i].outcome);
    arena_free(family);
    for (ConflictId conflict = 0; conflict < tables->nconflicts; conflict++)
        result.counts[result.outcomes[conflict].verdict]++;
    return result;
}
