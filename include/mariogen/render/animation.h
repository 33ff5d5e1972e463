/* Moving pictures of a level being played, and our art as a sprite set for `observe`. */
#ifndef MARIOGEN_RENDER_ANIMATION_H
#define MARIOGEN_RENDER_ANIMATION_H

#include "mariogen/render/image.h"
#include "mariogen/sim/buttons.h"

/** Adds an animated GIF of small Mario playing those buttons, a frame a step. */
mg_status mg_render_animation(mg_buffer *gif, const mg_level *level, const mg_buttons *buttons,
                              const mg_diag *diag);

typedef struct {
    char *name;
    mg_buffer bytes;
} mg_art_file;

typedef MG_LIST(mg_art_file) mg_art_files;

/** Appends the files of a sprite set, which the caller frees whatever the status. */
mg_status mg_export_sprites(mg_art_files *out, const mg_diag *diag);

/* A GIF is a beginning, frames of that size, and an end. */

void mg_gif_begin(mg_buffer *out, const mg_image *like);
void mg_gif_add(mg_buffer *out, const mg_image *frame, int32_t milliseconds);
void mg_gif_end(mg_buffer *out);

#endif
