/* A game as it is played, frame by frame; and the same art as a sprite set, to read it back with.
 */
#include "mariogen/render/animation.h"

#include "art.h"
#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"
#include "mariogen/sim/sim.h"
#include "scene.h"

enum {
    VIEW = 16 * MG_TILE_PIXELS,
    HELD_FRAMES = 15,
    BESIDE = 2, /* columns drawn on either side, for what reaches into the view */
};

/* An enemy's art, or the player's, with (x, y) at the middle of its feet. */
static void draw_figure(mg_image *image, char symbol, int32_t x, int32_t y)
{
    mg_point at = {x - MG_TILE_PIXELS / 2, y + 1 - MG_TILE_PIXELS};
    if (symbol == 'T')
        mg_draw_piranha(image, mg_point_moved(at, -MG_TILE_PIXELS / 2, MG_TILE_PIXELS));
    else
        mg_draw_tile(image, at, &(mg_level){1, 1, &symbol}, (mg_cell){0, 0}, false);
}

static void draw_bodies(mg_image *image, const mg_sim *sim, int32_t camera, bool plants)
{
    for (size_t i = 0; i < sim->bodies.count; i++) {
        const mg_body *body = &sim->bodies.items[i];
        mg_point at = {(int32_t)body->x - camera, (int32_t)body->y};
        if ((body->kind == MG_BODY_PIRANHA) != plants)
            continue;
        if (plants || body->kind == MG_BODY_WALKER) {
            draw_figure(image, (char)(plants ? 'T' : body->symbol), at.x, at.y);
            continue;
        }
        mg_image_dot(image, mg_point_moved(at, 0, -5), 5, MG_INK);
        mg_image_dot(image, mg_point_moved(at, 0, -5), 4,
                     body->kind == MG_BODY_BULLET ? MG_DARK_GREY : MG_RED);
    }
}

/* Plants go behind the tiles, since they rise out of pipes. */
static void draw_frame(mg_image *image, const mg_level *still, const mg_sim *sim, bool underground)
{
    const mg_body *mario = &sim->state.mario;
    int32_t camera =
        mg_max(0, mg_min((int32_t)mario->x - VIEW / 2, still->width * MG_TILE_PIXELS - VIEW));
    int32_t first = camera / MG_TILE_PIXELS - BESIDE;
    mg_cell finish = sim->world->finish;
    mg_image_fill(image, (mg_rect){0, 0, image->width, image->height},
                  underground ? MG_CAVE : MG_SKY);
    mg_draw_flagpole(
        image, (mg_point){finish.column * MG_TILE_PIXELS - camera, finish.row * MG_TILE_PIXELS},
        finish.row - mg_flagpole_top(finish), finish.column + 1 == still->width);
    draw_bodies(image, sim, camera, true);
    for (int32_t column = first; column <= first + VIEW / MG_TILE_PIXELS + BESIDE; column++)
        for (int32_t row = 0; row < still->height; row++)
            mg_draw_tile(image, (mg_point){column * MG_TILE_PIXELS - camera, row * MG_TILE_PIXELS},
                         still, (mg_cell){column, row}, underground);
    draw_bodies(image, sim, camera, false);
    draw_figure(image, MG_START, (int32_t)mario->x - camera, (int32_t)mario->y);
}

static void apply_changes(mg_level *still, const mg_sim *sim, size_t *applied)
{
    for (; *applied < sim->changes.count; ++*applied) {
        mg_cell cell = sim->changes.items[*applied].cell;
        char symbol = mg_level_at(still, cell.column, cell.row);
        mg_level_set(still, cell.column, cell.row, symbol == 'o' || symbol == 'S' ? MG_AIR : 'D');
    }
}

mg_status mg_render_animation(mg_buffer *gif, const mg_level *level, const mg_buttons *buttons,
                              const mg_diag *diag)
{
    mg_image image;
    if (mg_image_new(&image, VIEW, mg_in_pixels(level->height), MG_SKY, diag) != MG_OK)
        return MG_ERROR;
    mg_level still = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height});
    for (int32_t i = 0; i < still.width * still.height; i++)
        if (mg_tile_is(still.tiles[i], MG_TILE_ENEMY | MG_TILE_HIDDEN) ||
            strchr("Mx", still.tiles[i]))
            still.tiles[i] = MG_AIR;
    int32_t ceiling = 0;
    bool underground = mg_level_ceiling(level, &ceiling);
    mg_world world = {0};
    mg_sim sim = {0};
    size_t applied = 0;
    mg_world_load(&world, level);
    mg_sim_start(&sim, &world, MG_SMALL, 0);
    mg_gif_begin(gif, &image);
    for (size_t step = 0; step < buttons->count + HELD_FRAMES; step++) {
        apply_changes(&still, &sim, &applied);
        draw_frame(&image, &still, &sim, underground);
        mg_gif_add(gif, &image, MG_STEP_MILLISECONDS);
        if (step < buttons->count)
            mg_sim_step(&sim, buttons->items[step]);
    }
    mg_gif_end(gif);
    mg_sim_free(&sim);
    mg_world_free(&world);
    mg_level_free(&still);
    mg_image_free(&image);
    return MG_OK;
}

typedef struct {
    mg_art_files *files;
    mg_hash_map drawn; /* hashes of the pictures so far */
    mg_buffer list;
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

/* `meaning` is the rest of its entry in sprites.json. */
static void keep_sprite(exporter *e, const char *name, const char *meaning)
{
    if (is_new(e)) {
        mg_art_file file = {mg_format("%03zu-%s.png", e->files->count, name), {0}};
        for (char *space = strchr(file.name, ' '); space; space = strchr(space, ' '))
            *space = '-';
        e->status = mg_worst(e->status, mg_image_put_png(&file.bytes, &e->image, e->diag));
        mg_buffer_printf(&e->list, "%s\n    {\"file\": \"%s\", %s}", e->files->count > 0 ? "," : "",
                         file.name, meaning);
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
        char *meaning = mg_format("\"symbol\": \"%c\"", symbol_shown(&around, middle));
        keep_sprite(e, mg_tile_name(symbol), meaning);
        free(meaning);
    }
    mg_level_free(&around);
}

static void export_figure(exporter *e, char symbol)
{
    char *meaning = symbol == MG_START
                        ? mg_strdup("\"role\": \"player\"")
                        : mg_format("\"symbol\": \"%c\", \"role\": \"enemy\"", symbol);
    draw_figure(&e->image, symbol, MG_TILE_PIXELS / 2, MG_TILE_PIXELS - 1);
    keep_sprite(e,
                symbol == MG_START ? "player" : (symbol == 'T' ? "piranha" : mg_tile_name(symbol)),
                meaning);
    free(meaning);
}

/* Cell by cell of a short one and the columns beside it, with its flag flying each way. */
static void export_flagpole(exporter *e)
{
    const int32_t rows = 3;
    for (int32_t i = 0; i < 2 * 3 * rows; i++) {
        mg_point at = {(i % 3 - 1) * MG_TILE_PIXELS, (i / 3 % rows + 1) * MG_TILE_PIXELS};
        mg_draw_flagpole(&e->image, at, rows, i >= 3 * rows);
        keep_sprite(e, "flagpole", "\"role\": \"scenery\"");
    }
}

mg_status mg_export_sprites(mg_art_files *out, const mg_diag *diag)
{
    exporter e = {.files = out, .diag = diag};
    e.status = mg_image_new(&e.image, MG_TILE_PIXELS, MG_TILE_PIXELS, MG_CLEAR, diag);
    (void)is_new(&e); /* so that an empty picture is left out */
    mg_buffer_puts(&e.list, "{\n  \"format\": 1,\n  \"tile_size\": 16,\n  \"sprites\": [");
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++) {
        if (mg_tile_is(*symbol, MG_TILE_ENEMY) || strchr("MT", *symbol))
            export_figure(&e, *symbol);
        if (!mg_tile_is(*symbol, MG_TILE_ENEMY | MG_TILE_HIDDEN) && !strchr("-MFx", *symbol))
            export_tile(&e, *symbol);
    }
    export_flagpole(&e);
    mg_buffer_puts(&e.list, "\n  ]\n}\n");
    MG_PUSH(out, (mg_art_file){mg_strdup("sprites.json"), e.list});
    mg_hash_map_free(&e.drawn);
    mg_image_free(&e.image);
    return e.status;
}
