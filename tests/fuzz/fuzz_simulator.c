/* Any grid can be played with any buttons, and a game goes on from a snapshot as it did before.
 * The input is a byte each for the width, the height and the form; the tiles; and then runs of
 * buttons, a byte each. */
#include "fuzz.h"

#include <math.h>

#include "mariogen/sim/sim.h"

enum {
    HEADER = 3,
    WIDEST = 40,
    HIGHEST = 34, /* beyond MG_LANE_ROWS, where the simulator takes another path */
    BUTTON_BITS = 5,
    STEPS_PER_COUNT = 4,
    MOST_RUNS = 48,
};

static char tile_of(uint8_t byte)
{
    if (mg_tile_is((char)byte, MG_TILE_KNOWN))
        return (char)byte;
    return (char)(byte < 0x80 ? MG_AIR : mg_tile_symbols[byte % strlen(mg_tile_symbols)]);
}

static void play(mg_game *game, const uint8_t *runs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (int32_t step = 0; step <= (runs[i] >> BUTTON_BITS) * STEPS_PER_COUNT; step++) {
            mg_game_step(game, runs[i] & ((1U << BUTTON_BITS) - 1));
            CHECK(isfinite(game->state.mario.x) && isfinite(game->state.mario.y));
        }
    }
}

static void play_twice(mg_game *game, const uint8_t *runs, size_t count)
{
    size_t half = count / 2;
    play(game, runs, half);
    mg_state *snapshot = mg_alloc(1, mg_snapshot_size(&game->state));
    mg_game_save(game, snapshot);
    mg_buffer traces[2] = {{0}};
    for (size_t i = 0; i < MG_COUNT_OF(traces); i++) {
        play(game, runs + half, count - half);
        mg_game_put_trace(&traces[i], game, 0, 0);
        mg_game_restore(game, snapshot);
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
    mg_level_reset(&level, 1 + data[0] % WIDEST, 2 + data[1] % (HIGHEST - 1));
    size_t next = HEADER;
    for (int32_t i = 0; i < level.width * level.height && next < size; i++)
        level.tiles[i] = tile_of(data[next++]);
    mg_world world = {0};
    mg_game game = {0};
    mg_world_load(&world, &level);
    mg_game_start(&game, &world, (mg_form)(data[2] % (MG_FIRE + 1)), MG_USUAL_CLOCK);
    play_twice(&game, data + next, size - next < MOST_RUNS ? size - next : MOST_RUNS);
    mg_game_free(&game);
    mg_world_free(&world);
    mg_level_free(&level);
    return 0;
}
