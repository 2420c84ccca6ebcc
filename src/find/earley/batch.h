/* Searches for meetings, gathered so that threads can share them.
 *
 * A batch is always cut into the same shares, each with the same budget, so what it finds and what
 * it costs do not depend on the number of threads. */
#ifndef FIND_EARLEY_BATCH_H
#define FIND_EARLEY_BATCH_H

#include "find/glr/meet.h"

/* Run the searches, charging the job's budget; those that it does not cover are left not done.
 * What they find lives in `arena`. */
void batch_run(Arena *arena, const Job *job, const Machine *machine, Meet *meets, int count);

#endif
