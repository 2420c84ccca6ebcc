#include "base/ids.h"

#include <stdlib.h>

static int compare_ids(const void *a, const void *b)
{
    int32_t one = *(const int32_t *)a, other = *(const int32_t *)b;
    return (one > other) - (one < other);
}

void sort_ids(int32_t *ids, int count)
{
    if (count > 1)
        qsort(ids, (size_t)count, sizeof *ids, compare_ids);
}

bool sorted_ids_have(const IntVec *ids, int32_t id)
{
    return ids->len && bsearch(&id, ids->at, (size_t)ids->len, sizeof id, compare_ids);
}

int ids_find(const IntVec *ids, int32_t id)
{
    for (int i = 0; i < ids->len; i++)
        if (ids->at[i] == id)
            return i;
    return -1;
}

int ids_add(Arena *arena, IntVec *ids, int32_t id)
{
    int place = ids_find(ids, id);
    if (place >= 0)
        return place;
    VEC_PUSH(arena, *ids, id);
    return ids->len - 1;
}
