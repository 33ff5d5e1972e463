/* Reading a sprite set. docs/video.md has the format. */
#include "sprites.h"

#include <png.h>

#include "mariogen/base/json.h"
#include "mariogen/base/paths.h"

enum {
    MAX_FILE_BYTES = 8 << 20, /* bytes */
    MAX_SPRITES = 1000,
    MAX_SPRITE = 8, /* tiles a side */
    MAX_TILE = 128, /* pixels */
    MIN_AREA = 8,   /* pixels that a patch must have to be worth comparing */
    RGBA = 4,
};

/* A sprite as if its tiles were 16 pixels. */
typedef struct {
    int32_t width;
    int32_t height;
    uint8_t *rgba;
} artwork;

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

static void add_patch(mg_templates *list, mg_template patch, const artwork *art, mg_cell corner,
                      bool mirrored)
{
    for (int32_t i = 0; i < patch.rows * MG_PATCH_WIDTH; i++) {
        int32_t across = i % MG_PATCH_WIDTH;
        int32_t x = corner.column + (mirrored ? MG_PATCH_WIDTH - 1 - across : across);
        int32_t y = corner.row + i / MG_PATCH_WIDTH;
        if (x < 0 || x >= art->width || y < 0 || y >= art->height)
            continue;
        const uint8_t *pixel = art->rgba + (size_t)RGBA * (size_t)(y * art->width + x);
        for (int32_t plane = 0; pixel[RGBA - 1] >= 128 && plane < MG_PLANES; plane++) {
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

static void add_sprite(mg_sprites *sprites, const artwork *art, mg_sprite_role role, char symbol)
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

/* By the nearest pixel, which is exact for art that was enlarged. */
static artwork rescale(const uint8_t *rgba, int32_t width, int32_t height, int32_t tile)
{
    artwork art = {mg_max(1, width * MG_TILE_PIXELS / tile),
                   mg_max(1, height * MG_TILE_PIXELS / tile), NULL};
    art.rgba = MG_NEW(uint8_t, art.width * art.height * RGBA);
    for (int32_t i = 0; i < art.width * art.height; i++) {
        int32_t x = (2 * (i % art.width) + 1) * width / (2 * art.width);
        int32_t y = (2 * (i / art.width) + 1) * height / (2 * art.height);
        memcpy(art.rgba + (size_t)RGBA * (size_t)i, rgba + (size_t)RGBA * (size_t)(y * width + x),
               RGBA);
    }
    return art;
}

static mg_status read_png(artwork *art, const mg_source *source, const char *path, int32_t tile,
                          const mg_diag *diag)
{
    mg_buffer bytes = {0};
    png_image image = {.version = PNG_IMAGE_VERSION};
    uint8_t *rgba = NULL;
    mg_status status = mg_read_bytes(&bytes, source, path, MAX_FILE_BYTES, diag);
    bool read = status == MG_OK &&
                png_image_begin_read_from_memory(&image, mg_buffer_text(&bytes), bytes.length);
    uint32_t largest = (uint32_t)(MAX_SPRITE * tile);
    if (read && (image.width > largest || image.height > largest)) {
        status = mg_fail(diag, MG_IN_FILE(path),
                         "a sprite is at most %d tiles a side; cut this sheet into a file for each",
                         MAX_SPRITE);
    } else if (read) {
        image.format = PNG_FORMAT_RGBA;
        rgba = MG_NEW(uint8_t, image.width * image.height * RGBA);
        read = png_image_finish_read(&image, NULL, rgba, 0, NULL);
    }
    if (status == MG_OK && !read)
        status = mg_fail(diag, MG_IN_FILE(path), "this is no sound PNG (%s); save it as one",
                         image.message);
    if (status == MG_OK && rgba)
        *art = rescale(rgba, (int32_t)image.width, (int32_t)image.height, tile);
    png_image_free(&image);
    free(rgba);
    mg_buffer_free(&bytes);
    return status;
}

static bool read_meaning(mg_sprite_role *role, char *symbol, mg_json *json, const cJSON *entry)
{
    static const char *const roles[] = {"tile", "scenery", "enemy", "player"};
    const cJSON *named = mg_json_member(entry, "role");
    const cJSON *value = mg_json_member(entry, "symbol");
    const char *text = "";
    size_t index = MG_AS_TILE;
    if (named && !mg_json_choice(json, named, roles, MG_COUNT_OF(roles), &index))
        return false;
    *role = (mg_sprite_role)index;
    if (*role == MG_AS_SCENERY || *role == MG_AS_PLAYER)
        return true;
    if (value && !mg_json_string(json, value, &text))
        return false;
    *symbol = text[0];
    return (text[0] && !text[1] && mg_tile_is(text[0], MG_TILE_KNOWN)) ||
           mg_json_reject(json, value ? value : entry,
                          "a tile or an enemy needs a \"symbol\"; give one of %s",
                          mg_tile_symbols + 1);
}

static mg_status read_sprite(mg_sprites *sprites, const mg_source *source, mg_json *json,
                             const cJSON *entry, int32_t tile, const mg_diag *diag)
{
    static const char *const keys[] = {"file", "symbol", "role"};
    mg_sprite_role role = MG_AS_TILE;
    char symbol = MG_AIR;
    const char *file = NULL;
    if (!mg_json_object(json, entry, keys, MG_COUNT_OF(keys)))
        return MG_ERROR;
    if (!mg_json_member(entry, "file"))
        mg_json_reject(json, entry, "\"file\" is missing; name a PNG in this folder");
    if (!read_meaning(&role, &symbol, json, entry) ||
        !mg_json_string(json, mg_json_member(entry, "file"), &file))
        return MG_ERROR;
    char *path = mg_path_join(sprites->folder, file);
    artwork art = {0};
    mg_status status = read_png(&art, source, path, tile, diag);
    if (art.rgba)
        add_sprite(sprites, &art, role, symbol);
    free(art.rgba);
    free(path);
    return status;
}

static mg_status read_list(mg_sprites *sprites, const mg_source *source, mg_json *json,
                           const mg_diag *diag)
{
    static const char *const keys[] = {"format", "tile_size", "sprites"};
    const cJSON *root = mg_json_root(json);
    if (!mg_json_check_format(json) || !mg_json_object(json, root, keys, MG_COUNT_OF(keys)))
        return MG_ERROR;
    const cJSON *list = mg_json_member(root, "sprites");
    int32_t tile = MG_TILE_PIXELS;
    mg_status status = MG_OK;
    mg_json_integer(json, mg_json_member(root, "tile_size"), 4, MAX_TILE, &tile);
    if (cJSON_GetArraySize(list) > MAX_SPRITES)
        mg_json_reject(json, list, "a set has at most %d sprites; leave some out", MAX_SPRITES);
    else if (mg_json_array(json, list))
        for (const cJSON *entry = list->child; entry; entry = entry->next)
            status = mg_worst(status, read_sprite(sprites, source, json, entry, tile, diag));
    bool solid = false;
    for (size_t i = 0; i < sprites->tiles.count; i++)
        solid |= mg_tile_is(sprites->tiles.items[i].symbol, MG_TILE_FOOTING);
    if (!solid && mg_worst(status, mg_json_status(json)) == MG_OK)
        mg_json_reject(json, root, "there is no ground here; list a sprite with \"symbol\": \"X\"");
    return mg_worst(status, mg_json_status(json));
}

mg_status mg_sprites_read(mg_sprites **out, const mg_source *source, const char *folder,
                          const mg_diag *diag)
{
    mg_sprites *sprites = MG_NEW(mg_sprites, 1);
    char *path = mg_path_join(folder, "sprites.json");
    mg_json *json = NULL;
    sprites->folder = mg_strdup(folder);
    mg_status status =
        source->kind(source, path) == MG_PATH_MISSING
            ? mg_fail(diag, MG_IN_FILE(folder),
                      "there is no sprites.json here; 'mariogen render --sprites -o DIR' writes a "
                      "set to go by")
            : mg_json_read_file(&json, source, path, MAX_FILE_BYTES, diag);
    if (status == MG_OK)
        status = read_list(sprites, source, json, diag);
    if (status != MG_OK)
        mg_sprites_free(sprites);
    *out = status == MG_OK ? sprites : NULL;
    mg_json_free(json);
    free(path);
    return status;
}
