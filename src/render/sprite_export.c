#include "mariogen/render/sprite_export.h"

#include "art.h"
#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"
#include "mariogen/render/render.h"

typedef struct {
    mg_art_files *files;
    mg_hash_map drawn;   /* hashes of the pictures so far */
    mg_json_writer list; /* of sprites.json */
    mg_image image;
    const mg_diag *diag;
    mg_status status;
} exporter;

static bool is_new(exporter *e)
{
    return mg_hash_map_add(&e->drawn,
                           mg_hash(e->image.pixels, (size_t)MG_TILE_PIXELS * MG_TILE_PIXELS),
                           1) == 1;
}

/* `symbol` is 0 for a sprite that stands for none, and `role` is NULL for a tile. */
static void keep_sprite(exporter *e, const char *name, char symbol, const char *role)
{
    if (is_new(e)) {
        mg_art_file file = {mg_format("%03zu-%s.png", e->files->count, name), {0}};
        for (char *space = strchr(file.name, ' '); space; space = strchr(space, ' '))
            *space = '-';
        e->status = mg_worst(e->status, mg_image_put_png(&file.bytes, &e->image, e->diag));
        mg_json_open_object(&e->list, NULL, MG_JSON_ONE_LINE);
        mg_json_write_string(&e->list, "file", file.name);
        if (symbol)
            mg_json_write_chars(&e->list, "symbol", &symbol, 1);
        if (role)
            mg_json_write_string(&e->list, "role", role);
        mg_json_close(&e->list);
        MG_PUSH(e->files, file);
    }
    mg_image_fill(&e->image, (mg_rect){0, 0, MG_TILE_PIXELS, MG_TILE_PIXELS}, MG_CLEAR);
}

/* A pipe's halves and a cannon's parts are written as such, as in the frameworks' own sets. */
static char symbol_shown(const mg_level *around, mg_cell cell)
{
    char symbol = mg_level_at(around, cell.column, cell.row);
    if (symbol == '*')
        return mg_level_has_cannon(around, cell.column, cell.row) ? 'B' : 'b';
    if ((symbol != 't' && symbol != 'T') || mg_level_is_narrow_pipe(around, cell.column, cell.row))
        return symbol;
    bool mouth = !mg_tile_is(mg_level_at(around, cell.column, cell.row - 1), MG_TILE_PIPE);
    return "[]<>"[2 * mouth + !mg_level_is_left_half(around, cell.column, cell.row)];
}

/* Art is shaped by its neighbours, so each tile is drawn among every choice of them. */
static void export_tile(exporter *e, char symbol)
{
    static const mg_cell cells[] = {{0, 2}, {2, 2}, {1, 1}, {1, 3}, {1, 0}, {0, 3}, {2, 3}};
    const mg_cell middle = {1, 2};
    mg_level around = {0};
    for (unsigned choice = 0; choice < 2U << MG_COUNT_OF(cells); choice++) {
        mg_level_reset(&around, 3, 4);
        mg_level_set(&around, middle.column, middle.row, symbol);
        for (size_t i = 0; i < MG_COUNT_OF(cells); i++)
            if (choice >> (i + 1) & 1)
                mg_level_set(
                    &around, cells[i].column, cells[i].row,
                    (char)(symbol == '%' && cells[i].row > middle.row ? MG_TRUNK : symbol));
        mg_draw_tile(&e->image, (mg_point){0, 0}, &around, middle, choice & 1);
        keep_sprite(e, mg_tile_name(symbol), symbol_shown(&around, middle), NULL);
    }
    mg_level_free(&around);
}

static void export_figure(exporter *e, char symbol)
{
    mg_draw_figure(&e->image, symbol, MG_TILE_PIXELS / 2, MG_TILE_PIXELS - 1);
    if (symbol == MG_START)
        keep_sprite(e, "player", 0, "player");
    else
        keep_sprite(e, symbol == 'T' ? "piranha" : mg_tile_name(symbol), symbol, "enemy");
}

/* Cell by cell of a short one and the columns beside it, with its flag flying each way. */
static void export_flagpole(exporter *e)
{
    const int32_t rows = 3;
    for (int32_t i = 0; i < 2 * 3 * rows; i++) {
        mg_point at = {(i % 3 - 1) * MG_TILE_PIXELS, (i / 3 % rows + 1) * MG_TILE_PIXELS};
        mg_draw_flagpole(&e->image, at, rows, i >= 3 * rows);
        keep_sprite(e, "flagpole", 0, "scenery");
    }
}

mg_status mg_export_sprites(mg_art_files *out, const mg_diag *diag)
{
    mg_buffer list = {0};
    exporter e = {.files = out, .list = {.out = &list}, .diag = diag};
    e.status = mg_image_new(&e.image, MG_TILE_PIXELS, MG_TILE_PIXELS, MG_CLEAR, diag);
    (void)is_new(&e); /* so that an empty picture is left out */
    mg_json_open_object(&e.list, NULL, MG_JSON_LINES);
    mg_json_write_integer(&e.list, "format", MG_JSON_FORMAT);
    mg_json_write_integer(&e.list, "tile_size", MG_TILE_PIXELS);
    mg_json_open_array(&e.list, "sprites", MG_JSON_LINES);
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++) {
        if (mg_tile_is(*symbol, MG_TILE_ENEMY) || strchr("MT", *symbol))
            export_figure(&e, *symbol);
        if (!mg_tile_is(*symbol, MG_TILE_ENEMY | MG_TILE_HIDDEN) && !strchr("-MFx", *symbol))
            export_tile(&e, *symbol);
    }
    export_flagpole(&e);
    mg_json_close(&e.list);
    mg_json_finish(&e.list);
    MG_PUSH(out, (mg_art_file){mg_strdup("sprites.json"), list});
    mg_hash_map_free(&e.drawn);
    mg_image_free(&e.image);
    return e.status;
}
