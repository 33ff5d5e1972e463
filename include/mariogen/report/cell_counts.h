/* How many levels of a corpus lie in each cell of a grid of metrics. */
#ifndef MARIOGEN_REPORT_CELL_COUNTS_H
#define MARIOGEN_REPORT_CELL_COUNTS_H

#include "mariogen/level/named_level.h"
#include "mariogen/metrics/cover_grid.h"
#include "mariogen/metrics/metrics.h"

/** All zeros is one with no grid. */
typedef struct {
    mg_cover_grid grid;
    const mg_metric *metrics[MG_MAX_AXES]; /* NULL where a record's own bin has to serve */
    int64_t *levels;                       /* by cell */
    int64_t outside;                       /* levels that lie in no cell */
    int32_t reached;                       /* cells with a level */
} mg_cell_counts;

/** `measured` are the fields that each level will have values for. Leaves `*out` with no grid if
 *  the axes are no grid. */
void mg_cell_counts_start(mg_cell_counts *out, const mg_strings *axes,
                          const mg_metric_list *measured);

void mg_cell_counts_add(mg_cell_counts *counts, const mg_named_level *named,
                        const mg_metric_values *values);

void mg_cell_counts_free(mg_cell_counts *counts);

#endif
