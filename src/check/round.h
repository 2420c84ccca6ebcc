/* One round of the schedule: jobs that run side by side.
 *
 * The jobs of a round all start from what was known before it, and their answers are taken in a
 * fixed order after it.  So the result does not depend on the number of threads. */
#ifndef CHECK_ROUND_H
#define CHECK_ROUND_H

#include "check/check.h"
#include "check/engines.h"

/* An analysis under way. */
typedef struct {
    Arena *arena;
    const Settings *settings;
    Analysis *analysis;
    Ruling *rulings;
    Pool *pool;
} Inquiry;

/* An engine's turn in a round. */
typedef struct {
    EngineId engine;
    int64_t ticks;   /* For all its jobs together. */
    bool undecided;  /* Leave out conflicts that have a witness, however poor. */
    bool regardless; /* Run even if no conflict is open. */
} Turn;

/* How many conflicts a search could still tell more about. */
int inquiry_open(const Inquiry *inquiry);

/* Returns the ticks spent. */
int64_t round_run(Inquiry *inquiry, const Turn *turns, int nturns);

#endif
