/* The grid of --cover. Each axis cuts a range of one field into equal bins, and a cell is one bin
 * of every axis. Cells are numbered with the last axis changing fastest. */
#ifndef MARIOGEN_METRICS_COVER_GRID_H
#define MARIOGEN_METRICS_COVER_GRID_H

#include "mariogen/base/text.h"

enum {
    MG_MAX_AXES = 6,
    MG_MAX_CELLS = 1000000,
};

typedef struct {
    char *typed; /* FIELD=LOW..HIGH:BINS */
    char *field;
    double low;
    double high;
    int32_t bins;
} mg_cover_axis;

/** All zeros is an empty one. */
typedef struct {
    mg_cover_axis axes[MG_MAX_AXES];
    size_t axis_count;
    int32_t cell_count;
} mg_cover_grid;

/** Does not check that the fields exist. The caller frees `*out` whatever the status. */
mg_status mg_cover_grid_parse(mg_cover_grid *out, const mg_strings *typed, const mg_diag *diag);
void mg_cover_grid_free(mg_cover_grid *grid);

/** Where a bin begins, or for `axis->bins` where the last one ends. */
double mg_bin_edge(const mg_cover_axis *axis, int32_t bin);

/** A bin holds its lower edge, and the last one its upper edge too. Gives -1 below the range or for
 * NaN, and `axis->bins` above it. */
int32_t mg_bin_of_value(const mg_cover_axis *axis, double value);

int32_t mg_bin_of_cell(const mg_cover_grid *grid, int32_t cell, size_t axis);

/** The cell for one value on each axis, or -1 if that is outside the grid. */
int32_t mg_cell_of_values(const mg_cover_grid *grid, const double *values);

/** The cell that the level with this number aims at. */
static inline int32_t mg_cell_of_level(const mg_cover_grid *grid, int64_t index)
{
    return (int32_t)(index % grid->cell_count);
}

/** Adds the cell's ranges, as in "gaps 2..4, enemies 10..20". */
void mg_put_cell(mg_buffer *out, const mg_cover_grid *grid, int32_t cell);

#endif
