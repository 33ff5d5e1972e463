/* Our art as a sprite set, which `observe` and `render --art` read. */
#ifndef MARIOGEN_RENDER_SPRITE_EXPORT_H
#define MARIOGEN_RENDER_SPRITE_EXPORT_H

#include "mariogen/base/text.h"

typedef struct {
    char *name;
    mg_buffer bytes;
} mg_art_file;

typedef MG_LIST(mg_art_file) mg_art_files;

void mg_art_files_free(mg_art_files *files);

/** Appends the files of a sprite set, which the caller frees whatever the status. */
mg_status mg_export_sprites(mg_art_files *out, const mg_diag *diag);

#endif
