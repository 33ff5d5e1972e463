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
    return (mg_diag){.emit = count, .context = errors};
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

void check_reading(const mg_memory_file *file, const mg_alphabet *alphabet)
{
    int64_t errors = 0;
    int64_t count = 0;
    mg_diag diag = count_errors(&errors);
    mg_memory_folder folder = mg_memory_folder_of("dir", file, 1);
    mg_reader *reader = mg_reader_open(&folder.source, alphabet, &file->name, 1, &diag);
    mg_named_level named = {0};
    for (; mg_reader_next(reader, &named); count++)
        check_level(&named.level);
    mg_named_level_free(&named);
    mg_status status = mg_reader_close(reader);
    check_status(status, errors);
    CHECK(status != MG_OK || count > 0);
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
