#include "mariogen/sim/play_result.h"

#include "rules.h"

/* Adds what happened between `before` and `after` once more. */
static void count_again(mg_play_counts *counts, const mg_play_counts *before,
                        const mg_play_counts *after)
{
    counts->jumps_made += after->jumps_made - before->jumps_made;
    counts->stomp_kills += after->stomp_kills - before->stomp_kills;
    counts->shell_kills += after->shell_kills - before->shell_kills;
    counts->fire_kills += after->fire_kills - before->fire_kills;
    counts->fall_kills += after->fall_kills - before->fall_kills;
    counts->mushrooms += after->mushrooms - before->mushrooms;
    counts->flowers += after->flowers - before->flowers;
}

/* In a step where the game stands still, as it does while Mario changes form, the framework reports
 * the events of the last real step again. */
static size_t play_and_count(mg_sim *sim, const mg_buttons *buttons, mg_play_counts *counts)
{
    mg_play_counts before = {0};
    mg_play_counts after = {0};
    size_t steps = 0;
    sim->counts = counts;
    while (steps < buttons->count && sim->state.outcome == MG_RUNNING) {
        mg_play_counts so_far = *counts;
        int32_t tick = sim->state.tick;
        mg_sim_step(sim, buttons->items[steps++]);
        mg_count_landing(sim);
        if (sim->state.tick == tick) {
            count_again(counts, &before, &after);
        } else {
            before = so_far;
            after = *counts;
        }
    }
    sim->counts = NULL;
    return steps;
}

mg_play_result mg_measure_play(mg_sim *sim, const mg_buttons *buttons)
{
    mg_play_result result = {0};
    result.steps = play_and_count(sim, buttons, &result.counts);
    float flag = (float)(sim->world->finish.column * MG_TILE_PIXELS);
    result.completion = flag > 0 ? (double)(sim->state.mario.x / flag) : 1;
    result.longest_jump = (double)result.counts.longest_jump;
    result.coins_collected = sim->state.coins;
    return result;
}
