#include "base/heap.h"

#include <assert.h>

void heap_push(Arena *arena, Heap *heap, int32_t cost, int32_t value)
{
    assert(cost >= 0 && value >= 0);
    uint64_t entry = (uint64_t)cost << 32 | (uint32_t)value;
    VEC_RESERVE(arena, *heap, 1);
    int hole = heap->len++;
    for (; hole > 0 && heap->at[(hole - 1) / 2] > entry; hole = (hole - 1) / 2)
        heap->at[hole] = heap->at[(hole - 1) / 2];
    heap->at[hole] = entry;
}

HeapEntry heap_pop(Heap *heap)
{
    assert(heap->len > 0);
    uint64_t least = heap->at[0], last = VEC_POP(*heap);
    int hole = 0;
    while (hole < heap->len / 2) {
        int child = 2 * hole + 1;
        child += child + 1 < heap->len && heap->at[child + 1] < heap->at[child];
        if (heap->at[child] >= last)
            break;
        heap->at[hole] = heap->at[child];
        hole = child;
    }
    heap->at[hole] = last;
    return (HeapEntry){(int32_t)(least >> 32), (int32_t)(least & INT32_MAX)};
}
