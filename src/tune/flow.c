/* The paper names a player-state estimator and does not define it. Ours takes the price of the
 * moves nearby, fading with distance, on both sides so that nothing is added just before a hard
 * spot. */
#include "flow.h"

enum {
    MEMORY = 12 /* tiles, about a second and a half of running */
};

#define BORED 0.5
#define FRUSTRATED 1.5

const char *mg_mood_name(double tension)
{
    if (tension < BORED)
        return "boredom";
    return tension > FRUSTRATED ? "frustration" : "flow";
}

/* Mario's stretches are of columns, so that they stay put when the route changes. */
static void divide(mg_flow *flow, const mg_tuner *t, int32_t length)
{
    const mg_legs *legs = &t->trail.legs;
    int32_t first = t->graph.vertices.items[MG_GRAPH_START].column;
    int32_t columns = t->graph.vertices.items[MG_GRAPH_FLAG].column - first;
    int64_t whole = mg_max(1, t->mario ? columns : length);
    for (size_t i = 0; i < flow->stretches.count; i++)
        flow->stretches.items[i].price = 0;
    for (size_t i = 0; i < legs->count; i++) {
        mg_moment *moment = &flow->moments.items[i];
        int32_t along = t->mario ? legs->items[i].to.column - first : moment->distance;
        moment->stretch = (size_t)(mg_max(0, along - 1) * (int64_t)flow->stretches.count / whole);
        int32_t *price = &flow->stretches.items[moment->stretch].price;
        *price = mg_add_costs(*price, legs->items[i].price);
    }
}

void mg_estimate_flow(mg_flow *flow, const mg_tuner *t)
{
    const mg_legs *legs = &t->trail.legs;
    mg_moment *moments = MG_ZERO_FILL(&flow->moments, legs->count);
    int32_t length = 0;
    for (size_t i = 0; i < legs->count; i++)
        moments[i].distance = length +=
            mg_max(1, abs(legs->items[i].to.column - legs->items[i].from.column));
    divide(flow, t, length);
    for (size_t i = 0, first = 0; i < legs->count; i++) {
        double felt = 0;
        while (moments[i].distance - moments[first].distance >= MEMORY)
            first++;
        for (size_t j = first; j < legs->count; j++) {
            int32_t nearness = MEMORY - abs(moments[j].distance - moments[i].distance);
            if (nearness <= 0)
                break;
            felt += (double)legs->items[j].price * nearness / (MEMORY * MEMORY);
        }
        double wanted = (double)mg_max(1, flow->stretches.items[moments[i].stretch].target) *
                        (double)flow->stretches.count / length;
        moments[i].tension = felt / wanted;
    }
}
