#include "mariogen/os/fresh_seed.h"

#include <time.h>
#include <unistd.h>

#include "mariogen/base/random.h"

uint64_t mg_fresh_seed(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_REALTIME, &now);
    uint64_t moment = mg_mix((uint64_t)now.tv_sec, (uint64_t)now.tv_nsec);
    return mg_mix(moment, (uint64_t)getpid()) % 1000000000000U;
}
