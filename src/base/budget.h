/* Effort, counted in ticks so that a run repeats exactly, and the request to stop early.
 *
 * Engines charge so that a tick is worth about 10 ns on a current machine: a step that probes a
 * large hash table costs several, and a dozen word operations cost one.  Only a timeout or an
 * interrupt makes a result depend on the clock. */
#ifndef BASE_BUDGET_H
#define BASE_BUDGET_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum { STOP_NONE, STOP_TIMEOUT, STOP_INTERRUPT } StopReason;

/* Shared by all threads of a run.  A zeroed one never stops by itself. */
typedef struct Stop {
    atomic_int reason;
    double deadline;    /* On clock_seconds' scale; 0 if there is none. */
    struct Stop *outer; /* Unless NULL, that of the whole run, which stops this part of it too. */
} Stop;

double clock_seconds(void);
/* Safe to call from a signal handler or another thread. */
void stop_request(Stop *stop, StopReason reason);
/* Why to stop, if at all.  `stop` may be NULL. */
StopReason stop_reason(Stop *stop);

/* Start with {.limit = ticks, .stop = stop}.  One thread uses it. */
typedef struct {
    int64_t limit, spent;
    Stop *stop;
    int64_t next_poll;
} Budget;

bool budget_poll(Budget *budget);

/* Charge for work.  False once the budget is used up or a stop was requested, and ever after. */
static inline bool budget_spend(Budget *budget, int64_t ticks)
{
    budget->spent += ticks;
    return budget->spent < budget->next_poll || budget_poll(budget);
}

static inline int64_t budget_left(const Budget *budget)
{
    return budget->limit > budget->spent ? budget->limit - budget->spent : 0;
}

/* At most `ticks` of what is left of `whole`.  Charge `whole` for what the share has spent. */
static inline Budget budget_share(const Budget *whole, int64_t ticks)
{
    int64_t left = budget_left(whole);
    return (Budget){.limit = ticks < left ? ticks : left, .stop = whole->stop};
}

#endif
