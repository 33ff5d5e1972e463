#include "screens.h"

#include "mariogen/reach/screen_openings.h"

enum {
    MIN_INSIDE = 50,  /* per cent of a screen that is part of the level */
    MAX_MISSING = 20, /* per cent of its width or height that lies off the map */
};

static bool is_outside(const mg_level *map, const mg_game *game, mg_cell cell)
{
    return mg_kind_at(game, map, cell) == MG_KIND_OUTSIDE;
}

/* The offset at which most of the level's outline runs between screens. A map with no outline is
 * cut from its bottom left, where games begin. */
static int32_t best_offset(const mg_level *map, const mg_game *game, mg_side alignment,
                           int32_t size)
{
    int64_t votes[MG_MAX_SCREEN_SIDE] = {0};
    votes[alignment == MG_DOWN ? map->height % size : 0] = 1;
    for (int32_t i = 0; i < map->width * map->height; i++) {
        mg_cell cell = {i % map->width, i / map->width};
        mg_cell next = mg_next_cell(cell, alignment);
        if (mg_level_holds(map, next.column, next.row))
            votes[(alignment == MG_DOWN ? next.row : next.column) % size] +=
                is_outside(map, game, cell) != is_outside(map, game, next);
    }
    int32_t best = 0;
    for (int32_t offset = 1; offset < size; offset++)
        best = votes[offset] > votes[best] ? offset : best;
    return best;
}

static bool is_screen(const mg_level *map, const mg_game *game, mg_rect area)
{
    int32_t width = area.right - area.left;
    int32_t height = area.bottom - area.top;
    int32_t across = mg_min(area.right, map->width) - mg_max(area.left, 0);
    int32_t down = mg_min(area.bottom, map->height) - mg_max(area.top, 0);
    int32_t inside = 0;
    for (int32_t i = 0; i < width * height; i++)
        inside += !is_outside(map, game, (mg_cell){area.left + i % width, area.top + i / width});
    return (width - across) * 100 <= width * MAX_MISSING &&
           (height - down) * 100 <= height * MAX_MISSING &&
           inside * 100 >= width * height * MIN_INSIDE;
}

mg_cells mg_find_screens(const mg_level *map, const mg_game *game, int32_t width, int32_t height)
{
    mg_cells corners = {0};
    int32_t first = best_offset(map, game, MG_RIGHT, width) - width;
    for (int32_t top = best_offset(map, game, MG_DOWN, height) - height; top < map->height;
         top += height)
        for (int32_t left = first; left < map->width; left += width)
            if (is_screen(map, game, (mg_rect){left, top, left + width, top + height}))
                MG_PUSH(&corners, (mg_cell){left, top});
    return corners;
}

int32_t mg_count_left_out(mg_rect *area, const mg_level *map, const mg_game *game,
                          const mg_cells *corners, int32_t width, int32_t height)
{
    bool *covered = MG_NEW(bool, (size_t)map->width *(size_t)map->height);
    for (size_t i = 0; i < corners->count; i++) {
        for (int32_t j = 0; j < width * height; j++) {
            mg_cell cell = {corners->items[i].column + j % width,
                            corners->items[i].row + j / width};
            if (mg_level_holds(map, cell.column, cell.row))
                covered[cell.row * map->width + cell.column] = true;
        }
    }
    int32_t count = 0;
    for (int32_t i = 0; i < map->width * map->height; i++) {
        mg_cell cell = {i % map->width, i / map->width};
        mg_rect own = {cell.column, cell.row, cell.column + 1, cell.row + 1};
        if (!covered[i] && !is_outside(map, game, cell) &&
            mg_kind_at(game, map, cell) != MG_KIND_EMPTY)
            *area = count++ > 0 ? mg_rect_union(*area, own) : own;
    }
    free(covered);
    return count;
}

mg_level mg_cut_screen(const mg_level *map, const mg_game *game, mg_rect area)
{
    mg_level screen = {0};
    mg_level_reset(&screen, area.right - area.left, area.bottom - area.top);
    for (int32_t i = 0; i < screen.width * screen.height; i++) {
        char symbol =
            mg_level_at(map, mg_max(0, mg_min(area.left + i % screen.width, map->width - 1)),
                        mg_max(0, mg_min(area.top + i / screen.width, map->height - 1)));
        screen.tiles[i] = mg_without_marker(game, symbol);
    }
    return screen;
}

void mg_tag_screen(mg_structure *segment, const mg_game *game)
{
    static const mg_tile_kind notable[] = {MG_KIND_PLATFORM, MG_KIND_BREAKABLE, MG_KIND_LADDER,
                                           MG_KIND_HAZARD,   MG_KIND_ENEMY,     MG_KIND_ITEM,
                                           MG_KIND_DOOR};
    mg_cell cell;
    for (size_t i = 0; !mg_is_mario(game) && i < MG_COUNT_OF(notable); i++)
        if (mg_find_kind(game, &segment->tiles, notable[i], &cell))
            MG_PUSH(&segment->tags, mg_strdup(mg_kind_names[notable[i]]));
    unsigned sides = mg_find_screen_openings(&segment->tiles, game).sides;
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
        if (sides >> side & 1)
            MG_PUSH(&segment->tags, mg_format("open-%s", mg_side_names[side]));
}
