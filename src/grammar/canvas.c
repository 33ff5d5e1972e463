#include "canvas.h"

enum {
    HEADROOM = 2 /* rows kept clear above and below what is laid over another piece's air */
};

void mg_canvas_free(mg_canvas *canvas)
{
    free(canvas->layers.items);
    free(canvas->columns.items);
    free(canvas->covered.items);
    mg_terrain_free(&canvas->terrain);
    *canvas = (mg_canvas){0};
}

static uint16_t rows_below(mg_placement at)
{
    return (uint16_t)(0xffffU << (at.corner.row + at.piece->height));
}

static bool nothing_below(const mg_canvas *canvas, mg_placement at)
{
    uint16_t below = rows_below(at);
    for (int32_t i = 0; below && i < at.piece->width; i++)
        if (mg_canvas_column(canvas, at.corner.column + i).owned & below)
            return false;
    return true;
}

/* The cells that new matter must stay out of, where a piece is laid over others' air. */
static uint32_t crowded_rows(const mg_canvas *canvas, int32_t column)
{
    uint32_t own = mg_canvas_column(canvas, column).matter;
    if (canvas->plain)
        return own;
    uint32_t near = own | mg_canvas_column(canvas, column - 1).matter |
                    mg_canvas_column(canvas, column + 1).matter;
    uint32_t rows = near | near << 1 | near >> 1;
    for (int32_t gap = 1; gap <= HEADROOM; gap++)
        rows |= own << gap | own >> gap;
    return rows;
}

static mg_obstacle test_overlap(const mg_canvas *canvas, mg_placement at)
{
    int32_t shared = mg_min(at.piece->width, canvas->width - at.corner.column);
    for (int32_t i = 0; i < shared; i++) {
        int32_t column = at.corner.column + i;
        mg_masks own = at.piece->columns[i];
        uint32_t clash = (uint32_t)own.owned << at.corner.row & canvas->columns.items[column].owned;
        if (clash && canvas->air_overlap)
            clash = (uint32_t)own.matter << at.corner.row & crowded_rows(canvas, column);
        if (clash)
            return (mg_obstacle){MG_OVERLAPS, {column, __builtin_ctz(clash)}};
    }
    return (mg_obstacle){MG_FITS, {0, 0}};
}

/* Over empty space a piece is carried down. Over other pieces it must rest on them. */
static mg_obstacle test_support(const mg_canvas *canvas, mg_placement at)
{
    int32_t under = at.corner.row + at.piece->height;
    if (canvas->plain || nothing_below(canvas, at))
        return (mg_obstacle){MG_FITS, {0, 0}};
    for (int32_t i = 0; i < at.piece->width; i++) {
        mg_masks base = mg_canvas_column(canvas, at.corner.column + i);
        char root = at.piece->roots[i];
        uint32_t holds = root == MG_TRUNK ? base.matter : base.solid | base.shelf;
        if (root && !(holds >> under & 1))
            return (mg_obstacle){MG_UNSUPPORTED, {at.corner.column + i, under - 1}};
    }
    return (mg_obstacle){MG_FITS, {0, 0}};
}

mg_obstacle mg_canvas_test(const mg_canvas *canvas, mg_placement at)
{
    mg_rect area = mg_placement_area(at);
    if (area.left < 0 || area.top < 0 || area.bottom > MG_SCREEN_ROWS ||
        area.right > MG_MAX_COLUMNS)
        return (mg_obstacle){MG_OFF_SCREEN, at.corner};
    mg_obstacle overlap = test_overlap(canvas, at);
    return overlap.kind != MG_FITS ? overlap : test_support(canvas, at);
}

static void set_column(mg_canvas *canvas, int32_t column, mg_masks masks)
{
    canvas->columns.items[column] = masks;
    mg_terrain_set_column(&canvas->terrain, column,
                          (mg_terrain_bits){masks.solid, masks.shelf, masks.hidden});
}

static void make_room(mg_canvas *canvas, int32_t width)
{
    if (canvas->columns.count == 0)
        mg_terrain_reset(&canvas->terrain, 0, MG_SCREEN_ROWS);
    while (canvas->columns.count < (size_t)width)
        MG_PUSH(&canvas->columns, (mg_masks){0});
    mg_terrain_widen(&canvas->terrain, width);
}

void mg_canvas_add(mg_canvas *canvas, mg_placement at)
{
    const mg_piece *piece = at.piece;
    uint16_t below = rows_below(at);
    mg_canvas_piece layer = {.at = at,
                             .rooted = !canvas->plain && below && nothing_below(canvas, at),
                             .width_before = canvas->width};
    canvas->width = mg_max(canvas->width, at.corner.column + piece->width);
    make_room(canvas, canvas->width);
    if (canvas->covered.count + (size_t)piece->width > canvas->covered.capacity)
        MG_RESERVE(&canvas->covered, canvas->covered.count + (size_t)piece->width);
    uint32_t shared = 0;
    for (int32_t i = 0; i < piece->width; i++) {
        mg_masks own = piece->columns[i];
        mg_masks masks = canvas->columns.items[at.corner.column + i];
        canvas->covered.items[canvas->covered.count++] = masks;
        shared |= masks.owned;
        masks.owned |= (uint16_t)(own.owned << at.corner.row);
        masks.matter |= (uint16_t)(own.matter << at.corner.row);
        masks.solid |= (uint16_t)(own.solid << at.corner.row);
        masks.shelf |= (uint16_t)(own.shelf << at.corner.row);
        masks.hidden |= (uint16_t)(own.hidden << at.corner.row);
        if (layer.rooted && piece->roots[i]) {
            masks.owned |= below;
            masks.matter |= below;
            masks.solid |= piece->roots[i] == MG_TRUNK ? 0 : below;
        }
        set_column(canvas, at.corner.column + i, masks);
    }
    layer.overlaps = shared & ((1U << piece->height) - 1) << at.corner.row;
    MG_PUSH(&canvas->layers, layer);
}

void mg_canvas_rewind(mg_canvas *canvas, size_t count)
{
    while (canvas->layers.count > count) {
        mg_canvas_piece layer = canvas->layers.items[--canvas->layers.count];
        for (int32_t i = layer.at.piece->width - 1; i >= 0; i--)
            set_column(canvas, layer.at.corner.column + i,
                       canvas->covered.items[--canvas->covered.count]);
        canvas->width = layer.width_before;
    }
}

/* A piece's rows are too short to be worth a call of memcpy. */
static inline void copy_tiles(char *to, const char *from, int32_t count)
{
    if (count < 4) {
        to[0] = from[0];
        to[count / 2] = from[count / 2];
        to[count - 1] = from[count - 1];
        return;
    }
    for (int32_t i = 0; i < count - 4; i += 4)
        memcpy(to + i, from + i, 4);
    memcpy(to + count - 4, from + count - 4, 4);
}

static void paint_layer(mg_level *level, mg_canvas_piece layer)
{
    const mg_piece *piece = layer.at.piece;
    mg_rect area = mg_placement_area(layer.at);
    int32_t width = mg_min(piece->width, level->width - area.left);
    for (int32_t row = 0; row < piece->height && width > 0; row++) {
        const char *from = mg_level_row(&piece->structure->tiles, row);
        char *to = mg_level_row(level, area.top + row) + area.left;
        if (!layer.overlaps && !piece->has_path) {
            copy_tiles(to, from, width);
            continue;
        }
        for (int32_t i = 0; i < width; i++) {
            /* Where air overlaps, a coin gives way to anything but air. */
            if (from[i] != MG_AIR && from[i] != 'x' && (from[i] != 'o' || to[i] == MG_AIR))
                to[i] = from[i];
        }
    }
    for (int32_t i = 0; layer.rooted && i < width; i++)
        for (int32_t row = area.bottom; piece->roots[i] && row < MG_SCREEN_ROWS; row++)
            mg_level_set(level, area.left + i, row, piece->roots[i]);
}

void mg_canvas_paint(const mg_canvas *canvas, mg_level *level, int32_t width)
{
    mg_level_reset(level, width, MG_SCREEN_ROWS);
    for (size_t i = 0; i < canvas->layers.count; i++)
        paint_layer(level, canvas->layers.items[i]);
}

void mg_canvas_paint_from(const mg_canvas *canvas, mg_level *level, int32_t left)
{
    mg_level_reset(level, canvas->width - left, MG_SCREEN_ROWS);
    size_t first = canvas->layers.count;
    while (first > 0 && canvas->layers.items[first - 1].width_before >= left)
        first--;
    for (size_t i = first; i < canvas->layers.count; i++) {
        mg_canvas_piece layer = canvas->layers.items[i];
        layer.at.corner.column -= left;
        if (layer.at.corner.column >= 0)
            paint_layer(level, layer);
    }
}
