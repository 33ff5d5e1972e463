#include "refute.h"

#include "obstacle.h"
#include "refute_flood.h"

enum {
    MAX_CELLS = 4000000, /* bounds the memory; the widest level of one screen's height fits */
    CAMERA_COLUMNS = 24, /* no body lives this far ahead of Mario */
};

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

bool mg_refute(const mg_level *level, mg_form form, const mg_world *strict, mg_buffer *reason)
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
    mg_flood *flood = mg_flood_new(level, &map, form, strict);
    bool refuted = mg_flood_falls_short(flood, start, goal);
    if (refuted) {
        mg_cell stand;
        if (find_last_stand(flood, &map, goal, &stand))
            mg_put_obstacle(reason, &map, start, stand);
        else
            mg_put_first_fall(reason, &map, start);
    }
    mg_flood_free(flood);
    mg_refute_map_free(&map);
    return refuted;
}
