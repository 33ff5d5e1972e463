#include "mariogen/render/sprite_export.h"

#include "variants.h"

void mg_art_files_free(mg_art_files *files)
{
    for (size_t i = 0; i < files->count; i++) {
        free(files->items[i].name);
        mg_buffer_free(&files->items[i].bytes);
    }
    free(files->items);
    *files = (mg_art_files){0};
}

static void write_entry(mg_json_writer *json, const char *file, const mg_variant_picture *sprite)
{
    mg_json_open_object(json, NULL, MG_JSON_ONE_LINE);
    mg_json_write_string(json, "file", file);
    if (sprite->symbol != MG_AIR)
        mg_json_write_chars(json, "symbol", &sprite->symbol, 1);
    if (sprite->role != MG_AS_TILE)
        mg_json_write_string(json, "role", mg_sprite_role_names[sprite->role]);
    mg_json_close(json);
}

mg_status mg_export_sprites(mg_art_files *out, const mg_diag *diag)
{
    mg_variant_pictures sprites = mg_list_built_in_sprites();
    mg_buffer list = {0};
    mg_json_writer json = {.out = &list};
    mg_status status = MG_OK;
    mg_json_open_object(&json, NULL, MG_JSON_LINES);
    mg_json_write_integer(&json, "format", MG_JSON_FORMAT);
    mg_json_write_integer(&json, "tile_size", MG_TILE_PIXELS);
    mg_json_open_array(&json, "sprites", MG_JSON_LINES);
    for (size_t i = 0; i < sprites.count; i++) {
        mg_art_file file = {mg_built_in_sprite_file(&sprites, i), {0}};
        mg_image image = mg_image_of_square(&sprites.items[i].square);
        status = mg_worst(status, mg_image_put_png(&file.bytes, &image, diag));
        write_entry(&json, file.name, &sprites.items[i]);
        MG_PUSH(out, file);
    }
    mg_json_close(&json);
    mg_json_finish(&json);
    MG_PUSH(out, (mg_art_file){mg_strdup(MG_SPRITE_LIST), list});
    free(sprites.items);
    return status;
}
