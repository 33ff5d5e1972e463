/* Finding the record of a level that was read from a text file in a corpus. The text has only the
 * tiles; the clock and the pieces are in the folder's records. Each file of records is read at most
 * once, and no further than is needed. One thread at a time. */
#ifndef MARIOGEN_LEVEL_RECORD_FINDER_H
#define MARIOGEN_LEVEL_RECORD_FINDER_H

#include "mariogen/base/hash_map.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/level/named_level.h"

/** Set the first two members, and zero the rest. */
typedef struct {
    const mg_source *source;
    bool with_pieces; /* otherwise pieces and buttons are not kept */

    char *path;            /* of the records that are open */
    mg_line_reader *lines; /* NULL once they have ended */
    mg_hash_map opened;    /* the hashes of the paths so far */
    mg_hash_map
        positions; /* from the hash of a path and a level's name, to 1 + its index in `extras` */
    mg_strings extras;
} mg_record_finder;

/** Gives a level what its record says of it, unless it came with its own or has none. */
void mg_find_record(mg_record_finder *finder, mg_named_level *named);

void mg_record_finder_free(mg_record_finder *finder);

#endif
