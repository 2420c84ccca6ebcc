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

typedef struct {
    void (*task)(Arena *own, void *context, int index);
    void *context;
    int index;
    Arena *family;
    MemoryStatus memory;
} AllocatingTask;

static void run_in_family(Arena *family, void *context)
{
    AllocatingTask *task = context;
    task->task(family, task->context, task->index);
}

static void run_allocating(void *tasks, int index)
{
    AllocatingTask *task = &((AllocatingTask *)tasks)[index];
    task->memory = arena_run(&task->family, NULL, 0, run_in_family, task);
}

void parallel_in_arenas(Arena *arena, int threads, int count,
                        void (*task)(Arena *own, void *context, int index), void *context)
{
    if (MIN(threads, count) <= 1 || arena_pool(arena) || arena_room(arena) < SIZE_MAX / 2) {
        for (int i = 0; i < count; i++)
            task(arena, context, i);
        return;
    }
    AllocatingTask *tasks = NEW_ARRAY(arena, AllocatingTask, count);
    for (int i = 0; i < count; i++)
        tasks[i] = (AllocatingTask){task, context, .index = i};
    parallel_for(threads, count, run_allocating, tasks);
    for (int i = 0; i < count; i++)
        if (tasks[i].memory == MEMORY_OK)
            arena_adopt(arena, tasks[i].family);
        else
            arena_free(tasks[i].family);
    for (int i = 0; i < count; i++)
        if (tasks[i].memory != MEMORY_OK)
            task(arena, context, i);
}

int parallel_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : (int)MIN(cores, MAX_THREADS);
}
