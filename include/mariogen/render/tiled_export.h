/* Levels as JSON maps of the editor Tiled, which draws them as mg_render_level does. Each tile of
 * the tileset has the class that the reader of maps knows it by. */
#ifndef MARIOGEN_RENDER_TILED_EXPORT_H
#define MARIOGEN_RENDER_TILED_EXPORT_H

#include "mariogen/level/level.h"
#include "mariogen/render/sprite_export.h"

/** For the maps of one folder, which share a tileset and their backdrops. */
typedef struct mg_tiled_exporter mg_tiled_exporter;

mg_tiled_exporter *mg_tiled_exporter_new(void);

/** NULL is allowed. */
void mg_tiled_exporter_free(mg_tiled_exporter *exporter);

/** Appends the files that the map needs and no earlier one did, and last the map, under the name
 *  `file`. The caller frees them whatever the status. */
mg_status mg_export_tiled(mg_art_files *out, mg_tiled_exporter *exporter, const mg_level *level,
                          const char *file, const mg_diag *diag);

#endif
