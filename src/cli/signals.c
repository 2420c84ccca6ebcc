#include "cli/signals.h"

#include "base/vec.h"

#include <signal.h>
#include <sys/time.h>
#include <time.h>

static const int caught[] = {SIGINT, SIGPIPE, SIGXFSZ};

/* A handler is passed no context, so these have to be global. */
static Stop stop;
static atomic_llong interrupted_at; /* In milliseconds; 0 before the first interrupt. */

static void on_signal(int number)
{
    if (number != SIGINT)
        return;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    long long now = clock.tv_sec * 1000LL + clock.tv_nsec / 1000000 + 1, first = 0;
    /* timeout(1) and the like send one signal twice: to the process and to its group. */
    if (!atomic_compare_exchange_strong(&interrupted_at, &first, now) && now - first >= 1000) {
        signal(number, SIG_DFL);
        raise(number);
    }
    stop_request(&stop, STOP_INTERRUPT);
}

/* A signal that the parent chose to ignore stays ignored. */
static void set_handlers(void (*handler)(int))
{
    for (int i = 0; i < COUNT_OF(caught); i++) {
        struct sigaction action;
        if (sigaction(caught[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action = (struct sigaction){.sa_handler = handler};
            sigemptyset(&action.sa_mask);
            sigaction(caught[i], &action, NULL);
        }
    }
}

Stop *signals_catch(void)
{
    set_handlers(on_signal);
    return &stop;
}

/* The signal repeats, since a wait may begin only after the deadline. */
void signals_end_waits_at(double deadline)
{
    enum { MICROSECONDS = 1000000, REPEAT = MICROSECONDS / 10, LONGEST = 100000000 };
    struct sigaction action = {.sa_handler = on_signal};
    sigemptyset(&action.sa_mask);
    sigaction(SIGALRM, &action, NULL);
    /* Input that is on its way when the time is up gets a moment more. */
    int64_t left =
        (int64_t)(MIN(MAX(deadline - clock_seconds(), 0), LONGEST) * MICROSECONDS) + REPEAT;
    struct itimerval timer = {
        .it_interval = {0, REPEAT},
        .it_value = {(time_t)(left / MICROSECONDS), (suseconds_t)(left % MICROSECONDS)}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

void signals_restore(void)
{
    if (stop.deadline > 0)
        setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    set_handlers(SIG_DFL);
}

bool signals_interrupted(void)
{
    return atomic_load(&interrupted_at) != 0;
}
