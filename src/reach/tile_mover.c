/* From the side, a jump is a flood over a window of rows, one column at a time. He rises only in
 * its first half, hangs until its last column but one, and otherwise drops a row for each column.
 * Past the jump's length that becomes two rows. */
#include "mariogen/reach/tile_mover.h"

enum {
    WINDOW = 32,           /* rows that a flight is followed for; then he drops straight */
    SKY = MG_HIGHEST_JUMP, /* rows kept above the level, which block */
    THICKEST_DOORWAY = 2,  /* tiles of wall between a door and its partner */
};

typedef enum {
    BLOCKED,
    FOOTING,
    LADDER,
    GOAL,
    PLANES,
} plane;

static uint32_t *words_of(const mg_course *course, plane which, int32_t column)
{
    return course->bits.items + ((size_t)column * PLANES + which) * (size_t)course->stride;
}

static void set_bit(mg_course *course, plane which, mg_cell cell)
{
    uint32_t bit = (uint32_t)(cell.row + SKY);
    words_of(course, which, cell.column)[bit / 32] |= 1U << bit % 32;
}

/* The rows from `top` down, where `top` is from -SKY to the height. */
static uint64_t window(const mg_course *course, plane which, int32_t column, int32_t top)
{
    if (column < 0 || column >= course->level->width)
        return which == BLOCKED ? UINT64_MAX : 0;
    const uint32_t *words = words_of(course, which, column) + (top + SKY) / 32;
    return ((uint64_t)words[1] << 32 | words[0]) >> (top + SKY) % 32;
}

static bool has(const mg_course *course, plane which, int32_t column, int32_t row)
{
    return window(course, which, column, row) & 1;
}

static void mark(mg_course *course, mg_cell cell, uint32_t open)
{
    const mg_level *level = course->level;
    const mg_symbol *symbol = mg_symbol_of(course->book, mg_level_at(level, cell.column, cell.row));
    mg_kind kind = symbol->kind;
    bool shut = kind == MG_KIND_GATE && !(open >> symbol->pair & 1);
    if (shut || mg_kind_blocks(kind))
        set_bit(course, BLOCKED, cell);
    if (kind == MG_KIND_LADDER)
        set_bit(course, LADDER, cell);
    if (mg_kind_is_footing(kind) ||
        (kind == MG_KIND_LADDER && !has(course, LADDER, cell.column, cell.row - 1)))
        set_bit(course, FOOTING, cell);
}

void mg_course_load(mg_course *course, const mg_level *level, const mg_rulebook *book,
                    uint32_t open)
{
    course->level = level;
    course->book = book;
    course->stride = (level->height + SKY) / 32 + 2;
    MG_ZERO_FILL(&course->bits, (size_t)level->width * PLANES * (size_t)course->stride);
    for (int32_t column = 0; column < level->width; column++) {
        words_of(course, BLOCKED, column)[0] = (1U << SKY) - 1;
        for (int32_t row = 0; row < level->height; row++)
            mark(course, (mg_cell){column, row}, open);
    }
}

void mg_course_set_goal(mg_course *course, mg_cell goal)
{
    set_bit(course, GOAL, goal);
}

void mg_course_free(mg_course *course)
{
    free(course->bits.items);
    free(course->landings.items);
    free(course->seen.items);
    *course = (mg_course){0};
}

bool mg_course_is_place(const mg_course *course, mg_cell cell)
{
    return mg_level_holds(course->level, cell.column, cell.row) &&
           !has(course, BLOCKED, cell.column, cell.row) &&
           (course->book->games[0].from_above || has(course, LADDER, cell.column, cell.row) ||
            has(course, FOOTING, cell.column, cell.row + 1) ||
            has(course, GOAL, cell.column, cell.row));
}

bool mg_course_drop(const mg_course *course, mg_cell *cell)
{
    while (mg_level_holds(course->level, cell->column, cell->row) &&
           !has(course, BLOCKED, cell->column, cell->row)) {
        if (mg_course_is_place(course, *cell))
            return true;
        cell->row++;
    }
    return false;
}

static void land(mg_course *course, mg_cell cell, mg_move move)
{
    if (mg_course_is_place(course, cell))
        MG_PUSH(&course->landings, (mg_landing){cell, move});
}

/* A door leads through the wall behind it, if its partner is on the other side. */
static void step_from_above(mg_course *course, mg_cell from, mg_side side)
{
    const mg_rulebook *book = course->book;
    mg_cell to = mg_next_cell(from, side);
    bool at_door = mg_kind_at(book, course->level, from) == MG_KIND_DOOR;
    int32_t wall = 0;
    while (at_door && wall < THICKEST_DOORWAY &&
           mg_kind_at(book, course->level, to) == MG_KIND_SOLID) {
        to = mg_next_cell(to, side);
        wall++;
    }
    if (wall == 0 || mg_kind_at(book, course->level, to) == MG_KIND_DOOR)
        land(course, to, MG_MOVE_WALK);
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
    int32_t step;                                  /* 1 for right and -1 for left */
    uint64_t landed[2 * MG_LONGEST_JUMP + WINDOW]; /* by columns across, the rows already listed */
} flight;

/* Lists the places among `rows`, and follows a fall out of the window. */
static void come_down(mg_course *course, flight *f, int32_t across, uint64_t rows, mg_move move)
{
    int32_t column = f->from.column + across * f->step;
    int32_t top = f->from.row - f->rules->jump_up;
    uint64_t last = 1U << (WINDOW - 1);
    rows &= (window(course, FOOTING, column, top) >> 1 | window(course, LADDER, column, top) |
             window(course, GOAL, column, top) | last) &
            ~f->landed[across];
    f->landed[across] |= rows;
    for (; rows; rows &= rows - 1) {
        mg_cell cell = {column, top + __builtin_ctzll(rows)};
        bool walks = across == 1 && cell.row == f->from.row;
        if (mg_course_drop(course, &cell))
            land(course, cell, walks ? MG_MOVE_WALK : move);
    }
}

static void fly(mg_course *course, flight *f, mg_move move)
{
    const int32_t up = f->rules->jump_up;
    const int32_t length = f->rules->jump_across;
    const int32_t top = f->from.row - up;
    const uint64_t all = ((uint64_t)1 << WINDOW) - 1;
    const uint64_t level_with_him = (uint64_t)1 << up;
    uint64_t high = 0; /* rows above the take-off that he still hangs in */
    uint64_t onward = move == MG_MOVE_FALL ? level_with_him : 0;
    for (int32_t across = move == MG_MOVE_FALL; across == 0 || (high | onward); across++) {
        int32_t column = f->from.column + across * f->step;
        uint64_t open = ~window(course, BLOCKED, column, top) & all;
        uint64_t through = open & ~window(course, FOOTING, column, top);
        uint64_t within_reach = all << mg_max(0, up + 2 * (across - length));
        high = across == 0 ? level_with_him : high & open & within_reach;
        if (across <= (length + 1) / 2)
            high = spread_up(high, open) & ~level_with_him;
        uint64_t rows = spread_down(high | (onward & open & within_reach), through);
        come_down(course, f, across, rows, move);
        onward = across > 0 ? rows << 1 & through : 0;
        high = across + 1 < length || across == 0 ? high : 0;
    }
}

static void moves_from_the_side(mg_course *course, mg_cell from)
{
    const mg_level *level = course->level;
    uint8_t game = mg_symbol_of(course->book, mg_level_at(level, from.column, from.row))->game;
    mg_cell below = mg_next_cell(from, MG_DOWN);
    bool on_ladder = has(course, LADDER, from.column, from.row);
    bool stands = has(course, FOOTING, from.column, below.row);
    if (on_ladder)
        land(course, mg_next_cell(from, MG_UP), MG_MOVE_CLIMB);
    if (has(course, LADDER, from.column, below.row))
        land(course, below, MG_MOVE_CLIMB);
    else if (!stands && mg_course_drop(course, &below))
        land(course, below, MG_MOVE_FALL);
    for (int32_t step = 1; step >= -1; step -= 2) {
        flight f = {.from = from, .rules = &course->book->games[game], .step = step};
        f.landed[0] = step < 0 || on_ladder ? UINT64_MAX : UINT64_MAX << f.rules->jump_up;
        fly(course, &f, MG_MOVE_FALL);
        if (stands)
            fly(course, &f, MG_MOVE_JUMP);
    }
}

void mg_course_find_moves(mg_course *course, mg_cell from)
{
    course->landings.count = 0;
    if (!course->book->games[0].from_above)
        moves_from_the_side(course, from);
    else
        for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
            step_from_above(course, from, side);
}

void mg_course_flood(mg_course *course, mg_cells *cells)
{
    const int32_t width = course->level->width;
    bool *seen = MG_ZERO_FILL(&course->seen, (size_t)width * (size_t)course->level->height);
    for (size_t i = 0; i < cells->count; i++)
        seen[cells->items[i].row * width + cells->items[i].column] = true;
    for (size_t i = 0; i < cells->count; i++) {
        mg_course_find_moves(course, cells->items[i]);
        for (size_t j = 0; j < course->landings.count; j++) {
            mg_cell next = course->landings.items[j].cell;
            if (!seen[next.row * width + next.column])
                MG_PUSH(cells, next);
            seen[next.row * width + next.column] = true;
        }
    }
}
