#include "mariogen/level/named_level.h"

#include <string.h>

#include "mariogen/base/paths.h"

void mg_named_level_free(mg_named_level *named)
{
    free(named->name);
    mg_level_free(&named->level);
    mg_strings_free(&named->pieces);
    free(named->areas.items);
    free(named->buttons);
    free(named->run.form);
    free(named->run.outcome);
    free(named->identifiers.name.text);
    free(named->identifiers.id.text);
    free(named->identifiers.seed.text);
    free(named->identifiers.index.text);
    mg_strings_free(&named->cover);
    free(named->cell.items);
    *named = (mg_named_level){0};
}

void mg_levels_free(mg_levels *levels)
{
    for (size_t i = 0; i < levels->count; i++)
        mg_named_level_free(&levels->items[i]);
    free(levels->items);
    *levels = (mg_levels){0};
}

size_t mg_shared_folder_length(const mg_levels *levels)
{
    const char *first = levels->count > 0 ? levels->items[0].name : "";
    size_t length = (size_t)(mg_path_name(first) - first);
    for (size_t i = 1; i < levels->count; i++)
        while (length > 0 &&
               (first[length - 1] != '/' || strncmp(first, levels->items[i].name, length) != 0))
            length--;
    return length;
}

char *mg_level_stem(const char *name)
{
    const char *file = mg_path_name(name);
    const char *index = strrchr(file, '#');
    if (index && (!index[1] || index[1 + strspn(index + 1, "0123456789")]))
        index = NULL;
    char *bare = mg_strndup(file, index ? (size_t)(index - file) : strlen(file));
    char *stem = mg_path_stem(strcmp(bare, "-") == 0 ? "level" : bare);
    char *whole = index ? mg_format("%s-%s", stem, index + 1) : mg_strdup(stem);
    free(stem);
    free(bare);
    return whole;
}

char *mg_output_file_name(mg_unique_names *taken, const char *level_name, const char *extension)
{
    char *stem = mg_level_stem(level_name);
    char *unique = mg_unique_name(taken, stem);
    char *name = mg_format("%s.%s", unique, extension);
    free(unique);
    free(stem);
    return name;
}
