/* How much of the grid of --cover a run has filled. */
#ifndef MARIOGEN_GENERATE_COVERAGE_H
#define MARIOGEN_GENERATE_COVERAGE_H

#include "mariogen/generate/batch.h"

/** All zeros but for the grid is an empty one. */
typedef struct {
    const mg_cover_grid *grid;
    struct mg_cell_tally *cells;
} mg_coverage;

void mg_coverage_add(mg_coverage *coverage, const mg_generated_level *level);
void mg_coverage_free(mg_coverage *coverage);

/** A line for each cell that lacks a level, and then one that sums up; or none if nothing was
 * added. The caller frees them. */
mg_strings mg_describe_coverage(const mg_coverage *coverage);

#endif
