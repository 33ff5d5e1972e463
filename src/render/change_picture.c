#include "mariogen/render/change_picture.h"

#include "scene.h"

enum {
    RULER_HEIGHT = 24, /* pixels */
    RULER_SCALE = 2,
    NUMBERED_EVERY = 5, /* columns */
    BESIDE = 2,         /* columns drawn on either side, for what reaches into view */
    HATCH_SPACING = 8,  /* pixels */
    MARK_THICKNESS = 3,
};

static const mg_colour mark_colours[MG_VERSIONS] = {MG_RED, MG_GOLD};

static void add_equal(mg_lined_columns *out, int32_t next[MG_VERSIONS], int32_t old_end)
{
    while (next[MG_BEFORE] < old_end) {
        MG_PUSH(out, (mg_lined_column){{next[MG_BEFORE], next[MG_AFTER]}, MG_MARK_NOTHING});
        next[MG_BEFORE]++;
        next[MG_AFTER]++;
    }
}

mg_lined_columns mg_line_up_columns(const mg_level *const levels[MG_VERSIONS],
                                    const mg_column_changes *changes)
{
    mg_lined_columns lined = {0};
    int32_t next[MG_VERSIONS] = {0};
    for (size_t i = 0; i < changes->count; i++) {
        const mg_column_change *change = &changes->items[i];
        add_equal(&lined, next, change->left[MG_BEFORE]);
        for (int32_t j = 0; j < mg_max(change->width[MG_BEFORE], change->width[MG_AFTER]); j++) {
            mg_lined_column one = {.mark = mg_change_is_in_place(change) ? MG_MARK_TILES
                                                                         : MG_MARK_COLUMN};
            for (mg_version v = 0; v < MG_VERSIONS; v++)
                one.columns[v] = j < change->width[v] ? next[v]++ : -1;
            MG_PUSH(&lined, one);
        }
    }
    add_equal(&lined, next, levels[MG_BEFORE]->width);
    return lined;
}

/* One level's part of the picture. */
typedef struct {
    mg_image *image;
    const mg_level *const *levels;
    mg_version version;
    int32_t rows; /* of the higher level */
    int32_t top;  /* in pixels, of the first of those */
    const mg_lined_column *columns;
    int32_t count;
} strip;

static int32_t column_at(const strip *s, int32_t place)
{
    return place >= 0 && place < s->count ? s->columns[place].columns[s->version] : -1;
}

static mg_rect area_of(const strip *s, mg_rect tiles)
{
    return (mg_rect){tiles.left * MG_TILE_PIXELS, s->top + tiles.top * MG_TILE_PIXELS,
                     tiles.right * MG_TILE_PIXELS, s->top + tiles.bottom * MG_TILE_PIXELS};
}

static void draw_hatching(const strip *s)
{
    mg_rect area = area_of(s, (mg_rect){0, 0, s->count, s->rows});
    for (int32_t y = area.top; y < area.bottom; y++)
        for (int32_t x = area.left; x < area.right; x++)
            mg_image_set(s->image, x, y, (x + y) % HATCH_SPACING == 0 ? MG_LIGHT_GREY : MG_WHITE);
}

/* The halves of a row of pipes are told by counting from its left end. */
static int32_t first_column_to_draw(const mg_level *level, int32_t column)
{
    int32_t first = mg_max(0, column - BESIDE);
    for (int32_t row = 0; row < level->height && first > 0; row++) {
        if (mg_tile_is(mg_level_at(level, first - 1, row), MG_TILE_PIPE)) {
            first--;
            row = -1;
        }
        if (column - first > MG_MAX_SCREEN_SIDE)
            break;
    }
    return first;
}

/* Draws the level's columns that follow one another from `place` to before `end`. */
static mg_status draw_run(const strip *s, mg_scene scene, int32_t place, int32_t end,
                          const mg_diag *diag)
{
    const mg_level *level = scene.tiles;
    int32_t left = column_at(s, place);
    int32_t first = first_column_to_draw(level, left);
    mg_level part =
        mg_level_cut(level, (mg_rect){first, 0, mg_min(level->width, left + end - place + BESIDE),
                                      level->height});
    mg_rect area = area_of(s, (mg_rect){place, s->rows - level->height, end, s->rows});
    mg_image run;
    scene.tiles = &part;
    mg_status status =
        mg_image_new(&run, area.right - area.left, area.bottom - area.top, MG_SKY, diag);
    if (status == MG_OK)
        status = mg_paste_scene(&run, (mg_point){(first - left) * MG_TILE_PIXELS, 0}, &scene, diag);
    mg_image_paste(s->image, (mg_point){area.left, area.top}, &run);
    mg_image_free(&run);
    mg_level_free(&part);
    return status;
}

static bool is_marked(const strip *s, mg_cell cell)
{
    if (column_at(s, cell.column) < 0 || cell.row < 0 || cell.row >= s->rows)
        return false;
    const mg_lined_column *lined = &s->columns[cell.column];
    if (lined->mark != MG_MARK_TILES)
        return lined->mark == MG_MARK_COLUMN;
    return mg_tile_at_height(s->levels[MG_BEFORE], lined->columns[MG_BEFORE], cell.row, s->rows) !=
           mg_tile_at_height(s->levels[MG_AFTER], lined->columns[MG_AFTER], cell.row, s->rows);
}

static mg_rect edge_of(mg_rect area, mg_side side, int32_t thickness)
{
    return (mg_rect){side == MG_RIGHT ? area.right - thickness : area.left,
                     side == MG_DOWN ? area.bottom - thickness : area.top,
                     side == MG_LEFT ? area.left + thickness : area.right,
                     side == MG_UP ? area.top + thickness : area.bottom};
}

/* A line around each patch of marked tiles. */
static void draw_outlines(const strip *s, int32_t thickness, mg_colour colour)
{
    for (int32_t i = 0; i < s->count * s->rows; i++) {
        mg_cell cell = {i % s->count, i / s->count};
        for (mg_side side = 0; side < MG_SIDES && is_marked(s, cell); side++)
            if (!is_marked(s, mg_next_cell(cell, side)))
                mg_image_fill(s->image, edge_of(area_of(s, mg_rect_of(cell)), side, thickness),
                              colour);
    }
}

/* The numbers of some columns, over a bar along those that changed. */
static void draw_ruler(const strip *s)
{
    for (int32_t place = 0; place < s->count; place++) {
        int32_t column = column_at(s, place);
        int32_t x = place * MG_TILE_PIXELS;
        if (column >= 0 && s->columns[place].mark != MG_MARK_NOTHING)
            mg_image_fill(s->image, (mg_rect){x, s->top - 4, x + MG_TILE_PIXELS, s->top},
                          mark_colours[s->version]);
        if (column < 0 || column % NUMBERED_EVERY != 0)
            continue;
        char *number = mg_format("%d", column);
        if (x + mg_image_text_width(number, RULER_SCALE) <= s->image->width)
            mg_image_text(s->image, (mg_point){x, s->top - RULER_HEIGHT + 4}, number, RULER_SCALE,
                          MG_DARK_GREY);
        free(number);
    }
}

static mg_status draw_strip(const strip *s, const mg_game *game, const mg_diag *diag)
{
    mg_scene scene = mg_scene_of_level(s->levels[s->version], game);
    scene.hills = false; /* they would seem to move where columns were inserted */
    mg_status status = MG_OK;
    draw_hatching(s);
    for (int32_t place = 0; place < s->count && status == MG_OK;) {
        int32_t end = place;
        while (column_at(s, end) >= 0)
            end++;
        if (end > place)
            status = draw_run(s, scene, place, end, diag);
        place = end + 1;
    }
    draw_ruler(s);
    draw_outlines(s, MARK_THICKNESS, mark_colours[s->version]);
    return status;
}

mg_status mg_render_change(mg_image *out, const mg_level *const levels[MG_VERSIONS],
                           const mg_game *game, const mg_lined_column *columns, int32_t count,
                           const mg_diag *diag)
{
    int32_t rows = mg_max(levels[MG_BEFORE]->height, levels[MG_AFTER]->height);
    int32_t each = RULER_HEIGHT + rows * MG_TILE_PIXELS;
    int32_t strips = (levels[MG_BEFORE]->width > 0) + (levels[MG_AFTER]->width > 0);
    mg_status status =
        mg_image_new(out, (int64_t)count * MG_TILE_PIXELS, (int64_t)strips * each, MG_WHITE, diag);
    strip s = {out, levels, MG_BEFORE, rows, RULER_HEIGHT, columns, count};
    for (; s.version < MG_VERSIONS && status == MG_OK; s.version++) {
        if (levels[s.version]->width == 0)
            continue;
        status = draw_strip(&s, game, diag);
        s.top += each;
    }
    return status;
}
