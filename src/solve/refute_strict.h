/* The parts of the strict flood that bring traced paths into it. */
#ifndef MARIOGEN_SOLVE_REFUTE_STRICT_H
#define MARIOGEN_SOLVE_REFUTE_STRICT_H

#include "refute_state.h"

/** Begins a sweep: traces the walkers, and queues those whose paths were given up. */
void mg_flood_trace_walkers(mg_flood *flood);

/** Queues the bounces of Mario's flight that has just been made. `arc` is before its first step. */
void mg_flood_meet_traced_walkers(mg_flood *flood, const flight *f, mg_envelope arc);

/** Ends a sweep: follows each mushroom that has come out, and lets Mario grow if he can catch one.
 */
void mg_flood_look_for_mushrooms(mg_flood *flood);

#endif
