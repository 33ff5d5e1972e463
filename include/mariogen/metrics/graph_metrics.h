/* What can be measured on a level's movement graph. docs/metrics.md has the definitions. */
#ifndef MARIOGEN_METRICS_GRAPH_METRICS_H
#define MARIOGEN_METRICS_GRAPH_METRICS_H

#include "mariogen/reach/graph.h"

/** What needs a fair route to the flag is -1 or NaN where there is none. */
typedef struct {
    double path_share;
    int32_t jumps;
    int32_t induced_jumps;
    int32_t dead_ends;
    int32_t backtrack;
    int32_t traps;
} mg_graph_metrics;

/** `graph` is the level's, or NULL if it was too large to build. */
mg_graph_metrics mg_measure_graph(const mg_graph *graph, const mg_level *level);

/** The metric `negative_space`. `graph` is as for mg_measure_graph. */
double mg_negative_space(const mg_graph *graph, const mg_level *level);

/** Counts the traps, and sets the element of `trapped` for each one's vertex unless that is NULL.
 */
int32_t mg_find_traps(const mg_graph *graph, bool *trapped);

#endif
