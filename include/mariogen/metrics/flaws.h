/* What the grammar would never do, in levels that come from elsewhere. */
#ifndef MARIOGEN_METRICS_FLAWS_H
#define MARIOGEN_METRICS_FLAWS_H

#include "mariogen/metrics/metrics.h"

#define MG_NEEDS_FOR_FLAWS (MG_NEEDS_TILES | MG_NEEDS_GRAPH_METRICS)

enum {
    MG_SAFE_COLUMNS = 4 /* kept free of threats on either side of the start */
};

/** The first that it has, as a clause; or NULL. */
const char *mg_flaw_of(const mg_level *level, const mg_metric_values *values);

/** Turns broken pipes and cannons into blocks, and disarms the start. No footing changes. */
void mg_repair_flaws(mg_level *level);

#endif
