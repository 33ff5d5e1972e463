/* How difficulty is spread along the route, beside how it should be. */
#ifndef MARIOGEN_TUNE_FLOW_H
#define MARIOGEN_TUNE_FLOW_H

#include "tuner.h"

/** An equal share of the route. */
typedef struct {
    int64_t cost;
    int32_t target;
    double wanted; /* the cost per tile that would meet the target */
} mg_flow_stretch;

typedef struct {
    double felt; /* the cost per tile around it */
    int32_t cost;
    uint16_t tiles; /* of travel; 0 for a move that is yet to be read */
    uint16_t stretch;
} mg_flow_point;

/** Set `stretches`, with their targets, and zero the rest. */
typedef struct {
    MG_LIST(mg_flow_stretch) stretches;
    MG_LIST(mg_flow_point) points; /* one for each move of the cheapest route */
    int32_t length;                /* tiles of travel */
} mg_flow;

/** Reads the whole of the tuner's cheapest route, which must exist. */
void mg_estimate_flow(mg_flow *flow, const mg_tuner *t);

/** The same, for a flow that lacks only the tuner's splices. */
void mg_update_flow(mg_flow *flow, const mg_tuner *t);

/** The cost per tile around a point, over what its stretch should have. */
static inline double mg_flow_tension(const mg_flow *flow, const mg_flow_point *point)
{
    return point->felt / flow->stretches.items[point->stretch].wanted;
}

/** "boredom", "flow" or "frustration". */
const char *mg_flow_state_name(double tension);

#endif
