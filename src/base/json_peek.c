#include "mariogen/base/json_peek.h"

#include <stdbool.h>
#include <string.h>

static const char *skip_spaces(const char *at)
{
    return at + strspn(at, " \t\r\n");
}

/* `at` is the opening quote. A string that is never closed ends with the text. */
static const char *skip_string(const char *at)
{
    for (at++;; at += 2) {
        at += strcspn(at, "\"\\");
        if (*at != '\\' || !at[1])
            return at + (*at != '\0');
    }
}

static const char *skip_value(const char *at)
{
    if (*at == '"')
        return skip_string(at);
    if (*at != '[' && *at != '{')
        return at + strcspn(at, ",}] \t\r\n");
    size_t depth = 0;
    do {
        depth += *at == '[' || *at == '{';
        depth -= *at == ']' || *at == '}';
        at = *at == '"' ? skip_string(at) : at + 1;
    } while (depth > 0 && *(at += strcspn(at, "\"[]{}")));
    return at;
}

const char *mg_json_peek(const char *object, const char *key, size_t *length)
{
    size_t key_length = strlen(key);
    const char *at = skip_spaces(object);
    for (char before = '{'; *at == before; before = ',') {
        const char *name = skip_spaces(at + 1);
        if (*name != '"')
            return NULL;
        const char *name_end = skip_string(name);
        const char *colon = skip_spaces(name_end);
        if (*colon != ':')
            return NULL;
        const char *value = skip_spaces(colon + 1);
        at = skip_value(value);
        if ((size_t)(name_end - name) == key_length + 2 && memcmp(name + 1, key, key_length) == 0) {
            *length = (size_t)(at - value);
            return value;
        }
        at = skip_spaces(at);
    }
    return NULL;
}
