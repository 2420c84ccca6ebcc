#include "base/budget.h"

#include <time.h>

/* About a third of a millisecond. */
enum { POLL_TICKS = 1 << 15 };

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void stop_request(Stop *stop, StopReason reason)
{
    int none = STOP_NONE;
    atomic_compare_exchange_strong(&stop->reason, &none, reason);
}

StopReason stop_reason(Stop *stop)
{
    StopReason reason = STOP_NONE;
    for (; stop && reason == STOP_NONE; stop = stop->outer) {
        if (stop->deadline > 0 && clock_seconds() >= stop->deadline)
            stop_request(stop, STOP_TIMEOUT);
        reason = atomic_load(&stop->reason);
    }
    return reason;
}

bool budget_poll(Budget *budget)
{
    if (stop_reason(budget->stop) != STOP_NONE)
        budget->limit = 0;
    int64_t left = budget_left(budget);
    budget->next_poll = budget->spent + (left < POLL_TICKS ? left : POLL_TICKS);
    return left > 0;
}
