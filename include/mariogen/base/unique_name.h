/* Giving things names that differ, such as the files of levels that are all called a.txt. */
#ifndef MARIOGEN_BASE_UNIQUE_NAME_H
#define MARIOGEN_BASE_UNIQUE_NAME_H

#include "mariogen/base/hash_map.h"

/** The names given so far. All zeros is none; free it with mg_hash_map_free. */
typedef mg_hash_map mg_unique_names;

/** Returns `wanted` the first time, and then `wanted_2`, `wanted_3` and so on. If such a name is
 *  taken as well, it gets a number in its turn. The caller frees the result. */
char *mg_unique_name(mg_unique_names *taken, const char *wanted);

#endif
