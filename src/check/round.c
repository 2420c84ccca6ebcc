#include "check/round.h"

#include "base/parallel.h"
#include "engine/answers.h"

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

static bool is_selected(const Ruling *ruling, Selection selection)
{
    if (selection == FOR_OPEN)
        return !ruling->final;
    if (selection == FOR_DOUBTFUL)
        return ruling_is_doubtful(ruling);
    return ruling->verdict == (selection == FOR_HARMLESS ? VERDICT_HARMLESS : VERDICT_UNDECIDED);
}

int inquiry_count(const Inquiry *inquiry, Selection selection)
{
    int count = 0;
    for (ConflictId c = 0; c < inquiry->tables->nconflicts; c++)
        count += is_selected(&inquiry->rulings[c], selection);
    return count;
}

bool inquiry_has_ambiguity(const Inquiry *inquiry)
{
    for (ConflictId c = 0; c < inquiry->tables->nconflicts; c++)
        if (inquiry->rulings[c].worth >= WORTH_ERROR)
            return true;
    return false;
}

static Task new_task(const Inquiry *inquiry, Arena *scratch, const Turn *turn, IntVec conflicts)
{
    const Settings *settings = inquiry->settings;
    Job job = {
        .grammar = inquiry->tables->grammar,
        .tables = inquiry->tables,
        .settings = settings,
        .rulings = turn->selection == FOR_HARMLESS
                       ? NEW_ARRAY(scratch, Ruling, inquiry->tables->nconflicts)
                       : inquiry->rulings,
        .filter = settings->no_filter ? NULL : inquiry->analysis->filter,
        .conflicts = conflicts.at,
        .nconflicts = conflicts.len,
        .bounty = settings->max_ticks ? 0 : turn->bounty,
        .requested = turn->requested,
        .threads = 1,
    };
    /* Leave an eighth for the other jobs' answers. */
    size_t room = MAX(inquiry->pool->limit - inquiry->pool->used, 1);
    return (Task){turn, job, .pool = inquiry->pool, .cap = room - room / 8};
}

/* Deal a turn's conflicts out to `nlanes` lists, a state at a time.  Returns how many got any. */
static int deal(const Inquiry *inquiry, Arena *scratch, const Turn *turn, IntVec *lanes, int nlanes)
{
    const Tables *tables = inquiry->tables;
    StateId state = NO_STATE;
    int nstates = 0;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        if (!is_selected(&inquiry->rulings[c], turn->selection))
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

static void add_tasks(const Inquiry *inquiry, Arena *scratch, Tasks *tasks, const Turn *turn)
{
    IntVec lanes[MAX_LANES] = {0};
    int count = deal(inquiry, scratch, turn, lanes, lane_count(turn));
    if (count == 0 && turn->regardless)
        count = 1;
    for (int i = 0; i < count && !turn->engine->unavailable; i++) {
        Task task = new_task(inquiry, scratch, turn, lanes[i]);
        task.ticks = turn->ticks / count;
        if (turn->conflict_ticks)
            task.ticks = MIN(task.ticks, turn->conflict_ticks * (lanes[i].len + SETUP_CONFLICTS));
        if (inquiry->settings->max_ticks)
            task.ticks = MIN(task.ticks, inquiry->settings->max_ticks);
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

static void note_attempt(Inquiry *inquiry, const char *engine, const char *note)
{
    Analysis *analysis = inquiry->analysis;
    int i = 0;
    while (i < analysis->attempts.len && strcmp(analysis->attempts.at[i].engine, engine) != 0)
        i++;
    if (i == analysis->attempts.len)
        VEC_PUSH(inquiry->arena, analysis->attempts, (Attempt){.engine = engine});
    analysis->attempts.at[i].note = arena_strdup(inquiry->arena, note);
}

static void take_answers(Inquiry *inquiry, Task *task)
{
    const Answers *answers = task->job.answers;
    const char *note = task->memory == MEMORY_OK ? answers->note : "reached the memory budget";
    if (task->memory == MEMORY_EXHAUSTED) {
        note = "out of memory";
        inquiry->out_of_memory = true;
    }
    if (note && task->turn->selection != FOR_HARMLESS)
        note_attempt(inquiry, task->turn->engine->name, note);
    for (int i = 0; answers && i < answers->list.len; i++) {
        const Answer *answer = &answers->list.at[i];
        Ruling *known = &inquiry->rulings[answer->conflict];
        if (task->turn->selection == FOR_HARMLESS && known->verdict == VERDICT_HARMLESS)
            *known = (Ruling){0};
        ruling_improve(inquiry->arena, known, &answer->ruling);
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

void round_run(Inquiry *inquiry, const Turn *turns, int nturns)
{
    Arena *scratch = arena_child(inquiry->arena);
    Tasks tasks = {0};
    for (int i = 0; i < nturns && stop_reason(inquiry->settings->stop) == STOP_NONE; i++)
        add_tasks(inquiry, scratch, &tasks, &turns[i]);
    if (tasks.len && inquiry->settings->progress)
        show_progress(inquiry, tasks.at[0].turn->engine);
    run_tasks(&tasks, MAX(inquiry->settings->threads, 1));

    for (int i = 0; i < tasks.len; i++) {
        const Task *task = &tasks.at[i];
        bool kept = task->job.answers && task->job.answers->filter;
        if (task->family)
            arena_adopt(kept ? inquiry->arena : scratch, task->family);
        inquiry->analysis->ticks += task->budget.spent;
    }
    for (int i = 0; i < tasks.len; i++)
        take_answers(inquiry, &tasks.at[i]);
    arena_free(scratch);
}
