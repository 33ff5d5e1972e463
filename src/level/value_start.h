/* Whether a line begins a JSON or Python value, and not a row of tiles or a line of prose. */
#ifndef MARIOGEN_LEVEL_VALUE_START_H
#define MARIOGEN_LEVEL_VALUE_START_H

#include <stdbool.h>

bool mg_starts_object(const char *line);

/** Whether a line is one string with several lines in it. */
bool mg_starts_string(const char *line);

/** The opening bracket of a list, which may follow the likes of `level = np.array(`; or NULL. */
const char *mg_find_list(const char *line);

/** Whether the list at that bracket is one row, of numbers or of single characters. */
bool mg_is_flat_list(const char *bracket);

static inline bool mg_starts_value(const char *line)
{
    return mg_starts_object(line) || mg_starts_string(line) || mg_find_list(line);
}

#endif
