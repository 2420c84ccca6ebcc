#include "check/schedule.h"

static const int64_t MILLION = 1000000;

/* Under --engine, each engine named runs once, provers first, with room to finish. */
static void run_requested(Inquiry *inquiry)
{
    static const int64_t millions[] = {
        [EFFORT_QUICK] = 50, [EFFORT_NORMAL] = 3000, [EFFORT_DEEP] = 30000};
    const Settings *settings = inquiry->settings;
    for (EngineId engine = 0; engine < ENGINE_COUNT; engine++) {
        bool filters = engine == ENGINE_NU && settings->want_filter;
        if (!(settings->engines >> engine & 1) && !filters)
            continue;
        Turn turn = {engine, millions[settings->effort] * MILLION, .regardless = true};
        bool bounded = settings->length || settings->amber.examples;
        if (bounded && (engine == ENGINE_EARLEY || engine == ENGINE_PDA))
            turn.ticks = INT64_MAX / 4;
        round_run(inquiry, &turn, 1);
    }
}

static void run_default(Inquiry *inquiry)
{
    for (EngineId engine = 0; engine < ENGINE_COUNT; engine++) {
        bool filters = engine == ENGINE_NU && inquiry->settings->want_filter;
        Turn turn = {engine, (filters ? 3000 : 10) * MILLION, .regardless = filters};
        round_run(inquiry, &turn, 1);
    }
}

void schedule_run(Inquiry *inquiry)
{
    if (inquiry->settings->engines)
        run_requested(inquiry);
    else
        run_default(inquiry);
}
