#include "mariogen/metrics/graph_metrics.h"

#include <math.h>

#include "mariogen/base/union_find.h"

enum {
    DEAD_END_COLUMNS = 5,
    SHORT_MOVE = 2, /* columns; from inside a platform, longer ones add next to nothing */
    MAX_DROP = 8,   /* rows down; below that a move gets no longer */
    /* In tiles of travel: a route walks where it can, and jumps rather than meet an enemy. */
    COST_OF_A_JUMP = 2,
    COST_OF_AN_ENEMY = 20,
};

static int32_t columns_gained(const mg_graph *graph, const mg_graph_edge *edge)
{
    return edge->landing.column - graph->vertices.items[edge->from].column;
}

static int32_t leftward_tiles(const void *context, const mg_graph *graph, const mg_graph_edge *edge)
{
    (void)context;
    return mg_max(0, -columns_gained(graph, edge));
}

static int32_t travel(const void *level, const mg_graph *graph, const mg_graph_edge *edge)
{
    mg_cell to = edge->landing;
    bool meets = mg_tile_is(mg_level_at(level, to.column, to.row), MG_TILE_ENEMY);
    return abs(columns_gained(graph, edge)) + abs(to.row - graph->vertices.items[edge->from].row) +
           (edge->move == MG_MOVE_JUMP ? COST_OF_A_JUMP : 0) + (meets ? COST_OF_AN_ENEMY : 0);
}

static int64_t count_empty(const mg_level *level)
{
    int64_t empty = 0;
    for (size_t i = 0; i < (size_t)level->width * (size_t)level->height; i++)
        empty += !mg_tile_is(level->tiles[i], MG_TILE_FOOTING);
    return empty;
}

/* Whether a jump passes over a pit, or over an enemy no lower than its ends. */
static bool is_induced(const mg_level *level, mg_cell from, mg_cell to)
{
    int32_t lowest = mg_max(from.row, to.row);
    for (int32_t column = mg_min(from.column, to.column) + 1;
         column < mg_max(from.column, to.column); column++) {
        if (!mg_tile_is(mg_level_at(level, column, level->height - 1), MG_TILE_FOOTING))
            return true;
        for (int32_t row = mg_min(from.row, to.row); row <= lowest; row++)
            if (mg_tile_is(mg_level_at(level, column, row), MG_TILE_ENEMY))
                return true;
    }
    return false;
}

static void measure_route(mg_graph_metrics *m, const mg_graph *graph, const mg_level *level)
{
    mg_indexes costs = {0};
    mg_indexes via = {0};
    mg_graph_costs(&costs, &via, graph, MG_GRAPH_START, false, travel, level);
    int64_t tiles = 1;
    m->jumps = 0;
    m->induced_jumps = 0;
    for (int32_t vertex = MG_GRAPH_FLAG; vertex != MG_GRAPH_START;) {
        const mg_graph_edge *edge = &graph->edges.items[via.items[vertex]];
        mg_cell from = graph->vertices.items[edge->from];
        tiles += abs(edge->landing.column - from.column) + abs(edge->landing.row - from.row);
        m->jumps += edge->move == MG_MOVE_JUMP;
        m->induced_jumps += edge->move == MG_MOVE_JUMP && is_induced(level, from, edge->landing);
        vertex = edge->from;
    }
    int64_t empty = count_empty(level);
    m->path_share = tiles < empty ? (double)tiles / (double)empty : 1;
    free(costs.items);
    free(via.items);
}

/* How far into a blind branch each place is: the most columns that a chain of moves to the right
 * adds both to what must be walked back and to the leftward travel of the whole route. */
static int32_t *find_depths(const mg_graph *graph, const int32_t *to_here, const int32_t *to_flag)
{
    int32_t *depths = MG_NEW(int32_t, graph->vertices.count);
    for (size_t cell = 0; cell < graph->numbers.count; cell++) {
        int32_t vertex = graph->numbers.items[cell] - 1; /* so, from left to right */
        if (vertex < 0 || to_flag[vertex] == MG_NO_ROUTE)
            continue;
        for (int32_t i = graph->first_in.items[vertex]; i < graph->first_in.items[vertex + 1];
             i++) {
            const mg_graph_edge *edge = &graph->edges.items[graph->in.items[i]];
            int32_t owed = to_flag[vertex] - to_flag[edge->from];
            int32_t wasted = owed + to_here[vertex] - to_here[edge->from];
            int32_t gained = mg_min(columns_gained(graph, edge), mg_min(owed, wasted));
            if (gained > 0)
                depths[vertex] = mg_max(depths[vertex], depths[edge->from] + gained);
        }
    }
    return depths;
}

static int32_t count_dead_ends(const mg_graph *graph, const int32_t *to_here,
                               const int32_t *to_flag)
{
    int32_t count = (int32_t)graph->vertices.count;
    int32_t *depths = find_depths(graph, to_here, to_flag);
    int32_t *sets = mg_union_find_new(graph->vertices.count);
    bool *counted = MG_NEW(bool, count);
    for (size_t i = 0; i < graph->edges.count; i++) {
        const mg_graph_edge *edge = &graph->edges.items[i];
        if (depths[edge->from] > 0 && depths[edge->to] > 0)
            mg_union_find_join(sets, edge->from, edge->to);
    }
    int32_t dead_ends = 0;
    for (int32_t vertex = 0; vertex < count; vertex++) {
        if (depths[vertex] < DEAD_END_COLUMNS)
            continue;
        dead_ends += !counted[mg_union_find_root(sets, vertex)];
        counted[mg_union_find_root(sets, vertex)] = true;
    }
    free(counted);
    free(sets);
    free(depths);
    return dead_ends;
}

static int32_t count_traps(const mg_graph *graph, const int32_t *to_flag, bool *trapped)
{
    mg_indexes to_pit = {0};
    int32_t traps = 0;
    for (size_t vertex = 0; vertex < graph->vertices.count; vertex++) {
        if (vertex == MG_GRAPH_PIT || to_flag[vertex] != MG_NO_ROUTE)
            continue;
        if (to_pit.count == 0)
            mg_graph_costs(&to_pit, NULL, graph, MG_GRAPH_PIT, true, leftward_tiles, NULL);
        traps += to_pit.items[vertex] == MG_NO_ROUTE;
        if (trapped)
            trapped[vertex] = to_pit.items[vertex] == MG_NO_ROUTE;
    }
    free(to_pit.items);
    return traps;
}

int32_t mg_find_traps(const mg_graph *graph, bool *trapped)
{
    mg_indexes to_flag = {0};
    mg_graph_costs(&to_flag, NULL, graph, MG_GRAPH_FLAG, true, leftward_tiles, NULL);
    int32_t traps = count_traps(graph, to_flag.items, trapped);
    free(to_flag.items);
    return traps;
}

mg_graph_metrics mg_measure_graph(const mg_graph *graph, const mg_level *level)
{
    mg_graph_metrics m = {(double)NAN, -1, -1, -1, -1, -1};
    if (!graph)
        return m;
    mg_indexes to_flag = {0};
    mg_indexes to_here = {0};
    mg_graph_costs(&to_flag, NULL, graph, MG_GRAPH_FLAG, true, leftward_tiles, NULL);
    m.traps = count_traps(graph, to_flag.items, NULL);
    if (to_flag.items[MG_GRAPH_START] != MG_NO_ROUTE) {
        m.backtrack = to_flag.items[MG_GRAPH_START];
        mg_graph_costs(&to_here, NULL, graph, MG_GRAPH_START, false, leftward_tiles, NULL);
        m.dead_ends = count_dead_ends(graph, to_here.items, to_flag.items);
        measure_route(&m, graph, level);
    }
    free(to_flag.items);
    free(to_here.items);
    return m;
}

/* Marks a cell, and those that the player would fall through from it; returns how many were new. */
static int64_t reach(mg_terrain *seen, const mg_level *level, mg_cell cell)
{
    int64_t reached = 0;
    for (; cell.row < level->height; cell.row++, reached++) {
        mg_terrain_bits rows = mg_terrain_rows(seen, cell.column, cell.row);
        if ((rows.solid | rows.shelf) & 1)
            break;
        mg_terrain_set_solid(seen, cell, true);
    }
    return reached;
}

static int64_t reach_from(mg_terrain *seen, const mg_graph *graph, const mg_level *level,
                          mg_cell from, const int32_t *highest)
{
    bool inner = mg_terrain_is_place(&graph->terrain, (mg_cell){from.column - 1, from.row}) &&
                 mg_terrain_is_place(&graph->terrain, (mg_cell){from.column + 1, from.row});
    int32_t across = inner ? SHORT_MOVE : MG_MAX_MOVE;
    int32_t last = mg_min(graph->vertices.items[MG_GRAPH_FLAG].column, from.column + across);
    int32_t bottom = mg_min(from.row + MAX_DROP, level->height - 1);
    int64_t reached = reach(seen, level, from);
    for (int32_t column = mg_max(0, from.column - across); column <= last; column++) {
        int32_t top = mg_max(0, from.row - highest[abs(column - from.column)]);
        for (int32_t row = top; row <= bottom; row++) {
            mg_terrain_bits rows = mg_terrain_rows(seen, column, row);
            row += __builtin_ctz(~(rows.solid | rows.shelf) | 1U << 31);
            if (row <= bottom && mg_fair_move(&graph->terrain, from, (mg_cell){column, row}))
                reached += reach(seen, level, (mg_cell){column, row});
        }
    }
    return reached;
}

double mg_negative_space(const mg_graph *graph, const mg_level *level)
{
    int64_t empty = count_empty(level);
    if (!graph || empty == 0)
        return graph ? 0 : (double)NAN;
    int32_t highest[MG_MAX_MOVE + 1]; /* rows that the player can rise, by columns across */
    for (int32_t across = 0, rise = MG_MAX_CLIMB; across <= MG_MAX_MOVE; across++) {
        while (mg_fair_pit(rise) < across - 1)
            rise--;
        highest[across] = rise;
    }
    mg_terrain seen = {0}; /* solid once reached */
    mg_terrain_of_tiles(&seen, level);
    int64_t reached = 0;
    for (size_t vertex = 0; vertex < graph->vertices.count; vertex++)
        if (vertex != MG_GRAPH_FLAG && graph->vertices.items[vertex].row < level->height)
            reached += reach_from(&seen, graph, level, graph->vertices.items[vertex], highest);
    mg_terrain_free(&seen);
    return (double)reached / (double)empty;
}
