/* Sharing a job's budget among its conflicts, for engines that search from one at a time.
 *
 * Nothing tells in advance how hard a conflict is.  So each gets a small allowance first, and the
 * allowance grows whenever several in a row have used it up. */
#ifndef ENGINES_BUDGET_SPLIT_H
#define ENGINES_BUDGET_SPLIT_H

#include "engines/engine.h"

/* Work on `conflict` for about `allowance` ticks.  True if more would be of use. */
typedef bool SplitWork(void *context, ConflictId conflict, int64_t allowance);

void budget_split(Job *job, SplitWork *work, void *context);

#endif
