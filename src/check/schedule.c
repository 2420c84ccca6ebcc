#include "check/schedule.h"

#include "check/engines.h"

static const int64_t THOUSAND = 1000, MILLION = 1000000;

/* Who pays for a stage.  Whether a grammar is ambiguous at all matters more than its last
 * conflict, so the search for that may go on for longer. */
typedef enum { QUICK, NORMAL, VERDICT, DEEP } Tier;

typedef struct {
    Tier tier;
    EngineId engine;
    Selection selection;
    int share;        /* In hundredths of the grammar's unit of work. */
    int per_conflict; /* The most for each conflict, in thousands of ticks; 0 for no limit. */
    bool with_next;   /* It runs beside the next stage. */
} Stage;

/* Cheap engines go first, and each gets only what the ones before it left open.  An engine that
 * comes again starts afresh, with several times the effort. */
static const Stage plan[] = {
    {QUICK, ENGINE_PAIRED, FOR_OPEN, 60, 40, false},
    {QUICK, ENGINE_LOCKSTEP, FOR_OPEN, 20, 150, false},
    {QUICK, ENGINE_PAIRED, FOR_UNDECIDED, 20, 200, false},
    {QUICK, ENGINE_ACLA, FOR_UNDECIDED, 5, 0, false},
    {NORMAL, ENGINE_PAIRED, FOR_OPEN, 100, 500, false},
    {NORMAL, ENGINE_LOCKSTEP, FOR_UNDECIDED, 100, 1000, false},
    {NORMAL, ENGINE_PAIRED, FOR_UNDECIDED, 40, 500, false},
    {NORMAL, ENGINE_SAMPLE, FOR_UNDECIDED, 40, 0, true},
    {NORMAL, ENGINE_ACLA, FOR_UNDECIDED, 40, 0, false},
    {VERDICT, ENGINE_NU, FOR_OPEN, 200, 0, true},
    {VERDICT, ENGINE_SAMPLE, FOR_OPEN, 200, 0, false},
    {VERDICT, ENGINE_LOCKSTEP, FOR_OPEN, 400, 0, false},
    {VERDICT, ENGINE_PAIRED, FOR_OPEN, 400, 0, false},
    {VERDICT, ENGINE_ACLA, FOR_OPEN, 1000, 0, true},
    {VERDICT, ENGINE_SAMPLE, FOR_OPEN, 1000, 0, false},
    {VERDICT, ENGINE_SAT, FOR_OPEN, 1000, 0, true},
    {VERDICT, ENGINE_EARLEY, FOR_OPEN, 1000, 0, false},
    {DEEP, ENGINE_LOCKSTEP, FOR_OPEN, 4000, 0, false},
    {DEEP, ENGINE_PAIRED, FOR_OPEN, 4000, 0, false},
    {DEEP, ENGINE_ACLA, FOR_OPEN, 10000, 0, true},
    {DEEP, ENGINE_SAMPLE, FOR_OPEN, 10000, 0, false},
    {DEEP, ENGINE_SAT, FOR_OPEN, 20000, 0, true},
    {DEEP, ENGINE_EARLEY, FOR_OPEN, 10000, 0, false},
    {QUICK, ENGINE_LRK, FOR_HARMLESS, 10, 50, false},
};

/* About the time that Bison takes over the grammar, which is what its author is used to. */
static int64_t unit_of_work(const Tables *tables)
{
    return 4 * MILLION + 6 * THOUSAND * tables->nstates;
}

static bool is_due(const Inquiry *inquiry, Tier tier)
{
    Effort effort = inquiry->settings->effort;
    if (tier == QUICK || effort != EFFORT_NORMAL)
        return tier == QUICK || effort == EFFORT_DEEP;
    return tier == NORMAL || (tier == VERDICT && !inquiry_has_ambiguity(inquiry));
}

static void run_plan(Inquiry *inquiry, const Stage *stages, int count)
{
    int64_t unit = unit_of_work(inquiry->tables);
    Turn turns[ENGINE_COUNT];
    for (int i = 0, nturns = 0; i < count; i++) {
        const Stage *stage = &stages[i];
        if (is_due(inquiry, stage->tier))
            turns[nturns++] =
                (Turn){engine_get(stage->engine), stage->selection, unit * stage->share / 100,
                       .conflict_ticks = stage->per_conflict * THOUSAND,
                       .bounty = stage->tier == NORMAL ? stage->per_conflict * THOUSAND / 2 : 0};
        if (!stage->with_next) {
            round_run(inquiry, turns, nturns);
            nturns = 0;
        }
    }
}

/* An engine that the user asked for has room to finish. */
static void run_requested(Inquiry *inquiry, EngineId engine)
{
    static const int64_t millions[] = {
        [EFFORT_QUICK] = 50, [EFFORT_NORMAL] = 3000, [EFFORT_DEEP] = 30000};
    const Settings *settings = inquiry->settings;
    Turn turn = {engine_get(engine), FOR_OPEN, millions[settings->effort] * MILLION,
                 .requested = true, .regardless = true};
    bool bounded = settings->length || settings->amber.examples;
    if (bounded && (engine == ENGINE_EARLEY || engine == ENGINE_PDA))
        turn.ticks = INT64_MAX / 4;
    round_run(inquiry, &turn, 1);
}

void schedule_run(Inquiry *inquiry)
{
    const Settings *settings = inquiry->settings;
    if (!settings->engines)
        run_plan(inquiry, plan, COUNT_OF(plan));
    for (EngineId engine = 0; engine < ENGINE_COUNT; engine++)
        if (settings->engines >> engine & 1 || (engine == ENGINE_NU && settings->want_filter))
            run_requested(inquiry, engine);
}
