/* The one source of randomness that is not a function of a seed. */
#ifndef MARIOGEN_OS_FRESH_SEED_H
#define MARIOGEN_OS_FRESH_SEED_H

#include <stdint.h>

/** A seed that differs from run to run, short enough to type. */
uint64_t mg_fresh_seed(void);

#endif
