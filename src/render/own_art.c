/* A set does not say which of a symbol's sprites goes where. But a file that is named as in the
 * built-in set replaces that very picture, so an exported set can be repainted variant by variant.
 * Elsewhere the first sprite for the symbol is drawn. */
#include "own_art_draw.h"

#include "art.h"
#include "mariogen/base/paths.h"
#include "mariogen/level/nearest_tile.h"
#include "mariogen/render/render.h"
#include "variants.h"

/* The built-in set has no sprites for these, so they are not missed. */
#define MARKS "Fx12"

struct mg_own_art {
    const mg_sprite_set *set;
    mg_hash_map repainted; /* from the hash of a built-in square to 1 + the index of a sprite */
    const mg_listed_sprite *first[MG_SYMBOLS]; /* by symbol, with the player's under MG_START */
    const mg_listed_sprite *piranha;
    char symbols[MG_SYMBOLS]; /* that have a first sprite, air aside, as a string */
    bool is_missing[MG_SYMBOLS];
    bool is_piranha_missing;
};

static void note_first(mg_own_art *art, const mg_listed_sprite *sprite)
{
    char symbol = (char)(sprite->role == MG_AS_PLAYER ? MG_START : sprite->symbol);
    bool is_piranha = sprite->role == MG_AS_ENEMY && symbol == 'T';
    const mg_listed_sprite **slot = is_piranha ? &art->piranha : &art->first[(unsigned char)symbol];
    if (*slot || sprite->role == MG_AS_SCENERY)
        return;
    *slot = sprite;
    if (!is_piranha && symbol != MG_AIR)
        art->symbols[strlen(art->symbols)] = symbol;
}

static void find_repainted(mg_own_art *art)
{
    mg_variant_pictures built_in = mg_list_built_in_sprites();
    for (size_t i = 0; i < built_in.count; i++) {
        const mg_variant_picture *variant = &built_in.items[i];
        char *name = mg_built_in_sprite_file(&built_in, i);
        for (size_t j = 0; j < art->set->sprites.count; j++) {
            const mg_listed_sprite *sprite = &art->set->sprites.items[j];
            if (sprite->role == variant->role && sprite->symbol == variant->symbol &&
                strcmp(mg_path_name(sprite->path), name) == 0)
                mg_hash_map_set(&art->repainted, mg_square_hash(&variant->square), (int64_t)j + 1);
        }
        free(name);
    }
    free(built_in.items);
}

mg_own_art *mg_own_art_new(const mg_sprite_set *set)
{
    mg_own_art *art = MG_NEW(mg_own_art, 1);
    art->set = set;
    for (size_t i = 0; i < set->sprites.count; i++)
        note_first(art, &set->sprites.items[i]);
    find_repainted(art);
    return art;
}

void mg_own_art_free(mg_own_art *art)
{
    if (art)
        mg_hash_map_free(&art->repainted);
    free(art);
}

void mg_own_art_warn_of_missing(const mg_own_art *art, const mg_diag *diag)
{
    mg_buffer list = {0};
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++)
        if (art->is_missing[(unsigned char)*symbol])
            mg_buffer_printf(&list, ", '%c' (%s)", *symbol,
                             *symbol == MG_START ? "the player" : mg_tile_name(*symbol));
    if (art->is_piranha_missing)
        mg_buffer_puts(&list, ", the enemy 'T' (piranha)");
    if (list.length > 0)
        mg_warn(diag, MG_IN_FILE(art->set->path),
                "there is no sprite for %s, so a similar one or the built-in art is drawn; list "
                "one for each",
                list.data + strlen(", "));
    mg_buffer_free(&list);
}

static const uint8_t *pixel_of(const mg_rgba_picture *picture, int32_t x, int32_t y)
{
    return picture->rgba + (size_t)MG_RGBA * (size_t)(y * picture->width + x);
}

static void blend(mg_image *image, int32_t x, int32_t y, const uint8_t *rgba)
{
    uint32_t alpha = rgba[MG_RGBA - 1];
    if (alpha == 0 || x < 0 || x >= image->width || y < 0 || y >= image->height)
        return;
    uint32_t under = mg_image_rgb(image, x, y);
    uint32_t mixed = 0;
    for (int32_t i = 0; i < MG_RGBA - 1; i++) {
        uint32_t old = under >> (16 - 8 * i) & UINT8_MAX;
        mixed =
            mixed << 8 | (rgba[i] * alpha + old * (UINT8_MAX - alpha) + UINT8_MAX / 2) / UINT8_MAX;
    }
    mg_image_set_rgb(image, x, y, mixed);
}

/* Fills `area` with copies of the picture, whose pixel `start` goes at the top left. */
static void draw_pattern(mg_image *image, mg_rect area, const mg_rgba_picture *picture,
                         mg_point start)
{
    for (int32_t y = 0; y < area.bottom - area.top; y++)
        for (int32_t x = 0; x < area.right - area.left; x++)
            blend(
                image, area.left + x, area.top + y,
                pixel_of(picture, (start.x + x) % picture->width, (start.y + y) % picture->height));
}

/* (x, y) is the middle of its lowest row. */
static void draw_standing(mg_image *image, const mg_rgba_picture *picture, int32_t x, int32_t y)
{
    int32_t left = x - picture->width / 2;
    draw_pattern(image, (mg_rect){left, y + 1 - picture->height, left + picture->width, y + 1},
                 picture, (mg_point){0, 0});
}

/* A tile's sprite that is larger than a tile is a pattern, of which each cell shows its part. */
static void draw_in_cell(mg_image *image, mg_point at, const mg_listed_sprite *sprite, mg_cell cell)
{
    const mg_rgba_picture *picture = &sprite->picture;
    if (sprite->role == MG_AS_TILE && picture->width >= MG_TILE_PIXELS &&
        picture->height >= MG_TILE_PIXELS)
        draw_pattern(image, (mg_rect){at.x, at.y, at.x + MG_TILE_PIXELS, at.y + MG_TILE_PIXELS},
                     picture, (mg_point){cell.column * MG_TILE_PIXELS, cell.row * MG_TILE_PIXELS});
    else
        draw_standing(image, picture, at.x + MG_TILE_PIXELS / 2, at.y + MG_TILE_PIXELS - 1);
}

static const mg_listed_sprite *repainted(const mg_own_art *art, const mg_square *square)
{
    int64_t found = mg_hash_map_get(&art->repainted, mg_square_hash(square));
    return found ? &art->set->sprites.items[found - 1] : NULL;
}

static const mg_listed_sprite *sprite_for(mg_own_art *art, const mg_level *level, mg_cell cell,
                                          bool underground)
{
    char symbol = mg_level_at(level, cell.column, cell.row);
    if (symbol == MG_AIR)
        return NULL;
    mg_square square = mg_square_of_tile(level, cell, underground);
    const mg_listed_sprite *sprite = repainted(art, &square);
    if (!sprite)
        sprite = art->first[(unsigned char)mg_spelt_out(level, cell)];
    if (sprite || strchr(MARKS, symbol))
        return sprite;
    mg_nearest nearest = mg_nearest_tile(level, cell, art->symbols);
    /* A tile that only plays the same, as ground does for a stair block, does not look the same. */
    art->is_missing[(unsigned char)symbol] |=
        !nearest.symbol || (strcmp(mg_tile_name(nearest.symbol), mg_tile_name(symbol)) != 0 &&
                            !mg_tile_is(nearest.symbol, MG_TILE_PIPE | MG_TILE_CANNON));
    return art->first[(unsigned char)nearest.symbol];
}

void mg_art_draw_tile(mg_own_art *art, mg_image *image, mg_point at, const mg_level *level,
                      mg_cell cell, bool underground)
{
    const mg_listed_sprite *sprite = art ? sprite_for(art, level, cell, underground) : NULL;
    if (sprite)
        draw_in_cell(image, at, sprite, cell);
    else
        mg_draw_tile(image, at, level, cell, underground);
}

void mg_art_draw_figure(mg_own_art *art, mg_image *image, char symbol, int32_t x, int32_t y)
{
    const mg_listed_sprite *sprite = NULL;
    if (art && symbol == 'T') {
        sprite = art->piranha;
        art->is_piranha_missing = !sprite;
    } else if (art) {
        sprite = sprite_for(art, &(mg_level){1, 1, &symbol}, (mg_cell){0, 0}, false);
    }
    if (sprite)
        draw_standing(image, &sprite->picture, x, y);
    else
        mg_draw_figure(image, symbol, x, y);
}

void mg_art_draw_piranha(mg_own_art *art, mg_image *image, mg_point at)
{
    mg_art_draw_figure(art, image, 'T', at.x + MG_TILE_PIXELS, at.y - 1);
}

void mg_art_draw_player(mg_own_art *art, mg_image *image, mg_point feet, mg_form form)
{
    if (art && art->first[MG_START]) {
        draw_standing(image, &art->first[MG_START]->picture, feet.x, feet.y);
        return;
    }
    if (art)
        art->is_missing[MG_START] = true;
    mg_draw_body(image, feet, (mg_body_look){MG_BODY_MARIO, .form = form});
}

static void draw_square(mg_image *image, mg_point at, const mg_square *square)
{
    for (int32_t i = 0; i < MG_TILE_PIXELS * MG_TILE_PIXELS; i++)
        if (square->pixels[i] != MG_CLEAR)
            mg_image_set(image, at.x + i % MG_TILE_PIXELS, at.y + i / MG_TILE_PIXELS,
                         (mg_colour)square->pixels[i]);
}

void mg_art_draw_flagpole(mg_own_art *art, mg_image *image, mg_point at, int32_t rows, bool last)
{
    if (!art) {
        mg_draw_flagpole(image, at, rows, last);
        return;
    }
    for (int32_t row = -rows; row <= 0; row++) {
        for (int32_t column = -1; column <= 1; column++) {
            mg_square square = mg_square_of_flagpole((mg_cell){column, row}, rows, last);
            const mg_listed_sprite *sprite = repainted(art, &square);
            mg_point corner = mg_point_moved(at, column * MG_TILE_PIXELS, row * MG_TILE_PIXELS);
            if (sprite)
                draw_in_cell(image, corner, sprite, (mg_cell){0, 0});
            else
                draw_square(image, corner, &square);
        }
    }
}

bool mg_art_draw_sky(const mg_own_art *art, mg_image *image, int32_t scroll)
{
    const mg_listed_sprite *sky = art ? art->first[MG_AIR] : NULL;
    if (sky)
        draw_pattern(image, (mg_rect){0, 0, image->width, image->height}, &sky->picture,
                     (mg_point){scroll, 0});
    return sky != NULL;
}

static int compare_commonest_first(const void *a, const void *b)
{
    const mg_hash_slot *x = a;
    const mg_hash_slot *y = b;
    if (x->value != y->value)
        return x->value > y->value ? -1 : 1;
    return (x->key > y->key) - (x->key < y->key);
}

mg_gif_palette mg_art_gif_palette(const mg_own_art *art)
{
    mg_hash_map counts = {0};
    for (size_t i = 0; art && i < art->set->sprites.count; i++) {
        const mg_rgba_picture *picture = &art->set->sprites.items[i].picture;
        for (int32_t at = 0; at < picture->width * picture->height; at++) {
            const uint8_t *rgba = pixel_of(picture, at, 0);
            if (rgba[MG_RGBA - 1] > 0)
                mg_hash_map_add(&counts, (uint32_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]), 1);
        }
    }
    if (counts.count > 0) /* the free slots, whose values are 0, go last */
        qsort(counts.slots, counts.capacity, sizeof *counts.slots, compare_commonest_first);
    uint32_t *colours = MG_NEW(uint32_t, counts.count);
    for (size_t i = 0; i < counts.count; i++)
        colours[i] = (uint32_t)counts.slots[i].key;
    mg_gif_palette palette = mg_gif_palette_with(colours, counts.count);
    free(colours);
    mg_hash_map_free(&counts);
    return palette;
}
