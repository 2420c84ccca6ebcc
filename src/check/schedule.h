/* The schedule: which engine runs when, and with how much effort. */
#ifndef CHECK_SCHEDULE_H
#define CHECK_SCHEDULE_H

#include "check/round.h"

void schedule_run(Inquiry *inquiry);

#endif
