#include "engines/plan.h"

/* clang-format off */
static const Stage token_stages[] = {
    /* Thousands of conflicts mostly come from operators without precedence, and need no search. */
    {TIER_QUICK, ENGINE_RECURSION, .on = FOR_OPEN,     .percent = 5,  .bonus = 15, .at_least = 1000},
    /* Nearly every conflict of a real grammar falls to the pair search within a millisecond.
     * One that takes far longer mostly needs cut stacks, so it is left for the next row. */
    {TIER_QUICK, ENGINE_PAIRED,   .on = FOR_OPEN,      .percent = 30, .per_conflict = 40, .most_each = 120, .bonus = 10},
    /* Where stacks drift apart for ever, only cutting them ends the search. */
    {TIER_QUICK, ENGINE_LOCKSTEP, .on = FOR_OPEN,      .percent = 15, .per_conflict = 200, .most_each = 120},
    /* These two build witnesses without searching, so they pay for themselves or stop at once. */
    {TIER_QUICK, ENGINE_RECURSION, .on = FOR_UNDECIDED, .percent = 5, .per_conflict = 40, .bonus = 15},
    {TIER_QUICK, ENGINE_REUSE,    .on = FOR_UNDECIDED, .percent = 5,  .per_conflict = 40, .bonus = 15},
    /* A failed proof leaves a hint of where a witness may be. */
    {TIER_QUICK, ENGINE_PAIRED,   .on = FOR_UNDECIDED, .percent = 10, .per_conflict = 150, .most_each = 120},
    /* Long witnesses, and conflicts of very many actions.  Setting up costs as much for one conflict
     * as for all, so there is no limit for each. */
    {TIER_QUICK_END, ENGINE_SAMPLE,   .on = FOR_UNDECIDED, .percent = 5},

    /* One hard conflict is what a real grammar has left by now, and all of this tier together is
     * about Bison's time for it.  Bonuses let a stage go on for as long as it settles conflicts. */
    {TIER_NORMAL, ENGINE_LRK,      .on = FOR_UNDECIDED, .percent = 30, .per_conflict = 30},
    /* The filter proves a conflict at once or not at all. */
    {TIER_NORMAL, ENGINE_NU,       .on = FOR_UNDECIDED, .percent = 10, .per_conflict = 100},
    /* A witness that is still missing is a long one, in which the parsers part again. */
    {TIER_NORMAL, ENGINE_GREEDY,   .on = FOR_UNDECIDED, .percent = 55, .per_conflict = 1100, .bonus = 100, .races = true, .with_next = true},
    /* A hard proof takes all of its effort or gains nothing, so it is only worth it for a few. */
    {TIER_NORMAL, ENGINE_LOCKSTEP, .on = FOR_UNDECIDED, .percent = 110, .per_conflict = 3300, .at_most = 2, .races = true, .with_next = true},
    {TIER_NORMAL, ENGINE_LOCKSTEP, .on = FOR_UNDECIDED, .percent = 30, .bonus = 400, .at_least = 3},
    {TIER_NORMAL, ENGINE_PAIRED,   .on = FOR_OPEN,      .percent = 35, .per_conflict = 250, .bonus = 400},
    {TIER_NORMAL, ENGINE_SAMPLE,   .on = FOR_UNDECIDED, .percent = 40, .per_conflict = 100, .bonus = 100},
    /* Where many are left, another round usually settles some. */
    {TIER_NORMAL, ENGINE_PAIRED,   .on = FOR_UNDECIDED, .percent = 50, .bonus = 400, .at_least = 8},
    {TIER_NORMAL, ENGINE_REUSE,    .on = FOR_UNDECIDED, .percent = 10, .per_conflict = 40, .bonus = 15},

    /* No ambiguity is known, so the other methods have their turn.  Only overlap finds the
     * longest witnesses, and only acla and nu give some proofs. */
    {TIER_VERDICT, ENGINE_OVERLAP,  .on = FOR_DOUBTFUL,  .percent = 150, .with_next = true},
    {TIER_VERDICT, ENGINE_ACLA,     .on = FOR_UNDECIDED, .percent = 150},
    {TIER_VERDICT, ENGINE_NU,       .on = FOR_UNDECIDED, .percent = 300, .with_next = true},
    {TIER_VERDICT, ENGINE_SAMPLE,   .on = FOR_DOUBTFUL,  .percent = 300},
    {TIER_VERDICT, ENGINE_LOCKSTEP, .on = FOR_DOUBTFUL,  .percent = 300},
    {TIER_VERDICT, ENGINE_PAIRED,   .on = FOR_DOUBTFUL,  .percent = 300, .with_next = true},
    {TIER_VERDICT, ENGINE_GREEDY,   .on = FOR_DOUBTFUL,  .percent = 300},

    /* The engines that still gain from more effort.  The sat engine runs only when it is named. */
    {TIER_DEEP, ENGINE_LOCKSTEP, .on = FOR_OPEN, .percent = 2000},
    {TIER_DEEP, ENGINE_PAIRED,   .on = FOR_OPEN, .percent = 2000},
    {TIER_DEEP, ENGINE_GREEDY,   .on = FOR_OPEN, .percent = 2000},
    {TIER_DEEP, ENGINE_OVERLAP,  .on = FOR_OPEN, .percent = 2000, .with_next = true},
    {TIER_DEEP, ENGINE_SAMPLE,   .on = FOR_OPEN, .percent = 4000},
    /* For what is still open, this can at least say up to which length there is no witness. */
    {TIER_DEEP, ENGINE_EARLEY,   .on = FOR_OPEN, .percent = 4000},
    {TIER_DEEP, ENGINE_REUSE,    .on = FOR_OPEN, .percent = 500},

    /* "Needs 2 tokens of lookahead" tells the author more than the other proofs do. */
    {TIER_WORDING, ENGINE_LRK, .on = FOR_HARMLESS, .percent = 10, .per_conflict = 50},
};

/* The engines above know only the pragmas that strike actions from the tables.  These know all. */
static const Stage pragma_stages[] = {
    {TIER_QUICK,   ENGINE_NU,     .on = FOR_OPEN, .percent = 25},
    {TIER_QUICK,   ENGINE_PAIRED, .on = FOR_OPEN, .percent = 25},
    {TIER_NORMAL,  ENGINE_NU,     .on = FOR_OPEN, .percent = 250},
    {TIER_NORMAL,  ENGINE_PAIRED, .on = FOR_OPEN, .percent = 250},
    {TIER_VERDICT, ENGINE_PDA,    .on = FOR_OPEN, .percent = 250},
};

/* The filter goes first: it proves most such grammars, and narrows the search in the others. */
static const Stage scannerless_stages[] = {
    {TIER_QUICK,   ENGINE_NU,       .on = FOR_OPEN, .percent = 100},
    {TIER_QUICK,   ENGINE_PAIRED,   .on = FOR_OPEN, .percent = 100},
    {TIER_VERDICT, ENGINE_NU,       .on = FOR_OPEN, .percent = 1500},
    {TIER_VERDICT, ENGINE_PAIRED,   .on = FOR_OPEN, .percent = 1000},
    {TIER_VERDICT, ENGINE_LOCKSTEP, .on = FOR_OPEN, .percent = 200},
    {TIER_VERDICT, ENGINE_PDA,      .on = FOR_OPEN, .percent = 1500},
    {TIER_DEEP,    ENGINE_NU,       .on = FOR_OPEN, .percent = 15000},
    {TIER_DEEP,    ENGINE_PAIRED,   .on = FOR_OPEN, .percent = 10000},
    {TIER_DEEP,    ENGINE_PDA,      .on = FOR_OPEN, .percent = 30000},
};
/* clang-format on */

/* The unit is about the time that Bison takes over the grammar, which its author is used to. */
const Plan token_plan = {token_stages, COUNT_OF(token_stages), .unit = 3000000,
                         .unit_per_state = 4500};

const Plan pragma_plan = {pragma_stages, COUNT_OF(pragma_stages), .unit = 20000000,
                          .for_pragmas = true};

/* The conflicts between characters run into thousands and are never shown. */
const Plan scannerless_plan = {scannerless_stages, COUNT_OF(scannerless_stages), .unit = 20000000,
                               .for_pragmas = true, .verdict_only = true};

const EffortPolicy effort_policies[] = {
    [EFFORT_QUICK] =
        {{[TIER_QUICK] = RUN_ALWAYS, [TIER_QUICK_END] = RUN_ALWAYS, [TIER_WORDING] = RUN_ALWAYS},
         .requested_ticks = 50000000,
         .megabytes = 200},
    [EFFORT_NORMAL] = {{[TIER_QUICK] = RUN_ALWAYS,
                        [TIER_NORMAL] = RUN_ALWAYS,
                        [TIER_VERDICT] = RUN_UNTIL_AMBIGUOUS,
                        [TIER_WORDING] = RUN_ALWAYS},
                       .requested_ticks = 3000000000,
                       .megabytes = 200},
    [EFFORT_DEEP] = {{[TIER_QUICK] = RUN_ALWAYS,
                      [TIER_NORMAL] = RUN_ALWAYS,
                      [TIER_VERDICT] = RUN_ALWAYS,
                      [TIER_DEEP] = RUN_ALWAYS,
                      [TIER_WORDING] = RUN_ALWAYS},
                     .requested_ticks = 30000000000,
                     .megabytes = 3072},
};

const JobPolicy job_policy = {
    /* With less than this for each, what jobs share matters more than another thread. */
    .job_ticks = 2000000,
    /* Settling so many takes longer than the ticks that the run starts with. */
    .many_conflicts = 10000,
    /* What a job needs before its first conflict. */
    .setup_conflicts = 2,
    /* So a job goes on for as long as its conflicts are easy, however many there are. */
    .most_growth = 5,
    .easy_ticks = 15000,
    /* The pair search would fill the memory long before it had spent all that --engine allows. */
    .requested_divisor = 10,
};
