/* A whole level in a small picture. */
#ifndef MARIOGEN_PLAY_PLAYER_MAP_H
#define MARIOGEN_PLAY_PLAYER_MAP_H

#include "mariogen/render/image.h"

/** Stretches the level over all of `image`, with a plain colour for each kind of tile. */
void mg_draw_map(mg_image *image, const mg_level *level);

#endif
