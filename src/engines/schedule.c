#include "engines/schedule.h"

#include "engines/plan.h"
#include "grammar/scannerless/lower.h"
#include "verify/restrictions.h"

static const int64_t THOUSAND = 1000;

static bool is_due(const Scheduler *scheduler, const Plan *plan, Tier tier)
{
    TierCondition condition = effort_policies[scheduler->settings->effort].tiers[tier];
    if (condition == RUN_ALWAYS && plan->verdict_only && tier != TIER_QUICK)
        condition = RUN_UNTIL_AMBIGUOUS;
    return condition == RUN_UNTIL_AMBIGUOUS ? !scheduler_has_ambiguity(scheduler)
                                            : condition == RUN_ALWAYS;
}

static const Engine *choose_engine(EngineId id, bool for_pragmas)
{
    return for_pragmas && engine_for_pragmas(id) ? engine_for_pragmas(id) : engine_get(id);
}

/* Run the stages of one tier whose engines are among `engines`, a set like Settings.engines. */
static void run_tier(Scheduler *scheduler, const Plan *plan, Tier tier, uint32_t engines)
{
    int64_t unit = plan->unit + plan->unit_per_state * scheduler->tables->nstates;
    EngineRun runs[ENGINE_COUNT];
    for (int i = 0, nruns = 0; i < plan->nstages; i++) {
        const Stage *stage = &plan->stages[i];
        if (stage->tier != tier || !is_due(scheduler, plan, tier))
            continue;
        int count = scheduler_count(scheduler, stage->on);
        if (engines >> stage->engine & 1 && count >= stage->at_least &&
            (!stage->at_most || count <= stage->at_most))
            runs[nruns++] = (EngineRun){
                .engine = choose_engine(stage->engine, plan->for_pragmas),
                .selection = stage->on,
                .ticks = unit * stage->percent / 100,
                .conflict_ticks = stage->per_conflict * THOUSAND,
                .races = stage->races,
                .most_each = stage->most_each * THOUSAND,
                .bonus_ticks = stage->bonus * THOUSAND,
            };
        if (!stage->with_next) {
            round_run(scheduler, runs, nruns);
            nruns = 0;
        }
    }
}

static void run_default(Scheduler *scheduler)
{
    const Grammar *grammar = scheduler->tables->grammar;
    const Plan *plan = is_scannerless(grammar) ? &scannerless_plan : &token_plan;
    for (Tier tier = 0; tier < TIER_COUNT; tier++) {
        run_tier(scheduler, plan, tier, ~scheduler->settings->skipped);
        if (plan == &token_plan && pragmas_restrict(grammar))
            run_tier(scheduler, &pragma_plan, tier, ~scheduler->settings->skipped);
    }
}

/* An engine that the user asked for has room to finish. */
static void run_requested(Scheduler *scheduler, EngineId id)
{
    const Settings *settings = scheduler->settings;
    const Grammar *grammar = scheduler->tables->grammar;
    EngineRun run = {choose_engine(id, is_scannerless(grammar)), FOR_OPEN,
                     effort_policies[settings->effort].requested_ticks, .requested = true,
                     .regardless = true};
    bool bounded = settings->length || settings->amber.examples;
    if (bounded && (id == ENGINE_EARLEY || id == ENGINE_PDA))
        run.ticks = INT64_MAX / 4;
    if (run.engine->by_state)
        run.ticks /= job_policy.requested_divisor;
    round_run(scheduler, &run, 1);

    if (pragmas_restrict(grammar) && choose_engine(id, true) != run.engine) {
        run.engine = choose_engine(id, true);
        run.regardless = false;
        round_run(scheduler, &run, 1);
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

size_t schedule_memory(const Settings *settings)
{
    Effort effort = settings->engines || settings->want_filter ? EFFORT_DEEP : settings->effort;
    return settings->max_memory ? settings->max_memory
                                : (size_t)effort_policies[effort].megabytes << 20;
}

void schedule_run(Scheduler *scheduler)
{
    const Settings *settings = scheduler->settings;
    scheduler->policy = &job_policy;
    if (settings->engines)
        run_pair_engines(scheduler);
    else
        run_default(scheduler);
    for (EngineId id = 0; id < ENGINE_COUNT; id++)
        if (settings->engines >> id & 1 || (id == ENGINE_NU && settings->want_filter))
            run_requested(scheduler, id);
}
