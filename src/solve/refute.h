/* The argument behind the verdict `unplayable`. */
#ifndef MARIOGEN_SOLVE_REFUTE_H
#define MARIOGEN_SOLVE_REFUTE_H

#include "mariogen/sim/sim.h"

/** True only if no buttons win `level` for a Mario who starts in that form, unless by clipping into
 * a wall or a ceiling. It then appends the place to `reason`, as in "pit of 12 at columns 40-51".
 *  False proves nothing, and leaves `reason` alone. `strict` is the level's world, for the
 *  slower argument that refutes more; or NULL. */
bool mg_refute(const mg_level *level, mg_form form, const mg_world *strict, mg_buffer *reason);

#endif
