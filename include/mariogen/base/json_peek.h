/* Finding one member of a JSON object without parsing the rest, to go quickly through long files of
 * records. Nothing is checked, so a value that matters must still be parsed. */
#ifndef MARIOGEN_BASE_JSON_PEEK_H
#define MARIOGEN_BASE_JSON_PEEK_H

#include <stddef.h>

/** Returns where the value of the top-level member `key` starts in `object`, and sets `*length` to
 *  its bytes; or returns NULL. The key must be written without escapes. */
const char *mg_json_peek(const char *object, const char *key, size_t *length);

#endif
