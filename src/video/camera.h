/* Following a camera that moves across. */
#ifndef MARIOGEN_VIDEO_CAMERA_H
#define MARIOGEN_VIDEO_CAMERA_H

#include "picture.h"

enum {
    MG_SCORE_LINE = 32 /* rows at the top that may have text on them */
};

typedef struct {
    int32_t x; /* of the picture's left edge, from a line of the grid */
    int32_t speed;
} mg_camera;

/** Moves on from the picture `before` to `now`, whose phases those are. */
void mg_follow_camera(mg_camera *camera, const mg_picture *before, const mg_picture *now,
                      const double phases[MG_TILE_PIXELS]);

/** The remainder that is never negative. */
static inline int32_t mg_within_tile(int32_t pixels)
{
    return (pixels % MG_TILE_PIXELS + MG_TILE_PIXELS) % MG_TILE_PIXELS;
}

static inline int32_t mg_floor_to_tile(int32_t pixels)
{
    return (pixels - mg_within_tile(pixels)) / MG_TILE_PIXELS;
}

#endif
