/* The schedule: runs the plan that suits a grammar, or else the engines that the user named. */
#ifndef ENGINES_SCHEDULE_H
#define ENGINES_SCHEDULE_H

#include "engines/round.h"

void schedule_run(Scheduler *scheduler);

#endif
