#include "mariogen/level/corpus_layout.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "mariogen/base/paths.h"

#define PREFIX "level-"

enum {
    MIN_DIGITS = 6, /* shorter numbers are padded with zeros, so that names sort in order */
    MAX_DIGITS = 15,
};

void mg_spell_level_name(char name[MG_LEVEL_NAME_BYTES], int64_t number)
{
    (void)snprintf(name, MG_LEVEL_NAME_BYTES, PREFIX "%0*" PRId64, MIN_DIGITS, number);
}

char *mg_level_file_name(int64_t number, bool picture)
{
    char name[MG_LEVEL_NAME_BYTES];
    mg_spell_level_name(name, number);
    return mg_format("%s.%s", name, picture ? "png" : "txt");
}

bool mg_parse_level_file_name(const char *name, int64_t *number, bool *picture)
{
    if (strncmp(name, PREFIX, strlen(PREFIX)) != 0)
        return false;
    const char *digits = name + strlen(PREFIX);
    size_t count = strspn(digits, "0123456789");
    if (count < MIN_DIGITS || count > MAX_DIGITS || (count > MIN_DIGITS && digits[0] == '0'))
        return false;
    *number = strtoll(digits, NULL, 10);
    *picture = strcmp(digits + count, ".png") == 0;
    return *picture || strcmp(digits + count, ".txt") == 0;
}

char *mg_records_path_beside(const char *path)
{
    return mg_format("%.*s" MG_RECORDS, (int)(mg_path_name(path) - path), path);
}
