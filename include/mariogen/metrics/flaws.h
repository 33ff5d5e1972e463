/* Flaws: the things in a level that a designer would mend. docs/metrics.md has the definitions. */
#ifndef MARIOGEN_METRICS_FLAWS_H
#define MARIOGEN_METRICS_FLAWS_H

#include "mariogen/metrics/flaw_finder.h"
#include "mariogen/metrics/metrics.h"

/* The two functions below decide which draws of a learned generator are kept, so they must not
 * change. They are more lenient than mg_find_flaws. */

#define MG_NEEDS_FOR_FLAWS (MG_NEEDS_TILES | MG_NEEDS_GRAPH_METRICS)

enum {
    MG_SAFE_COLUMNS = 4 /* kept free of threats on either side of the start */
};

/** The first that it has, as a clause; or NULL. */
const char *mg_flaw_of(const mg_level *level, const mg_metric_values *values);

/** Turns broken pipes and cannons into blocks, and disarms the start. No footing changes. */
void mg_repair_flaws(mg_level *level);

#endif
