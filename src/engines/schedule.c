#include "engines/schedule.h"

#include "engines/plan.h"
#include "grammar/scannerless/lower.h"
#include "verify/restrictions.h"

static const int64_t THOUSAND = 1000, MILLION = 1000000;

static bool is_due(const Scheduler *scheduler, const Plan *plan, Tier tier)
{
    Effort effort = scheduler->settings->effort;
    if (tier == TIER_QUICK || tier == TIER_LAST)
        return true;
    if (effort == EFFORT_QUICK || (effort == EFFORT_NORMAL && tier == TIER_DEEP))
        return false;
    bool for_verdict = plan->verdict_only || (effort == EFFORT_NORMAL && tier == TIER_VERDICT);
    return !for_verdict || !scheduler_has_ambiguity(scheduler);
}

static const Engine *choose_engine(EngineId id, bool for_pragmas)
{
    return for_pragmas && engine_for_pragmas(id) ? engine_for_pragmas(id) : engine_get(id);
}

/* Run the stages of one tier whose engines are among `engines`, a set like Settings.engines. */
static void run_tier(Scheduler *scheduler, const Plan *plan, Tier tier, uint32_t engines)
{
    int64_t unit = plan->unit + plan->unit_per_state * scheduler->tables->nstates;
    Turn turns[ENGINE_COUNT];
    for (int i = 0, nturns = 0; i < plan->nstages; i++) {
        const Stage *stage = &plan->stages[i];
        if (stage->tier != tier || !is_due(scheduler, plan, tier))
            continue;
        if (engines >> stage->engine & 1)
            turns[nturns++] = (Turn){
                .engine = choose_engine(stage->engine, plan->for_pragmas),
                .selection = stage->selection,
                .ticks = unit * stage->share / 100,
                .conflict_ticks = stage->per_conflict * THOUSAND,
                .bonus_ticks = tier == TIER_NORMAL ? stage->per_conflict * THOUSAND / 2 : 0,
            };
        if (!stage->with_next) {
            round_run(scheduler, turns, nturns);
            nturns = 0;
        }
    }
}

static void run_default(Scheduler *scheduler)
{
    const Grammar *grammar = scheduler->tables->grammar;
    const Plan *plan = is_scannerless(grammar) ? &scannerless_plan : &token_plan;
    for (Tier tier = TIER_QUICK; tier <= TIER_LAST; tier++) {
        run_tier(scheduler, plan, tier, UINT32_MAX);
        if (plan == &token_plan && pragmas_restrict(grammar))
            run_tier(scheduler, &pragma_plan, tier, UINT32_MAX);
    }
}

/* An engine that the user asked for has room to finish. */
static void run_requested(Scheduler *scheduler, EngineId id)
{
    static const int64_t millions[] = {
        [EFFORT_QUICK] = 50, [EFFORT_NORMAL] = 3000, [EFFORT_DEEP] = 30000};
    const Settings *settings = scheduler->settings;
    const Grammar *grammar = scheduler->tables->grammar;
    Turn turn = {choose_engine(id, is_scannerless(grammar)), FOR_OPEN,
                 millions[settings->effort] * MILLION, .requested = true, .regardless = true};
    bool bounded = settings->length || settings->amber.examples;
    if (bounded && (id == ENGINE_EARLEY || id == ENGINE_PDA))
        turn.ticks = INT64_MAX / 4;
    if (turn.engine->by_state)
        turn.ticks /= 10; /* Its memory would be full long before. */
    round_run(scheduler, &turn, 1);

    if (pragmas_restrict(grammar) && choose_engine(id, true) != turn.engine) {
        turn.engine = choose_engine(id, true);
        turn.regardless = false;
        round_run(scheduler, &turn, 1);
    }
}

/* These two take turns first, since each is slow to give up on what the other settles at once. */
static void run_pair_engines(Scheduler *scheduler)
{
    uint32_t both = 1U << ENGINE_PAIRED | 1U << ENGINE_LOCKSTEP;
    if ((scheduler->settings->engines & both) == both &&
        !is_scannerless(scheduler->tables->grammar))
        for (Tier tier = TIER_QUICK; tier <= TIER_VERDICT; tier++)
            run_tier(scheduler, &token_plan, tier, both);
}

void schedule_run(Scheduler *scheduler)
{
    const Settings *settings = scheduler->settings;
    if (settings->engines)
        run_pair_engines(scheduler);
    else
        run_default(scheduler);
    for (EngineId id = 0; id < ENGINE_COUNT; id++)
        if (settings->engines >> id & 1 || (id == ENGINE_NU && settings->want_filter))
            run_requested(scheduler, id);
}
