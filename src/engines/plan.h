/* The plans: which engine runs when, and with how much effort.
 *
 * Cheap engines go first, and each gets only what the ones before it left open.  An engine that
 * comes again starts afresh, with several times the effort.  `make bench-engines` shows what each
 * decides alone. */
#ifndef ENGINES_PLAN_H
#define ENGINES_PLAN_H

#include "engines/round.h"
#include "engines/table.h"

typedef enum {
    TIER_QUICK,   /* At every effort. */
    TIER_NORMAL,  /* At normal and deep effort. */
    TIER_VERDICT, /* At normal effort too while no ambiguity is known, since that matters most. */
    TIER_DEEP,
    TIER_LAST, /* At every effort, once the verdicts are in. */
} Tier;

typedef struct {
    Tier tier;
    EngineId engine;
    Selection selection;
    int share;        /* In hundredths of the plan's unit of work. */
    int per_conflict; /* The most for each conflict, in thousands of ticks; 0 for no limit. */
    bool with_next;   /* It runs beside the next stage. */
} Stage;

typedef struct {
    const Stage *stages;
    int nstages;
    int64_t unit, unit_per_state; /* Together, the unit of work in ticks. */
    bool for_pragmas;             /* With the engines of engine_for_pragmas. */
    bool verdict_only;            /* Past the quick tier, stop at the first ambiguity. */
} Plan;

extern const Plan token_plan;
/* Beside the above, for a grammar of tokens with follow or reject pragmas. */
extern const Plan pragma_plan;
extern const Plan scannerless_plan;

#endif
