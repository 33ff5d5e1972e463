#include "encoding.h"

enum {
    COLUMNS_A_MARKER = 10,
    MOST_MARKERS = 20, /* or a long level would be little else */
};

uint8_t mg_token_of(char symbol)
{
    static const char alphabet[] = MG_ALPHABET;
    const char *found = memchr(alphabet, symbol, MG_TILE_TOKENS);
    return (uint8_t)(found ? found - alphabet : 0);
}

typedef struct {
    mg_prompt prompt;
    size_t count;
    int32_t first; /* input, of the next cue's */
} prompter;

/* Each cue has an input for each of its values, and one for none. */
static void add_cue(prompter *p, bool known, int32_t value, int32_t values)
{
    p->prompt.cues[p->count++] = (uint8_t)(p->first + (known ? value : values));
    p->first += values + 1;
}

mg_prompt mg_snake_prompt(const mg_snake *snake, const mg_level *level, bool cued)
{
    mg_cell cell;
    bool known = mg_snake_cell(snake, &cell) && cued;
    prompter p = {{{snake->latest}}, 1, MG_TOKENS};
    int32_t rise = mg_max(-MG_FURTHEST_RISE, mg_min(snake->path_row - cell.row, MG_FURTHEST_RISE));
    add_cue(&p, known, 2 * cell.row + snake->upward, 2 * MG_SCREEN_ROWS);
    for (int32_t row = cell.row - 1; row <= cell.row + 1; row++)
        add_cue(&p, known && mg_level_holds(level, cell.column - 1, row),
                mg_token_of(mg_level_at(level, cell.column - 1, row)), MG_TILE_TOKENS);
    add_cue(&p, known && snake->path_row >= 0, rise + MG_FURTHEST_RISE, 2 * MG_FURTHEST_RISE + 1);
    add_cue(&p, known, snake->flight, MG_LONGEST_FLIGHT + 1);
    return p.prompt;
}

static int32_t markers_of(int32_t column)
{
    return 1 + mg_min(column / COLUMNS_A_MARKER, MOST_MARKERS);
}

static void turn(mg_snake *snake, const mg_level *level)
{
    snake->path_row = -1;
    snake->flight = mg_min(snake->flight + 1, MG_LONGEST_FLIGHT);
    for (int32_t row = MG_SCREEN_ROWS - 1; row >= 0; row--) {
        if (mg_level_at(level, snake->column, row) != MG_PATH_MARK)
            continue;
        snake->path_row = row;
        if (mg_tile_is(mg_level_at(level, snake->column, row + 1), MG_TILE_FOOTING))
            snake->flight = 0;
    }
    snake->upward = !snake->upward;
    snake->along = -markers_of(++snake->column);
}

void mg_snake_advance(mg_snake *snake, const mg_level *level)
{
    mg_cell cell;
    if (mg_snake_cell(snake, &cell))
        snake->latest = mg_token_of(mg_level_at(level, cell.column, cell.row));
    else
        snake->latest =
            snake->along == -markers_of(snake->column) ? MG_COLUMN_TOKEN : MG_DEPTH_TOKEN;
    if (++snake->along == MG_SCREEN_ROWS)
        turn(snake, level);
}
