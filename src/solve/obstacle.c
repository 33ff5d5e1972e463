#include "obstacle.h"

enum {
    CLIMB_ROWS = 4,      /* the highest wall that a jump clears */
    BOX_COLUMNS = 8,     /* a dead end this close to the start is blamed on the start */
    THREAT_COLUMNS = 10, /* ahead, from which an enemy can have come to meet Mario */
    SEEN_COLUMNS = 200,  /* ahead, within which the far side of a pit is looked for */
};

/* The first row from `cell` down that has one of `traits`; the height if there is none. */
static int32_t first_row_with(const mg_refute_map *map, mg_cell cell, unsigned traits)
{
    while (cell.row < map->height && !mg_map_is(map, cell, traits))
        cell.row++;
    return cell.row;
}

/* The column nearest to that of `from`, going `way` up to `end`, with footing from its row down. */
static int32_t far_side(const mg_refute_map *map, mg_cell from, int32_t way, int32_t end)
{
    while (from.column != end && first_row_with(map, from, MG_MAP_FOOTING) >= map->height)
        from.column += way;
    return from.column;
}

/* How far above the floor of `stand` the first wall in `column` ends that is no lower than it. */
static int32_t wall_height(const mg_refute_map *map, mg_cell stand, int32_t column)
{
    mg_cell top = {column, stand.row};
    while (mg_map_is(map, top, MG_MAP_WALL) && top.row >= 0)
        top.row--;
    return stand.row - top.row;
}

static bool has_roof(const mg_refute_map *map, mg_cell cell, int32_t top)
{
    return first_row_with(map, (mg_cell){cell.column, top}, MG_MAP_WALL) < cell.row;
}

static void put_columns(mg_buffer *reason, int32_t first, int32_t last)
{
    if (first == last)
        mg_buffer_printf(reason, "column %d", first);
    else
        mg_buffer_printf(reason, "columns %d-%d", first, last);
}

void mg_put_obstacle(mg_buffer *reason, const mg_refute_map *map, mg_cell start, mg_cell stand)
{
    mg_cell brink = {stand.column + 1, mg_max(0, stand.row - CLIMB_ROWS + 1)};
    int32_t column = far_side(map, brink, 1, map->width);
    int32_t height = column < map->width ? wall_height(map, stand, column) : 0;
    int32_t gap = column - brink.column;
    int32_t top = stand.row - height;
    if (gap > 0 && (height <= CLIMB_ROWS || gap > BOX_COLUMNS)) {
        mg_buffer_printf(reason, "pit of %d at ", gap);
        put_columns(reason, brink.column, column - 1);
    } else if (height > CLIMB_ROWS && !has_roof(map, stand, top)) {
        mg_buffer_printf(reason, "wall of %d at column %d", height, column);
    } else if (column - start.column <= BOX_COLUMNS && has_roof(map, start, 0)) {
        mg_buffer_printf(reason, "the start at column %d is boxed in", start.column);
    } else {
        mg_buffer_printf(reason, "no opening at column %d", column);
    }
}

void mg_put_first_fall(mg_buffer *reason, const mg_refute_map *map, mg_cell start)
{
    mg_buffer_puts(reason, "the start falls into a pit at ");
    put_columns(reason, far_side(map, mg_cell_moved(start, -1, 1), -1, -1) + 1,
                far_side(map, mg_cell_moved(start, 1, 1), 1, map->width) - 1);
}

static bool is_place(const mg_refute_map *map, mg_cell cell)
{
    return mg_map_holds(map, cell) && cell.row < map->height &&
           !mg_map_is(map, cell, MG_MAP_WALL) &&
           mg_map_is(map, mg_cell_moved(cell, 0, 1), MG_MAP_FOOTING);
}

static bool find_threat(const mg_level *level, mg_cell stand, mg_cell *threat)
{
    for (int32_t ahead = 0; ahead <= THREAT_COLUMNS; ahead++) {
        *threat = (mg_cell){stand.column + ahead, mg_min(stand.row + 1, level->height - 1)};
        for (; threat->row >= 0; threat->row--)
            if (mg_tile_is(mg_level_at(level, threat->column, threat->row), MG_TILE_THREAT))
                return true;
    }
    return false;
}

void mg_put_what_stops(mg_buffer *reason, const mg_level *level, mg_cell stand)
{
    mg_refute_map map = mg_refute_map_of(level, mg_min(level->width, stand.column + SEEN_COLUMNS));
    mg_cell start = mg_level_start(level);
    mg_cell threat;
    stand.row = mg_max(-1, mg_min(stand.row, level->height - 1));
    if (!is_place(&map, stand) && is_place(&map, mg_cell_moved(stand, -1, 0)))
        stand.column--; /* Mario's middle is over the brink */
    bool way_is_open = is_place(&map, mg_cell_moved(stand, 1, 0));
    if (stand.column == start.column && first_row_with(&map, stand, MG_MAP_FOOTING) >= map.height)
        mg_put_first_fall(reason, &map, stand);
    else if (!way_is_open)
        mg_put_obstacle(reason, &map, start, stand);
    else if (find_threat(level, stand, &threat))
        mg_buffer_printf(reason, "%s at column %d",
                         mg_tile_name(mg_level_at(level, threat.column, threat.row)),
                         threat.column);
    else
        mg_buffer_printf(reason, "nothing at column %d but the end of the budget", stand.column);
    mg_refute_map_free(&map);
}
