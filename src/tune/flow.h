/* How difficulty is spread along the route, beside how it should be. */
#ifndef MARIOGEN_TUNE_FLOW_H
#define MARIOGEN_TUNE_FLOW_H

#include "tuner.h"

/** An equal share of the route. */
typedef struct {
    int32_t cost;
    int32_t target;
} mg_flow_stretch;

typedef struct {
    int32_t distance; /* tiles from the start */
    size_t stretch;
    double tension; /* the cost per tile around it, over what its stretch should have */
} mg_flow_point;

/** Set `stretches`, with their targets, and zero the rest. */
typedef struct {
    MG_LIST(mg_flow_stretch) stretches;
    MG_LIST(mg_flow_point) points; /* one for each move of the cheapest route */
} mg_flow;

/** Brings it up to date with the tuner's cheapest route, which must exist. */
void mg_estimate_flow(mg_flow *flow, const mg_tuner *t);

/** "boredom", "flow" or "frustration". */
const char *mg_flow_state_name(double tension);

#endif
