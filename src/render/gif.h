/* Writing an animated GIF: a beginning, any number of frames of one size, and an end. */
#ifndef MARIOGEN_RENDER_GIF_H
#define MARIOGEN_RENDER_GIF_H

#include "mariogen/render/image.h"

void mg_gif_begin(mg_buffer *out, const mg_image *like);
void mg_gif_add(mg_buffer *out, const mg_image *frame, int32_t milliseconds);
void mg_gif_end(mg_buffer *out);

#endif
