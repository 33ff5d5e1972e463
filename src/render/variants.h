/* The built-in art, cut into squares of one tile. A tile's picture depends on its neighbours and on
 * whether it is underground, and each picture that it can have is a variant. */
#ifndef MARIOGEN_RENDER_VARIANTS_H
#define MARIOGEN_RENDER_VARIANTS_H

#include "mariogen/base/random.h"
#include "mariogen/render/image.h"
#include "mariogen/render/sprite_set.h"

/** All zeros is a clear one. */
typedef struct {
    uint8_t pixels[MG_TILE_PIXELS * MG_TILE_PIXELS];
} mg_square;

/** An image to draw on the square with. It is never freed. */
static inline mg_image mg_image_of_square(mg_square *square)
{
    return (mg_image){MG_TILE_PIXELS, MG_TILE_PIXELS, square->pixels, NULL};
}

static inline bool mg_square_is_clear(const mg_square *square)
{
    return memcmp(square, &(mg_square){0}, sizeof *square) == 0;
}

static inline uint64_t mg_square_hash(const mg_square *square)
{
    return mg_hash(square->pixels, sizeof square->pixels);
}

mg_square mg_square_of_tile(const mg_level *level, mg_cell cell, bool underground);

/** The part of a flagpole, as mg_draw_flagpole takes one, that is `offset` tiles from the finish.
 */
mg_square mg_square_of_flagpole(mg_cell offset, int32_t rows, bool last);

/** The part of a piranha plant that is above one half of its pipe. */
mg_square mg_square_of_piranha(bool right_half);

typedef struct {
    mg_square square;
    const char *name;
    mg_sprite_role role;
    char symbol; /* air for scenery and for the player */
} mg_variant_picture;

typedef MG_LIST(mg_variant_picture) mg_variant_pictures;

/** Appends the variants of a tile in surroundings of its own kind, each with the symbol that
 *  mg_spelt_out gives it. */
void mg_list_tile_variants(mg_variant_pictures *out, char symbol);

/** The stand of a cannon straight under its barrel `B`, which is no tile of its own kind. */
mg_variant_picture mg_neck_variant(void);

/** The sprites of the built-in set, in order. The caller frees the items. */
mg_variant_pictures mg_list_built_in_sprites(void);

/** The name of the file of the sprite at that index of the set, which the caller frees. */
char *mg_built_in_sprite_file(const mg_variant_pictures *sprites, size_t index);

#endif
