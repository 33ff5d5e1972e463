/* Laying screens out. A `place` gets its segment at once. Rooms get theirs at the end, as in the
 * paper, when it is known which doors each needs. */
#include "screen_map.h"

#include "mariogen/base/random.h"
#include "mariogen/base/union_find.h"

enum {
    MAX_SCREENS = 2000,
    TRIES_A_ROOM = 40, /* segments, on average, before the layout is given up */
};

static size_t mark(const mg_plan_target *target)
{
    return ((const mg_screen_map *)target)->screens.count;
}

static void rewind_to(mg_plan_target *target, size_t count)
{
    mg_screen_map *map = (mg_screen_map *)target;
    while (map->screens.count > count) {
        mg_clear_segment(map, (int32_t)map->screens.count - 1);
        free(map->screens.items[--map->screens.count].reached.items);
    }
}

static void begin(mg_plan_target *target, mg_draw_options draw_options)
{
    rewind_to(target, 0);
    ((mg_screen_map *)target)->draw_options = draw_options;
}

/* The way on is the open side that the player did not come in by; rightward if that is among
 * several. */
static mg_side exit_of(const mg_choice *choice, mg_side entry, uint64_t key)
{
    unsigned ways = (choice->open ? choice->open : 1U << MG_RIGHT) & ~(1U << entry);
    if (ways >> MG_RIGHT & 1 || ways == 0)
        return ways ? MG_RIGHT : MG_SIDES;
    if (entry == MG_SIDES && ways != 1U << MG_LEFT)
        ways &= ~(1U << MG_LEFT);
    mg_side side = (mg_side)(key % MG_SIDES);
    while (!(ways >> side & 1))
        side = (mg_side)((side + 1) % MG_SIDES);
    return side;
}

static bool place(mg_screen_map *map, mg_screen next, int32_t widest, uint64_t key)
{
    int32_t index = (int32_t)map->screens.count;
    next.parent = index - 1;
    while (next.parent != MG_NO_SCREEN && map->screens.items[next.parent].is_room)
        next.parent--;
    if (index > 0 &&
        (next.parent == MG_NO_SCREEN || map->screens.items[next.parent].exit == MG_SIDES))
        return false;
    next.entry = index > 0 ? mg_opposite(map->screens.items[next.parent].exit) : MG_SIDES;
    next.exit = exit_of(next.choice, next.entry, key);
    MG_PUSH(&map->screens, next);
    mg_screen_candidates candidates = mg_list_candidates(map, index, widest, key);
    bool placed = false;
    for (size_t i = 0; i < candidates.count && !placed; i++)
        placed = mg_try_segment(map, index, candidates.items[i].segment);
    free(candidates.items);
    if (!placed)
        rewind_to(&map->target, (size_t)index);
    return placed;
}

/* Whether the library has anything for a screen with those links. */
static bool can_link(const mg_screen_map *map, const mg_screen *screen, unsigned links)
{
    for (size_t i = 0; i < map->plan->fact_count; i++)
        if ((screen->is_room ? screen->choice->allowed[i] : i == (size_t)screen->segment) &&
            (map->plan->facts[i].sides.sides & links) == links)
            return true;
    return false;
}

static bool attach_room(mg_screen_map *map, mg_screen room, int32_t parent, mg_side side)
{
    const mg_screen *beside = &map->screens.items[parent];
    room.parent = parent;
    room.entry = mg_opposite(side);
    room.area = mg_area_beside(beside->area, side, room.area.right, room.area.bottom);
    if (side == beside->exit || !mg_has_room_for(map, room.area, MG_NO_SCREEN) ||
        !can_link(map, beside, mg_screen_links(map, parent, true) | 1U << side) ||
        !can_link(map, &room, 1U << room.entry))
        return false;
    MG_PUSH(&map->screens, room);
    return true;
}

/* It takes the size of one of the segments that it may get, and a closed side picked at random. */
static bool add_room(mg_screen_map *map, mg_screen room, uint64_t key)
{
    uint64_t lowest = UINT64_MAX;
    for (size_t i = 0; i < map->plan->fact_count; i++) {
        const mg_structure_facts *facts = &map->plan->facts[i];
        if (room.choice->allowed[i] && mg_mix(key, facts->key) < lowest) {
            lowest = mg_mix(key, facts->key);
            room.area = (mg_rect){0, 0, facts->tiles.width, facts->tiles.height};
        }
    }
    if (lowest == UINT64_MAX)
        return false;
    int32_t sides = (int32_t)map->screens.count * MG_SIDES;
    if (sides == 0) {
        MG_PUSH(&map->screens, room);
        return true;
    }
    mg_random random = {.seed = key};
    for (int32_t i = 0; i < 2 * sides; i++) {
        int32_t pick = i < sides ? mg_random_below(&random, sides) : i - sides;
        if (attach_room(map, room, pick / MG_SIDES, (mg_side)(pick % MG_SIDES)))
            return true;
    }
    return false;
}

static mg_level_piece use_of(const mg_screen_map *map, const mg_screen *screen, mg_rect whole)
{
    return (mg_level_piece){
        .structure = screen->segment == MG_NO_SEGMENT
                         ? NULL
                         : &map->plan->bound.library->items[screen->segment],
        .corner = {screen->area.left - whole.left, screen->area.top - whole.top}};
}

static bool add(mg_plan_target *target, const mg_plan_node *node, int32_t widest, uint64_t key,
                mg_level_piece *added)
{
    mg_screen_map *map = (mg_screen_map *)target;
    mg_screen next = {.choice = &node->choice,
                      .is_room = node->kind == MG_NODE_ROOM,
                      .parent = MG_NO_SCREEN,
                      .entry = MG_SIDES,
                      .exit = MG_SIDES,
                      .segment = MG_NO_SEGMENT};
    if (map->screens.count == MAX_SCREENS ||
        !(next.is_room ? add_room(map, next, key) : place(map, next, widest, key)))
        return false;
    *added = use_of(map, &map->screens.items[map->screens.count - 1], (mg_rect){0});
    return true;
}

static mg_rect whole_area(const mg_screen_map *map)
{
    mg_rect whole = {0};
    for (size_t i = 0; i < map->screens.count; i++)
        whole = mg_rect_union(whole, map->screens.items[i].area);
    return whole;
}

static int32_t columns(const mg_plan_target *target)
{
    mg_rect whole = whole_area((const mg_screen_map *)target);
    return whole.right - whole.left;
}

typedef struct {
    mg_screen_map *map;
    mg_random random;
    int64_t tries;
} furnisher;

static bool furnish(furnisher *f, int32_t screen);

static void empty_rooms_from(mg_screen_map *map, int32_t screen)
{
    if (map->screens.items[screen].is_room)
        mg_clear_segment(map, screen);
    for (int32_t i = screen + 1; i < (int32_t)map->screens.count; i++)
        if (map->screens.items[i].parent == screen)
            empty_rooms_from(map, i);
}

static bool furnish_beyond(furnisher *f, int32_t screen)
{
    for (int32_t i = screen + 1; i < (int32_t)f->map->screens.count; i++)
        if (f->map->screens.items[i].parent == screen && !furnish(f, i))
            return false;
    return true;
}

/* Gives a room and all beyond it their segments, going back when one of them gets none. */
static bool furnish(furnisher *f, int32_t screen)
{
    if (!f->map->screens.items[screen].is_room)
        return furnish_beyond(f, screen);
    mg_screen_candidates candidates =
        mg_list_candidates(f->map, screen, 0, mg_random_next(&f->random));
    bool done = false;
    for (size_t i = 0; i < candidates.count && !done && f->tries-- > 0; i++) {
        if (!mg_try_segment(f->map, screen, candidates.items[i].segment))
            continue;
        done = furnish_beyond(f, screen);
        if (!done)
            empty_rooms_from(f->map, screen);
    }
    free(candidates.items);
    return done;
}

/* The one that is most screens from the start; the later, among equals. */
static const mg_screen *last_screen(const mg_screen_map *map)
{
    int32_t *depths = MG_NEW(int32_t, map->screens.count);
    size_t last = 0;
    for (size_t i = 1; i < map->screens.count; i++) {
        depths[i] = depths[map->screens.items[i].parent] + 1;
        last = depths[i] >= depths[last] ? i : last;
    }
    free(depths);
    return &map->screens.items[last];
}

static void put_marker(mg_level *level, const mg_game *game, mg_cell cell, mg_tile_kind kind)
{
    uint8_t own = mg_symbol_of(game, mg_level_at(level, cell.column, cell.row))->game;
    mg_level_set(level, cell.column, cell.row, mg_first_symbol(game, own, kind));
}

/* Checks on the whole level that the player gets into every screen. The goal is as far as he can
 * go. */
static const char *mark_ends(mg_screen_map *map, mg_level *level, mg_rect whole)
{
    const mg_game *game = map->plan->bound.game;
    const mg_screen *first = map->screens.items;
    mg_cell start = {first->reached.items[0].column + first->area.left - whole.left,
                     first->reached.items[0].row + first->area.top - whole.top};
    mg_cell goal = start;
    mg_tile_mover_load(&map->tile_mover, level, game, 0);
    map->flood.count = 0;
    MG_PUSH(&map->flood, start);
    mg_tile_mover_flood(&map->tile_mover, &map->flood);
    const mg_screen *last = last_screen(map);
    for (const mg_screen *screen = first; screen < first + map->screens.count; screen++) {
        bool entered = false;
        for (size_t i = 0; i < map->flood.count && (!entered || screen == last); i++) {
            mg_cell cell = map->flood.items[i];
            if (!mg_rect_holds(screen->area,
                               (mg_cell){cell.column + whole.left, cell.row + whole.top}))
                continue;
            entered = true;
            if (screen == last && mg_kind_at(game, level, cell) == MG_KIND_EMPTY)
                goal = cell;
        }
        if (!entered)
            return "the player cannot get into one of its screens";
    }
    if (mg_same_cell(start, goal))
        return "its last screen has no place for the goal";
    put_marker(level, game, start, MG_KIND_START);
    put_marker(level, game, goal, MG_KIND_GOAL);
    return NULL;
}

static const char *finish(mg_plan_target *target, mg_assembly *out, uint64_t key)
{
    mg_screen_map *map = (mg_screen_map *)target;
    furnisher f = {map, {.seed = key}, TRIES_A_ROOM * (int64_t)map->screens.count};
    if (!furnish(&f, 0))
        return "no segments were found that connect its rooms";
    mg_rect whole = whole_area(map);
    int32_t *all = mg_union_find_new(map->screens.count);
    mg_paint_screens(&out->level, map, whole, all, map->screens.count, false);
    free(all);
    out->pieces.count = 0;
    for (size_t i = 0; i < map->screens.count; i++)
        MG_PUSH(&out->pieces, use_of(map, &map->screens.items[i], whole));
    return mark_ends(map, &out->level, whole);
}

static void close_map(mg_plan_target *target)
{
    mg_screen_map *map = (mg_screen_map *)target;
    rewind_to(target, 0);
    free(map->screens.items);
    free(map->uses);
    mg_level_free(&map->window);
    mg_tile_mover_free(&map->tile_mover);
    free(map->flood.items);
    free(map);
}

mg_plan_target *mg_open_screen_map(const mg_plan *plan)
{
    mg_screen_map *map = MG_NEW(mg_screen_map, 1);
    map->target =
        (mg_plan_target){begin, add, NULL, mark, rewind_to, columns, NULL, finish, close_map};
    map->plan = plan;
    map->uses = MG_NEW(int32_t, plan->fact_count);
    return &map->target;
}
