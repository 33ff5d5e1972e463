/* Where a grid's tiles stand in the text of its file, for messages that an editor can follow. */
#ifndef MARIOGEN_CLI_TILE_LOCATOR_H
#define MARIOGEN_CLI_TILE_LOCATOR_H

#include "mariogen/base/line_reader.h"
#include "mariogen/level/alphabet.h"

/** It reads each file once more, so give it the grids of a file in their order. Set the first two
 *  members and zero the rest. */
typedef struct {
    const mg_source *source;
    const mg_alphabet *alphabet;

    char *path;
    mg_line_reader *lines; /* NULL once there is no telling where in the file the next grid is */
    mg_buffer text;
    mg_buffer tiles;           /* the latest line, with air for each character that is no tile */
    size_t used;               /* how many of those belong to rows already found */
    MG_LIST(mg_location) rows; /* of the latest grid; empty if it was not found */
} mg_tile_locator;

/** Looks for the grid with that name, which is its file's path, with `#index` in a file of several.
 *  It is not found in a pipe, in a grid of integers, or after a level that could not be read. */
void mg_locate_tiles(mg_tile_locator *locator, const char *name, const mg_level *grid);

/** The place of a cell of the latest grid, or MG_NOWHERE. It lasts until the next grid. */
mg_location mg_tile_location(const mg_tile_locator *locator, mg_cell cell);

void mg_tile_locator_free(mg_tile_locator *locator);

#endif
