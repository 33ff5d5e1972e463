#include "mariogen/reach/route_search.h"

#include <string.h>

enum {
    SEEN = 1, /* by the current search */
    SAFE = 2, /* known to be no well */
};

enum {
    ENTRY_COLUMNS = 3
};

typedef struct {
    mg_route_search *route_search;
    mg_search_area in;
    int32_t foothold; /* getting through counts from this column on; INT32_MAX for never */
    mg_rect area;     /* standing in here counts */
    bool escaping;    /* a fall out of the level counts, and so does a safe place */
    mg_cell last;     /* where it counted; until then, the furthest place */
} search;

void mg_route_search_free(mg_route_search *route_search)
{
    free(route_search->marks.items);
    free(route_search->seen.items);
    free(route_search->rightward.items);
    free(route_search->leftward.items);
    *route_search = (mg_route_search){0};
}

static size_t mark_count(mg_search_area search_area)
{
    return (size_t)(search_area.right - search_area.left) * (size_t)search_area.terrain->height;
}

/* The marks are all clear between calls, so only new room needs clearing. */
static search begin(mg_route_search *route_search, mg_search_area search_area)
{
    size_t needed = mark_count(search_area) + 1;
    if (needed > route_search->marks.count) {
        MG_RESERVE(&route_search->marks, needed);
        memset(route_search->marks.items + route_search->marks.count, 0,
               needed - route_search->marks.count);
        route_search->marks.count = needed;
    }
    return (search){
        .route_search = route_search, .in = search_area, .foothold = INT32_MAX, .last = {-1, 0}};
}

static uint8_t *mark(const search *s, mg_cell cell)
{
    size_t row = (size_t)cell.row * (size_t)(s->in.right - s->in.left);
    return &s->route_search->marks.items[row + (size_t)(cell.column - s->in.left)];
}

/* A search marks whole platforms, so all the cells of one are alike. */
static void set_marks(const search *s, mg_rect run, uint8_t value)
{
    memset(mark(s, (mg_cell){run.left, run.top}), value, (size_t)(run.right - run.left));
}

static void forget(search *s)
{
    mg_route_search *route_search = s->route_search;
    for (size_t i = 0; i < route_search->seen.count; i++) {
        mg_rect run = route_search->seen.items[i];
        set_marks(s, run, *mark(s, (mg_cell){run.left, run.top}) & (uint8_t)~SEEN);
    }
    route_search->seen.count = 0;
    route_search->rightward.count = 0;
    route_search->leftward.count = 0;
}

static bool is_place(const search *s, int32_t column, int32_t row)
{
    return column >= s->in.left && column < s->in.right &&
           mg_terrain_is_place(s->in.terrain, (mg_cell){column, row});
}

/* The run of places that `place` is in, as a rectangle one row high. */
static mg_rect platform(const search *s, mg_cell place)
{
    mg_rect run = mg_rect_of(place);
    while (is_place(s, run.left - 1, place.row))
        run.left--;
    while (is_place(s, run.right, place.row))
        run.right++;
    return run;
}

/* Walks the whole platform; true if that ends the search. */
static bool arrive(search *s, mg_cell place)
{
    if (*mark(s, place) & SAFE)
        return true;
    mg_rect run = platform(s, place);
    if (run.right - 1 > s->last.column)
        s->last = (mg_cell){run.right - 1, place.row};
    set_marks(s, run, SEEN);
    MG_PUSH(&s->route_search->seen, run);
    MG_PUSH(&s->route_search->rightward, run);
    MG_PUSH(&s->route_search->leftward, run);
    return mg_rects_overlap(run, s->area);
}

static bool gets_through(const search *s, mg_cell from)
{
    const mg_terrain *terrain = s->in.terrain;
    if (from.column < s->foothold || s->in.right - from.column > MG_MAX_MOVE)
        return false;
    mg_cell to = {s->in.right, from.row};
    if (mg_fair_move(terrain, from, to))
        return true;
    for (to.row = mg_max(s->in.top, from.row - MG_MAX_CLIMB); to.row < terrain->height; to.row++)
        if (mg_fair_move(terrain, from, to))
            return true;
    return false;
}

/* Tries the moves from `from` into one column; true if one ends the search. */
static bool try_column(search *s, mg_cell from, int32_t column)
{
    const mg_terrain *terrain = s->in.terrain;
    mg_cell to = {column, mg_max(s->in.top, from.row - MG_MAX_CLIMB)};
    for (; (to.row = mg_terrain_next_place(terrain, column, to.row)) < terrain->height; to.row++)
        if (!(*mark(s, to) & SEEN) && mg_fair_move(terrain, from, to) && arrive(s, to))
            return true;
    if (!s->escaping)
        return false;
    mg_terrain_bits bottom = mg_terrain_rows(terrain, column, terrain->height - 1);
    return !(bottom.solid | bottom.shelf) && mg_fair_move(terrain, from, to);
}

/* Puts a place back among those to try, under the last `newer` platforms. */
static void defer(search *s, mg_cell place, size_t newer)
{
    mg_platforms *untried = &s->route_search->rightward;
    MG_PUSH(untried, mg_rect_of(place));
    mg_rect *slot = &untried->items[untried->count - 1 - newer];
    memmove(slot + 1, slot, newer * sizeof *slot);
    *slot = mg_rect_of(place);
}

static bool try_moves(search *s, mg_cell from, int32_t direction)
{
    for (int32_t across = direction > 0 ? 0 : 1; across <= MG_MAX_MOVE; across++) {
        int32_t column = from.column + across * direction;
        if (column < s->in.left || column >= s->in.right)
            break;
        size_t known = s->route_search->seen.count;
        if (try_column(s, from, column))
            return true;
        /* A way on is worth following at once. This place's other moves keep their turn. */
        if (direction > 0 && s->route_search->seen.count > known && column > from.column) {
            defer(s, from, s->route_search->seen.count - known);
            break;
        }
    }
    return false;
}

/* Depth first from the right, and leftward only when nothing else is left: most routes are found
 * after a move or two from each platform. */
static bool run(search *s)
{
    mg_platforms *rightward = &s->route_search->rightward;
    mg_platforms *leftward = &s->route_search->leftward;
    while (rightward->count > 0 || leftward->count > 0) {
        bool right = rightward->count > 0;
        mg_platforms *untried = right ? rightward : leftward;
        mg_rect *run = &untried->items[untried->count - 1];
        mg_cell from = {right ? --run->right : run->left++, run->top};
        untried->count -= run->left == run->right;
        if (right && gets_through(s, from)) {
            s->last = from;
            return true;
        }
        if (try_moves(s, from, right ? 1 : -1))
            return true;
    }
    return false;
}

static bool explore(search *s, const mg_cell *from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (is_place(s, from[i].column, from[i].row) && !(*mark(s, from[i]) & SEEN) &&
            arrive(s, from[i]))
            return true;
    return run(s);
}

static bool search_from(search *s, const mg_cell *from, size_t count)
{
    bool found = explore(s, from, count);
    forget(s);
    return found;
}

bool mg_route_through(mg_route_search *route_search, mg_search_area search_area,
                      const mg_cell *from, size_t count, int32_t foothold, mg_cell *exit)
{
    search s = begin(route_search, search_area);
    s.foothold = foothold;
    bool found = search_from(&s, from, count);
    *exit = s.last;
    return found;
}

bool mg_route_into(mg_route_search *route_search, mg_search_area search_area, const mg_cell *from,
                   size_t count, mg_rect area)
{
    search s = begin(route_search, search_area);
    s.area = area;
    return search_from(&s, from, count);
}

void mg_route_everywhere(mg_route_search *route_search, mg_search_area search_area,
                         const mg_cell *from, size_t count, mg_cells *reached)
{
    search s = begin(route_search, search_area);
    (void)explore(&s, from, count);
    reached->count = 0;
    for (size_t i = 0; i < route_search->seen.count; i++) {
        mg_rect run = route_search->seen.items[i];
        for (int32_t column = run.left; column < run.right; column++)
            MG_PUSH(reached, (mg_cell){column, run.top});
    }
    forget(&s);
}

void mg_find_entries(mg_search_area search_area, mg_cells *entries)
{
    const mg_terrain *terrain = search_area.terrain;
    entries->count = 0;
    for (int32_t column = search_area.left; column < search_area.right; column++) {
        if (entries->count > 0 && column >= entries->items[0].column + ENTRY_COLUMNS)
            break;
        for (int32_t row = search_area.top;
             (row = mg_terrain_next_place(terrain, column, row)) < terrain->height; row++)
            MG_PUSH(entries, (mg_cell){column, row});
    }
}

/* Whether open cells lead from `from` to the top or either end of the stretch. */
static bool is_open(search *s, mg_cell from)
{
    static const mg_cell steps[] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};
    const mg_terrain *terrain = s->in.terrain;
    mg_platforms *seen = &s->route_search->seen;
    bool open = false;
    *mark(s, from) |= SEEN;
    MG_PUSH(seen, mg_rect_of(from));
    for (size_t next = 0; next < seen->count && !open; next++) {
        for (size_t i = 0; i < MG_COUNT_OF(steps); i++) {
            mg_cell cell = {seen->items[next].left + steps[i].column,
                            seen->items[next].top + steps[i].row};
            if (cell.row == terrain->height ||
                (mg_terrain_rows(terrain, cell.column, cell.row).solid & 1))
                continue;
            if (cell.row < 0 || cell.column < s->in.left || cell.column >= s->in.right) {
                open = true;
            } else if (!(*mark(s, cell) & SEEN)) {
                *mark(s, cell) |= SEEN;
                MG_PUSH(seen, mg_rect_of(cell));
            }
        }
    }
    forget(s);
    return open;
}

/* The commonest way on, tried before any search: off the platform's right end. */
static bool steps_off_to_safety(const search *s, mg_cell end)
{
    const mg_terrain *terrain = s->in.terrain;
    mg_cell next = {end.column + 1, end.row};
    if (mg_terrain_rows(terrain, next.column, next.row).solid & 1)
        return false;
    if (next.column == s->in.right)
        return true;
    next.row = mg_terrain_next_place(terrain, next.column, next.row);
    return next.row == terrain->height || (*mark(s, next) & SAFE);
}

static bool is_well(search *s, mg_cell end)
{
    if (!steps_off_to_safety(s, end) && !search_from(s, &end, 1))
        return is_open(s, end);
    set_marks(s, platform(s, end), SAFE);
    return false;
}

bool mg_find_possible_trap(mg_route_search *route_search, mg_search_area search_area,
                           bool open_left, mg_cell *trap)
{
    const mg_terrain *terrain = search_area.terrain;
    search s = begin(route_search, search_area);
    s.foothold = search_area.left;
    s.escaping = true;
    if (open_left)
        s.area = (mg_rect){search_area.left, 0, search_area.left + 1, terrain->height};
    bool found = false;
    for (int32_t column = search_area.right - 1; column >= search_area.left && !found; column--) {
        mg_cell cell = {column, mg_terrain_next_place(terrain, column, search_area.top)};
        while (cell.row < terrain->height && !found) {
            found = !(*mark(&s, cell) & SAFE) && !is_place(&s, column + 1, cell.row) &&
                    is_well(&s, cell);
            *trap = cell;
            cell.row = mg_terrain_next_place(terrain, column, cell.row + 1);
        }
    }
    memset(route_search->marks.items, 0, mark_count(search_area));
    return found;
}
