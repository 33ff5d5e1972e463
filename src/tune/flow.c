/* The paper names a player-state estimator and does not define it. Ours takes the cost of the
 * moves nearby, fading with distance, on both sides so that nothing is added just before a hard
 * spot. */
#include "flow.h"

enum {
    MEMORY = 12 /* tiles, about a second and a half of running */
};

#define BORED 0.5
#define FRUSTRATED 1.5

const char *mg_flow_state_name(double tension)
{
    if (tension < BORED)
        return "boredom";
    return tension > FRUSTRATED ? "frustration" : "flow";
}

static void count_point(mg_flow *flow, mg_flow_point point, int32_t sign)
{
    flow->stretches.items[point.stretch].cost += (int64_t)sign * point.cost;
    flow->length += sign * point.tiles;
}

static uint16_t tiles_of(mg_route_move move)
{
    return (uint16_t)mg_max(1, abs(move.to.column - move.from.column));
}

static void feel(mg_flow *flow, size_t index)
{
    mg_flow_point *points = flow->points.items;
    size_t first = index;
    int32_t ahead = 0; /* tiles from the point to the one that is being added */
    while (first > 0 && points[first].tiles - ahead < MEMORY)
        ahead -= points[first--].tiles;
    double felt = (double)points[first].cost * (MEMORY + ahead) / (MEMORY * MEMORY);
    for (size_t i = first + 1; i < flow->points.count && (ahead += points[i].tiles) < MEMORY; i++)
        felt += (double)points[i].cost * (MEMORY - abs(ahead)) / (MEMORY * MEMORY);
    points[index].felt = felt;
}

/* Reads the points from `first` up to `end`. Mario's stretches are of columns, so that they stay
 * put when the route changes. Those of other games are of travel, and their routes are read whole.
 */
static void read_points(mg_flow *flow, const mg_tuner *t, size_t first, size_t end)
{
    const mg_route_move *moves = t->cheapest_route.route_moves.items;
    int32_t start = t->graph.vertices.items[MG_GRAPH_START].column;
    int64_t whole = t->mario ? t->graph.vertices.items[MG_GRAPH_FLAG].column - start : 0;
    for (size_t i = first; !t->mario && i < end; i++)
        whole += tiles_of(moves[i]);
    for (size_t i = first; i < end; i++) {
        int32_t along = t->mario ? moves[i].to.column - start : flow->length + tiles_of(moves[i]);
        int64_t stretch =
            mg_max(0, along - 1) * (int64_t)flow->stretches.count / (whole > 0 ? whole : 1);
        flow->points.items[i] =
            (mg_flow_point){0, moves[i].cost, tiles_of(moves[i]), (uint16_t)stretch};
        count_point(flow, flow->points.items[i], 1);
    }
    /* Each move is a tile or more, so no point further off is affected. */
    for (size_t i = first > MEMORY ? first - MEMORY : 0; i < end + MEMORY && i < flow->points.count;
         i++)
        feel(flow, i);
}

static void find_wanted_costs(mg_flow *flow)
{
    for (size_t i = 0; i < flow->stretches.count; i++)
        flow->stretches.items[i].wanted = (double)mg_max(1, flow->stretches.items[i].target) *
                                          (double)flow->stretches.count / mg_max(1, flow->length);
}

void mg_estimate_flow(mg_flow *flow, const mg_tuner *t)
{
    MG_ZERO_FILL(&flow->points, t->cheapest_route.route_moves.count);
    flow->length = 0;
    for (size_t i = 0; i < flow->stretches.count; i++)
        flow->stretches.items[i].cost = 0;
    read_points(flow, t, 0, flow->points.count);
    find_wanted_costs(flow);
}

void mg_update_flow(mg_flow *flow, const mg_tuner *t)
{
    size_t head = flow->points.count; /* points at the start that no splice touched */
    size_t tail = flow->points.count; /* and at the end */
    for (size_t i = 0; i < t->splices.count; i++) {
        mg_route_splice splice = t->splices.items[i];
        size_t after = flow->points.count - splice.first - splice.removed;
        head = splice.first < head ? splice.first : head;
        tail = after < tail ? after : tail;
        for (size_t j = 0; j < splice.removed; j++)
            count_point(flow, flow->points.items[splice.first + j], -1);
        memset(MG_SPLICE(&flow->points, splice), 0, splice.added * sizeof(mg_flow_point));
    }
    for (size_t first = head, end = head; first + tail < flow->points.count; first = ++end) {
        while (end < flow->points.count && flow->points.items[end].tiles == 0)
            end++;
        if (end > first)
            read_points(flow, t, first, end);
    }
    find_wanted_costs(flow);
}
