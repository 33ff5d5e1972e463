#include "mariogen/metrics/graph_metrics.h"

#include <math.h>

#include "mariogen/base/union_find.h"
#include "mariogen/metrics/tile_metrics.h"

enum {
    DEAD_END_COLUMNS = 5,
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
    int64_t empty = mg_count_empty(level);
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

/* A branch is as deep as the way back from it, so most levels show at a glance that they have none.
 */
static bool may_have_dead_ends(const mg_graph *graph, const int32_t *to_flag)
{
    for (size_t vertex = 0; vertex < graph->vertices.count; vertex++)
        if (to_flag[vertex] >= DEAD_END_COLUMNS && to_flag[vertex] != MG_NO_ROUTE)
            return true;
    return false;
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
        m.dead_ends = 0;
        if (may_have_dead_ends(graph, to_flag.items)) {
            mg_graph_costs(&to_here, NULL, graph, MG_GRAPH_START, false, leftward_tiles, NULL);
            m.dead_ends = count_dead_ends(graph, to_here.items, to_flag.items);
        }
        measure_route(&m, graph, level);
    }
    free(to_flag.items);
    free(to_here.items);
    return m;
}
