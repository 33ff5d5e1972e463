#include "sprites.h"

enum {
    MIN_AREA = 8 /* pixels that a patch must have to be worth comparing */
};

void mg_sprites_free(mg_sprites *sprites)
{
    if (!sprites)
        return;
    free(sprites->folder);
    free(sprites->tiles.items);
    free(sprites->characters.items);
    free(sprites);
}

/* BT.601 with video's range, as ffmpeg gives by default. */
static mg_yuv yuv_of(const uint8_t *rgb)
{
    return (mg_yuv){{(uint8_t)((66 * rgb[0] + 129 * rgb[1] + 25 * rgb[2] + 4224) >> 8),
                     (uint8_t)((-38 * rgb[0] - 74 * rgb[1] + 112 * rgb[2] + 32896) >> 8),
                     (uint8_t)((112 * rgb[0] - 94 * rgb[1] - 18 * rgb[2] + 32896) >> 8)}};
}

static void add_patch(mg_templates *list, mg_template patch, const mg_rgba_picture *art,
                      mg_cell corner, bool mirrored)
{
    for (int32_t i = 0; i < patch.rows * MG_PATCH_WIDTH; i++) {
        int32_t across = i % MG_PATCH_WIDTH;
        int32_t x = corner.column + (mirrored ? MG_PATCH_WIDTH - 1 - across : across);
        int32_t y = corner.row + i / MG_PATCH_WIDTH;
        if (x < 0 || x >= art->width || y < 0 || y >= art->height)
            continue;
        const uint8_t *pixel = art->rgba + (size_t)MG_RGBA * (size_t)(y * art->width + x);
        for (int32_t plane = 0; pixel[MG_RGBA - 1] >= 128 && plane < MG_PLANES; plane++) {
            int32_t at = i / MG_PATCH_WIDTH * MG_PATCH_LINE + plane * MG_PATCH_WIDTH + across;
            patch.pixels[at] = yuv_of(pixel).of[plane];
            patch.mask[at] = patch.outline[i] = UINT8_MAX;
        }
        patch.area += patch.outline[i] != 0;
    }
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].role == patch.role && list->items[i].rows == patch.rows &&
            memcmp(list->items[i].pixels, patch.pixels, sizeof patch.pixels) == 0)
            return;
    if (patch.area >= MIN_AREA)
        MG_PUSH(list, patch);
}

static void add_sprite(mg_sprites *sprites, const mg_rgba_picture *art, mg_sprite_role role,
                       char symbol)
{
    mg_template patch = {.role = role, .symbol = symbol, .rows = MG_TILE_PIXELS};
    for (int32_t y = 0; role <= MG_AS_SCENERY && y < art->height; y += MG_TILE_PIXELS)
        for (int32_t x = 0; x < art->width; x += MG_TILE_PIXELS)
            add_patch(&sprites->tiles, patch, art, (mg_cell){x, y}, false);
    if (role == MG_AS_TILE || (role == MG_AS_SCENERY && art->width > MG_TILE_PIXELS))
        return;
    patch.rows = mg_min(art->height, MG_MAX_SPRITE_HEIGHT);
    mg_cell corner = {(art->width - MG_PATCH_WIDTH) / 2, art->height - patch.rows};
    add_patch(&sprites->characters, patch, art, corner, false);
    if (role != MG_AS_SCENERY)
        add_patch(&sprites->characters, patch, art, corner, true);
}

static bool has_ground(const mg_sprites *sprites)
{
    for (size_t i = 0; i < sprites->tiles.count; i++)
        if (mg_tile_is(sprites->tiles.items[i].symbol, MG_TILE_FOOTING))
            return true;
    return false;
}

mg_status mg_sprites_read(mg_sprites **out, const mg_source *source, const char *folder,
                          const mg_diag *diag)
{
    mg_sprites *sprites = MG_NEW(mg_sprites, 1);
    sprites->folder = mg_strdup(folder);
    mg_sprite_set set;
    mg_status status = mg_sprite_set_read(&set, source, folder, diag);
    for (size_t i = 0; status == MG_OK && i < set.sprites.count; i++) {
        const mg_listed_sprite *listed = &set.sprites.items[i];
        add_sprite(sprites, &listed->picture, listed->role, listed->symbol);
    }
    if (status == MG_OK && !has_ground(sprites))
        status = mg_fail(diag, set.location,
                         "there is no ground here; list a sprite with \"symbol\": \"X\"");
    if (status != MG_OK)
        mg_sprites_free(sprites);
    *out = status == MG_OK ? sprites : NULL;
    mg_sprite_set_free(&set);
    return status;
}
