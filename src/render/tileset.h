/* The built-in art as a tileset of the editor Tiled. */
#ifndef MARIOGEN_RENDER_TILESET_H
#define MARIOGEN_RENDER_TILESET_H

#include "mariogen/base/hash_map.h"
#include "mariogen/render/sprite_export.h"
#include "variants.h"

#define MG_TILED_VERSION "1.8" /* of the format */

typedef struct {
    mg_variant_pictures tiles; /* each with its symbol as a level has it, and air for scenery */
    mg_hash_map numbers;       /* from a symbol and a square to the tile's number, from 1 */
} mg_tileset;

/** Saved maps hold its numbers and point to its picture, so a new tile goes last. */
mg_tileset mg_tileset_new(void);

void mg_tileset_free(mg_tileset *tileset);

/** The number in a map of the tile with that symbol and picture; 0 for a clear square. */
uint32_t mg_tileset_number(const mg_tileset *tileset, char symbol, const mg_square *square);

/** Writes its members into an open object. */
void mg_tileset_write(mg_json_writer *json, const mg_tileset *tileset);

/** Appends its picture, and itself as a file for new maps to use. */
mg_status mg_tileset_export(mg_art_files *out, const mg_tileset *tileset, const mg_diag *diag);

#endif
