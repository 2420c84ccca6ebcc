#include "engines/round.h"

#include "base/parallel.h"
#include "engines/answers.h"

/* The most jobs that one engine's conflicts are shared among.  It cannot follow the number of
 * threads, since a job reuses work between its conflicts, and so results would. */
enum { MAX_LANES = 4 };
/* With less to spend than this, what is shared matters more than a thread. */
static const int64_t LANE_TICKS = 2000000;
/* What a job needs before its first conflict, counted in conflicts. */
enum { SETUP_CONFLICTS = 2 };

typedef struct {
    const Turn *turn;
    Job job;
    int64_t ticks;
    Budget budget;
    Pool *pool;
    size_t cap;
    Arena *family; /* Holds the answers. */
    MemoryStatus memory;
} Task;

typedef VEC(Task) Tasks;

static bool is_selected(const ConflictResult *outcome, Selection selection)
{
    if (selection == FOR_OPEN)
        return !outcome->final;
    if (selection == FOR_DOUBTFUL)
        return conflict_is_doubtful(outcome);
    return outcome->verdict == (selection == FOR_HARMLESS ? VERDICT_HARMLESS : VERDICT_UNDECIDED);
}

int scheduler_count(const Scheduler *scheduler, Selection selection)
{
    int count = 0;
    for (ConflictId c = 0; c < scheduler->tables->nconflicts; c++)
        count += is_selected(&scheduler->outcomes[c], selection);
    return count;
}

bool scheduler_has_ambiguity(const Scheduler *scheduler)
{
    for (ConflictId c = 0; c < scheduler->tables->nconflicts; c++)
        if (scheduler->outcomes[c].rank >= RANK_ERROR)
            return true;
    return false;
}

static Task new_task(const Scheduler *scheduler, Arena *scratch, const Turn *turn, IntVec conflicts)
{
    const Settings *settings = scheduler->settings;
    Job job = {
        .grammar = scheduler->tables->grammar,
        .tables = scheduler->tables,
        .settings = settings,
        .outcomes = turn->selection == FOR_HARMLESS
                        ? NEW_ARRAY(scratch, ConflictResult, scheduler->tables->nconflicts)
                        : scheduler->outcomes,
        .filter = settings->no_filter ? NULL : scheduler->analysis->filter,
        .conflicts = conflicts.at,
        .nconflicts = conflicts.len,
        .bonus_ticks = settings->max_ticks ? 0 : turn->bonus_ticks,
        .requested = turn->requested,
        .threads = 1,
    };
    /* Leave an eighth for the other jobs' answers. */
    size_t room = MAX(scheduler->pool->limit - scheduler->pool->used, 1);
    return (Task){turn, job, .pool = scheduler->pool, .cap = room - room / 8};
}

/* Deal a turn's conflicts out to `nlanes` lists, a state at a time.  Returns how many got any. */
static int deal(const Scheduler *scheduler, Arena *scratch, const Turn *turn, IntVec *lanes,
                int nlanes)
{
    const Tables *tables = scheduler->tables;
    StateId state = NO_STATE;
    int nstates = 0;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        if (!is_selected(&scheduler->outcomes[c], turn->selection))
            continue;
        nstates += tables->conflicts[c].state != state;
        state = tables->conflicts[c].state;
        VEC_PUSH(scratch, lanes[(nstates - 1) % nlanes], c);
    }
    return MIN(nstates, nlanes);
}

static int lane_count(const Turn *turn)
{
    if (!turn->engine->by_state)
        return 1;
    return turn->ticks < LANE_TICKS ? 1 : turn->ticks < MAX_LANES * LANE_TICKS ? 2 : MAX_LANES;
}

static void add_tasks(const Scheduler *scheduler, Arena *scratch, Tasks *tasks, const Turn *turn)
{
    IntVec lanes[MAX_LANES] = {0};
    int count = deal(scheduler, scratch, turn, lanes, lane_count(turn));
    if (count == 0 && turn->regardless)
        count = 1;
    for (int i = 0; i < count && !turn->engine->unavailable; i++) {
        Task task = new_task(scheduler, scratch, turn, lanes[i]);
        task.ticks = turn->ticks / count;
        if (turn->conflict_ticks)
            task.ticks = MIN(task.ticks, turn->conflict_ticks * (lanes[i].len + SETUP_CONFLICTS));
        if (scheduler->settings->max_ticks)
            task.ticks = MIN(task.ticks, scheduler->settings->max_ticks);
        VEC_PUSH(scratch, *tasks, task);
    }
}

static void run_engine(Arena *family, void *context)
{
    Task *task = context;
    task->job.answers = answers_new(family, &task->job, task->turn->engine->name);
    task->job.arena = arena_child(family);
    task->turn->engine->run(&task->job);
}

static void run_task(void *tasks, int index)
{
    Task *task = &((Task *)tasks)[index];
    task->budget = (Budget){.limit = task->ticks, .stop = task->job.settings->stop};
    task->job.budget = &task->budget;
    task->job.arena = NULL;
    task->job.answers = NULL;
    task->memory = arena_run(&task->family, task->pool, task->cap, run_engine, task);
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

static void note_attempt(Scheduler *scheduler, const char *engine, const char *note)
{
    Analysis *analysis = scheduler->analysis;
    int i = 0;
    while (i < analysis->attempts.len && strcmp(analysis->attempts.at[i].engine, engine) != 0)
        i++;
    if (i == analysis->attempts.len)
        VEC_PUSH(scheduler->arena, analysis->attempts, (Attempt){.engine = engine});
    analysis->attempts.at[i].note = arena_strdup(scheduler->arena, note);
}

static void take_answers(Scheduler *scheduler, Task *task)
{
    const Answers *answers = task->job.answers;
    const char *note = task->memory == MEMORY_OK ? answers->note : "reached the memory budget";
    if (task->memory == MEMORY_EXHAUSTED) {
        note = "out of memory";
        scheduler->out_of_memory = true;
    }
    if (note && task->turn->selection != FOR_HARMLESS)
        note_attempt(scheduler, task->turn->engine->name, note);
    for (int i = 0; answers && i < answers->list.len; i++) {
        const Answer *answer = &answers->list.at[i];
        ConflictResult *known = &scheduler->outcomes[answer->conflict];
        if (task->turn->selection == FOR_HARMLESS && known->verdict == VERDICT_HARMLESS)
            *known = (ConflictResult){0};
        conflict_result_improve(scheduler->arena, known, &answer->outcome);
    }
    if (answers && answers->filter)
        scheduler->analysis->filter = answers->filter;
}

static void show_progress(const Scheduler *scheduler, const Engine *engine)
{
    Progress progress = {engine->name, 0, scheduler->analysis->tables->nconflicts};
    for (ConflictId c = 0; c < progress.conflicts; c++)
        progress.decided += scheduler->outcomes[c].verdict != VERDICT_UNDECIDED;
    scheduler->settings->progress(scheduler->settings->context, progress);
}

void round_run(Scheduler *scheduler, const Turn *turns, int nturns)
{
    Arena *scratch = arena_child(scheduler->arena);
    Tasks tasks = {0};
    for (int i = 0; i < nturns && stop_reason(scheduler->settings->stop) == STOP_NONE; i++)
        add_tasks(scheduler, scratch, &tasks, &turns[i]);
    if (tasks.len && scheduler->settings->progress)
        show_progress(scheduler, tasks.at[0].turn->engine);
    run_tasks(&tasks, MAX(scheduler->settings->threads, 1));

    for (int i = 0; i < tasks.len; i++) {
        const Task *task = &tasks.at[i];
        bool kept = task->job.answers && task->job.answers->filter;
        if (task->family)
            arena_adopt(kept ? scheduler->arena : scratch, task->family);
        scheduler->analysis->ticks += task->budget.spent;
    }
    for (int i = 0; i < tasks.len; i++)
        take_answers(scheduler, &tasks.at[i]);
    arena_free(scratch);
}
