#include "base/vec.h"

#include <limits.h>

void *vec_grow(Arena *arena, void *at, int *cap, int64_t needed, size_t size)
{
    if (needed > INT_MAX)
        arena_fail(arena, MEMORY_OVER_CAP);
    int64_t wanted = MAX(MAX(needed, 8), MIN((int64_t)*cap * 3 / 2 + 8, INT_MAX));
    at = arena_grow(arena, at, *cap, wanted, size);
    *cap = (int)wanted;
    return at;
}
