#include "base/parallel.h"

#include "base/vec.h"

#include <unistd.h>

/* No recursion here depends on the input, so small stacks do, and spare the address space. */
enum { MAX_THREADS = 256, STACK_BYTES = 1 << 20 };

typedef struct {
    atomic_int next;
    int count;
    void (*task)(void *context, int index);
    void *context;
} Work;

static void *work_off(void *shared)
{
    Work *work = shared;
    for (int index; (index = atomic_fetch_add(&work->next, 1)) < work->count;)
        work->task(work->context, index);
    return NULL;
}

bool thread_start(pthread_t *thread, void *(*body)(void *context), void *context)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(thread, &attributes, body, context) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void parallel_for(int threads, int count, void (*task)(void *context, int index), void *context)
{
    Work work = {.count = count, .task = task, .context = context};
    pthread_t others[MAX_THREADS];
    int wanted = MIN(MIN(threads, count), MAX_THREADS) - 1, started = 0;
    while (started < wanted && thread_start(&others[started], work_off, &work))
        started++;
    work_off(&work);
    while (started > 0)
        pthread_join(others[--started], NULL);
}

int parallel_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : (int)MIN(cores, MAX_THREADS);
}
