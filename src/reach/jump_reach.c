/* A *platform* is a row of neighbouring places. All the jumps from one are a single flood over a
 * window of 32 rows, a column at a time, kept under the curve of the longest jump. */
#include "mariogen/reach/jump_reach.h"

#include "mariogen/reach/moves.h"

enum {
    HEAD_ROOM = MG_MAX_CLIMB + 1, /* rows of the window above the platform: large Mario's reach */
    WINDOW = 32,
};

/* The rows of the window from its top down to the platform's, where the player can be rising. */
#define RISING_ROWS ((2U << HEAD_ROOM) - 1)

typedef enum {
    STOOD_ON,
    TOUCHED,
    KNOCKED,
    PLANES,
} plane;

typedef struct {
    int32_t left; /* its first and last columns */
    int32_t right;
    int32_t top;   /* row of the window */
    int32_t first; /* the columns that its jumps can get to */
    int32_t last;
} platform;

static uint32_t *words_at(const mg_jump_reach *reach, plane which, int32_t column, int32_t row)
{
    size_t first = ((size_t)column * PLANES + which) * (size_t)reach->terrain.stride;
    return reach->bits.items + first + (row + MG_TERRAIN_SKY) / 32;
}

static uint32_t get_rows(const mg_jump_reach *reach, plane which, int32_t column, int32_t top)
{
    const uint32_t *words = words_at(reach, which, column, top);
    return (uint32_t)(((uint64_t)words[1] << 32 | words[0]) >> (top + MG_TERRAIN_SKY) % 32);
}

static void add_rows(mg_jump_reach *reach, plane which, int32_t column, int32_t top, uint32_t rows)
{
    uint32_t *words = words_at(reach, which, column, top);
    uint64_t shifted = (uint64_t)rows << (top + MG_TERRAIN_SKY) % 32;
    words[0] |= (uint32_t)shifted;
    words[1] |= (uint32_t)(shifted >> 32);
}

static uint32_t places_among(mg_terrain_bits rows)
{
    return ~rows.solid & (rows.solid | rows.shelf | rows.hidden) >> 1;
}

static bool is_place(const mg_jump_reach *reach, int32_t column, int32_t row)
{
    return column <= reach->flag && places_among(mg_terrain_rows(&reach->terrain, column, row)) & 1;
}

static int32_t distance_from(const platform *p, int32_t column)
{
    return mg_max(0, mg_max(p->left - column, column - p->right));
}

/* The rows of the window that the player's feet can be in, above one of its columns. */
static uint32_t under_the_curve(const platform *p, int32_t column)
{
    /* By columns across: after a run-up, and from a ledge of one tile. */
    static const int8_t rises[2][MG_MAX_MOVE + 1] = {{4, 4, 4, 4, 4, 4, 4, 4, 4, 2, 2, 2, 0},
                                                     {4, 4, 4, 4, 4, 4, 4, 3, 2, 1, -1, -2, -4}};
    return UINT32_MAX << (HEAD_ROOM - rises[p->left == p->right][distance_from(p, column)]);
}

/* Adds the rows that the player can rise or fall to within a column. */
static uint32_t spread(uint32_t rows, uint32_t open, uint32_t shelves)
{
    for (uint32_t more = rows & RISING_ROWS; more; rows |= more)
        more = more >> 1 & open & ~rows;
    /* Adding carries each row down to the end of its run of `through`. */
    uint32_t through = open & ~shelves;
    uint32_t first = rows << 1 & through;
    return rows | first | (((first + through) ^ through) & through);
}

/* Goes once over the columns in a direction; true if the flood grew. */
static bool sweep(mg_jump_reach *reach, const platform *p, int32_t step)
{
    bool grew = false;
    uint32_t beside = 0;
    for (int32_t column = step > 0 ? p->first : p->last; column >= p->first && column <= p->last;
         column += step) {
        uint32_t *flight = &reach->flight.items[column - p->first];
        uint32_t arriving = beside | (distance_from(p, column) == 0 ? 1U << HEAD_ROOM : 0);
        if (arriving & ~*flight) {
            mg_terrain_bits rows = mg_terrain_rows(&reach->terrain, column, p->top);
            uint32_t open = ~rows.solid & under_the_curve(p, column);
            uint32_t flooded = *flight | spread(arriving & open, open, rows.shelf);
            grew |= flooded != *flight;
            *flight = flooded;
        }
        beside = *flight;
    }
    return grew;
}

/* Follows a straight fall from an open cell. */
static void drop(mg_jump_reach *reach, mg_cell cell)
{
    for (; cell.row < reach->terrain.height; cell.row++) {
        mg_terrain_bits rows = mg_terrain_rows(&reach->terrain, cell.column, cell.row);
        add_rows(reach, TOUCHED, cell.column, cell.row, 1);
        if (places_among(rows) & 1)
            MG_PUSH(&reach->waiting, cell);
        if ((rows.solid | rows.shelf) & 2)
            return;
    }
}

static void record_flight(mg_jump_reach *reach, const platform *p, int32_t column)
{
    uint32_t feet = reach->flight.items[column - p->first];
    mg_terrain_bits rows = mg_terrain_rows(&reach->terrain, column, p->top);
    if (distance_from(p, column) <= MG_REWARD_COLUMNS) {
        uint32_t heads = (feet & RISING_ROWS) >> 1;
        add_rows(reach, TOUCHED, column, p->top, feet | heads);
        add_rows(reach, KNOCKED, column, p->top, heads);
    }
    uint32_t landings = feet & places_among(rows) & ~get_rows(reach, STOOD_ON, column, p->top);
    for (; landings; landings &= landings - 1) {
        mg_cell cell = {column, p->top + __builtin_ctz(landings)};
        if (cell.row >= -1)
            MG_PUSH(&reach->waiting, cell);
    }
    if (feet >> (WINDOW - 1))
        drop(reach, (mg_cell){column, p->top + WINDOW - 1});
}

static void jump_from(mg_jump_reach *reach, mg_cell place)
{
    platform p = {.left = place.column, .right = place.column, .top = place.row - HEAD_ROOM};
    while (is_place(reach, p.left - 1, place.row))
        p.left--;
    while (is_place(reach, p.right + 1, place.row))
        p.right++;
    for (int32_t column = p.left; column <= p.right; column++)
        add_rows(reach, STOOD_ON, column, place.row, 1);
    p.first = mg_max(0, p.left - MG_MAX_MOVE);
    p.last = mg_min(reach->flag, p.right + MG_MAX_MOVE);
    MG_ZERO_FILL(&reach->flight, (size_t)(p.last - p.first + 1));
    int32_t step = 1;
    while (sweep(reach, &p, step))
        step = -step;
    for (int32_t column = p.first; column <= p.last; column++)
        if (reach->flight.items[column - p.first])
            record_flight(reach, &p, column);
}

static bool has_power_up(const mg_level *level)
{
    size_t count = (size_t)level->width * (size_t)level->height;
    return memchr(level->tiles, '?', count) || memchr(level->tiles, '@', count) ||
           memchr(level->tiles, 'U', count);
}

/* A brick that can be broken is like a hidden block: it can be stood on, or passed through. */
static void open_bricks(mg_terrain *terrain, const mg_level *level)
{
    for (int32_t row = 0; row < level->height; row++) {
        const char *tiles = mg_level_row(level, row);
        const char *end = tiles + level->width;
        for (const char *at = tiles; (at = memchr(at, 'S', (size_t)(end - at))); at++)
            mg_terrain_hide(terrain, (mg_cell){(int32_t)(at - tiles), row});
    }
}

/* The player who starts in mid-air can steer, which is taken as a jump from where the fall ends,
 * or from the start itself if that is over a pit. */
static void begin(mg_jump_reach *reach, mg_cell start)
{
    reach->waiting.count = 0;
    if (start.column > reach->flag)
        return;
    start.row = mg_max(start.row, 0);
    drop(reach, start);
    if (reach->waiting.count == 0)
        MG_PUSH(&reach->waiting, start);
}

void mg_jump_reach_build(mg_jump_reach *reach, const mg_level *level)
{
    mg_terrain_of_level(&reach->terrain, level);
    if (has_power_up(level))
        open_bricks(&reach->terrain, level);
    reach->flag = mg_level_finish(level).column;
    MG_ZERO_FILL(&reach->bits, (size_t)level->width * PLANES * (size_t)reach->terrain.stride);
    begin(reach, mg_level_start(level));
    while (reach->waiting.count > 0) {
        mg_cell place = reach->waiting.items[--reach->waiting.count];
        if (!(get_rows(reach, STOOD_ON, place.column, place.row) & 1))
            jump_from(reach, place);
    }
}

void mg_jump_reach_free(mg_jump_reach *reach)
{
    mg_terrain_free(&reach->terrain);
    free(reach->bits.items);
    free(reach->waiting.items);
    free(reach->flight.items);
    *reach = (mg_jump_reach){0};
}

bool mg_jump_reach_touches(const mg_jump_reach *reach, mg_cell cell)
{
    return get_rows(reach, TOUCHED, cell.column, cell.row) & 1;
}

bool mg_jump_reach_knocks(const mg_jump_reach *reach, mg_cell cell)
{
    return get_rows(reach, KNOCKED, cell.column, cell.row) & 1;
}
