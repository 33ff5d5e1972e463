/* The time limit that a level is played with. */
#ifndef MARIOGEN_SIM_CLOCK_H
#define MARIOGEN_SIM_CLOCK_H

#include "mariogen/level/record_finder.h"

/** In seconds: the default, or the longer one that the level's record asks for. */
int32_t mg_clock_of(mg_record_finder *records, mg_named_level *named);

#endif
