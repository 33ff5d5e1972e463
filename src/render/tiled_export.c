/* A map has the layers of a scene, from the back: a picture of the hills, the flagpole, the piranha
 * plants, and the level itself. Only the last has tiles that are not air. */
#include "mariogen/render/tiled_export.h"

#include <zlib.h>

#include "mariogen/base/base64.h"
#include "mariogen/base/json.h"
#include "mariogen/render/game_art.h"
#include "scene.h"
#include "tileset.h"

enum {
    /* A larger map is compressed, so that its three layers stay within what we read. Others are
     * not, since some game engines cannot unpack them. */
    MAX_LISTED_CELLS = MG_JSON_MAX_VALUES / 4,
};

struct mg_tiled_exporter {
    mg_tileset tileset;
    mg_hash_map backdrops; /* the hashes of the names of those that have been given out */
};

typedef struct {
    mg_json_writer json;
    const mg_tileset *tileset;
    mg_scene scene;
    size_t cell_count;
    uint32_t *cells; /* of the layer in hand */
    int64_t layers;  /* so far */
} map_writer;

mg_tiled_exporter *mg_tiled_exporter_new(void)
{
    mg_tiled_exporter *exporter = MG_NEW(mg_tiled_exporter, 1);
    exporter->tileset = mg_tileset_new();
    return exporter;
}

void mg_tiled_exporter_free(mg_tiled_exporter *exporter)
{
    if (!exporter)
        return;
    mg_tileset_free(&exporter->tileset);
    mg_hash_map_free(&exporter->backdrops);
    free(exporter);
}

static void set_cell(map_writer *w, mg_cell cell, char symbol, mg_square square)
{
    const mg_level *level = w->scene.tiles;
    if (mg_level_holds(level, cell.column, cell.row))
        w->cells[cell.row * level->width + cell.column] =
            mg_tileset_number(w->tileset, symbol, &square);
}

/* These three fill in a layer, and tell whether it is wanted. */

static bool lay_flagpole(map_writer *w)
{
    mg_cell finish;
    if (!mg_level_find(w->scene.tiles, MG_FINISH, &finish))
        return false;
    int32_t rows = finish.row - mg_flagpole_top(finish);
    bool last = finish.column + 1 == w->scene.tiles->width;
    for (int32_t row = -rows; row <= 0; row++)
        for (int32_t column = -1; column <= 1; column++)
            set_cell(w, (mg_cell){finish.column + column, finish.row + row}, MG_AIR,
                     mg_square_of_flagpole((mg_cell){column, row}, rows, last));
    return rows > 0;
}

static bool lay_piranhas(map_writer *w)
{
    const mg_level *level = w->scene.tiles;
    bool any = false;
    for (int32_t row = 1; row < level->height; row++) {
        for (int32_t column = 0; column < level->width; column++) {
            if (!mg_level_has_piranha(level, column, row))
                continue;
            set_cell(w, (mg_cell){column, row - 1}, MG_AIR, mg_square_of_piranha(false));
            set_cell(w, (mg_cell){column + 1, row - 1}, MG_AIR, mg_square_of_piranha(true));
            any = true;
        }
    }
    return any;
}

static bool lay_level(map_writer *w)
{
    const mg_level *level = w->scene.tiles;
    for (int32_t i = 0; i < level->width * level->height; i++) {
        mg_cell cell = {i % level->width, i / level->width};
        if (level->tiles[i] != MG_AIR)
            set_cell(w, cell, level->tiles[i],
                     mg_square_of_tile(level, cell, w->scene.underground));
    }
    return true;
}

/* A row to a line. */
static void write_listed_cells(map_writer *w)
{
    mg_buffer *out = mg_json_begin_value(&w->json, "data");
    mg_buffer_putc(out, '[');
    for (size_t i = 0; i < w->cell_count; i++) {
        mg_buffer_puts(out, i > 0 ? "," : "");
        mg_buffer_puts(out, i % (size_t)w->scene.tiles->width == 0 ? "\n        " : "");
        mg_buffer_put_integer(out, w->cells[i]);
    }
    mg_buffer_puts(out, "\n      ]");
}

static void write_packed_cells(map_writer *w)
{
    size_t length = w->cell_count * sizeof *w->cells;
    uint8_t *bytes = MG_NEW(uint8_t, length);
    for (size_t i = 0; i < length; i++) /* little-endian */
        bytes[i] = (uint8_t)(w->cells[i / sizeof *w->cells] >> 8 * (i % sizeof *w->cells));
    uLongf room = compressBound(length);
    uint8_t *packed = MG_NEW(uint8_t, room);
    bool is_packed = compress(packed, &room, bytes, length) == Z_OK;
    mg_json_write_string(&w->json, "encoding", "base64");
    mg_json_write_string(&w->json, "compression", is_packed ? "zlib" : "");
    mg_buffer *out = mg_json_begin_value(&w->json, "data");
    mg_buffer_putc(out, '"');
    mg_put_base64(out, is_packed ? packed : bytes, is_packed ? room : length);
    mg_buffer_putc(out, '"');
    free(packed);
    free(bytes);
}

static void open_layer(map_writer *w, const char *type, const char *name)
{
    mg_json_open_object(&w->json, NULL, MG_JSON_LINES);
    mg_json_write_string(&w->json, "type", type);
    mg_json_write_string(&w->json, "name", name);
    mg_json_write_integer(&w->json, "id", ++w->layers);
    mg_json_write_integer(&w->json, "x", 0);
    mg_json_write_integer(&w->json, "y", 0);
    mg_json_write_integer(&w->json, "opacity", 1);
    mg_json_write_bool(&w->json, "visible", true);
}

static void write_tile_layer(map_writer *w, const char *name, bool (*lay)(map_writer *w))
{
    memset(w->cells, 0, w->cell_count * sizeof *w->cells);
    if (!lay(w))
        return;
    open_layer(w, "tilelayer", name);
    mg_json_write_integer(&w->json, "width", w->scene.tiles->width);
    mg_json_write_integer(&w->json, "height", w->scene.tiles->height);
    if (w->cell_count <= MAX_LISTED_CELLS)
        write_listed_cells(w);
    else
        write_packed_cells(w);
    mg_json_close(&w->json);
}

static mg_colour sky_of(const mg_scene *scene)
{
    return scene->underground ? MG_CAVE : MG_SKY;
}

static void write_map(map_writer *w, const char *backdrop)
{
    mg_json_writer *json = &w->json;
    mg_json_open_object(json, NULL, MG_JSON_LINES);
    mg_json_write_string(json, "type", "map");
    mg_json_write_string(json, "version", MG_TILED_VERSION);
    mg_json_write_string(json, "orientation", "orthogonal");
    mg_json_write_string(json, "renderorder", "right-down");
    mg_json_write_bool(json, "infinite", false);
    mg_json_write_integer(json, "width", w->scene.tiles->width);
    mg_json_write_integer(json, "height", w->scene.tiles->height);
    mg_json_write_integer(json, "tilewidth", MG_TILE_PIXELS);
    mg_json_write_integer(json, "tileheight", MG_TILE_PIXELS);
    mg_json_write_formatted(json, "backgroundcolor", "#%06x", mg_palette[sky_of(&w->scene)]);
    mg_json_open_array(json, "layers", MG_JSON_LINES);
    open_layer(w, "imagelayer", "backdrop");
    mg_json_write_string(json, "image", backdrop);
    mg_json_close(json);
    write_tile_layer(w, "flagpole", lay_flagpole);
    write_tile_layer(w, "piranhas", lay_piranhas);
    write_tile_layer(w, "level", lay_level);
    mg_json_close(json);
    mg_json_write_integer(json, "nextlayerid", w->layers + 1);
    mg_json_write_integer(json, "nextobjectid", 1);
    mg_json_open_array(json, "tilesets", MG_JSON_LINES);
    mg_json_open_object(json, NULL, MG_JSON_LINES);
    mg_json_write_integer(json, "firstgid", 1);
    mg_tileset_write(json, w->tileset);
    mg_json_close(json);
    mg_json_close(json);
    mg_json_finish(json);
}

static mg_status export_backdrop(mg_art_files *out, const mg_scene *scene, const char *name,
                                 const mg_diag *diag)
{
    mg_image image;
    mg_status status = mg_image_new(&image, mg_in_pixels(scene->tiles->width),
                                    mg_in_pixels(scene->tiles->height), sky_of(scene), diag);
    if (status != MG_OK)
        return status;
    mg_art_file file = {mg_strdup(name), {0}};
    mg_draw_hills(&image, scene->underground, (mg_point){0, 0});
    status = mg_image_put_png(&file.bytes, &image, diag);
    MG_PUSH(out, file);
    mg_image_free(&image);
    return status;
}

mg_status mg_export_tiled(mg_art_files *out, mg_tiled_exporter *exporter, const mg_level *level,
                          const char *file, const mg_diag *diag)
{
    mg_art_file map = {mg_strdup(file), {0}};
    map_writer w = {.json = {.out = &map.bytes},
                    .tileset = &exporter->tileset,
                    .scene = mg_scene_of_level(level, &mg_mario),
                    .cell_count = (size_t)level->width * (size_t)level->height};
    w.cells = MG_NEW(uint32_t, w.cell_count);
    char *backdrop = mg_format("mariogen-%s-%dx%d.png", w.scene.underground ? "cave" : "sky",
                               level->width, level->height);
    mg_status status = MG_OK;
    if (exporter->backdrops.count == 0)
        status = mg_tileset_export(out, w.tileset, diag);
    if (mg_hash_map_add(&exporter->backdrops, mg_hash_text(backdrop), 1) == 1)
        status = mg_worst(status, export_backdrop(out, &w.scene, backdrop, diag));
    write_map(&w, backdrop);
    MG_PUSH(out, map);
    free(backdrop);
    free(w.cells);
    return status;
}
