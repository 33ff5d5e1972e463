#include "refute_flood.h"

#include <math.h>

#include "refute_strict.h"

enum {
    WORK_LIMIT = 24000000, /* cells looked at; about 0.3 s */
    ENEMY_ROWS = 3,        /* the most that one spans */
    MAX_LIFT = MG_TILE_PIXELS - 1,
    BULLET_LIFT = 6,      /* half a bullet's height, in pixels */
    SPAWN_AHEAD = 9,      /* columns from Mario to the last one scanned for enemies */
    SPAWN_DISTANCE = 141, /* the least pixels from Mario to a cell that enters the scan sideways */
    UNMET_ROWS = 11, /* steps that Mario needs for that, and a walker falls at most a row in each */
    FIRST_SCAN = 17, /* the last column and row scanned with the camera at the origin */
};

typedef struct {
    mg_cell cell;
    mg_launch launch;
} departure;

static void open_cell(mg_flood *flood, mg_cell cell, unsigned added)
{
    mg_map_open(flood->map, cell, added);
    flood->stale = true;
}

static void release_mushroom(mg_flood *flood, mg_cell block)
{
    if (!spot_at(flood, block)->knocked)
        MG_PUSH(&flood->power_blocks, block);
    spot_at(flood, block)->knocked = true;
}

/* The quick flood takes a power-up that comes out to be caught. */
static void knock(mg_flood *flood, mg_cell cell, bool with_force)
{
    if (!mg_map_holds(flood->map, cell))
        return;
    if (with_force && mg_map_is(flood->map, cell, MG_MAP_BRICK))
        open_cell(flood, cell, 0);
    if (flood->large || !mg_map_is(flood->map, cell, MG_MAP_POWERUP))
        return;
    if (flood->strict && cell.row > 1)
        release_mushroom(flood, cell);
    else
        grow(flood);
}

/* Mario's feet must be within the enemy's height. They are then moved to its middle, unless a floor
 * stops them on the way down. */
static void stomp(mg_flood *flood, mg_cell mario, mg_cell enemy, mg_actor body)
{
    const mg_actor_physics *build = &mg_physics_of_actors[body];
    int32_t lift = spot_at(flood, enemy)->seen[body] - 1;
    int32_t y = mg_lowest_y(enemy.row) - lift;
    if (mario.row < row_of(y - build->height - mg_physics_of_actors[MG_ACTOR_MARIO].snap))
        return;
    int32_t middle = y - build->height / 2;
    if (middle > death_y(flood->map))
        return;
    launch_from(flood, mario, MG_MARIO_BOUNCE, mg_max(0, mg_lowest_y(mario.row) - middle));
    if (build->stomped != MG_LAUNCHES)
        launch_from(flood, enemy, build->stomped, lift);
}

/* The bit of spot.near for a body that can touch Mario `way` (-1, 0 or 1) columns to its right. */
static uint32_t near_bit(mg_actor body, int32_t way)
{
    return 1U << (3 * (int32_t)body + way + 1);
}

static void meet_mario(mg_flood *flood, mg_cell enemy, mg_actor body)
{
    for (int32_t way = -1; way <= 1; way++) {
        if (!(spot_at(flood, enemy)->near & near_bit(body, way)))
            continue;
        for (int32_t up = 0; up < ENEMY_ROWS; up++)
            if (mg_flood_reached(flood, mg_cell_moved(enemy, way, -up)))
                stomp(flood, mg_cell_moved(enemy, way, -up), enemy, body);
    }
}

static void meet_enemies(mg_flood *flood, mg_cell mario)
{
    for (int32_t way = -1; way <= 1; way++) {
        for (int32_t up = 0; up < ENEMY_ROWS; up++) {
            mg_cell enemy = mg_cell_moved(mario, -way, up);
            uint32_t near = mg_map_holds(flood->map, enemy) ? spot_at(flood, enemy)->near : 0;
            for (mg_actor body = MG_ACTOR_MARIO + 1; near != 0 && body < MG_ACTORS; body++)
                if (near & near_bit(body, way))
                    stomp(flood, mario, enemy, body);
        }
    }
}

/* Queues what a body in `cell` can start from there. */
static void take_off(mg_flood *flood, mg_cell cell, mg_actor body, bool from_shelf)
{
    const mg_refute_map *map = flood->map;
    const mg_actor_physics *build = &mg_physics_of_actors[body];
    mg_cell below = mg_cell_moved(cell, 0, 1);
    bool carried = below.row < map->height && mg_map_is(map, below, MG_MAP_FOOTING);
    if (carried || mg_map_is(map, cell, MG_MAP_HOLLOW))
        launch_from(flood, cell, build->grounded, 0);
    else if (from_shelf && mg_map_is(map, cell, MG_MAP_SHELF))
        launch_from(flood, cell, build->in_shelf, 0);

    /* A body that lands on row 0 ends up inside it, and can sink through. */
    if (below.row == -1 && mg_map_is(map, below, MG_MAP_WALL)) {
        open_cell(flood, below, MG_MAP_HOLLOW);
        launch_from(flood, below, build->grounded, 0);
    }
}

static void visit_as_shell(mg_flood *flood, mg_cell cell, int32_t lift)
{
    int32_t top =
        row_of(mg_lowest_y(cell.row) - lift - mg_physics_of_actors[MG_ACTOR_SHELL].height);
    for (int32_t row = top; row <= cell.row; row++) {
        knock(flood, (mg_cell){cell.column - 1, row}, true);
        knock(flood, (mg_cell){cell.column + 1, row}, true);
    }
    if (mg_map_is(flood->map, cell, MG_MAP_JOLTED))
        launch_from(flood, cell, MG_SHELL_JOLT, lift);
}

static void visit_as_enemy(mg_flood *flood, const flight *f, mg_cell cell)
{
    int32_t lift = mg_min(mg_lowest_y(cell.row) - f->met, MAX_LIFT);
    if (lift < 0) { /* it is gone from here before Mario can come */
        take_off(flood, cell, f->body, !f->resumed);
        return;
    }
    spot *here = spot_at(flood, cell);
    uint32_t near = here->near | near_bit(f->body, 0);
    if (cell.column > f->first - f->touch)
        near |= near_bit(f->body, -1);
    if (cell.column < f->last + f->touch)
        near |= near_bit(f->body, 1);
    if (here->seen[f->body] > lift && here->near == near)
        return;
    here->seen[f->body] = (uint8_t)mg_max(here->seen[f->body], lift + 1);
    here->near = near;

    take_off(flood, cell, f->body, true);
    meet_mario(flood, cell, f->body);
    if (f->body == MG_ACTOR_SHELL)
        visit_as_shell(flood, cell, lift);
    flood->work += VISIT_WORK;
}

static void visit_as_mushroom(mg_flood *flood, const flight *f, mg_cell cell)
{
    note_mushroom(flood, cell);
    take_off(flood, cell, MG_ACTOR_MUSHROOM, true);
    if (mg_map_is(flood->map, cell, MG_MAP_JOLTED))
        launch_from(flood, cell, MG_MUSHROOM_JOLT,
                    mg_min(mg_lowest_y(cell.row) - f->apex, MAX_LIFT));
}

static void first_visit_as_mario(mg_flood *flood, mg_cell cell)
{
    spot_at(flood, cell)->seen[MG_ACTOR_MARIO] = 1; /* nothing depends on Mario's own lift */
    flood->furthest = mg_max(flood->furthest, cell.column);
    take_off(flood, cell, MG_ACTOR_MARIO, true);
    meet_enemies(flood, cell);
    if (cell.row >= 0 && cell.row < flood->map->height && flood->under_fire[cell.row])
        launch_from(flood, cell, MG_MARIO_BOUNCE, BULLET_LIFT);
    flood->work += VISIT_WORK;
}

static void enter(mg_flood *flood, mg_cell cell)
{
    spot_at(flood, cell)->flight = flood->flights;
}

static inline void visit(mg_flood *flood, const flight *f, mg_cell cell)
{
    enter(flood, cell);
    if (f->body == MG_ACTOR_MUSHROOM)
        visit_as_mushroom(flood, f, cell);
    else if (f->body != MG_ACTOR_MARIO)
        visit_as_enemy(flood, f, cell);
    else if (!spot_at(flood, cell)->seen[MG_ACTOR_MARIO])
        first_visit_as_mario(flood, cell);
}

static void widen(const mg_flood *flood, flight *f, const mg_envelope *arc)
{
    f->touch = mg_columns_in_reach(arc->right, arc->build->touch);
    f->left = mg_max(0, f->first - mg_columns_in_reach(arc->left, 0));
    f->right = mg_min(flood->map->width - 1, f->last + mg_columns_in_reach(arc->right, 0));
}

static bool can_enter(const mg_flood *flood, const flight *f, mg_cell cell)
{
    return cell.column >= f->left && cell.column <= f->right &&
           !mg_map_is(flood->map, cell, MG_MAP_WALL);
}

/* Carries the flight along a row from the cells it has entered, as far as walls and its reach
 * allow, and visits them all. False if it has entered none. */
static bool spread(mg_flood *flood, const flight *f, int32_t row)
{
    bool present = false;
    for (mg_cell cell = {f->left, row}; cell.column <= f->right; cell.column++) {
        if (!in_flight(flood, cell))
            continue;
        present = true;
        for (mg_cell back = mg_cell_moved(cell, -1, 0);
             can_enter(flood, f, back) && !in_flight(flood, back); back.column--)
            visit(flood, f, back);
        do {
            visit(flood, f, cell);
            cell.column++;
        } while (can_enter(flood, f, cell));
    }
    flood->work += 2 * (int64_t)(f->right - f->left + 1);
    return present;
}

/* It is the middle of Mario's feet that must get to the goal. */
static bool wins(const mg_flood *flood, const flight *f, int32_t row)
{
    return f->body == MG_ACTOR_MARIO && flood->goal <= mg_min(f->last + f->touch, f->right) &&
           in_flight(flood, (mg_cell){flood->goal, row});
}

/* A head that is stopped by a block which it is already in is put at the top of that block. That
 * leaves short feet in the block, and those of a tall body in the cell below. */
static void pull_up(mg_flood *flood, mg_cell block, const mg_actor_physics *build)
{
    launch_from(flood, block, build->grounded, 0);
    launch_from(flood, mg_cell_moved(block, 0, 1), build->in_shelf,
                MG_TILE_PIXELS + MAX_LIFT - MG_LARGE_HEIGHT);
}

/* Takes the feet up to row `top` and the head beyond it, knocking what is in the way. */
static void rise(mg_flood *flood, const flight *f, int32_t top)
{
    const mg_actor_physics *build = &mg_physics_of_actors[f->body];
    bool mario = f->body == MG_ACTOR_MARIO;
    int32_t head = row_of(f->apex - (mario && flood->large ? MG_LARGE_HEIGHT : build->height));
    for (int32_t row = f->row - 1; row >= head; row--) {
        if (row + 1 >= top)
            spread(flood, f, row + 1);
        for (mg_cell cell = {f->left, row}; cell.column <= f->right; cell.column++) {
            if (!in_flight(flood, mg_cell_moved(cell, 0, 1)))
                continue;
            if (mario)
                knock(flood, cell, flood->large);
            if (mg_map_is(flood->map, cell, MG_MAP_WALL))
                continue;
            enter(flood, cell);
            if (mg_map_is(flood->map, cell, MG_MAP_HOLLOW))
                pull_up(flood, cell, build);
        }
    }
}

/* Comes down from every cell of the rise, which covers lower jumps and bumps on the head. */
static void fall(mg_flood *flood, flight *f, mg_envelope *arc, int32_t top)
{
    const mg_refute_map *map = flood->map;
    for (int32_t row = top; row < map->height + MG_MAP_BELOW; row++) {
        for (mg_cell cell = {f->left, row}; row > top && cell.column <= f->right; cell.column++)
            if (in_flight(flood, mg_cell_moved(cell, 0, -1)) &&
                !mg_map_is(map, cell, MG_MAP_WALL | MG_MAP_SHELF))
                enter(flood, cell);
        if (f->resumed && row == f->row + 1)
            *arc = *f->resumed;
        int32_t snap = mg_map_row_has_shelf(map, row + 1) ? arc->build->snap : 0;
        mg_envelope_fall_past(arc, mg_min(mg_lowest_y(row) + 1 + snap, death_y(map)));
        widen(flood, f, arc);
        if (!spread(flood, f, row) && row >= f->row)
            return;
        flood->won |= wins(flood, f, row);
    }
}

/* Takes `launch` out of the queue if it waits in `cell` with that lift. */
static bool claim(mg_flood *flood, mg_cell cell, mg_launch launch, int32_t lift)
{
    if (!mg_map_holds(flood->map, cell))
        return false;
    spot *here = spot_at(flood, cell);
    if (!(here->waiting & 1U << launch) || here->launched[launch] != lift + 1)
        return false;
    here->waiting &= (uint16_t) ~(1U << launch);
    return true;
}

static flight flight_from(departure from)
{
    return (flight){.body = mg_launch_actor(from.launch),
                    .row = from.cell.row,
                    .first = from.cell.column,
                    .last = from.cell.column};
}

/* `launch` is the arc before its first step. */
static void fly(mg_flood *flood, flight *f, mg_envelope launch)
{
    mg_envelope arc = mg_envelope_to_apex(launch);
    f->apex = (int32_t)floorf(arc.y);
    widen(flood, f, &arc);
    flood->flights++;
    for (int32_t column = f->first; column <= f->last; column++)
        enter(flood, (mg_cell){column, f->row});
    int32_t top = row_of(f->apex - arc.build->snap);
    rise(flood, f, top);
    fall(flood, f, &arc, top);
    if (flood->strict && f->body == MG_ACTOR_MARIO)
        mg_flood_meet_traced_walkers(flood, f, launch);
}

/* Neighbours that wait for the same move share one flight. */
static void depart(mg_flood *flood, departure from)
{
    int32_t row = from.cell.row;
    int32_t lift = spot_at(flood, from.cell)->launched[from.launch] - 1;
    if (!claim(flood, from.cell, from.launch, lift))
        return;
    flight f = flight_from(from);
    while (claim(flood, (mg_cell){f.first - 1, row}, from.launch, lift))
        f.first--;
    while (claim(flood, (mg_cell){f.last + 1, row}, from.launch, lift))
        f.last++;
    mg_envelope arc = mg_envelope_of(from.launch, mg_lowest_y(row) - lift, MG_OVERHANG);
    if (flood->strict && f.body == MG_ACTOR_MARIO)
        mg_envelope_limit_run_up(&arc, (float)((f.last + 1) * MG_TILE_PIXELS + HALF_WIDTH));
    f.met = (int32_t)floorf(mg_envelope_to_apex(arc).y);
    fly(flood, &f, arc);
}

/* An enemy appears in the first step, or as the camera's scan comes to its cell. Unless the scan
 * can come from above or below, Mario is then far to one side, and one that appears over a pit may
 * be gone before he gets there. */
static int32_t distance_at_spawn(const mg_flood *flood, mg_cell cell)
{
    if (cell.row > FIRST_SCAN || cell.row < flood->map->height - FIRST_SCAN)
        return 0;
    return mg_min(SPAWN_DISTANCE, abs(cell.column - flood->start.column) * MG_TILE_PIXELS);
}

/* A bit for each row, from that of `cell` down, in which `columns` of the ones from its left
 * neighbour on have one of `traits`. A walker gets no further before Mario can be there. */
static uint32_t rows_with(const mg_refute_map *map, mg_cell cell, int32_t columns, unsigned traits)
{
    uint32_t rows = 0;
    for (int32_t down = 0; down <= UNMET_ROWS; down++) {
        for (int32_t way = -1; way < columns - 1; way++) {
            mg_cell other = mg_cell_moved(cell, way, down);
            if (mg_map_holds(map, other) && mg_map_is(map, other, traits))
                rows |= 1U << down;
        }
    }
    return rows;
}

/* The rows of the platforms that a new walker may brush against. It sets out toward Mario, so near
 * the goal, where he cannot be on its right, it goes left unless something turns it. */
static uint32_t shelves_passed(const mg_flood *flood, mg_cell cell)
{
    bool sets_out_left =
        cell.column + SPAWN_AHEAD >= flood->goal && cell.column > flood->start.column + 1;
    if (sets_out_left && !rows_with(flood->map, mg_cell_moved(cell, 0, -1), 2, MG_MAP_FOOTING))
        return 0;
    return rows_with(flood->map, cell, 3, MG_MAP_SHELF) & ~1U;
}

static void spawn(mg_flood *flood, departure from)
{
    flight f = flight_from(from);
    mg_envelope arc = mg_envelope_of(from.launch, mg_lowest_y(f.row), MG_CENTRED);
    if (flood->strict && f.body == MG_ACTOR_MARIO)
        mg_envelope_start_from_rest(&arc, (float)(from.cell.column * MG_TILE_PIXELS));
    bool walks = f.body == MG_ACTOR_GOOMBA || f.body == MG_ACTOR_KOOPA;
    mg_envelope met = mg_envelope_when_met(arc, distance_at_spawn(flood, from.cell),
                                           walks ? shelves_passed(flood, from.cell) : 0);
    f.met = (int32_t)floorf(met.y);
    f.resumed = walks ? &met : NULL;
    fly(flood, &f, arc);
}

/* Bullets pass through walls and last while Mario keeps up, so they may be anywhere in the row. */
static void open_fire(mg_flood *flood, int32_t row)
{
    if (flood->under_fire[row])
        return;
    flood->under_fire[row] = true;
    for (mg_cell cell = {0, row}; cell.column <= flood->furthest; cell.column++)
        if (mg_flood_reached(flood, cell))
            launch_from(flood, cell, MG_MARIO_BOUNCE, BULLET_LIFT);
}

/* Wakes the enemies and cannons of one more column, if the camera can have come near it. */
static bool scan_ahead(mg_flood *flood)
{
    int32_t column = flood->scanned;
    if (column == flood->map->width || column > mg_max(flood->furthest + SPAWN_AHEAD, FIRST_SCAN))
        return false;
    for (mg_cell cell = {column, 0}; cell.row < flood->map->height; cell.row++) {
        char symbol = mg_level_at(flood->level, column, cell.row);
        mg_launch launch = mg_launch_of_spawn(symbol);
        if (flood->strict && mg_is_traced(&flood->walkers, flood->map, cell, symbol))
            continue;
        if (launch != MG_LAUNCHES)
            spawn(flood, (departure){cell, launch});
        else if (mg_level_has_cannon(flood->level, column, cell.row))
            open_fire(flood, cell.row);
    }
    flood->work += flood->map->height;
    flood->scanned++;
    return true;
}

static void repeat_launches(mg_flood *flood)
{
    const mg_refute_map *map = flood->map;
    for (int32_t row = -MG_MAP_SKY; row < map->height + MG_MAP_BELOW; row++) {
        for (mg_cell cell = {0, row}; cell.column < map->width; cell.column++)
            for (mg_launch launch = 0; launch < MG_LAUNCHES; launch++)
                if (spot_at(flood, cell)->launched[launch])
                    enqueue(flood, cell, launch);
        flood->work += map->width;
    }
}

/* Makes every flight that is due. Mario goes as far as he can on his own before enemies are looked
 * at, which lets many bounces share a flight. False if he gets to the goal or the work runs out. */
static bool sweep(mg_flood *flood)
{
    flood->stale = false;
    flood->scanned = 0;
    if (flood->strict)
        mg_flood_trace_walkers(flood);
    spawn(flood, (departure){flood->start, MG_MARIO_DROP});
    while (!flood->won && flood->work < WORK_LIMIT) {
        mg_launch launch = 0;
        while (launch < MG_LAUNCHES && flood->due[launch].count == 0)
            launch++;
        if (launch > MG_MARIO_JUMP && scan_ahead(flood))
            continue;
        if (launch == MG_LAUNCHES)
            return true;
        depart(flood, (departure){flood->due[launch].items[--flood->due[launch].count], launch});
    }
    return false;
}

mg_flood *mg_flood_new(const mg_level *level, mg_refute_map *map, mg_form form,
                       const mg_world *strict)
{
    mg_flood *flood = MG_NEW(mg_flood, 1);
    flood->level = level;
    flood->map = map;
    flood->large = form != MG_SMALL;
    flood->strict = strict;
    flood->plot_points = MG_NEW(spot, mg_map_size(map));
    flood->under_fire = MG_NEW(bool, map->height);
    return flood;
}

void mg_flood_free(mg_flood *flood)
{
    for (mg_launch launch = 0; launch < MG_LAUNCHES; launch++)
        free(flood->due[launch].items);
    mg_walker_paths_free(&flood->walkers);
    free(flood->power_blocks.items);
    free(flood->mushrooms.items);
    free(flood->under_fire);
    free(flood->plot_points);
    free(flood);
}

bool mg_flood_falls_short(mg_flood *flood, mg_cell start, int32_t goal)
{
    /* A level without an M can start Mario inside a block. */
    if (mg_map_is(flood->map, start, MG_MAP_WALL))
        mg_map_open(flood->map, start, MG_MAP_HOLLOW);
    flood->start = start;
    flood->goal = goal;
    while (sweep(flood)) {
        mg_flood_look_for_mushrooms(flood);
        if (!flood->stale && !(flood->strict && flood->furthest > flood->traced_for))
            return true;
        repeat_launches(flood);
    }
    return false;
}

bool mg_flood_reached(const mg_flood *flood, mg_cell cell)
{
    return has_mario(flood, cell);
}
