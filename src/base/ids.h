/* Short lists of symbol, rule or conflict numbers, used as sets. */
#ifndef BASE_IDS_H
#define BASE_IDS_H

#include "base/vec.h"

void sort_ids(int32_t *ids, int count);
bool sorted_ids_have(const IntVec *ids, int32_t id);
/* The place of `id`, or -1. */
int ids_find(const IntVec *ids, int32_t id);
/* Add `id` at the end, unless it is there.  Returns its place. */
int ids_add(Arena *arena, IntVec *ids, int32_t id);

static inline bool ids_have(const IntVec *ids, int32_t id)
{
    return ids_find(ids, id) >= 0;
}

#endif
