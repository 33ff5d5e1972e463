#include "mariogen/sim/replay_path.h"

bool mg_path_of_buttons(mg_player_path *out, const mg_level *level, const mg_buttons *buttons)
{
    return mg_path_of_play(out, level, MG_SMALL, buttons);
}

bool mg_path_of_play(mg_player_path *out, const mg_level *level, mg_form form,
                     const mg_buttons *buttons)
{
    mg_world world = {0};
    mg_sim sim = {0};
    mg_world_load(&world, level);
    mg_sim_start(&sim, &world, form, 0);
    out->count = 0;
    for (size_t step = 0; step <= buttons->count; step++) {
        if (step > 0)
            mg_sim_step(&sim, buttons->items[step - 1]);
        MG_PUSH(out,
                (mg_path_point){(int32_t)sim.state.mario.x, (int32_t)sim.state.mario.y, step > 0});
    }
    bool won = sim.state.outcome == MG_WIN;
    mg_sim_free(&sim);
    mg_world_free(&world);
    return won;
}
