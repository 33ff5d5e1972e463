#include "refute.h"

#include "refute_flood.h"

enum {
    MAX_CELLS = 4000000, /* bounds the memory; the widest level of one screen's height fits */
    CAMERA_COLUMNS = 24, /* no body lives this far ahead of Mario */
    CLIMB_ROWS = 4,      /* the highest wall that a jump clears */
    BOX_COLUMNS = 8,     /* a dead end this close to the start is blamed on the start */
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

/* The highest of the rightmost cells in which Mario can stand. */
static bool find_last_stand(const mg_flood *flood, const mg_refute_map *map, int32_t goal,
                            mg_cell *stand)
{
    for (int32_t column = goal - 1; column >= 0; column--) {
        for (int32_t row = -1; row < map->height - 1; row++) {
            *stand = (mg_cell){column, row};
            if (mg_map_is(map, mg_cell_moved(*stand, 0, 1), MG_MAP_FOOTING) &&
                mg_flood_reached(flood, *stand))
                return true;
        }
    }
    return false;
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

/* Names what comes after the last place to stand. The verdict does not rest on this. */
static void put_obstacle(mg_buffer *reason, const mg_refute_map *map, mg_cell start, mg_cell stand)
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

static void put_first_fall(mg_buffer *reason, const mg_refute_map *map, mg_cell start)
{
    mg_buffer_puts(reason, "the start falls into a pit at ");
    put_columns(reason, far_side(map, mg_cell_moved(start, -1, 1), -1, -1) + 1,
                far_side(map, mg_cell_moved(start, 1, 1), 1, map->width) - 1);
}

bool mg_refute(const mg_level *level, mg_buffer *reason)
{
    mg_cell start = mg_level_start(level);
    int32_t goal = mg_level_finish(level).column;

    /* What lies far beyond the goal cannot matter. A huge level gets a nearer goal, since Mario
     * must pass it to win. */
    int32_t most_columns = MAX_CELLS / (MG_MAP_SKY + level->height + MG_MAP_BELOW);
    goal = mg_min(goal, most_columns - CAMERA_COLUMNS);
    if (start.column >= goal)
        return false;

    mg_refute_map map = mg_refute_map_of(level, mg_min(level->width, goal + CAMERA_COLUMNS));
    mg_flood *flood = mg_flood_new(level, &map);
    bool refuted = mg_flood_falls_short(flood, start, goal);
    if (refuted) {
        mg_cell stand;
        if (find_last_stand(flood, &map, goal, &stand))
            put_obstacle(reason, &map, start, stand);
        else
            put_first_fall(reason, &map, start);
    }
    mg_flood_free(flood);
    mg_refute_map_free(&map);
    return refuted;
}
