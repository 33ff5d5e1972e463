#include "mariogen/reach/moves.h"

#include "arcs.h"

const mg_arc *mg_arc_between(const mg_terrain *terrain, mg_cell from, mg_cell to, int32_t direction)
{
    int32_t across = (to.column - from.column) * direction;
    int32_t down = mg_min(to.row - from.row, MG_ARC_MAX_DROP);
    if (across < 0 || across > MG_MAX_MOVE || down < -MG_MAX_CLIMB)
        return NULL;
    mg_arc_range range = mg_arc_ranges[across][MG_MAX_CLIMB + down];
    if (range.count == 0 || (from.row + down < to.row &&
                             mg_terrain_next_place(terrain, to.column, from.row + down) < to.row))
        return NULL;

    int32_t top = from.row - MG_MAX_CLIMB;
    uint32_t clear = (1U << range.count) - 1; /* a bit for each arc */
    for (int32_t i = mg_arc_width(across) - 1; i >= 0 && clear; i--) {
        const mg_arc_column *column = &mg_arc_columns[range.columns + i];
        mg_terrain_bits rows = mg_terrain_rows(terrain, from.column + i * direction, top);
        uint32_t hits = (rows.solid | rows.shelf) << 16 | ((rows.solid | rows.hidden) & 0xffff);
        for (hits &= column->cells; hits; hits &= hits - 1)
            clear &= ~column->arcs[__builtin_ctz(hits)];
    }
    for (; clear; clear &= clear - 1) {
        const mg_arc *arc = &mg_arcs[range.first + __builtin_ctz(clear)];
        int32_t roof = from.column + arc->roof_column * direction;
        if (arc->roof_column == MG_ARC_NO_ROOF ||
            mg_terrain_rows(terrain, roof, top).solid >> arc->roof_bit & 1)
            return arc;
    }
    return NULL;
}

mg_move mg_fair_move(const mg_terrain *terrain, mg_cell from, mg_cell to)
{
    int32_t across = to.column - from.column;
    if (abs(across) == 1 && to.row >= from.row && to.column >= 0 &&
        !(mg_terrain_rows(terrain, to.column, from.row).solid & 1)) {
        if (to.row == from.row)
            return MG_MOVE_WALK;
        if (to.column < terrain->width &&
            mg_terrain_next_place(terrain, to.column, from.row) >= to.row)
            return MG_MOVE_FALL;
    }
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
