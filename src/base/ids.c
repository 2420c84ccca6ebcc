#include "base/ids.h"

#include <stdlib.h>
#include <string.h>

/* Up to this length, insertion beats qsort. */
enum { SHORT_LIST = 24 };

static int compare_ids(const void *a, const void *b)
{
    int32_t one = *(const int32_t *)a, other = *(const int32_t *)b;
    return (one > other) - (one < other);
}

bool ids_equal(IdList one, IdList other)
{
    return one.len == other.len &&
           (one.len == 0 || memcmp(one.at, other.at, one.len * sizeof *one.at) == 0);
}

void ids_reverse(IntVec *ids)
{
    for (int low = 0, high = ids->len - 1; low < high; low++, high--) {
        int32_t swapped = ids->at[low];
        ids->at[low] = ids->at[high];
        ids->at[high] = swapped;
    }
}

void ids_sort(int32_t *ids, int count)
{
    if (count > SHORT_LIST) {
        qsort(ids, count, sizeof *ids, compare_ids);
        return;
    }
    for (int i = 1; i < count; i++) {
        int32_t id = ids[i];
        int place = i;
        for (; place > 0 && ids[place - 1] > id; place--)
            ids[place] = ids[place - 1];
        ids[place] = id;
    }
}

void ids_sort_unique(IntVec *ids)
{
    ids_sort(ids->at, ids->len);
    int kept = 0;
    for (int i = 0; i < ids->len; i++)
        if (kept == 0 || ids->at[i] != ids->at[kept - 1])
            ids->at[kept++] = ids->at[i];
    ids->len = kept;
}

int ids_search(IdList sorted, int32_t id)
{
    const int32_t *found =
        sorted.len ? bsearch(&id, sorted.at, sorted.len, sizeof id, compare_ids) : NULL;
    return found ? (int)(found - sorted.at) : -1;
}

int32_t *ids_permute(Arena *arena, IdList ids, const int32_t *places)
{
    int32_t *moved = NEW_ARRAY(arena, int32_t, ids.len);
    for (int i = 0; i < ids.len; i++)
        moved[places[i]] = ids.at[i];
    return moved;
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
