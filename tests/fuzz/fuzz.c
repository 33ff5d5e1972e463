#include "fuzz.h"

static void count(void *context, mg_severity severity, mg_location place, const char *message)
{
    (void)place;
    for (const char *at = message; *at; at += mg_utf8_length(at))
        CHECK((unsigned char)*at >= ' ' && *at != 0x7f && mg_utf8_length(at) > 0);
    *(int64_t *)context += severity == MG_SEVERITY_ERROR;
}

mg_diag count_errors(int64_t *errors)
{
    *errors = 0;
    return (mg_diag){count, errors};
}

void check_status(mg_status status, int64_t errors)
{
    CHECK((status == MG_OK) == (errors == 0));
}

void check_level(const mg_level *level)
{
    CHECK(level->width >= 1 && level->width <= MG_MAX_COLUMNS);
    CHECK(level->height >= 1 && level->height <= MG_MAX_ROWS);
    for (int32_t row = 0; row < level->height; row++)
        for (int32_t column = 0; column < level->width; column++)
            CHECK(mg_tile_is(mg_level_at(level, column, row), MG_TILE_KNOWN));
}

char *text_of(const uint8_t *data, size_t size)
{
    return mg_strndup((const char *)data, size);
}

void split_input(mg_memory_file *files, size_t count, const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < count; i++) {
        const uint8_t *feed = i + 1 < count ? memchr(data, '\f', size) : NULL;
        files[i].bytes = (const char *)data;
        files[i].length = feed ? (size_t)(feed - data) : size;
        data += files[i].length + (feed != NULL);
        size -= files[i].length + (feed != NULL);
    }
}
