#include "mariogen/trace.h"

#include <math.h>
#include <strings.h>

#include "mariogen/files.h"
#include "mariogen/lines.h"
#include "mariogen/sim.h"

enum {
    WAIST = 6,           /* pixels above his feet */
    LONGEST_STRIDE = 64, /* pixels between two steps that are joined */
    MOST_NUMBERS = 30000000,
    MOST_COLUMNS = 64,
    LARGEST_NUMBER = 1000000000,
};

bool mg_trace_buttons(mg_trace *out, const mg_level *level, const mg_buttons *buttons)
{
    mg_world world = {0};
    mg_game game = {0};
    mg_world_load(&world, level);
    mg_game_start(&game, &world, MG_SMALL, 0);
    out->count = 0;
    for (size_t step = 0; step <= buttons->count; step++) {
        if (step > 0)
            mg_game_step(&game, buttons->items[step - 1]);
        MG_PUSH(out,
                (mg_footstep){(int32_t)game.state.mario.x, (int32_t)game.state.mario.y, step > 0});
    }
    bool won = game.state.outcome == MG_WIN;
    mg_game_free(&game);
    mg_world_free(&world);
    return won;
}

void mg_mark_trace(mg_level *level, const mg_trace *trace)
{
    for (size_t i = 0; i < trace->count; i++) {
        mg_footstep to = trace->items[i];
        mg_footstep from = to.joined && i > 0 ? trace->items[i - 1] : to;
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

/* Cuts a line in place at commas, semicolons or tabs, and drops the quotes and spaces of each cell.
 */
static size_t split_cells(char **cells, char *line)
{
    size_t count = 0;
    for (bool more = true; more && count < MOST_COLUMNS;) {
        size_t length = strcspn(line, ",;\t");
        more = line[length] != '\0';
        line[length] = '\0';
        cells[count] = line + strspn(line, " \"");
        cells[count][strcspn(cells[count], " \"")] = '\0';
        count++;
        line += length + 1;
    }
    return count;
}

static mg_status find_columns(size_t *columns, char *header, const char *const *names, size_t count,
                              mg_place place, const mg_diag *diag)
{
    char *cells[MOST_COLUMNS];
    size_t found = split_cells(cells, header);
    for (size_t i = 0; i < count; i++) {
        for (columns[i] = 0; columns[i] < found && strcasecmp(cells[columns[i]], names[i]) != 0;)
            columns[i]++;
        if (columns[i] == found)
            return mg_fail(diag, place, "there is no column '%s'; name it in this first line",
                           names[i]);
    }
    return MG_OK;
}

static mg_status read_row(mg_numbers *out, char *line, const size_t *columns,
                          const char *const *names, size_t count, mg_place place,
                          const mg_diag *diag)
{
    char *cells[MOST_COLUMNS];
    size_t found = split_cells(cells, line);
    for (size_t i = 0; i < count; i++) {
        const char *cell = columns[i] < found ? cells[columns[i]] : "";
        char *end = NULL;
        double number = strtod(cell, &end);
        if (end == cell || *end || !(fabs(number) <= LARGEST_NUMBER))
            return mg_fail(diag, place, "%s is '%s'; give a number, or remove this line", names[i],
                           cell);
        MG_PUSH(out, number);
    }
    if (out->count > MOST_NUMBERS)
        return mg_fail(diag, place, "a table has at most %d numbers; cut it into parts",
                       MOST_NUMBERS);
    return MG_OK;
}

mg_status mg_read_columns(mg_numbers *out, const mg_source *source, const char *path,
                          const char *const *names, size_t count, const mg_diag *diag)
{
    mg_lines *lines = NULL;
    mg_buffer line = {0};
    size_t columns[MOST_COLUMNS] = {0};
    bool headed = false;
    mg_status status = mg_lines_open(&lines, source, path, diag);
    out->count = 0;
    while (status == MG_OK && mg_lines_next(lines, &line)) {
        mg_place place = {path, mg_lines_number(lines), 1};
        if (!mg_buffer_text(&line)[strspn(mg_buffer_text(&line), " ,;\t\"")])
            continue;
        status = headed ? read_row(out, line.data, columns, names, count, place, diag)
                        : find_columns(columns, line.data, names, count, place, diag);
        headed = true;
    }
    mg_buffer_free(&line);
    return mg_worst(status, mg_lines_close(lines));
}

mg_status mg_trace_read(mg_trace *out, const mg_source *source, const char *path,
                        const mg_diag *diag)
{
    static const char *const names[] = {"x", "y"};
    mg_numbers numbers = {0};
    mg_status status = mg_read_columns(&numbers, source, path, names, MG_COUNT_OF(names), diag);
    out->count = 0;
    for (size_t i = 0; status == MG_OK && i + 1 < numbers.count; i += 2) {
        const double *at = numbers.items + i;
        bool joined = i > 0 && fabs(at[0] - at[-2]) <= LONGEST_STRIDE &&
                      fabs(at[1] - at[-1]) <= LONGEST_STRIDE;
        MG_PUSH(out, (mg_footstep){(int32_t)at[0], (int32_t)at[1], joined});
    }
    free(numbers.items);
    return status;
}
