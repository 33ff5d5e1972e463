#include "support.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "mariogen/base/paths.h"

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("expected \"%s\" in:\n%s", part, text);
}

mg_level level_of_rows(const char *const *rows)
{
    require(rows[0]);
    int32_t height = 0;
    while (rows[height])
        height++;
    mg_level level = {0};
    mg_level_reset(&level, (int32_t)strlen(rows[0]), height);
    for (int32_t row = 0; row < height; row++) {
        assert_int_equal(strlen(rows[row]), level.width);
        memcpy(mg_level_row(&level, row), rows[row], (size_t)level.width);
    }
    return level;
}

mg_level screen_of_rows(const char *const *rows)
{
    mg_level low = level_of_rows(rows);
    mg_level screen =
        mg_level_cut(&low, (mg_rect){0, low.height - MG_SCREEN_ROWS, low.width, low.height});
    mg_level_free(&low);
    return screen;
}

static void collect(void *context, mg_severity severity, mg_location place, const char *message)
{
    (void)severity;
    (void)place;
    mg_buffer_printf(context, "%s\n", message);
}

mg_diag collect_into(mg_buffer *messages)
{
    return (mg_diag){.emit = collect, .context = messages};
}

char *reference_path(const char *name)
{
    const char *folder = getenv("MARIOGEN_REFERENCE_DATA");
    char *path = folder && *folder ? mg_path_join(folder, name) : NULL;
    if (path && access(path, F_OK) == 0)
        return path;
    free(path);
    printf("skipped: set MARIOGEN_REFERENCE_DATA to a folder that holds %s\n", name);
    return NULL;
}
