/* Remembers the answers of mg_check_passage, since a library lays the same few columns again and
 * again. An answer is kept only if its search looked at nothing outside the columns that it is
 * filed under, so the cache never changes a level. */
#ifndef MARIOGEN_GRAMMAR_PASSAGE_CACHE_H
#define MARIOGEN_GRAMMAR_PASSAGE_CACHE_H

#include "join.h"

typedef struct mg_known_passage mg_known_passage;

/** All zeros is an empty one; free `entries` when done. */
typedef struct {
    mg_known_passage *entries;
} mg_passage_cache;

/** As mg_check_passage, from one place. */
mg_obstacle mg_check_passage_cached(mg_passage_cache *cache, mg_route_search *route_search,
                                    const mg_canvas *canvas, mg_cell from, int32_t right,
                                    bool in_line, mg_cell *exit);

#endif
