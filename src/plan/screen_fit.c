/* Which segment can go in a screen. Each is tried with its parent alone, which errs toward caution:
 * more screens only give the player more room. */
#include "screen_map.h"

#include "mariogen/base/random.h"

enum {
    MAX_CANDIDATES = 16,
    SPARE_SIDE = 4, /* times less likely is a segment for each open side that is not wanted */
    NEAR_EDGE = 3,  /* columns */
};

static const mg_structure_facts *facts_in(const mg_screen_map *map, const mg_screen *screen)
{
    return &map->plan->facts[screen->segment];
}

unsigned mg_screen_links(const mg_screen_map *map, int32_t screen, bool pending)
{
    const mg_screen *own = &map->screens.items[screen];
    unsigned links = 1U << own->entry | (pending ? 1U << own->exit : 0);
    for (size_t i = (size_t)screen + 1; i < map->screens.count; i++)
        if (map->screens.items[i].parent == screen)
            links |= 1U << mg_opposite(map->screens.items[i].entry);
    return links & ~(1U << MG_SIDES);
}

mg_rect mg_area_beside(mg_rect area, mg_side side, int32_t width, int32_t height)
{
    int32_t left = side == MG_RIGHT ? area.right : area.left - (side == MG_LEFT ? width : 0);
    int32_t bottom = side == MG_UP ? area.top : area.bottom + (side == MG_DOWN ? height : 0);
    return (mg_rect){left, bottom - height, left + width, bottom};
}

bool mg_has_room_for(const mg_screen_map *map, mg_rect area, int32_t except)
{
    mg_rect all = area;
    for (size_t i = 0; i < map->screens.count; i++) {
        if (i == (size_t)except)
            continue;
        if (mg_rects_overlap(area, map->screens.items[i].area))
            return false;
        all = mg_rect_union(all, map->screens.items[i].area);
    }
    int64_t width = all.right - all.left;
    int64_t height = all.bottom - all.top;
    return width <= MG_MAX_COLUMNS && height <= MG_MAX_ROWS && width * height <= MG_MAX_TILES;
}

/* A door that leads nowhere becomes wall, and in a room so does any other opening. */
static void seal(mg_level *level, mg_cell corner, const mg_screen_map *map, const mg_screen *screen,
                 mg_side side)
{
    const mg_game *game = map->plan->bound.game;
    const mg_structure_facts *facts = facts_in(map, screen);
    char wall = mg_first_symbol(game, facts->game, MG_KIND_SOLID);
    for (int32_t along = 0; along < mg_side_length(&facts->tiles, side); along++) {
        bool door = along < 64 && facts->sides.doors[side] >> along & 1;
        for (int32_t depth = 0; depth < (door ? MG_DOORWAY : screen->is_room); depth++) {
            mg_cell cell = mg_side_cell(&facts->tiles, side, along, depth);
            mg_tile_kind kind = mg_kind_at(game, &facts->tiles, cell);
            if (door ? kind == MG_KIND_DOOR : !mg_kind_blocks(kind))
                mg_level_set(level, corner.column + cell.column, corner.row + cell.row, wall);
        }
    }
}

static char nothing_in(const mg_game *game)
{
    for (int32_t i = 0; i < game->game_count; i++)
        if (mg_first_symbol(game, i, MG_KIND_OUTSIDE))
            return mg_first_symbol(game, i, MG_KIND_OUTSIDE);
    return mg_first_symbol(game, 0, MG_KIND_SOLID);
}

void mg_paint_screens(mg_level *level, const mg_screen_map *map, mg_rect area,
                      const int32_t *screens, size_t count, bool pending)
{
    mg_level_reset(level, area.right - area.left, area.bottom - area.top);
    memset(level->tiles, nothing_in(map->plan->bound.game),
           (size_t)level->width * (size_t)level->height);
    for (size_t i = 0; i < count; i++) {
        const mg_screen *screen = &map->screens.items[screens[i]];
        const mg_level *tiles = &facts_in(map, screen)->tiles;
        mg_cell corner = {screen->area.left - area.left, screen->area.top - area.top};
        for (int32_t row = 0; row < tiles->height; row++)
            memcpy(mg_level_row(level, corner.row + row) + corner.column, mg_level_row(tiles, row),
                   (size_t)tiles->width);
        unsigned links = mg_screen_links(map, screens[i], pending);
        for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
            if (!(links >> side & 1))
                seal(level, corner, map, screen, side);
    }
}

static bool edges_suit(const mg_screen_map *map, const mg_screen *screen,
                       const mg_structure_facts *facts, unsigned links)
{
    if ((facts->sides.sides & links) != links ||
        (screen->is_room && (facts->tiles.width != screen->area.right - screen->area.left ||
                             facts->tiles.height != screen->area.bottom - screen->area.top)))
        return false;
    if (screen->parent == MG_NO_SCREEN)
        return true;
    const mg_screen_openings *theirs = &facts_in(map, &map->screens.items[screen->parent])->sides;
    mg_side facing = mg_opposite(screen->entry);
    return (theirs->open[facing] & facts->sides.open[screen->entry]) &&
           theirs->doors[facing] == facts->sides.doors[screen->entry] &&
           theirs->inset[facing] == facts->sides.inset[screen->entry];
}

static double weight_of(const mg_screen_map *map, const mg_screen *screen, size_t segment,
                        unsigned links)
{
    const mg_structure *structures = map->plan->bound.library->items;
    const mg_structure *own = &structures[segment];
    double worn = 1 + map->uses[segment] / own->weight;
    double weight = own->weight / (worn * worn);
    if (own->limit > 0 && map->uses[segment] >= own->limit)
        return 0;
    for (unsigned spare = map->plan->facts[segment].sides.sides & ~links; spare; spare &= spare - 1)
        weight /= SPARE_SIDE;
    if (screen->parent != MG_NO_SCREEN)
        weight *= mg_join_weight_of(&structures[map->screens.items[screen->parent].segment], own);
    return map->draw_options.weight_factors ? weight * map->draw_options.weight_factors[segment]
                                            : weight;
}

mg_screen_candidates mg_list_candidates(const mg_screen_map *map, int32_t screen, int32_t widest,
                                        uint64_t key)
{
    const mg_screen *own = &map->screens.items[screen];
    unsigned links = mg_screen_links(map, screen, true);
    mg_screen_candidates found = {0};
    for (size_t i = 0; i < map->plan->fact_count; i++) {
        const mg_structure_facts *facts = &map->plan->facts[i];
        if (!own->choice->allowed[i] || (widest > 0 && facts->tiles.width > widest) ||
            !edges_suit(map, own, facts, links))
            continue;
        double weight = weight_of(map, own, i, links | own->choice->open);
        if (weight == 0)
            continue;
        mg_candidate next = {(int32_t)i, mg_exponential(mg_mix(key, facts->key)) / weight};
        size_t at = found.count;
        MG_PUSH(&found, next);
        for (; at > 0 && found.items[at - 1].lot > next.lot; at--)
            found.items[at] = found.items[at - 1];
        found.items[at] = next;
        found.count -= found.count > MAX_CANDIDATES;
    }
    return found;
}

static void keep_reached(mg_screen *screen, const mg_cells *flood, mg_rect window)
{
    screen->reached.count = 0;
    for (size_t i = 0; i < flood->count; i++) {
        mg_cell cell = {flood->items[i].column + window.left, flood->items[i].row + window.top};
        if (mg_rect_holds(screen->area, cell))
            MG_PUSH(&screen->reached,
                    (mg_cell){cell.column - screen->area.left, cell.row - screen->area.top});
    }
}

/* The player starts in the first bare place, from the bottom left, of those that lead furthest. */
static void enter_first(mg_screen_map *map, mg_screen *screen)
{
    const mg_level *level = &map->window;
    bool *seen = MG_NEW(bool, level->width * level->height);
    screen->reached.count = 0;
    for (int32_t i = 0; i < level->width * level->height; i++) {
        mg_cell cell = {(i / level->height + 1) % level->width,
                        level->height - 1 - i % level->height};
        if (seen[cell.row * level->width + cell.column] ||
            !mg_tile_mover_is_place(&map->tile_mover, cell) ||
            mg_kind_at(map->tile_mover.game, level, cell) != MG_KIND_EMPTY)
            continue;
        map->flood.count = 0;
        MG_PUSH(&map->flood, cell);
        mg_tile_mover_flood(&map->tile_mover, &map->flood);
        for (size_t j = 0; j < map->flood.count; j++)
            seen[map->flood.items[j].row * level->width + map->flood.items[j].column] = true;
        if (map->flood.count > screen->reached.count)
            keep_reached(screen, &map->flood, screen->area);
    }
    free(seen);
}

static void enter(mg_screen_map *map, int32_t index)
{
    mg_screen *screen = &map->screens.items[index];
    const mg_screen *parent =
        screen->parent == MG_NO_SCREEN ? NULL : &map->screens.items[screen->parent];
    mg_rect window = parent ? mg_rect_union(screen->area, parent->area) : screen->area;
    mg_paint_screens(&map->window, map, window, (int32_t[]){index, screen->parent}, parent ? 2 : 1,
                     true);
    mg_tile_mover_load(&map->tile_mover, &map->window, map->plan->bound.game, 0);
    if (!parent) {
        enter_first(map, screen);
        return;
    }
    map->flood.count = 0;
    for (size_t i = 0; i < parent->reached.count; i++)
        MG_PUSH(&map->flood,
                (mg_cell){parent->reached.items[i].column + parent->area.left - window.left,
                          parent->reached.items[i].row + parent->area.top - window.top});
    mg_tile_mover_flood(&map->tile_mover, &map->flood);
    keep_reached(screen, &map->flood, window);
}

/* A cheap look ahead, which saves trying every neighbour of a screen that the player cannot cross.
 */
static bool nears(const mg_screen_map *map, const mg_screen *screen, mg_side side)
{
    const mg_structure_facts *facts = facts_in(map, screen);
    const mg_game_rules *rules = &map->plan->bound.game->games[facts->game];
    int32_t near = NEAR_EDGE;
    if (!rules->from_above && !mg_side_is_horizontal(side))
        near = side == MG_UP ? rules->jump_up : facts->tiles.height;
    mg_cell edge = mg_side_cell(&facts->tiles, side, 0, 0);
    for (size_t i = 0; i < screen->reached.count; i++) {
        mg_cell cell = screen->reached.items[i];
        if (abs(mg_side_is_horizontal(side) ? cell.column - edge.column : cell.row - edge.row) <
            near)
            return true;
    }
    return false;
}

bool mg_try_segment(mg_screen_map *map, int32_t screen, int32_t segment)
{
    mg_screen *own = &map->screens.items[screen];
    const mg_level *tiles = &map->plan->facts[segment].tiles;
    if (!own->is_room) {
        own->area = own->parent == MG_NO_SCREEN
                        ? (mg_rect){0, 0, tiles->width, tiles->height}
                        : mg_area_beside(map->screens.items[own->parent].area,
                                         mg_opposite(own->entry), tiles->width, tiles->height);
        if (!mg_has_room_for(map, own->area, screen))
            return false;
    }
    own->segment = segment;
    map->uses[segment]++;
    enter(map, screen);
    unsigned onward = mg_screen_links(map, screen, true) & ~(1U << own->entry);
    bool fits = own->reached.count > 0;
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
        fits = fits && (!(onward >> side & 1) || nears(map, own, side));
    if (!fits)
        mg_clear_segment(map, screen);
    return fits;
}

void mg_clear_segment(mg_screen_map *map, int32_t screen)
{
    mg_screen *own = &map->screens.items[screen];
    if (own->segment != MG_NO_SEGMENT)
        map->uses[own->segment]--;
    own->segment = MG_NO_SEGMENT;
}
