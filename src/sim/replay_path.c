#include "mariogen/sim/replay_path.h"

#include "mariogen/sim/sim.h"

bool mg_trace_buttons(mg_trace *out, const mg_level *level, const mg_buttons *buttons)
{
    mg_world world = {0};
    mg_game game = {0};
    mg_world_load(&world, level);
    mg_game_start(&game, &world, MG_SMALL, 0);
    out->count = 0;
    for (size_t step = 0; step <= buttons->count; step++) {
        if (step > 0)
            mg_game_step(&game, buttons->items[step - 1]);
        MG_PUSH(out,
                (mg_footstep){(int32_t)game.state.mario.x, (int32_t)game.state.mario.y, step > 0});
    }
    bool won = game.state.outcome == MG_WIN;
    mg_game_free(&game);
    mg_world_free(&world);
    return won;
}
