#include "heuristics.h"

enum {
    ROWS_BELOW = 2, /* that Mario falls through under the level before he is lost */
    MAX_LAYERS = 64,
    MAX_REACH_COLUMNS = 1 << 20,
};

void mg_reach_heuristic_start(mg_reach_heuristic *reach_heuristic, const mg_world *world)
{
    reach_heuristic->world = world;
    reach_heuristic->columns = world->finish.column + 1;
    reach_heuristic->layers = 0;
    reach_heuristic->optimistic = false;
    reach_heuristic->complete = world->height > MG_MAX_BIT_ROWS;
}

void mg_reach_heuristic_free(mg_reach_heuristic *reach_heuristic)
{
    free(reach_heuristic->reach_columns.items);
    *reach_heuristic = (mg_reach_heuristic){0};
}

/* Adds the cells of `drops` from which a body falls into `cells`. */
static uint32_t add_cells_above(uint32_t cells, uint32_t drops)
{
    for (int32_t rows = 1; rows < 32; rows *= 2) {
        cells |= drops & cells >> rows;
        drops &= drops >> rows;
    }
    return cells;
}

/* Adds to `own` the cells that lead to it, or to `next`, the column that Mario is heading for.
 * `springs` are cells in mid-air where he might get another jump. */
static inline void spread(mg_reach_column *own, const mg_reach_column *next, mg_column_bits lane,
                          uint32_t rows, uint32_t springs)
{
    uint32_t open = ~lane.solid & rows;
    uint32_t places = open & lane.footing >> 1;
    uint32_t drops = open & ~places;
    uint32_t rises = open & (open & ~lane.hidden) << 1;
    uint32_t launches = places | (springs & open);
    uint32_t *cells = own->cells;
    /* Walking on, or off a ledge. Whatever Mario can do from the air he can do from a place. */
    uint32_t landings = launches & (next->cells[MG_FALLING + 1] | cells[MG_FALLING]);
    for (;;) {
        cells[MG_FALLING] = add_cells_above(
            cells[MG_FALLING] | landings | (drops & next->cells[MG_FALLING] >> 1), drops);
        for (int32_t phase = MG_FALLING + 1; phase <= MG_HOVERING; phase++)
            cells[phase] |= cells[phase - 1] | (open & next->cells[phase - 1]);
        for (int32_t phase = MG_HOVERING + 1; phase <= MG_RISING; phase++)
            cells[phase] |= cells[phase > MG_HOVERING + 1 ? phase - 1 : MG_FALLING + 1] |
                            (rises & (cells[phase - 1] | next->cells[phase - 1]) << 1);
        if (!(launches & cells[MG_RISING] & ~landings))
            return;
        landings |= launches & cells[MG_RISING];
    }
}

/* Beside a ledge, above a hidden block, and wherever an enemy of this column or the next may be. */
static uint32_t springs_in(const mg_world *world, int32_t column)
{
    int32_t before = mg_max(column - 1, 0);
    int32_t after = mg_min(column + 1, world->width - 1);
    const mg_column_bits *column_bits = world->column_bits.items;
    uint32_t springs = (column_bits[before].footing & ~(column_bits[before].solid << 1)) >> 1 |
                       column_bits[column].hidden >> 1;
    uint32_t floor = column_bits[column].footing;
    for (int32_t i = world->first_spawn_point.items[before];
         i < world->first_spawn_point.items[after + 1]; i++) {
        mg_spawn_point spawn_point = world->spawn_points.items[i];
        uint32_t below = UINT32_MAX << mg_max(spawn_point.row - 1, 0);
        uint32_t first_floor = floor & below & -(floor & below);
        springs |= spawn_point.symbol == 'T' ? 0 : below & (first_floor - 1);
    }
    return springs;
}

static void sweep(const mg_reach_heuristic *reach_heuristic, mg_reach_column *layer, uint32_t rows)
{
    const mg_column_bits *column_bits = reach_heuristic->world->column_bits.items;
    int32_t back = reach_heuristic->layers % 2 == 0 ? -1 : 1;
    int32_t column = back < 0 ? reach_heuristic->columns - 2 : 1;
    for (; column >= 0 && column < reach_heuristic->columns - 1; column += back)
        spread(&layer[column], &layer[column - back], column_bits[column], rows,
               reach_heuristic->optimistic ? springs_in(reach_heuristic->world, column) : 0);
}

void mg_reach_heuristic_extend(mg_reach_heuristic *reach_heuristic)
{
    if (reach_heuristic->complete)
        return;
    size_t columns = (size_t)reach_heuristic->columns;
    uint32_t rows = (1U << (reach_heuristic->world->height + ROWS_BELOW)) - 1;
    MG_RESERVE(&reach_heuristic->reach_columns, (size_t)(reach_heuristic->layers + 1) * columns);
    mg_reach_column *layer =
        reach_heuristic->reach_columns.items + (size_t)reach_heuristic->layers * columns;
    if (reach_heuristic->layers > 0) {
        memcpy(layer, layer - columns, columns * sizeof *layer);
    } else {
        memset(layer, 0, columns * sizeof *layer);
        for (int32_t phase = 0; phase < MG_PHASES; phase++)
            layer[columns - 1].cells[phase] =
                rows & ~reach_heuristic->world->column_bits.items[columns - 1].solid;
    }
    sweep(reach_heuristic, layer, rows);
    bool same =
        reach_heuristic->layers > 0 && memcmp(layer, layer - columns, columns * sizeof *layer) == 0;
    reach_heuristic->layers++;
    reach_heuristic->complete = (same && reach_heuristic->optimistic &&
                                 reach_heuristic->layers > reach_heuristic->optimistic_from + 1) ||
                                reach_heuristic->layers == MAX_LAYERS ||
                                (size_t)reach_heuristic->layers * columns > MAX_REACH_COLUMNS;
    if (same && !reach_heuristic->optimistic) {
        reach_heuristic->optimistic = true;
        reach_heuristic->optimistic_from = reach_heuristic->layers;
    }
}

static int32_t phase_of(const mg_sim_state *state)
{
    const mg_body *mario = &state->mario;
    if (mario->grounded || mario->vy >= 9)
        return MG_FALLING;
    if (mario->vy >= 0 && state->boost == 0)
        return mario->vy < 5 ? MG_FALLING + 2 : MG_FALLING + 1;
    /* Pixels still to rise, with Jump held or without. */
    float held = 0.95F * (float)(state->boost * (state->boost + 1));
    float rise = state->boost > 0 ? held : mario->vy * mario->vy / 6;
    int32_t rows = (int32_t)(mario->y + 64) / 16 - (int32_t)(mario->y + 64 - rise) / 16;
    return mg_min(MG_HOVERING + rows, MG_RISING);
}

int32_t mg_reach_heuristic_layer(const mg_reach_heuristic *reach_heuristic,
                                 const mg_sim_state *state)
{
    int32_t phase = phase_of(state);
    int32_t row = mg_max(0, (int32_t)state->mario.y / MG_TILE_PIXELS);
    int32_t left =
        mg_min(mg_max(0, (int32_t)state->mario.x - 4) / 16, reach_heuristic->columns - 1);
    int32_t right = mg_min(((int32_t)state->mario.x + 4) / 16, reach_heuristic->columns - 1);
    const mg_reach_column *layer = reach_heuristic->reach_columns.items;
    for (int32_t i = 0; i < reach_heuristic->layers && row < 32;
         i++, layer += reach_heuristic->columns)
        if ((layer[left].cells[phase] | layer[right].cells[phase]) >> row & 1)
            return i;
    return reach_heuristic->layers;
}
