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

/* Mario's stretches are of columns, so that they stay put when the route changes. */
static void divide(mg_flow *flow, const mg_tuner *t, int32_t length)
{
    const mg_route_moves *route_moves = &t->cheapest_route.route_moves;
    int32_t first = t->graph.vertices.items[MG_GRAPH_START].column;
    int32_t columns = t->graph.vertices.items[MG_GRAPH_FLAG].column - first;
    int64_t whole = mg_max(1, t->mario ? columns : length);
    for (size_t i = 0; i < flow->stretches.count; i++)
        flow->stretches.items[i].cost = 0;
    for (size_t i = 0; i < route_moves->count; i++) {
        mg_flow_point *moment = &flow->points.items[i];
        int32_t along = t->mario ? route_moves->items[i].to.column - first : moment->distance;
        moment->stretch = (size_t)(mg_max(0, along - 1) * (int64_t)flow->stretches.count / whole);
        int32_t *cost = &flow->stretches.items[moment->stretch].cost;
        *cost = mg_add_costs(*cost, route_moves->items[i].cost);
    }
}

void mg_estimate_flow(mg_flow *flow, const mg_tuner *t)
{
    const mg_route_moves *route_moves = &t->cheapest_route.route_moves;
    mg_flow_point *points = MG_ZERO_FILL(&flow->points, route_moves->count);
    int32_t length = 0;
    for (size_t i = 0; i < route_moves->count; i++)
        points[i].distance = length +=
            mg_max(1, abs(route_moves->items[i].to.column - route_moves->items[i].from.column));
    divide(flow, t, length);
    for (size_t i = 0, first = 0; i < route_moves->count; i++) {
        double felt = 0;
        while (points[i].distance - points[first].distance >= MEMORY)
            first++;
        for (size_t j = first; j < route_moves->count; j++) {
            int32_t nearness = MEMORY - abs(points[j].distance - points[i].distance);
            if (nearness <= 0)
                break;
            felt += (double)route_moves->items[j].cost * nearness / (MEMORY * MEMORY);
        }
        double wanted = (double)mg_max(1, flow->stretches.items[points[i].stretch].target) *
                        (double)flow->stretches.count / length;
        points[i].tension = felt / wanted;
    }
}
