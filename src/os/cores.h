/* How many processor cores this process may use. */
#ifndef MARIOGEN_OS_CORES_H
#define MARIOGEN_OS_CORES_H

#include <stdint.h>

/** At least 1. It allows for the process's affinity and for the quotas of its cgroups. */
int32_t mg_available_cores(void);

/** The tightest CPU quota of this process's cgroups and their parents, in version 1 or 2, rounded
 *  up to whole cores; INT32_MAX if none can be read. `root` is the folder that holds `proc`. */
int32_t mg_cgroup_cores(const char *root);

#endif
