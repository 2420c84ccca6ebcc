/* Searches for meetings, gathered so that threads can share them.
 *
 * A batch is always cut into the same shares, each with the same budget, so what it finds and what
 * it costs do not depend on the number of threads. */
#ifndef ENGINES_EARLEY_BATCH_H
#define ENGINES_EARLEY_BATCH_H

#include "engines/glr/meet.h"

/* Run the searches, charging the job's budget; those that it does not cover are left not done.
 * What they find lives in `arena`. */
void batch_run(Arena *arena, const Job *job, const Subautomaton *machine, Meet *meets, int count);

#endif
