#include "check/round.h"

#include "base/parallel.h"
#include "engine/answers.h"

/* The most jobs that one engine's conflicts are shared among.  It cannot follow the number of
 * threads, since a job reuses work between its conflicts, and so results would. */
enum { MAX_LANES = 4 };

typedef struct {
    const Engine *engine;
    Job job;
    int64_t ticks;
    Budget budget;
    Pool *pool;
    Arena *family; /* Holds the answers. */
    MemoryStatus memory;
} Task;

typedef VEC(Task) Tasks;

int inquiry_open(const Inquiry *inquiry)
{
    int open = 0;
    for (ConflictId c = 0; c < inquiry->analysis->tables->nconflicts; c++)
        open += !inquiry->rulings[c].final;
    return open;
}

static Task new_task(const Inquiry *inquiry, EngineId engine, const ConflictId *conflicts,
                     int count)
{
    const Analysis *analysis = inquiry->analysis;
    const Settings *settings = inquiry->settings;
    Job job = {
        .grammar = analysis->grammar,
        .tables = analysis->tables,
        .settings = settings,
        .rulings = inquiry->rulings,
        .filter = settings->no_filter ? NULL : analysis->filter,
        .conflicts = conflicts,
        .nconflicts = count,
        .requested = settings->engines >> engine & 1,
        .threads = 1,
    };
    return (Task){.engine = engine_get(engine), .job = job, .pool = inquiry->pool};
}

/* Deal the open conflicts out to `nlanes` lists, a state at a time.  Returns how many got any. */
static int deal(const Inquiry *inquiry, Arena *scratch, const Turn *turn, IntVec *lanes, int nlanes)
{
    const Tables *tables = inquiry->analysis->tables;
    StateId state = NO_STATE;
    int nstates = 0;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        if (inquiry->rulings[c].final || (turn->undecided && inquiry->rulings[c].witness))
            continue;
        nstates += tables->conflicts[c].state != state;
        state = tables->conflicts[c].state;
        VEC_PUSH(scratch, lanes[(nstates - 1) % nlanes], c);
    }
    return MIN(nstates, nlanes);
}

static void add_tasks(const Inquiry *inquiry, Arena *scratch, Tasks *tasks, const Turn *turn)
{
    const Engine *engine = engine_get(turn->engine);
    IntVec lanes[MAX_LANES] = {0};
    int count = deal(inquiry, scratch, turn, lanes, engine->by_state ? MAX_LANES : 1);
    int64_t limit = inquiry->settings->max_ticks;
    if (count == 0 && turn->regardless)
        count = 1;
    for (int i = 0; i < count && !engine->unavailable; i++) {
        VEC_PUSH(scratch, *tasks, new_task(inquiry, turn->engine, lanes[i].at, lanes[i].len));
        VEC_LAST(*tasks).ticks = MIN(turn->ticks / count, limit ? limit : INT64_MAX);
    }
}

static void run_engine(Arena *family, void *context)
{
    Task *task = context;
    task->job.answers = answers_new(family, &task->job, task->engine->name);
    task->job.arena = arena_child(family);
    task->engine->run(&task->job);
}

static void run_task(void *tasks, int index)
{
    Task *task = &((Task *)tasks)[index];
    task->budget = (Budget){.limit = task->ticks, .stop = task->job.settings->stop};
    task->job.budget = &task->budget;
    task->job.arena = NULL;
    task->job.answers = NULL;
    /* The rest of the pool is for answers and filters that are kept. */
    task->family = arena_root(task->pool, task->pool->limit - task->pool->limit / 8);
    task->memory = task->family ? arena_try(task->family, run_engine, task) : MEMORY_EXHAUSTED;
    if (task->job.arena && !task->job.answers->filter)
        arena_free(task->job.arena);
}

/* Whether a job ran short of shared memory depends on what ran beside it, so it runs again alone.
 * A job that is over its own cap would be so every time. */
static void run_tasks(Tasks *tasks, int threads)
{
    if (tasks->len == 1)
        tasks->at[0].job.threads = threads;
    parallel_for(threads, tasks->len, run_task, tasks->at);
    for (int i = 0; threads > 1 && i < tasks->len; i++) {
        if (tasks->at[i].memory == MEMORY_EXHAUSTED) {
            arena_free(tasks->at[i].family);
            tasks->at[i].job.threads = 1;
            run_task(tasks->at, i);
        }
    }
}

static void note_attempt(Inquiry *inquiry, const char *engine, const char *note)
{
    Analysis *analysis = inquiry->analysis;
    int i = 0;
    while (i < analysis->attempts.len && analysis->attempts.at[i].engine != engine)
        i++;
    if (i == analysis->attempts.len)
        VEC_PUSH(inquiry->arena, analysis->attempts, (Attempt){.engine = engine});
    analysis->attempts.at[i].note = arena_strdup(inquiry->arena, note);
}

static void take_answers(Inquiry *inquiry, Task *task)
{
    const Answers *answers = task->job.answers;
    if (task->memory != MEMORY_OK) {
        inquiry->analysis->cut_short = "out of memory";
        note_attempt(inquiry, task->engine->name, "ran out of memory");
    } else if (answers->note) {
        note_attempt(inquiry, task->engine->name, answers->note);
    }
    for (int i = 0; answers && i < answers->list.len; i++) {
        const Answer *answer = &answers->list.at[i];
        ruling_improve(inquiry->arena, &inquiry->rulings[answer->conflict], &answer->ruling);
    }
    if (answers && answers->filter)
        inquiry->analysis->filter = answers->filter;
}

static void show_progress(const Inquiry *inquiry, const Engine *engine)
{
    Progress progress = {engine->name, 0, inquiry->analysis->tables->nconflicts};
    for (ConflictId c = 0; c < progress.conflicts; c++)
        progress.decided += inquiry->rulings[c].verdict != VERDICT_UNDECIDED;
    inquiry->settings->progress(inquiry->settings->context, progress);
}

int64_t round_run(Inquiry *inquiry, const Turn *turns, int nturns)
{
    Arena *scratch = arena_child(inquiry->arena);
    Tasks tasks = {0};
    for (int i = 0; i < nturns; i++)
        add_tasks(inquiry, scratch, &tasks, &turns[i]);
    if (tasks.len && inquiry->settings->progress)
        show_progress(inquiry, tasks.at[0].engine);
    run_tasks(&tasks, MAX(inquiry->settings->threads, 1));

    int64_t spent = 0;
    for (int i = 0; i < tasks.len; i++) {
        const Task *task = &tasks.at[i];
        bool kept = task->job.answers && task->job.answers->filter;
        if (task->family)
            arena_adopt(kept ? inquiry->arena : scratch, task->family);
        spent += task->budget.spent;
    }
    for (int i = 0; i < tasks.len; i++)
        take_answers(inquiry, &tasks.at[i]);
    arena_free(scratch);
    inquiry->analysis->ticks += spent;
    return spent;
}
