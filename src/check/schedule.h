/* The schedule: runs the plan that suits a grammar, or else the engines that the user named. */
#ifndef CHECK_SCHEDULE_H
#define CHECK_SCHEDULE_H

#include "check/round.h"

void schedule_run(Inquiry *inquiry);

#endif
