#include "refute_strict.h"

#include <math.h>

#include "mariogen/sim/lone_body.h"

enum {
    SHELL_WORK = 400 /* cells looked at, that tracing a shell counts for */
};

/* The edge columns stand for those beyond them. */
static mg_cell cell_of(const mg_flood *flood, const mg_body *body)
{
    return (mg_cell){mg_max(0, mg_min((int32_t)body->x / MG_TILE_PIXELS, flood->map->width - 1)),
                     row_of((int32_t)floorf(body->y))};
}

static void launch_body(mg_flood *flood, const mg_body *body, mg_launch launch)
{
    mg_cell cell = cell_of(flood, body);
    launch_from(flood, cell, launch, mg_lowest_y(cell.row) - (int32_t)floorf(body->y));
}

/* Mario touches a mushroom from the next column or row at most, and never through a ceiling. */
static bool catches_mushroom(const mg_flood *flood, mg_cell mushroom)
{
    for (int32_t way = -1; way <= 1; way++) {
        mg_cell beside = mg_cell_moved(mushroom, way, 0);
        if (has_mario(flood, beside) || has_mario(flood, mg_cell_moved(beside, 0, -1)) ||
            (has_mario(flood, mg_cell_moved(beside, 0, 1)) &&
             !(mg_map_holds(flood->map, beside) && mg_map_is(flood->map, beside, MG_MAP_WALL))))
            return true;
    }
    return false;
}

/* A mushroom's path is traced until it may be jolted, and flooded from there. It can already be
 * touched while it rises out of its block. */
static void trace_mushroom(mg_flood *flood, mg_cell block)
{
    const mg_refute_map *map = flood->map;
    mg_body body = mg_new_item(MG_BODY_MUSHROOM, block);
    for (int32_t age = 0; body.y <= (float)death_y(map); age++) {
        if (age == MG_LONGEST_PATH || mg_path_may_change(&flood->walkers, map, &body) ||
            mg_can_be_jolted(map, &body, &block)) {
            note_mushroom(flood, block);
            if (mg_same_cell(cell_of(flood, &body), block))
                launch_from(flood, mg_cell_moved(block, 0, -1), MG_MUSHROOM_DROP, 0);
            else
                launch_body(flood, &body, MG_MUSHROOM_DROP);
            return;
        }
        mg_move_lone_body(&flood->walkers.sim, &body);
        note_mushroom(flood, cell_of(flood, &body));
        flood->work += VISIT_WORK;
    }
}

void mg_flood_look_for_mushrooms(mg_flood *flood)
{
    for (size_t i = 0; i < flood->power_blocks.count && !flood->large; i++)
        trace_mushroom(flood, flood->power_blocks.items[i]);
    flood->stale |= flood->due[MG_MUSHROOM_DROP].count > 0;
    for (size_t i = 0; i < flood->mushrooms.count && !flood->large; i++)
        if (catches_mushroom(flood, flood->mushrooms.items[i]))
            grow(flood);
}

static void release_shell(mg_flood *flood, const mg_walker_point *koopa)
{
    mg_body shell;
    if (mg_trace_shell(&flood->walkers, flood->map, koopa, &shell))
        launch_body(flood, &shell, shell.vy < 0 ? MG_SHELL_POP : MG_SHELL_DROP);
    flood->work += SHELL_WORK;
}

/* The bounce moves Mario's feet to the walker's middle, unless footing stops them on the way down.
 */
static void stomp_traced(mg_flood *flood, mg_walker_point *point)
{
    const mg_actor_physics *build = &mg_physics_of_actors[point->actor];
    const mg_refute_map *map = flood->map;
    int32_t y = (int32_t)floorf(point->y);
    int32_t middle = y - build->height / 2;
    mg_rect feet = {(int32_t)floorf(point->x / MG_TILE_PIXELS) - 1, row_of(y - build->height - 1),
                    (int32_t)floorf(point->x / MG_TILE_PIXELS) + 2, row_of(y) + 1};
    for (int32_t row = feet.top; row < feet.bottom; row++) {
        for (mg_cell cell = {feet.left, row}; cell.column < feet.right; cell.column++) {
            if (!mg_map_holds(map, cell) || !in_flight(flood, cell))
                continue;
            bool stops =
                row < map->height && (mg_map_is(map, cell, MG_MAP_FOOTING) ||
                                      mg_map_is(map, mg_cell_moved(cell, 0, 1), MG_MAP_FOOTING));
            if (!stops && (row < row_of(middle) || middle > death_y(map)))
                continue;
            launch_from(flood, cell, MG_MARIO_BOUNCE, mg_max(0, mg_lowest_y(row) - middle));
            if (point->actor == MG_ACTOR_KOOPA && !point->stomped)
                release_shell(flood, point);
            point->stomped = true;
        }
    }
}

void mg_flood_meet_traced_walkers(mg_flood *flood, const flight *f, mg_envelope arc)
{
    const mg_walker_paths *walkers = &flood->walkers;
    float left = (float)(f->first * MG_TILE_PIXELS + HALF_WIDTH) - arc.left;
    float right = (float)((f->last + 1) * MG_TILE_PIXELS - HALF_WIDTH) + arc.right;
    arc.left = arc.right = 0;
    int32_t last = mg_min(f->right + 1, flood->map->width - 1);
    for (int32_t column = mg_max(0, f->left - 1); column <= last; column++) {
        for (int32_t i = walkers->first_point.items[column]; i >= 0;
             i = walkers->points.items[i].next) {
            if (mg_can_stomp(&walkers->points.items[i], arc, left, right))
                stomp_traced(flood, &walkers->points.items[i]);
            flood->work += VISIT_WORK;
        }
    }
}

void mg_flood_trace_walkers(mg_flood *flood)
{
    mg_walker_paths *walkers = &flood->walkers;
    flood->traced_for = mg_max(flood->furthest, flood->start.column);
    mg_trace_walkers(walkers, flood->strict, flood->map, flood->traced_for);
    flood->work += (int64_t)(mg_map_size(flood->map) + VISIT_WORK * walkers->points.count);
    for (size_t i = 0; i < walkers->ends.count; i++) {
        const mg_body *body = &walkers->ends.items[i];
        launch_body(flood, body, mg_launch_of_spawn(body->symbol));
    }
}
