/* Disjoint sets of indexes. */
#ifndef MARIOGEN_BASE_UNION_FIND_H
#define MARIOGEN_BASE_UNION_FIND_H

#include "mariogen/base/memory.h"

/** Each index in a set of its own. The caller frees the result. */
static inline int32_t *mg_union_find_new(size_t count)
{
    int32_t *sets = MG_NEW(int32_t, count);
    for (size_t i = 0; i < count; i++)
        sets[i] = (int32_t)i;
    return sets;
}

/** The index that stands for the set of `index`. */
static inline int32_t mg_union_find_root(int32_t *sets, int32_t index)
{
    while (sets[index] != index)
        index = sets[index] = sets[sets[index]];
    return index;
}

/** The joined set is known by the index that stood for that of `b`. */
static inline void mg_union_find_join(int32_t *sets, int32_t a, int32_t b)
{
    sets[mg_union_find_root(sets, a)] = mg_union_find_root(sets, b);
}

#endif
