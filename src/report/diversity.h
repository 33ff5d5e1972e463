/* How unlike one another levels are, by compression distance. */
#ifndef MARIOGEN_REPORT_DIVERSITY_H
#define MARIOGEN_REPORT_DIVERSITY_H

#include "mariogen/base/statistics.h"
#include "mariogen/level/level.h"

enum {
    MG_MAX_PAIRS = 1000
};

/** The compression distances of every pair of `levels`, sorted; the caller frees them. If that is
 *  more than MG_MAX_PAIRS, each level is paired with the next few, so give them in random order.
 *  M and F count as air, and a level is cut short where it outgrows zlib's window. */
mg_sample mg_compression_distances(const mg_level *levels, size_t count);

#endif
