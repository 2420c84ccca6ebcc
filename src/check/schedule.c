#include "check/schedule.h"

#include "check/engines.h"
#include "scannerless/lower.h"
#include "scannerless/replay.h"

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
    {QUICK, ENGINE_PAIRED, FOR_OPEN, 50, 40, false},
    {QUICK, ENGINE_LOCKSTEP, FOR_OPEN, 15, 150, false},
    {QUICK, ENGINE_PAIRED, FOR_UNDECIDED, 15, 200, false},
    {QUICK, ENGINE_SAMPLE, FOR_UNDECIDED, 5, 0, true},
    {QUICK, ENGINE_ACLA, FOR_UNDECIDED, 5, 0, false},
    {NORMAL, ENGINE_LOCKSTEP, FOR_UNDECIDED, 40, 500, false},
    {NORMAL, ENGINE_PAIRED, FOR_OPEN, 80, 800, false},
    {NORMAL, ENGINE_SAMPLE, FOR_UNDECIDED, 30, 0, true},
    {NORMAL, ENGINE_ACLA, FOR_UNDECIDED, 40, 0, false},
    {NORMAL, ENGINE_LOCKSTEP, FOR_UNDECIDED, 80, 2000, false},
    {NORMAL, ENGINE_PAIRED, FOR_UNDECIDED, 50, 1000, false},
    {VERDICT, ENGINE_OVERLAP, FOR_UNDECIDED, 150, 0, true},
    {VERDICT, ENGINE_ACLA, FOR_UNDECIDED, 150, 0, false},
    {VERDICT, ENGINE_NU, FOR_UNDECIDED, 200, 0, true},
    {VERDICT, ENGINE_SAMPLE, FOR_UNDECIDED, 200, 0, false},
    {VERDICT, ENGINE_LOCKSTEP, FOR_UNDECIDED, 300, 0, false},
    {VERDICT, ENGINE_PAIRED, FOR_UNDECIDED, 300, 0, false},
    {VERDICT, ENGINE_ACLA, FOR_UNDECIDED, 600, 0, true},
    {VERDICT, ENGINE_OVERLAP, FOR_UNDECIDED, 600, 0, false},
    {VERDICT, ENGINE_SAT, FOR_UNDECIDED, 600, 0, true},
    {VERDICT, ENGINE_EARLEY, FOR_UNDECIDED, 600, 0, false},
    {DEEP, ENGINE_LOCKSTEP, FOR_OPEN, 2000, 0, false},
    {DEEP, ENGINE_PAIRED, FOR_OPEN, 2000, 0, false},
    {DEEP, ENGINE_ACLA, FOR_OPEN, 5000, 0, true},
    {DEEP, ENGINE_OVERLAP, FOR_OPEN, 5000, 0, false},
    {DEEP, ENGINE_SAMPLE, FOR_OPEN, 5000, 0, true},
    {DEEP, ENGINE_EARLEY, FOR_OPEN, 5000, 0, true},
    {DEEP, ENGINE_SAT, FOR_OPEN, 10000, 0, false},
    {QUICK, ENGINE_LRK, FOR_HARMLESS, 10, 50, false},
};

/* The conflicts between characters run into thousands and are never shown, so only the grammar's
 * verdict is sought. */
static const Stage scannerless_plan[] = {
    {QUICK, ENGINE_NU, FOR_OPEN, 100, 0, false},
    {QUICK, ENGINE_PAIRED, FOR_OPEN, 100, 0, false},
    {VERDICT, ENGINE_NU, FOR_OPEN, 1500, 0, false},
    {VERDICT, ENGINE_PAIRED, FOR_OPEN, 1000, 0, false},
    {VERDICT, ENGINE_LOCKSTEP, FOR_OPEN, 200, 0, false},
    {VERDICT, ENGINE_PDA, FOR_OPEN, 1500, 0, false},
    {DEEP, ENGINE_NU, FOR_OPEN, 15000, 0, false},
    {DEEP, ENGINE_PAIRED, FOR_OPEN, 10000, 0, false},
    {DEEP, ENGINE_PDA, FOR_OPEN, 30000, 0, false},
};

/* After the usual plan, for a grammar of tokens with follow or reject pragmas. */
static const Stage pragma_plan[] = {
    {QUICK, ENGINE_NU, FOR_OPEN, 25, 0, false},
    {QUICK, ENGINE_PAIRED, FOR_OPEN, 25, 0, false},
    {NORMAL, ENGINE_NU, FOR_OPEN, 250, 0, false},
    {NORMAL, ENGINE_PAIRED, FOR_OPEN, 250, 0, false},
    {VERDICT, ENGINE_PDA, FOR_OPEN, 250, 0, false},
};
static const int64_t PRAGMA_UNIT = 20 * 1000000;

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

static const Engine *choose_engine(EngineId id, bool for_pragmas)
{
    return for_pragmas && engine_for_pragmas(id) ? engine_for_pragmas(id) : engine_get(id);
}

/* Run the stages whose engines are among `engines`, a set like Settings.engines. */
static void run_plan(Inquiry *inquiry, const Stage *stages, int count, uint32_t engines)
{
    bool for_pragmas = stages != plan;
    int64_t unit = for_pragmas ? PRAGMA_UNIT : unit_of_work(inquiry->tables);
    Turn turns[ENGINE_COUNT];
    for (int i = 0, nturns = 0; i < count; i++) {
        const Stage *stage = &stages[i];
        if (stages == scannerless_plan && stage->tier > QUICK && inquiry_has_ambiguity(inquiry))
            return;
        if (is_due(inquiry, stage->tier) && engines >> stage->engine & 1)
            turns[nturns++] = (Turn){
                .engine = choose_engine(stage->engine, for_pragmas),
                .selection = stage->selection,
                .ticks = unit * stage->share / 100,
                .conflict_ticks = stage->per_conflict * THOUSAND,
                .bounty = stage->tier == NORMAL ? stage->per_conflict * THOUSAND / 2 : 0,
            };
        if (!stage->with_next) {
            round_run(inquiry, turns, nturns);
            nturns = 0;
        }
    }
}

static void run_default(Inquiry *inquiry)
{
    const Grammar *grammar = inquiry->tables->grammar;
    if (is_scannerless(grammar)) {
        run_plan(inquiry, scannerless_plan, COUNT_OF(scannerless_plan), UINT32_MAX);
        return;
    }
    run_plan(inquiry, plan, COUNT_OF(plan), UINT32_MAX);
    if (pragmas_restrict(grammar))
        run_plan(inquiry, pragma_plan, COUNT_OF(pragma_plan), UINT32_MAX);
}

/* An engine that the user asked for has room to finish. */
static void run_requested(Inquiry *inquiry, EngineId id)
{
    static const int64_t millions[] = {
        [EFFORT_QUICK] = 50, [EFFORT_NORMAL] = 3000, [EFFORT_DEEP] = 30000};
    const Settings *settings = inquiry->settings;
    const Grammar *grammar = inquiry->tables->grammar;
    Turn turn = {choose_engine(id, is_scannerless(grammar)), FOR_OPEN,
                 millions[settings->effort] * MILLION, .requested = true, .regardless = true};
    bool bounded = settings->length || settings->amber.examples;
    if (bounded && (id == ENGINE_EARLEY || id == ENGINE_PDA))
        turn.ticks = INT64_MAX / 4;
    if (turn.engine->by_state)
        turn.ticks /= 10; /* Its memory would be full long before. */
    round_run(inquiry, &turn, 1);

    if (pragmas_restrict(grammar) && choose_engine(id, true) != turn.engine) {
        turn.engine = choose_engine(id, true);
        turn.regardless = false;
        round_run(inquiry, &turn, 1);
    }
}

void schedule_run(Inquiry *inquiry)
{
    const Settings *settings = inquiry->settings;
    uint32_t pair_engines = 1U << ENGINE_PAIRED | 1U << ENGINE_LOCKSTEP;
    if (!settings->engines)
        run_default(inquiry);
    /* These two take turns, since each is slow to give up on what the other settles at once. */
    else if ((settings->engines & pair_engines) == pair_engines &&
             !is_scannerless(inquiry->tables->grammar))
        run_plan(inquiry, plan, COUNT_OF(plan), pair_engines);
    for (EngineId id = 0; id < ENGINE_COUNT; id++)
        if (settings->engines >> id & 1 || (id == ENGINE_NU && settings->want_filter))
            run_requested(inquiry, id);
}
