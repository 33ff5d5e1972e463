#include "refute_paths.h"

#include <math.h>

#include "mariogen/sim/lone_body.h"

/* The camera's rules, as the x of Mario less that of the left edge of a column. */
#define SCANNED_FROM (-144.0F)
#define SCANNED_UNTIL 160.0F

#define KEPT_WITHIN 192.0F /* pixels to Mario's right, beyond which a body is removed */
#define MIDDLE 128.0F      /* of the screen; the camera stays put while Mario is left of this */
#define TOUCH 12.0F        /* pixels between the middles of Mario and a walker */

enum {
    MAX_POINTS = 1 << 20,
    ALWAYS_SCANNED = 17, /* rows from the top and from the bottom; columns while the camera rests */
    HOLLOW_COLUMNS = 30, /* more than a path and the jump to its end are long together */
};

static bool has_hollow(const mg_refute_map *map, int32_t column)
{
    for (int32_t row = 0; row < map->height; row++)
        if (mg_map_is(map, (mg_cell){column, row}, MG_MAP_HOLLOW))
            return true;
    return false;
}

/* Inside a block, Mario can be pushed faster than he runs. A cell that the scan can come to from
 * above or below says nothing of where he is. */
bool mg_is_traced(const mg_walker_paths *paths, const mg_refute_map *map, mg_cell cell, char symbol)
{
    const int32_t *hollows = paths->hollows.items;
    return strchr("gEkr", symbol) && cell.row <= ALWAYS_SCANNED &&
           cell.row >= map->height - ALWAYS_SCANNED &&
           hollows[mg_max(0, cell.column - HOLLOW_COLUMNS)] ==
               hollows[mg_min(map->width, cell.column + HOLLOW_COLUMNS)];
}

bool mg_path_may_change(const mg_walker_paths *paths, const mg_refute_map *map, const mg_body *body)
{
    const mg_world *world = paths->sim.world;
    int32_t first = (int32_t)floorf((body->x - 6) / MG_TILE_PIXELS);
    int32_t last = (int32_t)(body->x + 6) / MG_TILE_PIXELS;
    int32_t top =
        mg_max(0, (int32_t)(body->y + fminf(body->vy, 0) - (float)body->height) / MG_TILE_PIXELS);
    int32_t bottom = mg_min(map->height - 1, (int32_t)body->y / MG_TILE_PIXELS + 1);
    if (last >= map->width && map->width < world->width)
        return true;
    for (int32_t row = top; row <= bottom; row++) {
        for (int32_t column = first; column <= last; column++) {
            mg_cell cell = {mg_max(0, mg_min(column, map->width - 1)), row};
            mg_block block = mg_world_block(world, cell.column, row);
            if (block >= MG_BLOCK_HIDDEN_COIN ||
                (block == MG_BLOCK_BRICK && !mg_map_is(map, cell, MG_MAP_WALL)))
                return true;
        }
    }
    return false;
}

bool mg_can_be_jolted(const mg_refute_map *map, const mg_body *body, const mg_cell *used)
{
    for (int32_t side = -4; side <= 4; side += 8) {
        int32_t column = (int32_t)(body->x + (float)side) / MG_TILE_PIXELS;
        mg_cell cell = {mg_max(0, mg_min(column, map->width - 1)),
                        (int32_t)(body->y - 1) / MG_TILE_PIXELS};
        if (mg_map_holds(map, cell) && mg_map_is(map, cell, MG_MAP_JOLTED) &&
            !(used && mg_same_cell(*used, mg_cell_moved(cell, 0, 1))))
            return true;
    }
    return false;
}

/* A walker appears with Mario between `left` and `right`, in pixels. */
typedef struct {
    mg_cell cell;
    char symbol;
    int8_t facing;
    float left;
    float right;
    float trigger;
} appearance;

static void add_point(mg_walker_paths *paths, const mg_refute_map *map, const appearance *how,
                      const mg_body *body, int32_t age)
{
    float distance = fmaxf(body->x - how->right, how->left - body->x) - TOUCH;
    float run = (float)age * mg_physics_of_actors[MG_ACTOR_MARIO].speed;
    mg_walker_point point = {body->x,
                             body->y,
                             age,
                             how->trigger,
                             mg_launch_actor(mg_launch_of_spawn(how->symbol)),
                             distance <= run + MG_POSITION_SLACK,
                             false,
                             -1};
    if (point.in_time) {
        int32_t column = mg_max(0, mg_min((int32_t)body->x / MG_TILE_PIXELS, map->width - 1));
        point.next = paths->first_point.items[column];
        paths->first_point.items[column] = (int32_t)paths->points.count;
    }
    MG_PUSH(&paths->points, point);
}

static void trace(mg_walker_paths *paths, const mg_refute_map *map, appearance how)
{
    const mg_world *world = paths->sim.world;
    mg_body body = mg_new_walker(how.cell, how.symbol, how.facing);
    for (int32_t age = 1; body.y <= world->size.y + 32; age++) {
        if (age > MG_LONGEST_PATH || paths->points.count >= MAX_POINTS ||
            mg_path_may_change(paths, map, &body)) {
            MG_PUSH(&paths->ends, body);
            return;
        }
        mg_move_lone_body(&paths->sim, &body);
        add_point(paths, map, &how, &body, age);
    }
}

/* It appears in the first step, or as the scan comes to its column from either side. */
static void trace_each_way(mg_walker_paths *paths, const mg_refute_map *map, mg_cell cell,
                           char symbol, int32_t furthest)
{
    const mg_world *world = paths->sim.world;
    const float step = mg_physics_of_actors[MG_ACTOR_MARIO].speed;
    float edge = (float)(cell.column * MG_TILE_PIXELS);
    float start = (float)(world->start.column * MG_TILE_PIXELS + 8);
    float end = (float)((furthest + 1) * MG_TILE_PIXELS) + MG_POSITION_SLACK;
    if (mg_rect_holds(paths->sim.state.scanned, cell))
        trace(paths, map,
              (appearance){cell, symbol, edge + 8 > start + 16 ? -1 : 1, start, start, -INFINITY});
    float from = edge + SCANNED_FROM;
    if (cell.column > ALWAYS_SCANNED && from <= end)
        trace(paths, map,
              (appearance){cell, symbol, -1, from, from + step, from - MG_POSITION_SLACK});
    float until = edge + SCANNED_UNTIL;
    if (until <= end)
        trace(paths, map, (appearance){cell, symbol, 1, until - step, until, -INFINITY});
}

void mg_trace_walkers(mg_walker_paths *paths, const mg_world *world, const mg_refute_map *map,
                      int32_t furthest)
{
    /* Step 0 changes no block, so this game has the level as it begins. */
    mg_sim_start(&paths->sim, world, MG_SMALL, 0);
    paths->points.count = 0;
    paths->ends.count = 0;
    MG_ZERO_FILL(&paths->first_point, (size_t)map->width);
    MG_ZERO_FILL(&paths->hollows, (size_t)map->width + 1);
    for (int32_t column = 0; column < map->width; column++) {
        paths->first_point.items[column] = -1;
        paths->hollows.items[column + 1] = paths->hollows.items[column] + has_hollow(map, column);
    }
    for (int32_t column = 0; column < map->width; column++) {
        for (int32_t i = world->first_spawn_point.items[column];
             i < world->first_spawn_point.items[column + 1]; i++) {
            mg_spawn_point spawn_point = world->spawn_points.items[i];
            mg_cell cell = {column, spawn_point.row};
            if (mg_is_traced(paths, map, cell, spawn_point.symbol))
                trace_each_way(paths, map, cell, spawn_point.symbol, furthest);
        }
    }
}

void mg_walker_paths_free(mg_walker_paths *paths)
{
    free(paths->points.items);
    free(paths->first_point.items);
    free(paths->ends.items);
    free(paths->hollows.items);
    mg_sim_free(&paths->sim);
    *paths = (mg_walker_paths){0};
}

bool mg_fits_flight(const mg_walker_point *point, int32_t steps, float right)
{
    if (point->age <= steps) {
        float run = (float)(steps - point->age) * mg_physics_of_actors[MG_ACTOR_MARIO].speed;
        return right + run >= point->trigger;
    }
    return steps == 0 || point[-steps].x <= fmaxf(right, MIDDLE) + KEPT_WITHIN + MG_POSITION_SLACK;
}

bool mg_can_stomp(const mg_walker_point *point, mg_envelope arc, float left, float right)
{
    for (int32_t steps = 0; arc.y <= point->y || arc.vy < 0; steps++) {
        if (arc.y <= point->y && point->x < right + arc.right + TOUCH + MG_POSITION_SLACK &&
            point->x > left - arc.left - TOUCH - MG_POSITION_SLACK &&
            mg_fits_flight(point, steps, right))
            return true;
        mg_envelope_step(&arc);
    }
    return false;
}
