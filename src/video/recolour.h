/* Giving a sprite set the colours that a video shows it in. */
#ifndef MARIOGEN_VIDEO_RECOLOUR_H
#define MARIOGEN_VIDEO_RECOLOUR_H

#include "recognise.h"

/** Normal equations, from a sprite's colour and a constant to its change. Zero it to begin. */
typedef struct {
    double terms[MG_PLANES + 1][2 * MG_PLANES + 1];
} mg_colour_fit;

/** Learns from the cell at (x, y), which is wholly in the picture and shows that sprite. */
void mg_colour_fit_add(mg_colour_fit *palette, const mg_template *sprite, const mg_picture *picture,
                       int32_t x, int32_t y);

/** A copy in the colours learnt, which the caller frees. */
mg_sprites *mg_recolour(const mg_sprites *sprites, mg_colour_fit palette);

#endif
