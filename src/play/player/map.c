#include "map.h"

/* The colour of a cell's art from afar, or MG_CLEAR. */
static mg_colour colour_of(const mg_level *level, mg_cell cell, bool underground)
{
    /* clang-format off */
    static const uint8_t colours[256] = {
        ['#'] = MG_GREY,  ['D'] = MG_SAND,  ['%'] = MG_GREEN,  ['o'] = MG_GOLD,
        ['S'] = MG_CLAY,  ['C'] = MG_CLAY,  ['U'] = MG_CLAY,   ['L'] = MG_CLAY,
        ['Q'] = MG_BLUE,  ['!'] = MG_BLUE,  ['?'] = MG_RED,    ['@'] = MG_RED,
        ['t'] = MG_TEAL,  ['T'] = MG_VIOLET,
        ['<'] = MG_BLUE,  ['>'] = MG_BLUE,  ['['] = MG_BLUE,   [']'] = MG_BLUE,
        ['*'] = MG_DARK_ORANGE,  ['B'] = MG_DARK_GREY,  ['b'] = MG_DARK_GREY,
    };
    /* clang-format on */
    char symbol = mg_level_at(level, cell.column, cell.row);
    if (symbol == MG_GROUND)
        return underground ? MG_SLATE : MG_BROWN;
    if (symbol == MG_TRUNK)
        return underground ? MG_DARK_SLATE : MG_SAND;
    return mg_tile_is(symbol, MG_TILE_ENEMY) ? MG_RED : colours[(unsigned char)symbol];
}

/* The pixels of a run of cells, along a side that has `cells` of them in `pixels`. */
static int32_t to_pixels(int32_t cell, int32_t cells, int32_t pixels)
{
    return (int32_t)((int64_t)cell * pixels / cells);
}

static void draw_cell(mg_image *image, const mg_level *level, mg_cell cell, mg_rect area,
                      bool underground)
{
    char symbol = mg_level_at(level, cell.column, cell.row);
    mg_colour colour = colour_of(level, cell, underground);
    int32_t third = (area.bottom - area.top + 1) / 3;
    int32_t margin = mg_min(area.right - area.left, area.bottom - area.top) / 4;
    if (symbol == 'o' || mg_tile_is(symbol, MG_TILE_ENEMY))
        area = (mg_rect){area.left + margin, area.top + margin, area.right, area.bottom};
    if (colour != MG_CLEAR)
        mg_image_fill(image, area, colour);
    if (symbol == MG_GROUND && mg_level_at(level, cell.column, cell.row - 1) != MG_GROUND)
        mg_image_fill(image, (mg_rect){area.left, area.top, area.right, area.top + third},
                      underground ? MG_TEAL : MG_GREEN);
}

static void draw_finish(mg_image *image, const mg_level *level, mg_colour colour)
{
    mg_cell finish = mg_level_finish(level);
    int32_t x = to_pixels(2 * finish.column + 1, 2 * level->width, image->width);
    int32_t top = to_pixels(mg_flagpole_top(finish), level->height, image->height);
    int32_t foot = to_pixels(finish.row + 1, level->height, image->height);
    int32_t flag = 2 + image->height / 16;
    mg_image_fill(image, (mg_rect){x, top, x + 1, foot}, colour);
    mg_image_fill(image, (mg_rect){x - flag, top, x, top + flag * 3 / 4}, colour);
}

void mg_draw_map(mg_image *image, const mg_level *level)
{
    int32_t ceiling = 0;
    bool underground = mg_level_ceiling(level, &ceiling);
    mg_image_fill(image, (mg_rect){0, 0, image->width, image->height},
                  underground ? MG_CAVE : MG_SKY);
    for (int32_t row = 0; row < level->height; row++) {
        int32_t top = to_pixels(row, level->height, image->height);
        int32_t bottom = mg_max(top + 1, to_pixels(row + 1, level->height, image->height));
        for (int32_t column = 0; column < level->width; column++) {
            int32_t left = to_pixels(column, level->width, image->width);
            int32_t right = to_pixels(column + 1, level->width, image->width);
            /* Of the columns that share a pixel, the last is drawn. */
            if (right > left)
                draw_cell(image, level, (mg_cell){column, row}, (mg_rect){left, top, right, bottom},
                          underground);
        }
    }
    draw_finish(image, level, underground ? MG_WHITE : MG_INK);
}
