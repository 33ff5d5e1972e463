/* The JSON maps of the editor Tiled. */
#ifndef MARIOGEN_LEVEL_TILED_MAP_H
#define MARIOGEN_LEVEL_TILED_MAP_H

#include "grid.h"
#include "mariogen/level/tiled.h"

/** Adds the map's rows to an empty grid, leaving any mistake in its status. */
void mg_add_tiled_map(mg_grid *grid, mg_json *json, const cJSON *root);

#endif
