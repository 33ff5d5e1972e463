/* The shell of a stomped koopa drops straight down until Mario touches it. His bounce takes him
 * away from it, so over a pit it is gone before he can, unless a block cuts the bounce short. */
#include <math.h>

#include "mariogen/sim/lone_body.h"
#include "refute_paths.h"

enum {
    STEPS = 14,        /* after the stomp, for which Mario's free path stays above the shell */
    BOUNCE_SHIFT = 12, /* pixels that a bounce on something else can move him down */
    FASTEST_FALL = 20, /* pixels a step */
    SMALL_HEIGHT = 12,
    BLOCK_COLUMNS = 7, /* he cannot get further and back in time */
    BLOCK_ROWS = 10,   /* nor to a block further above or below the koopa */
};

#define KOOPA_TOUCH 12.0F /* pixels across, between the middles */
#define SHELL_TOUCH 16.0F

/* The lowest that Mario's feet are in each step from the stomp on, if no block moves him. */
typedef struct {
    float y[STEPS + 1];
} free_path;

static free_path free_path_from(const mg_walker_point *koopa)
{
    free_path path = {{koopa->y}};
    float y = koopa->y - BOUNCE_SHIFT + MG_POSITION_SLACK;
    float vy = -15.2F;
    for (int32_t step = 1; step <= STEPS; step++) {
        y += vy;
        vy = vy * 0.85F + 3;
        path.y[step] = y + (vy > 0 ? (float)BOUNCE_SHIFT : 0.0F);
    }
    return path;
}

static int32_t steps_to_cover(float pixels)
{
    float speed = mg_physics_of_actors[MG_ACTOR_MARIO].speed;
    return (int32_t)ceilf(fmaxf(0, pixels - MG_POSITION_SLACK) / speed);
}

/* The first step in which a block that has moved Mario lets him touch the shell; beyond STEPS if it
 * does not. A ceiling stops his rise, and a platform that he is inside pulls him to its bottom. */
static int32_t first_touch_by(const mg_refute_map *map, mg_cell block, const mg_walker_point *koopa,
                              const free_path *path, const mg_body *shell)
{
    bool shelf = mg_map_is(map, block, MG_MAP_SHELF);
    if (!mg_map_is(map, block, MG_MAP_FOOTING) ||
        (!shelf && mg_map_is(map, mg_cell_moved(block, 0, 1), MG_MAP_WALL)))
        return STEPS + 1;
    int32_t bottom = mg_lowest_y(block.row) + 1;
    float needed = (float)(shelf ? bottom - MG_TILE_PIXELS - 1 : bottom + SMALL_HEIGHT);
    float left = (float)(block.column * MG_TILE_PIXELS) - 4;
    float gap = fmaxf(left - koopa->x, koopa->x - (left + MG_TILE_PIXELS + 8));
    int32_t met = steps_to_cover(gap - KOOPA_TOUCH);
    while (met <= STEPS && fmaxf(path->y[met], path->y[mg_max(0, met - 1)]) < needed)
        met++;
    int32_t step = met + steps_to_cover(gap - SHELL_TOUCH);
    for (; step <= STEPS; step++) {
        int32_t lowest = bottom + MG_LARGE_HEIGHT + BOUNCE_SHIFT + FASTEST_FALL * (step - met);
        if ((float)lowest > shell[step].y - (float)shell[step].height)
            break;
    }
    return step;
}

bool mg_trace_shell(mg_walker_paths *paths, const mg_refute_map *map, const mg_walker_point *koopa,
                    mg_body *out)
{
    mg_body shell[STEPS + 1];
    mg_body body = mg_new_shell(koopa->x, koopa->y);
    int32_t last = STEPS; /* the step from which anything may become of it */
    int32_t gone = STEPS + 1;
    *out = body;
    if (mg_path_may_change(paths, map, &body))
        return true;
    for (int32_t step = 0; step <= STEPS; step++) {
        if (body.y > paths->sim.world->size.y + 32)
            gone = mg_min(gone, step);
        mg_move_lone_body(&paths->sim, &body);
        shell[step] = body;
        if (body.grounded || mg_path_may_change(paths, map, &body) ||
            mg_can_be_jolted(map, &body, NULL))
            last = mg_min(last, step);
    }
    free_path path = free_path_from(koopa);
    mg_cell at = {(int32_t)koopa->x / MG_TILE_PIXELS, (int32_t)koopa->y / MG_TILE_PIXELS};
    for (int32_t row = mg_max(-1, at.row - BLOCK_ROWS);
         row < mg_min(map->height, at.row + BLOCK_ROWS); row++) {
        for (int32_t way = -BLOCK_COLUMNS; way <= BLOCK_COLUMNS; way++) {
            mg_cell block = {at.column + way, row};
            if (mg_map_holds(map, block))
                last = mg_min(last, first_touch_by(map, block, koopa, &path, shell));
        }
    }
    *out = shell[last];
    return last < gone;
}
