/* The argument behind the verdict `unplayable`. */
#ifndef MARIOGEN_SOLVE_REFUTE_H
#define MARIOGEN_SOLVE_REFUTE_H

#include "mariogen/level/level.h"

/** True only if no buttons win `level` for a Mario who starts small, unless by clipping into a wall
 *  or a ceiling. It then appends the place to `reason`, as in "pit of 12 at columns 40-51".
 *  False proves nothing, and leaves `reason` alone. */
bool mg_refute(const mg_level *level, mg_buffer *reason);

#endif
