#include "engines/pair/greedy.h"

#include "base/heap.h"
#include "engines/pair/chart.h"
#include "engines/pair/joins.h"
#include "engines/pair/search.h"

/* A search keeps its stacks shallow at first, which finds most witnesses soonest.  If that fails,
 * it starts again and lets them grow. */
static const GreedyWeights shallow = {.distance = 8, .length = 8, .depth = 12, .repetition = 40};
static const GreedyWeights deep = {
    .distance = 12, .length = 6, .repetition = 16, .symbol = 2, .repeats_by_length = true};

enum { FIRST_TICKS = 25000, SHALLOW_TICKS = 400000 };

/* Conflicts that differ only in their token share one search, until it finds a witness. */
typedef struct {
    IntVec conflicts;
    PairSearch *search; /* NULL if it is yet to start. */
    int64_t spent;      /* On that search. */
    bool deep;
} GreedyTask;

typedef VEC(GreedyTask) GreedyTasks;

static GreedyTasks find_tasks(const Job *job)
{
    AlikeConflicts classes =
        conflict_classes(job->arena, job->tables, (IdList){job->conflicts, job->nconflicts});
    GreedyTasks tasks = {0};
    for (int i = 0; i < classes.len; i++)
        VEC_PUSH(job->arena, tasks, (GreedyTask){.conflicts = classes.at[i]});
    return tasks;
}

/* The same actions in another state mostly have the same witnesses, which the reuse engine carries
 * over.  So each further state with those actions waits longer for its turns. */
static int *find_waits(const Job *job, const GreedyTasks *tasks)
{
    int *waits = NEW_ARRAY(job->arena, int, tasks->len);
    Map counts = {.arena = job->arena};
    for (int i = 0; i < tasks->len; i++) {
        const Conflict *conflict = &job->tables->conflicts[tasks->at[i].conflicts.at[0]];
        uint64_t key = hash_bytes(conflict->actions, conflict->nactions * sizeof(Action));
        waits[i] = 1 + ++*map_at(&counts, key);
    }
    return waits;
}

/* Drop the conflicts that are settled.  True if there were any. */
static bool drop_settled(const Job *job, IntVec *conflicts)
{
    int count = conflicts->len;
    conflicts->len = 0;
    for (int i = 0; i < count; i++)
        if (job_wants(job, conflicts->at[i]))
            conflicts->at[conflicts->len++] = conflicts->at[i];
    return conflicts->len < count;
}

static void restart(GreedyTask *task, bool go_deep)
{
    search_free(&task->search);
    task->spent = 0;
    task->deep = go_deep;
}

/* Search for a while.  False if more would be of no use. */
static bool take_turn(Job *job, TableInfo *info, Completer **completer, GreedyTask *task)
{
    if (drop_settled(job, &task->conflicts))
        restart(task, false);
    if (!task->conflicts.len)
        return false;
    if (!task->search) {
        SearchOptions options = {WHOLE_STACK_DEPTH, .leaves = true,
                                 .no_error = job_rank(job, task->conflicts.at[0]) == RANK_ERROR,
                                 .greedy = task->deep ? &deep : &shallow};
        task->search = chart_new(job->arena, info, options);
        search_seed(task->search, task->conflicts.at, task->conflicts.len);
    }
    int64_t before = job->budget->spent;
    SearchOutcome outcome = search_run(task->search, job->budget, FIRST_TICKS + task->spent / 2);
    if (outcome == SEARCH_JOINED)
        offer_join(job, completer, task->search, ids_of(&task->conflicts));
    task->spent += job->budget->spent - before;

    if (outcome != SEARCH_JOINED && outcome != SEARCH_PAUSED) {
        search_free(&task->search);
        return false;
    }
    if (!task->deep && task->spent >= SHALLOW_TICKS)
        restart(task, true);
    return true;
}

/* The task that has had the least time, weighted by its wait, goes next. */
static void run(Job *job)
{
    TableInfo *info = table_info_new(job->arena, job->tables, job->settings);
    Completer *completer = NULL;
    GreedyTasks tasks = find_tasks(job);
    const int *waits = find_waits(job, &tasks);
    Heap turns = {0};
    for (int i = 0; i < tasks.len; i++)
        heap_push(job->arena, &turns, waits[i], i);
    job_note(job, "found no sentence that parses both ways");
    while (turns.len && budget_spend(job->budget, 10)) {
        int id = heap_pop(&turns).value;
        GreedyTask *task = &tasks.at[id];
        if (!take_turn(job, info, &completer, task))
            continue;
        int64_t had = 1 + (task->spent + (task->deep ? SHALLOW_TICKS : 0)) / FIRST_TICKS;
        heap_push(job->arena, &turns, (int32_t)MIN(had * waits[id], INT32_MAX), id);
    }
}

const Engine greedy_engine = {"greedy", .by_state = true, .run = run};
