#include "mariogen/reach/moves.h"

#include "arcs.h"

_Static_assert(MG_ARC_ROWS *MG_BLOCK_COLUMNS == 64, "a block's cells are the bits of one word");

static mg_tile_block read_block(const mg_terrain *terrain, int32_t column, int32_t direction,
                                int32_t top)
{
    mg_tile_block block = {0};
    for (int32_t shift = 0; shift < 64; shift += MG_ARC_ROWS, column += direction) {
        mg_terrain_bits rows = mg_terrain_rows(terrain, column, top);
        block.solid |= (uint64_t)(uint16_t)rows.solid << shift;
        if (rows.shelf | rows.hidden) {
            block.shelf |= (uint64_t)(uint16_t)rows.shelf << shift;
            block.hidden |= (uint64_t)(uint16_t)rows.hidden << shift;
        }
    }
    return block;
}

__attribute__((noinline)) static void read_blocks(mg_takeoff *takeoff, int32_t direction,
                                                  int32_t count)
{
    bool left = direction < 0;
    for (int32_t i = takeoff->blocks_read[left]; i < count; i++)
        takeoff->blocks[left][i] =
            read_block(takeoff->terrain, takeoff->from.column + i * MG_BLOCK_COLUMNS * direction,
                       direction, takeoff->from.row - MG_MAX_CLIMB);
    takeoff->blocks_read[left] = count;
}

static inline uint32_t arcs_stopped(const uint32_t *by_cell, uint64_t cells)
{
    uint32_t stopped = 0;
    for (; cells; cells &= cells - 1)
        stopped |= by_cell[(unsigned)__builtin_ctzll(cells)];
    return stopped;
}

static inline __attribute__((always_inline)) const mg_arc *
find_arc(mg_takeoff *takeoff, mg_cell to, int32_t across, int32_t direction)
{
    mg_cell from = takeoff->from;
    int32_t down = mg_min(to.row - from.row, MG_ARC_MAX_DROP);
    if (across > MG_MAX_MOVE || down < -MG_MAX_CLIMB)
        return NULL;
    mg_arc_range range = mg_arc_ranges[across][MG_MAX_CLIMB + down];
    if (range.count == 0 ||
        (from.row + down < to.row &&
         mg_terrain_next_place(takeoff->terrain, to.column, from.row + down) < to.row))
        return NULL;

    int32_t count = (int32_t)((uint32_t)across / MG_BLOCK_COLUMNS) + 1;
    if (takeoff->blocks_read[direction < 0] < count)
        read_blocks(takeoff, direction, count);
    const mg_tile_block *first = takeoff->blocks[direction < 0];
    const mg_arc_block *arcs = &mg_arc_blocks[range.blocks];
    uint32_t stopped = 0; /* a bit for each arc */
    for (const mg_tile_block *tiles = first; tiles < first + count; tiles++, arcs++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): `count` are read */
        stopped |= arcs_stopped(arcs->by_solid, tiles->solid & arcs->cells);
        if (tiles->shelf | tiles->hidden)
            stopped |= arcs_stopped(arcs->by_shelf, tiles->shelf & arcs->cells) |
                       arcs_stopped(arcs->by_hidden, tiles->hidden & arcs->cells);
    }
    for (uint32_t clear = ((1U << range.count) - 1) & ~stopped; clear; clear &= clear - 1) {
        const mg_arc *arc = &mg_arcs[range.first + __builtin_ctz(clear)];
        if (arc->roof_column == MG_ARC_NO_ROOF ||
            mg_terrain_rows(takeoff->terrain, from.column + arc->roof_column * direction,
                            from.row - MG_MAX_CLIMB)
                        .solid >>
                    arc->roof_bit &
                1)
            return arc;
    }
    return NULL;
}

const mg_arc *mg_arc_between(mg_takeoff *takeoff, mg_cell to, int32_t direction)
{
    int32_t across = (to.column - takeoff->from.column) * direction;
    return across < 0 ? NULL : find_arc(takeoff, to, across, direction);
}

mg_move mg_takeoff_move(mg_takeoff *takeoff, mg_cell to)
{
    const mg_terrain *terrain = takeoff->terrain;
    mg_cell from = takeoff->from;
    int32_t across = abs(to.column - from.column);
    if (across == 1 && to.row >= from.row && to.column >= 0 &&
        !(mg_terrain_rows(terrain, to.column, from.row).solid & 1)) {
        if (to.row == from.row)
            return MG_MOVE_WALK;
        if (to.column < terrain->width &&
            mg_terrain_next_place(terrain, to.column, from.row) >= to.row)
            return MG_MOVE_FALL;
    }
    const mg_arc *arc = find_arc(takeoff, to, across, to.column < from.column ? -1 : 1);
    /* The level's left edge is a wall, so there is no swinging out past it. */
    if (!arc && across == 0 && from.column > 0)
        arc = mg_arc_between(takeoff, to, -1);
    if (!arc)
        return MG_MOVE_NONE;
    return arc->controls.hold > 0 ? MG_MOVE_JUMP : MG_MOVE_FALL;
}

mg_move mg_fair_move(const mg_terrain *terrain, mg_cell from, mg_cell to)
{
    mg_takeoff takeoff;
    mg_takeoff_start(&takeoff, terrain, from);
    return mg_takeoff_move(&takeoff, to);
}

bool mg_trapezium_reaches(mg_cell from, mg_cell to)
{
    int32_t drop = to.row - from.row;
    return drop >= -4 && abs(to.column - from.column) <= 3 + mg_max(drop, 0) / 2;
}
