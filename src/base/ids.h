/* Lists of symbol, rule, state or conflict numbers. */
#ifndef BASE_IDS_H
#define BASE_IDS_H

#include "base/vec.h"

/* A view of numbers that something else owns. */
typedef struct {
    const int32_t *at;
    int len;
} IdList;

static inline IdList ids_of(const IntVec *ids)
{
    return (IdList){ids->at, ids->len};
}

static inline void ids_append(Arena *arena, IntVec *to, IdList more)
{
    VEC_RESERVE(arena, *to, more.len);
    int32_t *end = to->at + to->len;
    for (int i = 0; i < more.len; i++)
        end[i] = more.at[i];
    to->len += more.len;
}

bool ids_equal(IdList one, IdList other);
void ids_reverse(IntVec *ids);
void ids_sort(int32_t *ids, int count);
/* Sort, and drop repeats. */
void ids_sort_unique(IntVec *ids);
/* The place of `id` in a sorted list, or -1. */
int ids_search(IdList sorted, int32_t id);
/* A copy of `ids` in which the nth stands at `places[n]`. */
int32_t *ids_permute(Arena *arena, IdList ids, const int32_t *places);

/* The rest use a short list as a set. */

/* The place of `id`, or -1. */
int ids_find(const IntVec *ids, int32_t id);
/* Add `id` at the end, unless it is there.  Returns its place. */
int ids_add(Arena *arena, IntVec *ids, int32_t id);

static inline bool ids_have(const IntVec *ids, int32_t id)
{
    return ids_find(ids, id) >= 0;
}

#endif
