/* Any grid can be played with any buttons, and a game goes on from a snapshot as it did before.
 * The input is a byte each for the width, the height and the form; the tiles; and then runs of
 * buttons, a byte each. */
#include "fuzz.h"

#include <math.h>

#include "mariogen/sim/sim.h"

enum {
    HEADER = 3,
    MAX_WIDTH = 40,
    MAX_HEIGHT = 34, /* beyond MG_MAX_BIT_ROWS, where the simulator takes another path */
    BUTTON_BITS = 5,
    STEPS_PER_COUNT = 4,
    MAX_RUNS = 48,
};

static char tile_of(uint8_t byte)
{
    if (mg_tile_is((char)byte, MG_TILE_KNOWN))
        return (char)byte;
    return (char)(byte < 0x80 ? MG_AIR : mg_tile_symbols[byte % strlen(mg_tile_symbols)]);
}

static void play(mg_sim *sim, const uint8_t *runs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int32_t step = 0; step <= (runs[i] >> BUTTON_BITS) * STEPS_PER_COUNT; step++) {
            mg_sim_step(sim, runs[i] & ((1U << BUTTON_BITS) - 1));
            CHECK(isfinite(sim->state.mario.x) && isfinite(sim->state.mario.y));
        }
    }
}

static void play_twice(mg_sim *sim, const uint8_t *runs, size_t count)
{
    size_t half = count / 2;
    play(sim, runs, half);
    mg_sim_state *snapshot = mg_alloc(1, mg_snapshot_size(&sim->state));
    mg_sim_save(sim, snapshot);
    mg_buffer traces[2] = {{0}};
    for (size_t i = 0; i < MG_COUNT_OF(traces); i++) {
        play(sim, runs + half, count - half);
        mg_sim_put_trace(&traces[i], sim, 0, 0);
        mg_sim_restore(sim, snapshot);
    }
    CHECK(strcmp(traces[0].data, traces[1].data) == 0);
    mg_buffer_free(&traces[0]);
    mg_buffer_free(&traces[1]);
    free(snapshot);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < HEADER)
        return 0;
    mg_level level = {0};
    mg_level_reset(&level, 1 + data[0] % MAX_WIDTH, 2 + data[1] % (MAX_HEIGHT - 1));
    size_t next = HEADER;
    for (int32_t i = 0; i < level.width * level.height && next < size; i++)
        level.tiles[i] = tile_of(data[next++]);
    mg_world world = {0};
    mg_sim sim = {0};
    mg_world_load(&world, &level);
    mg_sim_start(&sim, &world, (mg_form)(data[2] % (MG_FIRE + 1)), MG_DEFAULT_CLOCK);
    play_twice(&sim, data + next, size - next < MAX_RUNS ? size - next : MAX_RUNS);
    mg_sim_free(&sim);
    mg_world_free(&world);
    mg_level_free(&level);
    return 0;
}
