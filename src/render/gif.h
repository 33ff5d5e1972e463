/* Writing an animated GIF: a beginning, any number of frames of one size, and an end. */
#ifndef MARIOGEN_RENDER_GIF_H
#define MARIOGEN_RENDER_GIF_H

#include "mariogen/base/hash_map.h"
#include "mariogen/render/image.h"

typedef struct {
    uint32_t colours[256]; /* 0xRRGGBB, starting with mg_palette */
    int32_t count;
    int32_t bits;        /* of an index */
    mg_hash_map nearest; /* from any other colour so far to an index; the caller frees it */
} mg_gif_palette;

/** Our palette, and as many of `others` as fit. Any further colour is shown as the nearest. */
mg_gif_palette mg_gif_palette_with(const uint32_t *others, size_t count);

void mg_gif_begin(mg_buffer *out, const mg_image *like, const mg_gif_palette *palette);
void mg_gif_add(mg_buffer *out, const mg_image *frame, mg_gif_palette *palette,
                int32_t milliseconds);
void mg_gif_end(mg_buffer *out);

#endif
