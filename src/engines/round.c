#include "engines/round.h"

#include "base/parallel.h"
#include "engines/answers.h"

/* The most jobs that one engine's conflicts are shared among.  It cannot follow the number of
 * threads, since a job reuses work between its conflicts, and so results would. */
enum { MAX_JOBS = 4 };

typedef struct {
    const EngineRun *run;
    Job job;
    int64_t ticks;
    Budget budget;
    Stop stop; /* Requested if it loses a race. */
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

static Task new_task(const Scheduler *scheduler, Arena *scratch, const EngineRun *run,
                     IntVec conflicts)
{
    const Settings *settings = scheduler->settings;
    Job job = {
        .grammar = scheduler->tables->grammar,
        .tables = scheduler->tables,
        .settings = settings,
        .outcomes = run->selection == FOR_HARMLESS
                        ? NEW_ARRAY(scratch, ConflictResult, scheduler->tables->nconflicts)
                        : scheduler->outcomes,
        .filter = settings->no_filter ? NULL : scheduler->analysis->filter,
        .conflicts = conflicts.at,
        .nconflicts = conflicts.len,
        .most_each = run->most_each,
        .requested = run->requested,
        .no_proofs =
            scheduler->ends_vary && !run->engine->counts_ends && run->selection != FOR_HARMLESS,
        .threads = 1,
    };
    /* Leave an eighth for the other jobs' answers. */
    size_t room = MAX(scheduler->pool->limit - scheduler->pool->used, 1);
    return (Task){run, job, .pool = scheduler->pool, .cap = room - room / 8};
}

/* Share a run's conflicts out to `njobs` lists, a state at a time.  Returns how many got any. */
static int share_out(const Scheduler *scheduler, Arena *scratch, const EngineRun *run,
                     IntVec *shares, int njobs)
{
    const Tables *tables = scheduler->tables;
    StateId state = NO_STATE;
    int nstates = 0;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        if (!is_selected(&scheduler->outcomes[c], run->selection))
            continue;
        nstates += tables->conflicts[c].state != state;
        state = tables->conflicts[c].state;
        VEC_PUSH(scratch, shares[(nstates - 1) % njobs], c);
    }
    return MIN(nstates, njobs);
}

static int job_count(const Scheduler *scheduler, const EngineRun *run)
{
    const JobPolicy *policy = scheduler->policy;
    if (!run->engine->by_state)
        return 1;
    if (run->bonus_ticks && scheduler_count(scheduler, run->selection) >= policy->many_conflicts)
        return MAX_JOBS;
    return run->ticks < policy->job_ticks              ? 1
           : run->ticks < MAX_JOBS * policy->job_ticks ? 2
                                                       : MAX_JOBS;
}

static void add_tasks(const Scheduler *scheduler, Arena *scratch, Tasks *tasks,
                      const EngineRun *run)
{
    IntVec shares[MAX_JOBS] = {0};
    int count = share_out(scheduler, scratch, run, shares, job_count(scheduler, run));
    if (count == 0 && run->regardless)
        count = 1;
    for (int i = 0; i < count && !run->engine->unavailable; i++) {
        Task task = new_task(scheduler, scratch, run, shares[i]);
        task.ticks = run->ticks / count;
        if (run->conflict_ticks)
            task.ticks = MIN(task.ticks, run->conflict_ticks *
                                             (shares[i].len + scheduler->policy->setup_conflicts));
        if (scheduler->settings->max_ticks)
            task.ticks = MIN(task.ticks, scheduler->settings->max_ticks);
        task.job.bonus = (Bonus){scheduler->settings->max_ticks ? 0 : run->bonus_ticks,
                                 run->bonus_ticks ? task.ticks * scheduler->policy->most_growth : 0,
                                 scheduler->policy->easy_ticks};
        VEC_PUSH(scratch, *tasks, task);
    }
}

static void run_engine(Arena *family, void *context)
{
    Task *task = context;
    task->job.answers = answers_new(family, &task->job, task->run->engine->name);
    task->job.arena = arena_child(family);
    task->run->engine->run(&task->job);
}

/* `winner` is done.  `other` may be running, so only what it was given is read. */
static bool wins_race(const Task *winner, const Task *other)
{
    if (!winner->run->races || !other->run->races || winner->run == other->run ||
        winner->memory != MEMORY_OK)
        return false;
    for (int i = 0; i < other->job.nconflicts; i++)
        if (job_wants(&winner->job, other->job.conflicts[i]))
            return false;
    return true;
}

static void run_task(void *context, int index)
{
    Tasks *tasks = context;
    Task *task = &tasks->at[index];
    task->stop.outer = task->job.settings->stop;
    task->budget = (Budget){.limit = task->ticks, .stop = &task->stop};
    task->job.budget = &task->budget;
    task->job.arena = NULL;
    task->job.answers = NULL;
    task->memory = arena_run(&task->family, task->pool, task->cap, run_engine, task);
    if (task->job.arena && !task->job.answers->filter)
        arena_free(task->job.arena);
    for (int i = 0; i < tasks->len; i++)
        if (wins_race(task, &tasks->at[i]))
            stop_request(&tasks->at[i].stop, STOP_INTERRUPT);
}

/* Should the loser have settled a conflict too, that is a contradiction, and has to be seen. */
static bool is_dropped(const Task *task)
{
    return task->stop.reason != STOP_NONE &&
           (!task->job.answers || task->job.answers->open == task->job.nconflicts);
}

/* Whether a job ran short of shared memory depends on what ran beside it, so it runs again alone.
 * A job that is over its own cap would be so every time. */
static void run_tasks(Tasks *tasks, int threads)
{
    if (tasks->len == 1)
        tasks->at[0].job.threads = threads;
    parallel_for(threads, tasks->len, run_task, tasks);
    for (int i = 0; threads > 1 && i < tasks->len; i++) {
        if (tasks->at[i].memory == MEMORY_EXHAUSTED) {
            arena_free(tasks->at[i].family);
            tasks->at[i].job.threads = 1;
            run_task(tasks, i);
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
    if (note && task->run->selection != FOR_HARMLESS)
        note_attempt(scheduler, task->run->engine->name, note);
    for (int i = 0; answers && i < answers->list.len; i++) {
        const Answer *answer = &answers->list.at[i];
        ConflictResult *known = &scheduler->outcomes[answer->conflict];
        /* A better wording does not take the credit for the proof. */
        if (task->run->selection == FOR_HARMLESS && answer->outcome.proof &&
            known->verdict == VERDICT_HARMLESS)
            known->proof = arena_strdup(scheduler->arena, answer->outcome.proof);
        else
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

void round_run(Scheduler *scheduler, const EngineRun *runs, int nruns)
{
    Arena *scratch = arena_child(scheduler->arena);
    Tasks tasks = {0};
    for (int i = 0; i < nruns && stop_reason(scheduler->settings->stop) == STOP_NONE; i++)
        add_tasks(scheduler, scratch, &tasks, &runs[i]);
    if (tasks.len && scheduler->settings->progress)
        show_progress(scheduler, tasks.at[0].run->engine);
    run_tasks(&tasks, scheduler->settings->trace_pairs ? 1 : MAX(scheduler->settings->threads, 1));

    for (int i = 0; i < tasks.len; i++) {
        const Task *task = &tasks.at[i];
        bool kept = task->job.answers && task->job.answers->filter;
        if (task->family)
            arena_adopt(kept ? scheduler->arena : scratch, task->family);
        scheduler->analysis->ticks += is_dropped(task) ? 0 : task->budget.spent;
    }
    for (int i = 0; i < tasks.len; i++)
        if (!is_dropped(&tasks.at[i]))
            take_answers(scheduler, &tasks.at[i]);
    arena_free(scratch);
}
