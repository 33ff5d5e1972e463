#include "encoding.h"

enum {
    COLUMNS_A_MARKER = 10,
    MAX_MARKERS = 20, /* or a long level would be little else */
};

uint8_t mg_token_of(char symbol)
{
    static const char alphabet[] = MG_TOKEN_SYMBOLS;
    const char *found = memchr(alphabet, symbol, MG_TILE_TOKENS);
    return (uint8_t)(found ? found - alphabet : 0);
}

typedef struct {
    mg_network_input prompt;
    size_t count;
    int32_t first; /* input, of the next cue's */
} prompter;

/* Each cue has an input for each of its values, and one for none. */
static void add_cue(prompter *p, bool known, int32_t value, int32_t values)
{
    p->prompt.cues[p->count++] = (uint8_t)(p->first + (known ? value : values));
    p->first += values + 1;
}

mg_network_input mg_encoder_input(const mg_encoder *encoder, const mg_level *level, bool cued)
{
    mg_cell cell;
    bool known = mg_encoder_cell(encoder, &cell) && cued;
    prompter p = {{{encoder->latest}}, 1, MG_TOKENS};
    int32_t rise = mg_max(-MG_MAX_RISE, mg_min(encoder->path_row - cell.row, MG_MAX_RISE));
    add_cue(&p, known, 2 * cell.row + encoder->upward, 2 * MG_SCREEN_ROWS);
    for (int32_t row = cell.row - 1; row <= cell.row + 1; row++)
        add_cue(&p, known && mg_level_holds(level, cell.column - 1, row),
                mg_token_of(mg_level_at(level, cell.column - 1, row)), MG_TILE_TOKENS);
    add_cue(&p, known && encoder->path_row >= 0, rise + MG_MAX_RISE, 2 * MG_MAX_RISE + 1);
    add_cue(&p, known, encoder->flight, MG_MAX_FLIGHT + 1);
    return p.prompt;
}

static int32_t markers_of(int32_t column)
{
    return 1 + mg_min(column / COLUMNS_A_MARKER, MAX_MARKERS);
}

static void turn(mg_encoder *encoder, const mg_level *level)
{
    encoder->path_row = -1;
    encoder->flight = mg_min(encoder->flight + 1, MG_MAX_FLIGHT);
    for (int32_t row = MG_SCREEN_ROWS - 1; row >= 0; row--) {
        if (mg_level_at(level, encoder->column, row) != MG_PATH_MARK)
            continue;
        encoder->path_row = row;
        if (mg_tile_is(mg_level_at(level, encoder->column, row + 1), MG_TILE_FOOTING))
            encoder->flight = 0;
    }
    encoder->upward = !encoder->upward;
    encoder->along = -markers_of(++encoder->column);
}

void mg_encoder_advance(mg_encoder *encoder, const mg_level *level)
{
    mg_cell cell;
    if (mg_encoder_cell(encoder, &cell))
        encoder->latest = mg_token_of(mg_level_at(level, cell.column, cell.row));
    else
        encoder->latest =
            encoder->along == -markers_of(encoder->column) ? MG_COLUMN_TOKEN : MG_DEPTH_TOKEN;
    if (++encoder->along == MG_SCREEN_ROWS)
        turn(encoder, level);
}
