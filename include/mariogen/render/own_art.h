/* A user's own art: a sprite set to draw with, in place of the built-in pictures. */
#ifndef MARIOGEN_RENDER_OWN_ART_H
#define MARIOGEN_RENDER_OWN_ART_H

#include "mariogen/render/sprite_set.h"

/** It notes what it was asked to draw and lacks, so it is for one thread at a time. */
typedef struct mg_own_art mg_own_art;

/** The caller frees the result. `set` must outlive it. */
mg_own_art *mg_own_art_new(const mg_sprite_set *set);

/** NULL is allowed. */
void mg_own_art_free(mg_own_art *art);

/** Names the tiles so far for which the set had no sprite, if there were any. */
void mg_own_art_warn_of_missing(const mg_own_art *art, const mg_diag *diag);

#endif
