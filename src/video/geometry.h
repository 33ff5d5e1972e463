/* Where the game is in a video's frames, and how large its tiles are. */
#ifndef MARIOGEN_VIDEO_GEOMETRY_H
#define MARIOGEN_VIDEO_GEOMETRY_H

#include "sprites.h"

typedef struct {
    mg_rect crop;  /* in the video's pixels */
    int32_t width; /* of that, at 16 pixels a tile */
    int32_t height;
    int32_t down; /* the phase of the grid's rows */
} mg_geometry;

/** Looks at a sample of the frames. It is an error if no size makes the sprites fit. On MG_OK the
 * caller frees `*recoloured`, the sprites in the video's colours. */
mg_status mg_find_geometry(mg_geometry *out, mg_sprites **recoloured, const char *video,
                           const mg_sprites *sprites, const mg_diag *diag);

#endif
