#include "mariogen/moves.h"

#include "arcs.h"

static bool is_clear(const mg_arc *arc, const uint32_t *obstacles, int32_t width)
{
    const uint32_t *cells = mg_arc_cells + arc->cells;
    for (int32_t i = 0; i < width; i++)
        if (cells[i] & obstacles[i])
            return false;
    if (arc->roof_column == MG_ARC_NO_ROOF)
        return true;
    /* Only a solid tile is an obstacle both ways. */
    uint32_t roof = 0x10001U << arc->roof_bit;
    return (obstacles[arc->roof_column] & roof) == roof;
}

const mg_arc *mg_arc_between(const mg_terrain *terrain, mg_cell from, mg_cell to, int32_t direction)
{
    int32_t across = (to.column - from.column) * direction;
    int32_t down = mg_min(to.row - from.row, MG_ARC_DEEPEST);
    if (across < 0 || across > MG_LONGEST_MOVE || down < -MG_HIGHEST_CLIMB)
        return NULL;
    mg_arc_range range = mg_arc_ranges[across][MG_HIGHEST_CLIMB + down];
    if (range.count == 0 || (from.row + down < to.row &&
                             mg_terrain_next_place(terrain, to.column, from.row + down) < to.row))
        return NULL;

    uint32_t obstacles[MG_ARC_COLUMNS];
    int32_t width = mg_arc_width(across);
    for (int32_t i = width - 1; i >= 0; i--) {
        mg_band rows =
            mg_terrain_rows(terrain, from.column + i * direction, from.row - MG_HIGHEST_CLIMB);
        if ((rows.shelf << 16 | (rows.solid & 0xffff)) & mg_arc_cells[range.shared + (uint32_t)i])
            return NULL;
        obstacles[i] = (rows.solid | rows.shelf) << 16 | ((rows.solid | rows.hidden) & 0xffff);
    }
    for (const mg_arc *arc = mg_arcs + range.first; range.count-- > 0; arc++)
        if (is_clear(arc, obstacles, width))
            return arc;
    return NULL;
}

mg_move mg_fair_move(const mg_terrain *terrain, mg_cell from, mg_cell to)
{
    int32_t across = to.column - from.column;
    if (to.row == from.row && abs(across) == 1 &&
        !(mg_terrain_rows(terrain, to.column, to.row).solid & 1))
        return MG_MOVE_WALK;
    const mg_arc *arc = mg_arc_between(terrain, from, to, across < 0 ? -1 : 1);
    /* The level's left edge is a wall, so there is no swinging out past it. */
    if (!arc && across == 0 && from.column > 0)
        arc = mg_arc_between(terrain, from, to, -1);
    if (!arc)
        return MG_MOVE_NONE;
    return arc->controls.hold > 0 ? MG_MOVE_JUMP : MG_MOVE_FALL;
}

bool mg_trapezium_reaches(mg_cell from, mg_cell to)
{
    int32_t drop = to.row - from.row;
    return drop >= -4 && abs(to.column - from.column) <= 3 + mg_max(drop, 0) / 2;
}
