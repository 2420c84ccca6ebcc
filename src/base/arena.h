/* Arenas: memory with a plain lifetime, and the one place where allocation can fail.
 *
 * A root arena and its descendants form a family, which one thread uses at a time.  Freeing an
 * arena frees its descendants.  Allocation never returns NULL: when the system, the family's cap
 * or the pool that families share has no more to give, control returns to the family's innermost
 * arena_try, which reports the failure as a value.  Nothing leaks on the way as long as the code
 * in between keeps all it owns in arenas; anything else needs an arena_try of its own. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* A memory budget that several families draw on, from any thread. */
typedef struct {
    atomic_size_t used;
    size_t limit;
} Pool;

typedef struct Arena Arena;

typedef enum {
    MEMORY_OK,
    MEMORY_OVER_CAP,  /* The family asked for more than its own cap. */
    MEMORY_EXHAUSTED, /* The pool or the system had none left. */
} MemoryStatus;

/* Have the C library keep freed memory for reuse.  A short run spends a tenth of its time asking
 * the system for pages again otherwise.  Call it before any thread starts. */
void arena_keep_freed_memory(void);

/* A new family that may hold `cap` bytes (0: no cap) of `pool` (NULL: no budget), or NULL. */
Arena *arena_root(Pool *pool, size_t cap);
Arena *arena_child(Arena *parent);
void arena_free(Arena *arena);
/* Free the family of `root`, in which no more is allocated, together with `owner`. */
void arena_adopt(Arena *owner, Arena *root);

/* Run `body`.  Every allocation must happen inside such a call on the same family. */
MemoryStatus arena_try(Arena *arena, void (*body)(Arena *, void *), void *context);
/* Run `body` in a new family, as arena_root makes one.  The caller frees `*root`, which is NULL if
 * there was no memory even for that. */
MemoryStatus arena_run(Arena **root, Pool *pool, size_t cap, void (*body)(Arena *, void *),
                       void *context);
/* Give up as a failed allocation does, or pass on a failure caught in order to clean up. */
_Noreturn void arena_fail(Arena *arena, MemoryStatus status);

Pool *arena_pool(const Arena *arena);
/* The bytes that the family may still take under its cap. */
size_t arena_room(const Arena *arena);

/* Zeroed room for `count` objects. */
__attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t count, size_t size);
__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *from, size_t count,
                                                  size_t size);
/* Enlarge `old`, which is NULL or came from `arena` with `old_count` objects.  What is added is
 * not zeroed.  A large block is moved, so that nothing is left behind. */
__attribute__((returns_nonnull)) void *arena_grow(Arena *arena, void *old, size_t old_count,
                                                  size_t count, size_t size);
/* Say that an allocation is dead.  A large one is given back at once. */
void arena_release(Arena *arena, void *old, size_t count, size_t size);

#define NEW(arena, type) ((type *)arena_alloc(arena, 1, sizeof(type)))
#define NEW_ARRAY(arena, type, count) ((type *)arena_alloc(arena, count, sizeof(type)))
#define COPY_ARRAY(arena, from, count) arena_copy(arena, from, count, sizeof *(from))

#endif
