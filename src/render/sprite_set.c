#include "mariogen/render/sprite_set.h"

#include <png.h>

#include "mariogen/base/json.h"
#include "mariogen/base/paths.h"
#include "mariogen/level/level.h"

enum {
    MAX_FILE_BYTES = 8 << 20,
    MAX_SPRITES = 1000,
    MAX_SPRITE = 8, /* tiles a side */
    MAX_TILE = 128, /* pixels */
};

const char *const mg_sprite_role_names[MG_SPRITE_ROLES] = {"tile", "scenery", "enemy", "player"};

void mg_sprite_set_free(mg_sprite_set *set)
{
    for (size_t i = 0; i < set->sprites.count; i++) {
        free(set->sprites.items[i].path);
        free(set->sprites.items[i].picture.rgba);
    }
    free(set->sprites.items);
    free(set->path);
    *set = (mg_sprite_set){0};
}

/* By the nearest pixel, which is exact for art that was enlarged. */
static mg_rgba_picture rescale(const uint8_t *rgba, int32_t width, int32_t height, int32_t tile)
{
    mg_rgba_picture art = {mg_max(1, width * MG_TILE_PIXELS / tile),
                           mg_max(1, height * MG_TILE_PIXELS / tile), NULL};
    art.rgba = MG_NEW(uint8_t, art.width * art.height * MG_RGBA);
    for (int32_t i = 0; i < art.width * art.height; i++) {
        int32_t x = (2 * (i % art.width) + 1) * width / (2 * art.width);
        int32_t y = (2 * (i / art.width) + 1) * height / (2 * art.height);
        memcpy(art.rgba + (size_t)MG_RGBA * (size_t)i,
               rgba + (size_t)MG_RGBA * (size_t)(y * width + x), MG_RGBA);
    }
    return art;
}

static mg_status read_png(mg_rgba_picture *art, const mg_source *source, const char *path,
                          int32_t tile, const mg_diag *diag)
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
        rgba = MG_NEW(uint8_t, image.width * image.height * MG_RGBA);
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
    const cJSON *named = mg_json_member(entry, "role");
    const cJSON *value = mg_json_member(entry, "symbol");
    const char *text = "";
    size_t index = MG_AS_TILE;
    if (named && !mg_json_choice(json, named, mg_sprite_role_names, MG_SPRITE_ROLES, &index))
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

static mg_status read_sprite(mg_sprite_set *set, const mg_source *source, const char *folder,
                             mg_json *json, const cJSON *entry, int32_t tile, const mg_diag *diag)
{
    static const char *const keys[] = {"file", "symbol", "role"};
    mg_listed_sprite sprite = {.role = MG_AS_TILE, .symbol = MG_AIR};
    const char *file = NULL;
    if (!mg_json_object(json, entry, keys, MG_COUNT_OF(keys)))
        return MG_ERROR;
    if (!mg_json_member(entry, "file"))
        mg_json_reject(json, entry, "\"file\" is missing; name a PNG in this folder");
    if (!read_meaning(&sprite.role, &sprite.symbol, json, entry) ||
        !mg_json_string(json, mg_json_member(entry, "file"), &file))
        return MG_ERROR;
    sprite.path = mg_path_join(folder, file);
    mg_status status = read_png(&sprite.picture, source, sprite.path, tile, diag);
    MG_PUSH(&set->sprites, sprite);
    return status;
}

static mg_status read_list(mg_sprite_set *set, const mg_source *source, const char *folder,
                           mg_json *json, const mg_diag *diag)
{
    static const char *const keys[] = {"format", "tile_size", "sprites"};
    const cJSON *root = mg_json_root(json);
    if (!mg_json_check_format(json) || !mg_json_object(json, root, keys, MG_COUNT_OF(keys)))
        return MG_ERROR;
    const cJSON *list = mg_json_member(root, "sprites");
    int32_t tile = MG_TILE_PIXELS;
    mg_status status = MG_OK;
    set->location = mg_json_location(json, root);
    mg_json_integer(json, mg_json_member(root, "tile_size"), 4, MAX_TILE, &tile);
    if (cJSON_GetArraySize(list) > MAX_SPRITES)
        mg_json_reject(json, list, "a set has at most %d sprites; leave some out", MAX_SPRITES);
    else if (mg_json_array(json, list))
        for (const cJSON *entry = list->child; entry; entry = entry->next)
            status = mg_worst(status, read_sprite(set, source, folder, json, entry, tile, diag));
    return mg_worst(status, mg_json_status(json));
}

mg_status mg_sprite_set_read(mg_sprite_set *out, const mg_source *source, const char *folder,
                             const mg_diag *diag)
{
    *out = (mg_sprite_set){.path = mg_path_join(folder, MG_SPRITE_LIST)};
    if (source->kind(source, folder) == MG_PATH_FILE)
        return mg_fail(diag, MG_IN_FILE(folder),
                       "a sprite set is a folder; name the one that holds " MG_SPRITE_LIST);
    if (source->kind(source, out->path) == MG_PATH_MISSING)
        return mg_fail(diag, MG_IN_FILE(folder),
                       "there is no " MG_SPRITE_LIST " here; 'mariogen render --sprites -o DIR' "
                       "writes a set to go by");
    mg_json *json = NULL;
    mg_status status = mg_json_read_file(&json, source, out->path, MAX_FILE_BYTES, diag);
    if (status == MG_OK)
        status = read_list(out, source, folder, json, diag);
    mg_json_free(json);
    return status;
}
