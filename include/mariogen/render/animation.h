/* An animation of a level being played. */
#ifndef MARIOGEN_RENDER_ANIMATION_H
#define MARIOGEN_RENDER_ANIMATION_H

#include "mariogen/render/image.h"
#include "mariogen/sim/recorded_run.h"

/** Adds an animated GIF of that run, a frame a step. */
mg_status mg_render_animation(mg_buffer *gif, const mg_level *level, const mg_recorded_run *run,
                              const mg_diag *diag);

#endif
