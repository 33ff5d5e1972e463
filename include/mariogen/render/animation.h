/* An animation of a level being played. */
#ifndef MARIOGEN_RENDER_ANIMATION_H
#define MARIOGEN_RENDER_ANIMATION_H

#include "mariogen/render/image.h"
#include "mariogen/render/own_art.h"
#include "mariogen/sim/recorded_run.h"

typedef struct {
    mg_own_art *art; /* NULL for the built-in art */
    /** Told after each frame how many are drawn, and of how many. It may be NULL. */
    void (*observe)(void *observer, int64_t done, int64_t total);
    void *observer;
} mg_animation_options;

/** Adds an animated GIF of that run, a frame a step. */
mg_status mg_render_animation(mg_buffer *gif, const mg_level *level, const mg_recorded_run *run,
                              mg_animation_options options, const mg_diag *diag);

#endif
