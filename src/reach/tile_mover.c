/* From the side, a jump is a flood over a window of rows, one column at a time. The player rises
 * only in its first half, hangs until its last column but one, and otherwise drops a row for each
 * column. Past the jump's length that becomes two rows. */
#include "mariogen/reach/tile_mover.h"

enum {
    WINDOW = 32,           /* rows that a flight is followed for; then the player drops straight */
    SKY = MG_MAX_JUMP_UP,  /* rows kept above the level, which usually block */
    MAX_DOORWAY_DEPTH = 2, /* tiles of wall between a door and its partner */
};

typedef enum {
    BLOCKED,
    FOOTING,
    FIRM, /* footing that the player cannot drop through */
    LADDER,
    GOAL,
    PLANES,
} plane;

static uint32_t *words_of(const mg_tile_mover *tile_mover, plane which, int32_t column)
{
    return tile_mover->bits.items + ((size_t)column * PLANES + which) * (size_t)tile_mover->stride;
}

static void set_bit(mg_tile_mover *tile_mover, plane which, mg_cell cell)
{
    uint32_t bit = (uint32_t)(cell.row + SKY);
    words_of(tile_mover, which, cell.column)[bit / 32] |= 1U << bit % 32;
}

static int32_t wrapped(const mg_tile_mover *tile_mover, int32_t column)
{
    int32_t width = tile_mover->level->width;
    return tile_mover->wraps ? (column % width + width) % width : column;
}

static mg_cell next_cell(const mg_tile_mover *tile_mover, mg_cell cell, mg_side side)
{
    cell = mg_next_cell(cell, side);
    return (mg_cell){wrapped(tile_mover, cell.column), cell.row};
}

static bool has_hard_use(const mg_tile_mover *tile_mover, mg_cell cell, unsigned uses)
{
    const mg_level *level = tile_mover->level;
    return tile_mover->game->allows_hard_moves && mg_level_holds(level, cell.column, cell.row) &&
           mg_symbol_of(tile_mover->game, mg_level_at(level, cell.column, cell.row))->hard_uses &
               uses;
}

/* The rules of the game that a cell of the level is from. */
static const mg_game_rules *rules_at(const mg_tile_mover *tile_mover, mg_cell cell)
{
    const mg_game *game = tile_mover->game;
    return &game->games[mg_symbol_of(game, mg_level_at(tile_mover->level, cell.column, cell.row))
                            ->game];
}

/* The rows from `top` down, where `top` is from -SKY to the height. */
static uint64_t window(const mg_tile_mover *tile_mover, plane which, int32_t column, int32_t top)
{
    if (column < 0 || column >= tile_mover->level->width)
        return which == BLOCKED ? UINT64_MAX : 0;
    const uint32_t *words = words_of(tile_mover, which, column) + (top + SKY) / 32;
    return ((uint64_t)words[1] << 32 | words[0]) >> (top + SKY) % 32;
}

static bool has(const mg_tile_mover *tile_mover, plane which, int32_t column, int32_t row)
{
    return window(tile_mover, which, column, row) & 1;
}

static void mark(mg_tile_mover *tile_mover, mg_cell cell, uint32_t open)
{
    const mg_level *level = tile_mover->level;
    const mg_symbol *symbol =
        mg_symbol_of(tile_mover->game, mg_level_at(level, cell.column, cell.row));
    mg_tile_kind kind = symbol->kind;
    bool shut = kind == MG_KIND_GATE && !(open >> symbol->pair & 1);
    bool enters = has_hard_use(tile_mover, cell, MG_HARD_ENTER | MG_HARD_ROOM_FLOOR);
    if (shut || (mg_kind_blocks(kind) && !enters))
        set_bit(tile_mover, BLOCKED, cell);
    if (kind == MG_KIND_LADDER)
        set_bit(tile_mover, LADDER, cell);
    bool footing = mg_kind_is_footing(kind) ||
                   (kind == MG_KIND_LADDER && !has(tile_mover, LADDER, cell.column, cell.row - 1));
    if (footing || has_hard_use(tile_mover, cell, MG_HARD_STAND_ON))
        set_bit(tile_mover, FOOTING, cell);
    if (footing && !enters)
        set_bit(tile_mover, FIRM, cell);
}

/* A map may use one symbol for a room's floor and for something else: for what lies round the
 * rooms, which reaches the map's edge, or for a pool, which has a shore. */
static bool is_no_floor(const mg_tile_mover *tile_mover, mg_cell cell)
{
    const mg_level *level = tile_mover->level;
    bool fills = has_hard_use(tile_mover, cell, MG_HARD_ROOM_FLOOR);
    if (!fills && mg_kind_at(tile_mover->game, level, cell) != MG_KIND_OUTSIDE)
        return false;
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++) {
        mg_cell next = mg_next_cell(cell, side);
        if (!mg_level_holds(level, next.column, next.row) ||
            (fills && mg_kind_at(tile_mover->game, level, next) == MG_KIND_EMPTY))
            return true;
    }
    return false;
}

/* Blocks an open cell, and all of the same symbol that are joined to it. */
static void block_area(mg_tile_mover *tile_mover, mg_cell first)
{
    const mg_level *level = tile_mover->level;
    const char symbol = mg_level_at(level, first.column, first.row);
    mg_cells waiting = {0};
    MG_PUSH(&waiting, first);
    while (waiting.count > 0) {
        mg_cell cell = waiting.items[--waiting.count];
        if (!mg_level_holds(level, cell.column, cell.row) ||
            mg_level_at(level, cell.column, cell.row) != symbol ||
            has(tile_mover, BLOCKED, cell.column, cell.row))
            continue;
        set_bit(tile_mover, BLOCKED, cell);
        for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
            MG_PUSH(&waiting, mg_next_cell(cell, side));
    }
    free(waiting.items);
}

static void lengthen_ladder(mg_tile_mover *tile_mover, mg_cell rung)
{
    int32_t last = rung.row + rules_at(tile_mover, rung)->hard.ladder_reach;
    for (mg_cell cell = mg_next_cell(rung, MG_DOWN);
         cell.row <= last && mg_kind_at(tile_mover->game, tile_mover->level, cell) == MG_KIND_EMPTY;
         cell.row++)
        set_bit(tile_mover, LADDER, cell);
}

static void mark_for_hard_moves(mg_tile_mover *tile_mover, mg_cell cell)
{
    if (has(tile_mover, BLOCKED, cell.column, cell.row))
        return;
    if (is_no_floor(tile_mover, cell))
        block_area(tile_mover, cell);
    else if (cell.row == 0 && rules_at(tile_mover, cell)->hard.over_top)
        words_of(tile_mover, BLOCKED, cell.column)[0] &= ~((1U << SKY) - 1);
    if (mg_kind_at(tile_mover->game, tile_mover->level, cell) == MG_KIND_LADDER)
        lengthen_ladder(tile_mover, cell);
    if (has_hard_use(tile_mover, cell, MG_HARD_STAIRS) && mg_tile_mover_is_place(tile_mover, cell))
        MG_PUSH(&tile_mover->stairs, cell);
}

/* In a blend, the game of the bottom left tile says whether the level wraps. */
static void prepare_hard_moves(mg_tile_mover *tile_mover)
{
    const mg_level *level = tile_mover->level;
    const mg_game_rules *rules = rules_at(tile_mover, (mg_cell){0, level->height - 1});
    tile_mover->wraps = rules->hard.wraps && level->width <= rules->screen_width;
    for (int32_t column = 0; column < level->width; column++)
        for (int32_t row = 0; row < level->height; row++)
            mark_for_hard_moves(tile_mover, (mg_cell){column, row});
}

void mg_tile_mover_load(mg_tile_mover *tile_mover, const mg_level *level, const mg_game *game,
                        uint32_t open)
{
    tile_mover->level = level;
    tile_mover->game = game;
    tile_mover->stride = (level->height + SKY) / 32 + 2;
    MG_ZERO_FILL(&tile_mover->bits, (size_t)level->width * PLANES * (size_t)tile_mover->stride);
    for (int32_t column = 0; column < level->width; column++) {
        words_of(tile_mover, BLOCKED, column)[0] = (1U << SKY) - 1;
        for (int32_t row = 0; row < level->height; row++)
            mark(tile_mover, (mg_cell){column, row}, open);
    }
    tile_mover->wraps = false;
    tile_mover->stairs.count = 0;
    if (game->allows_hard_moves)
        prepare_hard_moves(tile_mover);
}

void mg_tile_mover_set_goal(mg_tile_mover *tile_mover, mg_cell goal)
{
    set_bit(tile_mover, GOAL, goal);
}

void mg_tile_mover_free(mg_tile_mover *tile_mover)
{
    free(tile_mover->bits.items);
    free(tile_mover->landings.items);
    free(tile_mover->seen.items);
    free(tile_mover->stairs.items);
    *tile_mover = (mg_tile_mover){0};
}

bool mg_tile_mover_is_place(const mg_tile_mover *tile_mover, mg_cell cell)
{
    return mg_level_holds(tile_mover->level, cell.column, cell.row) &&
           !has(tile_mover, BLOCKED, cell.column, cell.row) &&
           (tile_mover->game->games[0].from_above ||
            has(tile_mover, LADDER, cell.column, cell.row) ||
            has(tile_mover, FOOTING, cell.column, cell.row + 1) ||
            has(tile_mover, GOAL, cell.column, cell.row));
}

bool mg_tile_mover_drop(const mg_tile_mover *tile_mover, mg_cell *cell)
{
    while (mg_level_holds(tile_mover->level, cell->column, cell->row) &&
           !has(tile_mover, BLOCKED, cell->column, cell->row)) {
        if (mg_tile_mover_is_place(tile_mover, *cell))
            return true;
        cell->row++;
    }
    return false;
}

static void land(mg_tile_mover *tile_mover, mg_cell cell, mg_move move)
{
    if (mg_tile_mover_is_place(tile_mover, cell))
        MG_PUSH(&tile_mover->landings, (mg_mover_landing){cell, move});
}

/* A door leads through the wall behind it, if its partner is on the other side. */
static void step_from_above(mg_tile_mover *tile_mover, mg_cell from, mg_side side)
{
    const mg_game *game = tile_mover->game;
    mg_cell to = next_cell(tile_mover, from, side);
    bool at_door = mg_kind_at(game, tile_mover->level, from) == MG_KIND_DOOR;
    int32_t wall = 0;
    while (at_door && wall < MAX_DOORWAY_DEPTH &&
           mg_kind_at(game, tile_mover->level, to) == MG_KIND_SOLID) {
        to = next_cell(tile_mover, to, side);
        wall++;
    }
    if (wall == 0 || mg_kind_at(game, tile_mover->level, to) == MG_KIND_DOOR)
        land(tile_mover, to, MG_MOVE_WALK);
}

static void cross_hazard(mg_tile_mover *tile_mover, mg_cell from, mg_side side)
{
    mg_cell to = next_cell(tile_mover, from, side);
    int32_t crossed = 0;
    while (crossed < rules_at(tile_mover, from)->hard.bridge &&
           mg_kind_at(tile_mover->game, tile_mover->level, to) == MG_KIND_HAZARD) {
        to = next_cell(tile_mover, to, side);
        crossed++;
    }
    if (crossed > 0)
        land(tile_mover, to, MG_MOVE_WALK);
}

/* The block moves on by a tile and is then in the way, so the player leaves its cell sideways. */
static void push_block(mg_tile_mover *tile_mover, mg_cell from, mg_side side)
{
    mg_cell block = next_cell(tile_mover, from, side);
    if (!has_hard_use(tile_mover, block, MG_HARD_PUSH) ||
        !mg_tile_mover_is_place(tile_mover, next_cell(tile_mover, block, side)))
        return;
    for (mg_side turn = MG_LEFT; turn < MG_SIDES; turn++)
        if (mg_side_is_horizontal(turn) != mg_side_is_horizontal(side))
            land(tile_mover, next_cell(tile_mover, block, turn), MG_MOVE_WALK);
}

static void moves_from_above(mg_tile_mover *tile_mover, mg_cell from)
{
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++) {
        step_from_above(tile_mover, from, side);
        if (tile_mover->game->allows_hard_moves) {
            cross_hazard(tile_mover, from, side);
            push_block(tile_mover, from, side);
        }
    }
}

static int by_column_and_row(const void *a, const void *b)
{
    const mg_cell *x = a;
    const mg_cell *y = b;
    return x->column != y->column ? x->column - y->column : x->row - y->row;
}

/* Each leads to the two beside it in the list, which joins them all with few moves. */
static void take_stairs(mg_tile_mover *tile_mover, mg_cell from)
{
    const mg_cells *stairs = &tile_mover->stairs;
    const mg_cell *own =
        bsearch(&from, stairs->items, stairs->count, sizeof from, by_column_and_row);
    if (own && own > stairs->items)
        land(tile_mover, own[-1], MG_MOVE_WALK);
    if (own && own + 1 < stairs->items + stairs->count)
        land(tile_mover, own[1], MG_MOVE_WALK);
}

static uint64_t spread_up(uint64_t rows, uint64_t open)
{
    for (uint64_t more = rows; more; rows |= more)
        more = more >> 1 & open & ~rows;
    return rows;
}

/* Adding carries each row down to the end of its run of `through`. */
static uint64_t spread_down(uint64_t rows, uint64_t through)
{
    uint64_t first = rows << 1 & through;
    return rows | first | (((first + through) ^ through) & through);
}

typedef struct {
    mg_cell from;
    const mg_game_rules *rules;
    int32_t step; /* 1 for right and -1 for left */
    uint64_t
        landed[2 * MG_MAX_JUMP_ACROSS + WINDOW]; /* by columns across, the rows already listed */
} flight;

/* Lists the places among `rows`, and follows a fall out of the window. */
static void come_down(mg_tile_mover *tile_mover, flight *f, int32_t across, uint64_t rows,
                      mg_move move)
{
    int32_t column = wrapped(tile_mover, f->from.column + across * f->step);
    int32_t top = f->from.row - f->rules->jump_up;
    uint64_t last = 1U << (WINDOW - 1);
    rows &=
        (window(tile_mover, FOOTING, column, top) >> 1 | window(tile_mover, LADDER, column, top) |
         window(tile_mover, GOAL, column, top) | last) &
        ~f->landed[across];
    f->landed[across] |= rows;
    for (; rows; rows &= rows - 1) {
        mg_cell cell = {column, top + __builtin_ctzll(rows)};
        bool walks = across == 1 && cell.row == f->from.row;
        if (mg_tile_mover_drop(tile_mover, &cell))
            land(tile_mover, cell, walks ? MG_MOVE_WALK : move);
    }
}

static void fly(mg_tile_mover *tile_mover, flight *f, mg_move move)
{
    const int32_t up = f->rules->jump_up;
    const int32_t length = f->rules->jump_across;
    const int32_t top = f->from.row - up;
    const uint64_t all = ((uint64_t)1 << WINDOW) - 1;
    const uint64_t level_with_him = (uint64_t)1 << up;
    uint64_t high = 0; /* rows above the take-off that the player still hangs in */
    uint64_t onward = move == MG_MOVE_FALL ? level_with_him : 0;
    for (int32_t across = move == MG_MOVE_FALL; across == 0 || (high | onward); across++) {
        int32_t column = wrapped(tile_mover, f->from.column + across * f->step);
        uint64_t open = ~window(tile_mover, BLOCKED, column, top) & all;
        uint64_t through = open & ~window(tile_mover, FIRM, column, top);
        uint64_t within_reach = all << mg_max(0, up + 2 * (across - length));
        high = across == 0 ? level_with_him : high & open & within_reach;
        if (across <= (length + 1) / 2)
            high = spread_up(high, open) & ~level_with_him;
        uint64_t rows = spread_down(high | (onward & open & within_reach), through);
        come_down(tile_mover, f, across, rows, move);
        onward = across > 0 ? rows << 1 & through : 0;
        high = across + 1 < length || across == 0 ? high : 0;
    }
}

static void moves_from_the_side(mg_tile_mover *tile_mover, mg_cell from)
{
    mg_cell below = mg_next_cell(from, MG_DOWN);
    bool on_ladder = has(tile_mover, LADDER, from.column, from.row);
    bool stands = has(tile_mover, FOOTING, from.column, below.row);
    if (on_ladder)
        land(tile_mover, mg_next_cell(from, MG_UP), MG_MOVE_CLIMB);
    if (has(tile_mover, LADDER, from.column, below.row))
        land(tile_mover, below, MG_MOVE_CLIMB);
    else if (!has(tile_mover, FIRM, from.column, below.row) &&
             mg_tile_mover_drop(tile_mover, &below))
        land(tile_mover, below, MG_MOVE_FALL);
    for (int32_t step = 1; step >= -1; step -= 2) {
        flight f = {.from = from, .rules = rules_at(tile_mover, from), .step = step};
        f.landed[0] = step < 0 || on_ladder ? UINT64_MAX : UINT64_MAX << f.rules->jump_up;
        fly(tile_mover, &f, MG_MOVE_FALL);
        if (stands)
            fly(tile_mover, &f, MG_MOVE_JUMP);
    }
}

void mg_tile_mover_find_moves(mg_tile_mover *tile_mover, mg_cell from)
{
    tile_mover->landings.count = 0;
    if (tile_mover->game->games[0].from_above)
        moves_from_above(tile_mover, from);
    else
        moves_from_the_side(tile_mover, from);
    if (tile_mover->stairs.count > 0)
        take_stairs(tile_mover, from);
}

void mg_tile_mover_flood(mg_tile_mover *tile_mover, mg_cells *cells)
{
    const int32_t width = tile_mover->level->width;
    bool *seen = MG_ZERO_FILL(&tile_mover->seen, (size_t)width * (size_t)tile_mover->level->height);
    for (size_t i = 0; i < cells->count; i++)
        seen[cells->items[i].row * width + cells->items[i].column] = true;
    for (size_t i = 0; i < cells->count; i++) {
        mg_tile_mover_find_moves(tile_mover, cells->items[i]);
        for (size_t j = 0; j < tile_mover->landings.count; j++) {
            mg_cell next = tile_mover->landings.items[j].cell;
            if (!seen[next.row * width + next.column])
                MG_PUSH(cells, next);
            seen[next.row * width + next.column] = true;
        }
    }
}
