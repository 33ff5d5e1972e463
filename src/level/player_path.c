#include "mariogen/level/player_path.h"

#include <math.h>
#include <string.h>

#include "mariogen/base/csv.h"

enum {
    WAIST = 6,       /* pixels above the player's feet */
    MAX_STRIDE = 64, /* pixels between two steps that are joined */
};

void mg_mark_player_path(mg_level *level, const mg_player_path *trace)
{
    for (size_t i = 0; i < trace->count; i++) {
        mg_path_point to = trace->items[i];
        mg_path_point from = to.joined && i > 0 ? trace->items[i - 1] : to;
        int32_t parts = 1 + mg_max(abs(to.x - from.x), abs(to.y - from.y)); /* a pixel each */
        for (int32_t part = 1; part <= parts; part++) {
            int32_t x = from.x + (to.x - from.x) * part / parts;
            int32_t y = from.y + (to.y - from.y) * part / parts - WAIST;
            if (x >= 0 && y >= 0 &&
                mg_level_at(level, x / MG_TILE_PIXELS, y / MG_TILE_PIXELS) == MG_AIR)
                mg_level_set(level, x / MG_TILE_PIXELS, y / MG_TILE_PIXELS, MG_PATH_MARK);
        }
    }
}

char *mg_companion_of(const mg_source *source, const char *level, const char *ending)
{
    if (!mg_ends_with(level, ".txt"))
        return NULL;
    char *path = mg_format("%.*s%s", (int)(strlen(level) - strlen(".txt")), level, ending);
    if (source->kind(source, path) == MG_PATH_FILE)
        return path;
    free(path);
    return NULL;
}

mg_status mg_player_path_read(mg_player_path *out, const mg_source *source, const char *path,
                              const mg_diag *diag)
{
    static const char *const names[] = {"x", "y"};
    mg_numbers numbers = {0};
    mg_status status = mg_read_columns(&numbers, source, path, names, MG_COUNT_OF(names), diag);
    if (status == MG_OK && numbers.count == 0)
        mg_warn(diag, MG_IN_FILE(path), "it has no steps, so no path is taken from it");
    out->count = 0;
    for (size_t i = 0; status == MG_OK && i + 1 < numbers.count; i += 2) {
        const double *at = numbers.items + i;
        bool joined =
            i > 0 && fabs(at[0] - at[-2]) <= MAX_STRIDE && fabs(at[1] - at[-1]) <= MAX_STRIDE;
        MG_PUSH(out, (mg_path_point){(int32_t)at[0], (int32_t)at[1], joined});
    }
    free(numbers.items);
    return status;
}
