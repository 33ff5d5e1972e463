/* Turns rows of text into a level, forgiving what can safely be forgiven. */
#ifndef MARIOGEN_LEVEL_GRID_H
#define MARIOGEN_LEVEL_GRID_H

#include "mariogen/level.h"

typedef struct {
    mg_place place; /* of its first character */
    size_t offset;  /* into the grid's symbols */
    int32_t length;
    int32_t unknown; /* how many of its symbols are no tile */
} mg_grid_row;

/** All zeros is an empty grid. */
typedef struct {
    mg_buffer symbols; /* a byte a tile */
    MG_LIST(mg_grid_row) rows;
    mg_status status;
} mg_grid;

/** After a row beyond the limits, which is reported, the grid takes no more. */
void mg_grid_add_row(mg_grid *grid, const char *text, mg_place place, const mg_diag *diag);

/** Makes `level` from the rows, of which there must be at least one, and empties the grid. */
mg_status mg_grid_finish(mg_grid *grid, mg_level *level, const mg_diag *diag);

void mg_grid_free(mg_grid *grid);

#endif
