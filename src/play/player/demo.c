#include "demo.h"

#include "bodies.h"

void mg_demo_play(mg_demo *demo, const mg_session *session)
{
    mg_world world = session->world; /* shares its lists */
    mg_sim sim = {0};
    world.start = demo->start;
    mg_sim_start(&sim, &world, demo->form, session->clock);
    demo->frames.count = 0;
    demo->head_start = 0;
    for (size_t step = 0;; step++) {
        MG_PUSH(&demo->frames, (mg_demo_frame){sim.state.mario, mg_look_of_mario(&sim.state)});
        if (step == demo->buttons.count || sim.state.outcome != MG_RUNNING)
            break;
        mg_sim_step(&sim, demo->buttons.items[step]);
    }
    mg_sim_free(&sim);
}

void mg_demo_align(mg_demo *demo, int32_t column)
{
    demo->head_start = 0;
    while (demo->head_start + 1 < demo->frames.count &&
           (int32_t)demo->frames.items[demo->head_start].mario.x / MG_TILE_PIXELS < column)
        demo->head_start++;
}

const mg_demo_frame *mg_demo_frame_at(const mg_demo *demo, size_t steps)
{
    size_t step = demo->head_start + steps;
    return &demo->frames.items[step < demo->frames.count ? step : demo->frames.count - 1];
}

void mg_demo_free(mg_demo *demo)
{
    free(demo->buttons.items);
    free(demo->frames.items);
    *demo = (mg_demo){0};
}
