#include "engines/plan.h"

static const Stage token_stages[] = {
    {TIER_QUICK, ENGINE_PAIRED, FOR_OPEN, 50, 40, false},
    {TIER_QUICK, ENGINE_LOCKSTEP, FOR_OPEN, 20, 250, false},
    {TIER_QUICK, ENGINE_PAIRED, FOR_UNDECIDED, 15, 200, false},
    {TIER_QUICK, ENGINE_SAMPLE, FOR_UNDECIDED, 5, 0, true},
    {TIER_QUICK, ENGINE_ACLA, FOR_UNDECIDED, 5, 0, false},

    {TIER_NORMAL, ENGINE_LOCKSTEP, FOR_UNDECIDED, 40, 500, false},
    {TIER_NORMAL, ENGINE_PAIRED, FOR_OPEN, 80, 800, false},
    {TIER_NORMAL, ENGINE_SAMPLE, FOR_UNDECIDED, 30, 0, true},
    {TIER_NORMAL, ENGINE_ACLA, FOR_UNDECIDED, 30, 0, false},
    {TIER_NORMAL, ENGINE_LOCKSTEP, FOR_UNDECIDED, 50, 2000, true},
    {TIER_NORMAL, ENGINE_PAIRED, FOR_UNDECIDED, 50, 1500, false},

    {TIER_VERDICT, ENGINE_OVERLAP, FOR_DOUBTFUL, 150, 0, true},
    {TIER_VERDICT, ENGINE_ACLA, FOR_UNDECIDED, 150, 0, false},
    {TIER_VERDICT, ENGINE_NU, FOR_UNDECIDED, 300, 0, true},
    {TIER_VERDICT, ENGINE_SAMPLE, FOR_DOUBTFUL, 300, 0, false},
    {TIER_VERDICT, ENGINE_LOCKSTEP, FOR_DOUBTFUL, 300, 0, false},
    {TIER_VERDICT, ENGINE_PAIRED, FOR_DOUBTFUL, 300, 0, false},
    {TIER_VERDICT, ENGINE_SAT, FOR_DOUBTFUL, 500, 0, true},
    {TIER_VERDICT, ENGINE_EARLEY, FOR_DOUBTFUL, 500, 0, false},

    {TIER_DEEP, ENGINE_LOCKSTEP, FOR_OPEN, 2000, 0, false},
    {TIER_DEEP, ENGINE_PAIRED, FOR_OPEN, 2000, 0, false},
    {TIER_DEEP, ENGINE_ACLA, FOR_OPEN, 2000, 0, true},
    {TIER_DEEP, ENGINE_OVERLAP, FOR_OPEN, 2000, 0, true},
    {TIER_DEEP, ENGINE_SAMPLE, FOR_OPEN, 4000, 0, false},
    {TIER_DEEP, ENGINE_EARLEY, FOR_OPEN, 4000, 0, true},
    {TIER_DEEP, ENGINE_SAT, FOR_OPEN, 4000, 0, false},

    /* "Needs 2 tokens of lookahead" tells the author more than the other proofs do. */
    {TIER_LAST, ENGINE_LRK, FOR_HARMLESS, 10, 50, false},
};

/* The unit is about the time that Bison takes over the grammar, which its author is used to. */
const Plan token_plan = {token_stages, COUNT_OF(token_stages), .unit = 3000000,
                         .unit_per_state = 4500};

static const Stage pragma_stages[] = {
    {TIER_QUICK, ENGINE_NU, FOR_OPEN, 25, 0, false},
    {TIER_QUICK, ENGINE_PAIRED, FOR_OPEN, 25, 0, false},
    {TIER_NORMAL, ENGINE_NU, FOR_OPEN, 250, 0, false},
    {TIER_NORMAL, ENGINE_PAIRED, FOR_OPEN, 250, 0, false},
    {TIER_VERDICT, ENGINE_PDA, FOR_OPEN, 250, 0, false},
};

const Plan pragma_plan = {pragma_stages, COUNT_OF(pragma_stages), .unit = 20000000,
                          .for_pragmas = true};

static const Stage scannerless_stages[] = {
    {TIER_QUICK, ENGINE_NU, FOR_OPEN, 100, 0, false},
    {TIER_QUICK, ENGINE_PAIRED, FOR_OPEN, 100, 0, false},
    {TIER_VERDICT, ENGINE_NU, FOR_OPEN, 1500, 0, false},
    {TIER_VERDICT, ENGINE_PAIRED, FOR_OPEN, 1000, 0, false},
    {TIER_VERDICT, ENGINE_LOCKSTEP, FOR_OPEN, 200, 0, false},
    {TIER_VERDICT, ENGINE_PDA, FOR_OPEN, 1500, 0, false},
    {TIER_DEEP, ENGINE_NU, FOR_OPEN, 15000, 0, false},
    {TIER_DEEP, ENGINE_PAIRED, FOR_OPEN, 10000, 0, false},
    {TIER_DEEP, ENGINE_PDA, FOR_OPEN, 30000, 0, false},
};

/* The conflicts between characters run into thousands and are never shown. */
const Plan scannerless_plan = {scannerless_stages, COUNT_OF(scannerless_stages), .unit = 20000000,
                               .for_pragmas = true, .verdict_only = true};
