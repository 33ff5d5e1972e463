#include "mariogen/reach/route_search.h"

#include <string.h>

enum {
    ENTRY_COLUMNS = 3
};

typedef struct {
    mg_route_search *route_search;
    mg_search_area in;
    ptrdiff_t stride; /* words to a column, in the next three */
    const uint32_t *places;
    uint32_t *is_seen;
    uint32_t *is_safe;
    int32_t foothold; /* getting through counts from this column on; INT32_MAX for never */
    mg_rect area;     /* standing in here counts */
    bool escaping;    /* a fall out of the level counts, and so does a safe place */
    mg_cell last;     /* where it counted; until then, the furthest place */
} search;

void mg_route_search_free(mg_route_search *route_search)
{
    free(route_search->is_seen.items);
    free(route_search->is_safe.items);
    free(route_search->seen.items);
    free(route_search->rightward.items);
    free(route_search->leftward.items);
    *route_search = (mg_route_search){0};
}

/* The marks are all clear between calls, so only new room needs clearing. */
static search begin(mg_route_search *route_search, mg_search_area search_area)
{
    const mg_terrain *terrain = search_area.terrain;
    size_t needed =
        (size_t)(mg_max(search_area.right, terrain->width) + 1) * (size_t)terrain->stride;
    if (needed > route_search->is_seen.count) {
        MG_ZERO_FILL(&route_search->is_seen, 2 * needed);
        MG_ZERO_FILL(&route_search->is_safe, 2 * needed);
    }
    return (search){.route_search = route_search,
                    .in = search_area,
                    .stride = terrain->stride,
                    .places = terrain->places.items,
                    .is_seen = route_search->is_seen.items,
                    .is_safe = route_search->is_safe.items,
                    .foothold = INT32_MAX,
                    .last = {-1, 0}};
}

static ptrdiff_t word_of(const search *s, mg_cell cell)
{
    return cell.column * s->stride + (uint32_t)(cell.row + MG_TERRAIN_SKY) / 32;
}

static uint32_t bit_of(int32_t row)
{
    return 1U << (uint32_t)(row + MG_TERRAIN_SKY) % 32;
}

static bool has(const search *s, const uint32_t *marks, mg_cell cell)
{
    return marks[word_of(s, cell)] & bit_of(cell.row);
}

/* The bits of a column's word number `band` that are for `row` and those under it. */
static uint32_t rows_from(int32_t row, int32_t band)
{
    return (uint32_t)(UINT64_MAX << mg_max(0, mg_min(row + MG_TERRAIN_SKY - band * 32, 32)));
}

static mg_cell first_cell(int32_t column, int32_t band, uint32_t bits)
{
    return (mg_cell){column, band * 32 + __builtin_ctz(bits) - MG_TERRAIN_SKY};
}

static void note_column(const search *s, int32_t column)
{
    s->route_search->leftmost = mg_min(s->route_search->leftmost, column);
}

static void forget(search *s)
{
    mg_route_search *route_search = s->route_search;
    for (size_t i = 0; i < route_search->seen.count; i++) {
        mg_rect run = route_search->seen.items[i];
        uint32_t *word = s->is_seen + word_of(s, (mg_cell){run.left, run.top});
        for (int32_t left = run.right - run.left; left > 0; left--, word += s->stride)
            *word = 0;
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

/* Marks the run of places that `place` is in, and returns it as a rectangle one row high. */
static inline mg_rect mark_platform(const search *s, uint32_t *marks, mg_cell place)
{
    const uint32_t bit = bit_of(place.row);
    const ptrdiff_t own = word_of(s, place);
    const ptrdiff_t stride = s->stride;
    const uint32_t *places = s->places;
    const int32_t first = s->in.left;
    const int32_t end = mg_min(s->in.right, s->in.terrain->width);
    mg_rect run = mg_rect_of(place);
    marks[own] |= bit;
    for (ptrdiff_t i = own - stride; run.left > first && places[i] & bit; i -= stride, run.left--)
        marks[i] |= bit;
    for (ptrdiff_t i = own + stride; run.right < end && places[i] & bit; i += stride, run.right++)
        marks[i] |= bit;
    return run;
}

/* Walks the whole platform; true if that ends the search. */
static bool arrive(search *s, mg_cell place)
{
    if (has(s, s->is_safe, place))
        return true;
    mg_rect run = mark_platform(s, s->is_seen, place);
    if (run.right - 1 > s->last.column)
        s->last = (mg_cell){run.right - 1, place.row};
    MG_PUSH(&s->route_search->seen, run);
    MG_PUSH(&s->route_search->rightward, run);
    MG_PUSH(&s->route_search->leftward, run);
    return mg_rects_overlap(run, s->area);
}

static bool gets_through(const search *s, mg_takeoff *takeoff)
{
    const mg_cell from = takeoff->from;
    const mg_terrain *terrain = s->in.terrain;
    if (from.column < s->foothold || s->in.right - from.column > MG_MAX_MOVE)
        return false;
    mg_cell to = {s->in.right, from.row};
    if (mg_takeoff_move(takeoff, to))
        return true;
    for (to.row = mg_max(s->in.top, from.row - MG_MAX_CLIMB); to.row < terrain->height; to.row++)
        if (mg_takeoff_move(takeoff, to))
            return true;
    return false;
}

/* Tries the moves into one column, from row `top` down; true if one ends the search. */
static bool try_column(search *s, mg_takeoff *takeoff, int32_t column, int32_t top)
{
    const mg_terrain *terrain = s->in.terrain;
    for (int32_t band = 0; band + 1 < s->stride; band++) {
        ptrdiff_t word = column * s->stride + band;
        for (uint32_t rest = s->places[word] & ~s->is_seen[word] & rows_from(top, band); rest;
             rest &= rest - 1) {
            mg_cell to = first_cell(column, band, rest);
            if (mg_takeoff_move(takeoff, to) && arrive(s, to))
                return true;
        }
    }
    if (!s->escaping)
        return false;
    mg_terrain_bits bottom = mg_terrain_rows(terrain, column, terrain->height - 1);
    return !(bottom.solid | bottom.shelf) &&
           mg_takeoff_move(takeoff, (mg_cell){column, terrain->height});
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

static bool try_moves(search *s, mg_takeoff *takeoff, int32_t direction)
{
    const mg_cell from = takeoff->from;
    const int32_t top = mg_max(s->in.top, from.row - MG_MAX_CLIMB);
    const int32_t end = direction > 0 ? mg_min(from.column + MG_MAX_MOVE + 1, s->in.right)
                                      : mg_max(from.column - MG_MAX_MOVE, s->in.left) - 1;
    /* Most columns have no new place, which in a terrain of ordinary height one word shows. */
    const uint32_t rows = rows_from(top, 0);
    const bool may_skip = s->stride == 2 && !s->escaping;
    for (int32_t column = from.column - (direction < 0); column != end; column += direction) {
        if (may_skip &&
            !(s->places[2 * (ptrdiff_t)column] & ~s->is_seen[2 * (ptrdiff_t)column] & rows))
            continue;
        size_t known = s->route_search->seen.count;
        if (try_column(s, takeoff, column, top))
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
        note_column(s, right ? from.column - 1 : mg_max(from.column - MG_MAX_MOVE, s->in.left - 1));
        mg_takeoff takeoff;
        mg_takeoff_start(&takeoff, s->in.terrain, from);
        if (right && gets_through(s, &takeoff)) {
            s->last = from;
            return true;
        }
        if (try_moves(s, &takeoff, right ? 1 : -1))
            return true;
    }
    return false;
}

static bool explore(search *s, const mg_cell *from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (is_place(s, from[i].column, from[i].row) && !has(s, s->is_seen, from[i]) &&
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
    s->is_seen[word_of(s, from)] |= bit_of(from.row);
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
            } else if (!has(s, s->is_seen, cell)) {
                s->is_seen[word_of(s, cell)] |= bit_of(cell.row);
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
    return next.row == terrain->height || has(s, s->is_safe, next);
}

static bool is_well(search *s, mg_cell end)
{
    if (!steps_off_to_safety(s, end) && !search_from(s, &end, 1))
        return is_open(s, end);
    (void)mark_platform(s, s->is_safe, end);
    return false;
}

/* Looks at each platform that ends in a column. */
static inline bool find_well_in(search *s, int32_t column, mg_cell *well)
{
    bool is_last = column + 1 >= mg_min(s->in.right, s->in.terrain->width);
    for (int32_t band = 0; band + 1 < s->stride; band++) {
        ptrdiff_t word = column * s->stride + band;
        uint32_t ends = s->places[word] & ~(is_last ? 0 : s->places[word + s->stride]);
        for (ends = ends ? ends & rows_from(s->in.top, band) : 0; ends; ends &= ends - 1) {
            *well = first_cell(column, band, ends);
            if (is_well(s, *well))
                return true;
        }
    }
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
    for (int32_t column = search_area.right - 1; column >= search_area.left && !found; column--)
        found = find_well_in(&s, column, trap);
    if (search_area.left < search_area.right)
        memset(s.is_safe + search_area.left * s.stride, 0,
               (size_t)((search_area.right - search_area.left) * s.stride) * sizeof *s.is_safe);
    return found;
}
