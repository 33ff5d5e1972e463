/* The movement graph is cautious: each move that it allows can be made in the game. */
#include "support.h"

#include "mariogen/base/random.h"
#include "mariogen/sim/sim.h"
#include "reach/arcs.h"

static unsigned held_at(mg_arc_controls controls, int32_t step, int32_t direction)
{
    unsigned forward = direction > 0 ? MG_BUTTON_RIGHT : MG_BUTTON_LEFT;
    unsigned back = direction > 0 ? MG_BUTTON_LEFT : MG_BUTTON_RIGHT;
    unsigned held = MG_BUTTON_SPEED | (step >= 0 && step < controls.hold ? MG_BUTTON_JUMP : 0);
    int32_t push_end = controls.wait + controls.push;
    if (step < 0 || (step >= controls.wait && step < push_end))
        return held | forward;
    return step >= push_end && step < push_end + controls.brake ? held | back : held;
}

static bool lands(mg_sim *sim, const mg_world *world, mg_cell from, mg_cell to,
                  mg_arc_controls controls, int32_t direction)
{
    mg_sim_start(sim, world, MG_SMALL, 0);
    mg_body *mario = &sim->state.mario;
    float offset = (float)controls.start + MG_ARC_START_FRACTION;
    mario->x = (float)(from.column * 16) + (direction > 0 ? offset : 16 - offset);
    mario->y = (float)(from.row * 16 + 15);
    for (int32_t settling = 0; settling < 80; settling++)
        mg_sim_step(sim, 0);
    for (int32_t step = -controls.lead; step < 80; step++) {
        mg_sim_step(sim, held_at(controls, step, direction));
        if (mario->grounded && (int32_t)mario->y / 16 != from.row &&
            (int32_t)mario->y / 16 != to.row)
            return false;
        if (mario->grounded && (int32_t)mario->y / 16 == to.row &&
            mario->x + 4 >= (float)(to.column * 16) && mario->x - 4 < (float)(to.column * 16 + 16))
            return true;
    }
    return false;
}

static int32_t check_moves_from(mg_sim *sim, const mg_world *world, const mg_terrain *terrain,
                                mg_cell from)
{
    int32_t checked = 0;
    for (int32_t i = 0; i < 30 * terrain->height * 2; i++) {
        mg_cell to = {i / 2 % 30 + 2, i / 60};
        int32_t direction = i % 2 ? 1 : -1;
        mg_takeoff takeoff;
        mg_takeoff_start(&takeoff, terrain, from);
        const mg_arc *arc = mg_arc_between(&takeoff, to, direction);
        if (!arc || !mg_terrain_is_place(terrain, to))
            continue;
        if (!lands(sim, world, from, to, arc->controls, direction))
            fail_msg("no landing at %d,%d from %d,%d", to.column, to.row, from.column, from.row);
        checked++;
    }
    return checked;
}

TEST(every_arc_lands_where_it_says)
{
    mg_random random = {.seed = 3};
    mg_level level = {0};
    mg_terrain terrain = {0};
    mg_world world = {0};
    mg_sim sim = {0};
    int32_t checked = 0;
    for (int32_t trial = 0; trial < 60; trial++) {
        mg_level_reset(&level, 50, 24);
        for (int32_t i = 0; i < 40 + trial * 3; i++)
            mg_level_set(&level, mg_random_below(&random, 34), mg_random_below(&random, 24),
                         "###%###%2"[i % 9]);
        mg_level_set(&level, 45, 5, MG_START);
        mg_level_set(&level, 49, 5, MG_FINISH);
        mg_terrain_of_level(&terrain, &level);
        mg_world_load(&world, &level);
        for (mg_cell from = {2, 0}; from.column < 32; from.column++)
            for (from.row = 0; from.row < level.height; from.row++)
                if (mg_terrain_is_place(&terrain, from))
                    checked += check_moves_from(&sim, &world, &terrain, from);
    }
    assert_true(checked > 20000);
    mg_sim_free(&sim);
    mg_world_free(&world);
    mg_terrain_free(&terrain);
    mg_level_free(&level);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_arc_lands_where_it_says)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
