/* A priority queue of indexes. */
#ifndef MARIOGEN_BASE_HEAP_H
#define MARIOGEN_BASE_HEAP_H

#include "mariogen/base/memory.h"
#include <assert.h>

/** A binary heap. All zeros is an empty one; free its items when done. */
typedef MG_LIST(uint64_t) mg_heap;

static inline uint64_t mg_heap_entry(int32_t index, int32_t cost)
{
    return (uint64_t)((int64_t)cost - INT32_MIN) << 32 | (uint32_t)~index;
}

/** Among equal costs the highest index comes first. */
static inline void mg_heap_push(mg_heap *heap, int32_t index, int32_t cost)
{
    uint64_t entry = mg_heap_entry(index, cost);
    size_t at = heap->count;
    MG_PUSH(heap, entry);
    uint64_t *items = heap->items;
    for (; at > 0 && items[(at - 1) / 2] > entry; at = (at - 1) / 2)
        items[at] = items[(at - 1) / 2];
    items[at] = entry;
}

/** Takes the index with the lowest cost from a heap that is not empty. */
static inline int32_t mg_heap_pop(mg_heap *heap)
{
    assert(heap->count > 0);
    uint64_t *items = heap->items;
    uint64_t first = items[0];
    size_t count = --heap->count;
    uint64_t entry = items[count];
    size_t at = 0;
    for (size_t child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && items[child + 1] < items[child];
        if (entry <= items[child])
            break;
        items[at] = items[child];
        at = child;
    }
    items[at] = entry;
    return (int32_t) ~(uint32_t)first;
}

/** A push and a pop, which cost nothing if the new index is the one that comes out. */
static inline int32_t mg_heap_push_pop(mg_heap *heap, int32_t index, int32_t cost)
{
    if (heap->count == 0 || mg_heap_entry(index, cost) < heap->items[0])
        return index;
    mg_heap_push(heap, index, cost);
    return mg_heap_pop(heap);
}

#endif
