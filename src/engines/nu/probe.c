#include "engines/nu/probe.h"

#include "base/parallel.h"

/* Each task may take this part of the job's memory, so no more may run at once. */
enum { MEMORY_SHARES = 4 };

typedef struct {
    StateId state;
    const Positions *positions;
    const Limits *limits;
    Word *tokens; /* Those not known to lead to a join. */
    bool proved;  /* None of them does. */
    Budget budget;
    Pool *pool;
    size_t cap;
    MemoryStatus memory;
} ProbeTask;

/* The search starts afresh without the tokens that join, since their paths are often most of it. */
static void probe_state(Arena *arena, void *context)
{
    ProbeTask *task = context;
    const Positions *positions = task->positions;
    VEC(Seed) seeds = {0};
    for (StateId at = 0; at < positions->all.len; at++)
        if (positions->all.at[at].origin == task->state)
            VEC_PUSH(arena, seeds, (Seed){at, task->tokens});
    GraphSearch search = {positions, task->limits, seeds.at, seeds.len, &task->budget};
    Word *joining = rows_new(arena, positions->rows, 1);
    Probe probe = PROBE_SOME;
    for (bool left = true; left && probe == PROBE_SOME;) {
        Arena *scratch = arena_child(arena);
        probe = graph_probe(scratch, &search, joining);
        arena_free(scratch);
        left = bits_minus(task->tokens, task->tokens, joining, positions->rows.words);
    }
    task->proved = probe == PROBE_ALL;
}

static void run_task(void *tasks, int index)
{
    ProbeTask *task = &((ProbeTask *)tasks)[index];
    if (!budget_spend(&task->budget, 50 + task->positions->all.len / 8))
        return;
    Arena *family;
    task->memory = arena_run(&family, task->pool, task->cap, probe_state, task);
    arena_free(family);
}

void probe_conflicts(FilterState *suspects, const Positions *positions, IdList conflicts,
                     int threads, Budget *budget)
{
    Arena *scratch = arena_child(suspects->arena);
    Limits limits = suspects->limits;
    limits.height = HEIGHT_FAR;
    VEC(ProbeTask) tasks = {0};
    for (int i = 0; i < conflicts.len; i++) {
        const Conflict *conflict = &suspects->tables->conflicts[conflicts.at[i]];
        if (tasks.len == 0 || VEC_LAST(tasks).state != conflict->state)
            VEC_PUSH(scratch, tasks,
                     (ProbeTask){conflict->state, positions, &limits,
                                 .tokens = rows_new(scratch, suspects->rows, 1)});
        bits_add(VEC_LAST(tasks).tokens, conflict->token);
    }
    for (int i = 0; i < tasks.len; i++) {
        tasks.at[i].budget = budget_share(budget, budget_left(budget) / tasks.len);
        tasks.at[i].pool = arena_pool(scratch);
        tasks.at[i].cap = arena_room(scratch) / MEMORY_SHARES + 1;
    }
    parallel_for(MIN(threads, MEMORY_SHARES), tasks.len, run_task, tasks.at);
    for (int i = 0; i < tasks.len; i++) {
        const ProbeTask *task = &tasks.at[i];
        if (task->memory == MEMORY_EXHAUSTED)
            arena_fail(scratch, task->memory);
        budget_spend(budget, task->budget.spent);
        Word *forks = row_at(suspects->rows, suspects->forks, task->state);
        if (task->proved)
            bits_minus(forks, forks, task->tokens, suspects->rows.words);
    }
    arena_free(scratch);
}
