/* Trying every button in every step, for a start that is lost so soon that the plays are few. */
#ifndef MARIOGEN_SOLVE_EXHAUST_H
#define MARIOGEN_SOLVE_EXHAUST_H

#include "mariogen/sim/sim.h"

/** True only if every play ends without a win, which it then explains in `reason`. It gives up once
 *  it has simulated `budget` steps. */
bool mg_every_play_loses(const mg_world *world, mg_form form, int32_t clock, int64_t budget,
                         mg_buffer *reason);

#endif
