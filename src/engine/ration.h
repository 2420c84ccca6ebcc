/* Sharing a job's budget among its conflicts, for engines that search from one at a time.
 *
 * Nothing tells in advance how hard a conflict is.  So each gets a small allowance first, and the
 * allowance grows whenever several in a row have used it up. */
#ifndef ENGINE_RATION_H
#define ENGINE_RATION_H

#include "engine/engine.h"

/* Work on `conflict` for about `allowance` ticks.  True if more would be of use. */
typedef bool RationedWork(void *context, ConflictId conflict, int64_t allowance);

void ration_budget(Job *job, RationedWork *work, void *context);

#endif
