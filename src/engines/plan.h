/* The plans: which engine runs when, and with how much effort.  All such policy is in plan.c.
 *
 * Cheap engines go first, and each gets only what the ones before it left open.  An engine that
 * comes again starts afresh, with several times the effort.  `make bench-ablation` shows what each
 * adds to the others. */
#ifndef ENGINES_PLAN_H
#define ENGINES_PLAN_H

#include "engines/round.h"
#include "engines/table.h"

typedef enum {
    TIER_QUICK,
    TIER_QUICK_END, /* What the next tier does better, for when there is none. */
    TIER_NORMAL,
    TIER_VERDICT, /* For a grammar that has no verdict yet, which is worth waiting for. */
    TIER_DEEP,
    TIER_WORDING, /* Once the verdicts are in. */
    TIER_COUNT,
} Tier;

typedef enum { RUN_NEVER, RUN_UNTIL_AMBIGUOUS, RUN_ALWAYS } TierCondition;

typedef struct {
    Tier tier;
    EngineId engine;
    Selection on;
    int percent;      /* Of the plan's unit of work. */
    int per_conflict; /* The most for each conflict, in thousands of ticks; 0 for no limit. */
    int most_each;    /* The most for one try at any one of them, likewise. */
    int bonus;        /* What it earns by settling a conflict, likewise. */
    int at_least;     /* It runs only if it has so many conflicts. */
    int at_most;      /* And unless this is 0, no more than so many. */
    bool races;     /* With another stage beside it.  One only finds, and the other only proves. */
    bool with_next; /* It runs beside the next stage. */
} Stage;

typedef struct {
    const Stage *stages;
    int nstages;
    int64_t unit, unit_per_state; /* Together, the unit of work in ticks. */
    bool for_pragmas;             /* With the engines of engine_for_pragmas. */
    bool verdict_only;            /* Past the quick tier, stop at the first ambiguity. */
} Plan;

typedef struct {
    TierCondition tiers[TIER_COUNT];
    int64_t requested_ticks; /* For an engine that --engine names. */
    int megabytes;           /* For all engines together, unless --max-memory is given. */
} EffortPolicy;

extern const Plan token_plan;
/* Beside the above, for a grammar of tokens with follow or reject pragmas. */
extern const Plan pragma_plan;
extern const Plan scannerless_plan;
extern const EffortPolicy effort_policies[]; /* By Effort. */
extern const JobPolicy job_policy;

#endif
