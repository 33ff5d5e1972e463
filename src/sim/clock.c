#include "mariogen/sim/clock.h"

#include "mariogen/sim/sim.h"

enum {
    /* The default clock is ample for this many columns, which saves looking for most records. */
    MAX_SHORT_WIDTH = 1000
};

int32_t mg_clock_of(mg_record_finder *records, mg_named_level *named)
{
    if (named->clock == 0 && named->level.width > MAX_SHORT_WIDTH)
        mg_find_record(records, named);
    return mg_max(MG_DEFAULT_CLOCK, named->clock);
}
