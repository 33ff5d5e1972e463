/* How difficulty is spread along the route, beside how it should be. */
#ifndef MARIOGEN_TUNE_FLOW_H
#define MARIOGEN_TUNE_FLOW_H

#include "tuner.h"

/** An equal share of the route. */
typedef struct {
    int32_t price;
    int32_t target;
} mg_stretch_aim;

typedef struct {
    int32_t distance; /* tiles from the start */
    size_t stretch;
    double tension; /* the price per tile around it, over what its stretch should have */
} mg_moment;

/** Set `stretches`, with their targets, and zero the rest. */
typedef struct {
    MG_LIST(mg_stretch_aim) stretches;
    MG_LIST(mg_moment) moments; /* one for each leg of the trail */
} mg_flow;

/** Brings it up to date with the tuner's trail, which must exist. */
void mg_estimate_flow(mg_flow *flow, const mg_tuner *t);

/** "boredom", "flow" or "frustration". */
const char *mg_mood_name(double tension);

#endif
