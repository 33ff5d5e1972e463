#include "mariogen/routes/route_splice.h"

#include <assert.h>

void mg_splice_items(void *items, size_t *count, size_t size, mg_route_splice splice)
{
    assert(splice.first + splice.removed <= *count);
    char *first = (char *)items + splice.first * size;
    if (splice.added != splice.removed)
        memmove(first + splice.added * size, first + splice.removed * size,
                (*count - splice.first - splice.removed) * size);
    *count = *count - splice.removed + splice.added;
}
