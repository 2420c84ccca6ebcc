/* A priority queue of numbers.  The least cost comes first, and among equals the least number. */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include "base/vec.h"

typedef struct {
    int32_t cost, value; /* Neither is negative. */
} HeapEntry;

/* A zeroed heap is empty; `len` counts its entries. */
typedef VEC(uint64_t) Heap;

void heap_push(Arena *arena, Heap *heap, int32_t cost, int32_t value);
HeapEntry heap_pop(Heap *heap);

#endif
