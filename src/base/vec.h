/* Growable arrays in an arena.  A zeroed vector is empty; it must always grow in the same arena.
 * The macros evaluate the vector more than once, and growth moves its elements. */
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include "base/arena.h"

#include <stdint.h>

#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses) */                                         \
        int len, cap;                                                                              \
    }

typedef VEC(int32_t) IntVec;

__attribute__((returns_nonnull)) void *vec_grow(Arena *arena, void *at, int *cap, int64_t needed,
                                                size_t size);

/* Make room for `count` more elements. */
#define VEC_RESERVE(arena, vec, count)                                                             \
    (!(vec).at || (int64_t)(vec).len + (count) > (vec).cap                                         \
         ? (void)((vec).at = vec_grow(arena, (vec).at, &(vec).cap, (int64_t)(vec).len + (count),   \
                                      sizeof *(vec).at))                                           \
         : (void)0)
/* The value may read the vector, but must not change it. */
#define VEC_PUSH(arena, vec, ...)                                                                  \
    (VEC_RESERVE(arena, vec, 1), (vec).at[(vec).len] = (__VA_ARGS__), (void)(vec).len++)
#define VEC_POP(vec) ((vec).at[--(vec).len])
#define VEC_LAST(vec) ((vec).at[(vec).len - 1])
/* Past the last element.  An empty vector's may be null, which C lets one neither add to nor
 * order: compare with `!=`. */
#define VEC_END(vec) ((vec).len ? (vec).at + (vec).len : (vec).at)

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#endif
