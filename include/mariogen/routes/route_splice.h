/* A change to part of a route. */
#ifndef MARIOGEN_ROUTES_ROUTE_SPLICE_H
#define MARIOGEN_ROUTES_ROUTE_SPLICE_H

#include "mariogen/base/memory.h"

/** Some moves of a route, replaced by others. Every other move has the cost that it had, and no
 *  tile has changed within MG_SPLICE_MARGIN columns of it. */
typedef struct {
    size_t first;
    size_t removed;
    size_t added;
} mg_route_splice;

typedef MG_LIST(mg_route_splice) mg_route_splices;

enum {
    MG_SPLICE_MARGIN = 16 /* columns */
};

/** Does to a list with an item for each move what a splice did to the route, and returns the first
 *  new item. The new items are not set. */
#define MG_SPLICE(list, splice)                                                                    \
    (MG_RESERVE(list, (list)->count + (splice).added),                                             \
     mg_splice_items((list)->items, &(list)->count, sizeof *(list)->items, splice),                \
     (list)->items + (splice).first)

/** For MG_SPLICE. */
void mg_splice_items(void *items, size_t *count, size_t size, mg_route_splice splice);

#endif
