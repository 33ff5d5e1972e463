#include "mariogen/base/unique_name.h"

#include <inttypes.h>

#include "mariogen/base/random.h"
#include "mariogen/base/text.h"

char *mg_unique_name(mg_unique_names *taken, const char *wanted)
{
    char *name = mg_strdup(wanted);
    for (int64_t copy; (copy = mg_hash_map_add(taken, mg_hash_text(name), 1)) > 1;) {
        char *numbered = mg_format("%s_%" PRId64, name, copy);
        free(name);
        name = numbered;
    }
    return name;
}
