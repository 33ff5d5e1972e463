#include "tileset.h"

#include "mariogen/level/tiled.h"
#include "mariogen/render/render.h"

#define PICTURE_FILE "mariogen-tiles.png"

enum {
    COLUMNS = 16,
    FLAG_ROWS = 3, /* a taller flagpole has no part that one of this height lacks */
};

static uint64_t key_of(char symbol, const mg_square *square)
{
    return mg_mix(mg_square_hash(square), (unsigned char)symbol);
}

static void add(mg_tileset *tileset, char symbol, mg_square square)
{
    uint64_t key = key_of(symbol, &square);
    if (mg_square_is_clear(&square) || mg_hash_map_get(&tileset->numbers, key))
        return;
    MG_PUSH(&tileset->tiles, (mg_variant_picture){.square = square, .symbol = symbol});
    mg_hash_map_set(&tileset->numbers, key, (int64_t)tileset->tiles.count);
}

static void add_scenery(mg_tileset *tileset)
{
    add(tileset, MG_AIR, mg_square_of_piranha(false));
    add(tileset, MG_AIR, mg_square_of_piranha(true));
    for (int32_t rows = FLAG_ROWS; rows > 0; rows--) {
        for (int32_t i = 0; i < 3 * (rows + 1); i++) {
            mg_cell offset = {i % 3 - 1, -(i / 3)};
            add(tileset, MG_AIR, mg_square_of_flagpole(offset, rows, false));
            add(tileset, MG_AIR, mg_square_of_flagpole(offset, rows, true));
        }
    }
}

/* One tile of each symbol comes first, for painting with. */
mg_tileset mg_tileset_new(void)
{
    mg_tileset tileset = {0};
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++) {
        char alone = *symbol;
        add(&tileset, alone, mg_square_of_tile(&(mg_level){1, 1, &alone}, (mg_cell){0, 0}, false));
    }
    mg_variant_pictures variants = {0};
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++) {
        variants.count = 0;
        mg_list_tile_variants(&variants, *symbol);
        for (size_t i = 0; i < variants.count; i++)
            add(&tileset, *symbol, variants.items[i].square);
    }
    free(variants.items);
    add(&tileset, 'b', mg_neck_variant().square);
    add_scenery(&tileset);
    return tileset;
}

void mg_tileset_free(mg_tileset *tileset)
{
    free(tileset->tiles.items);
    mg_hash_map_free(&tileset->numbers);
    *tileset = (mg_tileset){0};
}

uint32_t mg_tileset_number(const mg_tileset *tileset, char symbol, const mg_square *square)
{
    int64_t number = mg_hash_map_get(&tileset->numbers, key_of(symbol, square));
    assert(number > 0 || mg_square_is_clear(square));
    return (uint32_t)number;
}

/* The tile's name, unless that is read as an earlier symbol's. */
static void write_class(mg_json_writer *json, char symbol)
{
    const char *first = mg_tile_symbols;
    while (strcmp(mg_tile_name(*first), mg_tile_name(symbol)) != 0)
        first++;
    if (*first == symbol)
        mg_json_write_string(json, "type", mg_tile_name(symbol));
    else
        mg_json_write_chars(json, "type", &symbol, 1);
}

static int64_t rows_of(const mg_tileset *tileset)
{
    return ((int64_t)tileset->tiles.count + COLUMNS - 1) / COLUMNS;
}

void mg_tileset_write(mg_json_writer *json, const mg_tileset *tileset)
{
    mg_json_write_string(json, "name", MG_TILESET_NAME);
    mg_json_write_string(json, "image", PICTURE_FILE);
    mg_json_write_integer(json, "imagewidth", (int64_t)COLUMNS * MG_TILE_PIXELS);
    mg_json_write_integer(json, "imageheight", rows_of(tileset) * MG_TILE_PIXELS);
    mg_json_write_integer(json, "tilewidth", MG_TILE_PIXELS);
    mg_json_write_integer(json, "tileheight", MG_TILE_PIXELS);
    mg_json_write_integer(json, "margin", 0);
    mg_json_write_integer(json, "spacing", 0);
    mg_json_write_integer(json, "columns", COLUMNS);
    mg_json_write_integer(json, "tilecount", rows_of(tileset) * COLUMNS);
    mg_json_open_array(json, "tiles", MG_JSON_LINES);
    /* The clear squares that fill out the last row can be painted with too. */
    for (size_t i = 0; i < (size_t)rows_of(tileset) * COLUMNS; i++) {
        mg_json_open_object(json, NULL, MG_JSON_ONE_LINE);
        mg_json_write_integer(json, "id", (int64_t)i);
        write_class(json,
                    (char)(i < tileset->tiles.count ? tileset->tiles.items[i].symbol : MG_AIR));
        mg_json_close(json);
    }
    mg_json_close(json);
}

static mg_status put_picture(mg_buffer *out, const mg_tileset *tileset, const mg_diag *diag)
{
    mg_image sheet;
    mg_status status = mg_image_new(&sheet, (int64_t)COLUMNS * MG_TILE_PIXELS,
                                    rows_of(tileset) * MG_TILE_PIXELS, MG_CLEAR, diag);
    for (int32_t i = 0; i < (int32_t)tileset->tiles.count; i++) {
        mg_image tile = mg_image_of_square(&tileset->tiles.items[i].square);
        mg_image_paste(
            &sheet, (mg_point){i % COLUMNS * MG_TILE_PIXELS, i / COLUMNS * MG_TILE_PIXELS}, &tile);
    }
    if (status == MG_OK)
        status = mg_image_put_png(out, &sheet, diag);
    mg_image_free(&sheet);
    return status;
}

mg_status mg_tileset_export(mg_art_files *out, const mg_tileset *tileset, const mg_diag *diag)
{
    mg_art_file picture = {mg_strdup(PICTURE_FILE), {0}};
    mg_status status = put_picture(&picture.bytes, tileset, diag);
    MG_PUSH(out, picture);

    mg_art_file file = {mg_strdup(MG_TILESET_FILE), {0}};
    mg_json_writer json = {.out = &file.bytes};
    mg_json_open_object(&json, NULL, MG_JSON_LINES);
    mg_json_write_string(&json, "type", "tileset");
    mg_json_write_string(&json, "version", MG_TILED_VERSION);
    mg_tileset_write(&json, tileset);
    mg_json_finish(&json);
    MG_PUSH(out, file);
    return status;
}
