/* Signals.  An interrupt asks the run to stop and report; another, a second later, ends it at
 * once.  A closed pipe or a file size limit shows as a failed write, not as sudden death. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include "base/budget.h"

/* Returns the Stop that an interrupt sets.  There is one in a process. */
Stop *signals_catch(void);
/* From `deadline` on, a system call that waits, such as a read from a pipe, fails with EINTR. */
void signals_end_waits_at(double deadline);
/* Leave signals as the process inherited them. */
void signals_restore(void);
bool signals_interrupted(void);

#endif
