/* The schedule: runs the plan that suits a grammar, or else the engines that the user named. */
#ifndef ENGINES_SCHEDULE_H
#define ENGINES_SCHEDULE_H

#include "engines/round.h"

/* The bytes that the engines may use together. */
size_t schedule_memory(const Settings *settings);
void schedule_run(Scheduler *scheduler);

#endif
