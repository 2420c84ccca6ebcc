/* Independent tasks on POSIX threads. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include "base/arena.h"

#include <pthread.h>
#include <stdbool.h>

/* Start a thread with a stack of the same size on every system.  False if none can be had. */
bool thread_start(pthread_t *thread, void *(*body)(void *context), void *context);

/* Call task(context, i) for each i below `count`, on up to `threads` threads, the caller's among
 * them.  Tasks start in order.  If threads cannot be had, fewer are used.  A task must not
 * allocate from the caller's arenas: it makes a family of its own, with its own arena_try. */
void parallel_for(int threads, int count, void (*task)(void *context, int index), void *context);

/* The same for tasks that allocate.  Each is given an arena that lives as long as `arena`.  One for
 * which a thread found no memory is run again afterwards in `arena` itself, and so must write all
 * its results anew.  If memory is limited in `arena`, they run one by one, so that the limit is
 * kept and is reached at the same point every time. */
void parallel_in_arenas(Arena *arena, int threads, int count,
                        void (*task)(Arena *own, void *context, int index), void *context);

int parallel_cores(void);

#endif
