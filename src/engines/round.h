/* One round of the schedule: jobs that run side by side.
 *
 * The jobs of a round all start from what was known before it, and their answers are taken in a
 * fixed order after it.  So the result does not depend on the number of threads.
 *
 * A finder and a prover can race.  Once one has settled all the conflicts of the other, that one
 * has nothing to find, so it is stopped.  Its answers are dropped whether it had finished or not,
 * which keeps the result the same however fast each was. */
#ifndef ENGINES_ROUND_H
#define ENGINES_ROUND_H

#include "engines/analysis.h"

/* How a run is divided into jobs.  plan.c has the values, and the reasons for them. */
typedef struct {
    int64_t job_ticks;   /* The least for which a run is shared among several jobs. */
    int many_conflicts;  /* With so many, a run that earns bonuses is shared whatever its ticks. */
    int setup_conflicts; /* A limit for each conflict is granted for so many more. */
    int most_growth;     /* Bonuses can multiply a budget by no more than this, */
    int64_t easy_ticks;  /* and add this for each conflict that is settled. */
    int requested_divisor; /* Of what --engine allows, for an engine that works state by state. */
} JobPolicy;

/* An analysis under way. */
typedef struct {
    Arena *arena;
    const Settings *settings;
    const JobPolicy *policy;
    Analysis *analysis;
    const Tables *tables; /* The analysis's, less what the pragmas strike. */
    ConflictResult *outcomes;
    Pool *pool;
    bool ends_vary;     /* Rules name $end, and not all sentences have it equally often. */
    bool out_of_memory; /* The system refused some job. */
} Scheduler;

/* The conflicts that an engine is given. */
typedef enum {
    FOR_OPEN,      /* Those that a search could still tell more about. */
    FOR_UNDECIDED, /* Those without even a poor witness. */
    FOR_DOUBTFUL,  /* The undecided, and the handled that may yet have a witness that is not. */
    FOR_HARMLESS,  /* Those already proved, for a proof that tells the author more. */
} Selection;

/* An engine's part in a round. */
typedef struct {
    const Engine *engine;
    Selection selection;
    int64_t ticks;          /* For all its jobs together, */
    int64_t conflict_ticks; /* but unless this is 0, no more than this for each conflict. */
    int64_t most_each;      /* As in Job. */
    int64_t bonus_ticks;    /* What a job earns by settling a conflict. */
    bool races;             /* With the other engine of the round that does. */
    bool requested;         /* By --engine. */
    bool regardless;        /* Run even without a conflict to work on. */
} EngineRun;

int scheduler_count(const Scheduler *scheduler, Selection selection);
/* Is the grammar known to have an ambiguity that fails the run? */
bool scheduler_has_ambiguity(const Scheduler *scheduler);

void round_run(Scheduler *scheduler, const EngineRun *runs, int nruns);

#endif
