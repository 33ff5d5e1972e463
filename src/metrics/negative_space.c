/* The share of a level's empty tiles that the player can pass through. */
#include "mariogen/metrics/graph_metrics.h"

#include <math.h>

#include "mariogen/metrics/tile_metrics.h"

enum {
    SHORT_MOVE = 2, /* columns; from inside a platform, longer ones add next to nothing */
    MAX_DROP = 8,   /* rows down; below that a move gets no longer */
};

typedef struct {
    const mg_graph *graph;
    mg_terrain seen; /* solid once reached */
    int64_t reached;
} flood;

static uint32_t unseen_rows(const flood *f, int32_t column, int32_t top)
{
    mg_terrain_bits rows = mg_terrain_rows(&f->seen, column, top);
    return ~(rows.solid | rows.shelf);
}

/* Marks a cell, and those that the player would fall through from it. */
static void reach(flood *f, mg_cell cell)
{
    for (int32_t count = 31; count == 31; cell.row += count) {
        count = mg_min(__builtin_ctz(~unseen_rows(f, cell.column, cell.row) | 1U << 31),
                       f->seen.height - cell.row);
        mg_terrain_add_solid(&f->seen, cell, (1U << count) - 1);
        f->reached += count;
    }
}

/* Tries the moves to each cell that is yet to be reached, up to `across` columns away. */
static void reach_from(flood *f, mg_cell from, int32_t across)
{
    const int32_t last =
        mg_min(f->graph->vertices.items[MG_GRAPH_FLAG].column, from.column + across);
    const int32_t end = mg_min(from.row + MAX_DROP + 1, f->seen.height);
    mg_takeoff takeoff;
    mg_takeoff_start(&takeoff, &f->graph->terrain, from);
    for (int32_t column = mg_max(0, from.column - across); column <= last; column++) {
        int32_t top = mg_max(0, from.row - mg_fair_rise(abs(column - from.column)));
        uint32_t rows = top < end ? unseen_rows(f, column, top) & ((1U << (end - top)) - 1) : 0;
        for (; rows; rows &= rows - 1) {
            mg_cell cell = {column, top + __builtin_ctz(rows)};
            if (!mg_takeoff_move(&takeoff, cell))
                continue;
            reach(f, cell);
            rows &= unseen_rows(f, column, top) | 1U << (cell.row - top);
        }
    }
}

static bool is_inside_platform(const mg_terrain *terrain, mg_cell place)
{
    return mg_terrain_is_place(terrain, (mg_cell){place.column - 1, place.row}) &&
           mg_terrain_is_place(terrain, (mg_cell){place.column + 1, place.row});
}

double mg_negative_space(const mg_graph *graph, const mg_level *level)
{
    int64_t empty = mg_count_empty(level);
    if (!graph || empty == 0)
        return graph ? 0 : (double)NAN;
    flood f = {.graph = graph};
    mg_terrain_of_tiles(&f.seen, level);
    /* The order changes nothing, and jumps straight up reach most cells at the least cost. */
    for (int32_t pass = 0; pass < 2; pass++) {
        for (size_t vertex = 0; vertex < graph->vertices.count; vertex++) {
            mg_cell from = graph->vertices.items[vertex];
            if (vertex == MG_GRAPH_FLAG || from.row >= level->height)
                continue;
            if (pass == 0) {
                reach_from(&f, from, 0);
                reach(&f, from);
            } else {
                reach_from(&f, from,
                           is_inside_platform(&graph->terrain, from) ? SHORT_MOVE : MG_MAX_MOVE);
            }
        }
    }
    mg_terrain_free(&f.seen);
    return (double)f.reached / (double)empty;
}
