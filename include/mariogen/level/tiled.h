/* What other modules need of the JSON maps of the editor Tiled. */
#ifndef MARIOGEN_LEVEL_TILED_H
#define MARIOGEN_LEVEL_TILED_H

#include "mariogen/base/json.h"
#include "mariogen/level/alphabet.h"

/** The tileset that is written beside exported maps. */
#define MG_TILESET_NAME "mariogen"
#define MG_TILESET_FILE (MG_TILESET_NAME ".tsj")

bool mg_is_tiled_map(const cJSON *root);

/** Reads a document that is a map. A tileset in a file of its own is opened through `source`.
 *  `legend` may be NULL. The caller frees `*out` whatever the status. */
mg_status mg_tiled_map_read(mg_level *out, mg_json *json, const mg_source *source,
                            const mg_alphabet *legend, const mg_diag *diag);

#endif
