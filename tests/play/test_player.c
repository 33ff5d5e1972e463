#include "support.h"

#include "mariogen/base/random.h"
#include "play/player/player.h"
#include "play/player/session.h"
#include "play/player/start_place.h"

enum {
    R = MG_BUTTON_RIGHT,
    J = MG_BUTTON_JUMP,
};

/* Plays some runs, and returns the kinds of event in them. Frees the level. */
static unsigned events_of(mg_level level, mg_form form, const char *runs)
{
    mg_session session = {0};
    mg_buttons buttons = {0};
    require(mg_buttons_parse(&buttons, runs, "", NULL) == MG_OK);
    mg_session_load(&session, &level, MG_DEFAULT_CLOCK);
    mg_session_start(&session, form, session.world.start);
    unsigned kinds = 0;
    for (size_t i = 0; i < buttons.count; i++)
        kinds |= mg_session_step(&session, buttons.items[i]);
    mg_session_free(&session);
    free(buttons.items);
    return kinds;
}

#define BIT(kind) (1U << MG_EVENT_##kind)

static mg_level under(const char *top)
{
    return SCREEN(top, "--------", "--------", "-M-----F", "XXXXXXXX");
}

TEST(each_event_is_found_and_no_other)
{
    assert_int_equal(events_of(under("--------"), MG_SMALL, "30-"), 0);
    assert_int_equal(events_of(under("--------"), MG_SMALL, "2- 30J"), BIT(JUMP));
    assert_int_equal(events_of(under("-o------"), MG_SMALL, "2- 30J"), BIT(JUMP) | BIT(COIN));
    assert_int_equal(events_of(under("-S------"), MG_SMALL, "2- 30J"), BIT(JUMP) | BIT(BUMP));
    assert_int_equal(events_of(under("-S------"), MG_LARGE, "2- 30J"), BIT(JUMP) | BIT(BREAK));
    assert_int_equal(events_of(under("-Q------"), MG_SMALL, "2- 30J"),
                     BIT(JUMP) | BIT(BUMP) | BIT(BLOCK_COIN));
    assert_int_equal(events_of(under("--------"), MG_FIRE, "2- 1S 9-"), BIT(SHOOT));
    assert_int_equal(events_of(under("--------"), MG_SMALL, "99R"), BIT(WIN));
    assert_int_equal(events_of(SCREEN("-M--g--F", "XXXXXXXX"), MG_SMALL, "60-"), BIT(LOSE));
    assert_int_equal(events_of(SCREEN("-M--g--F", "XXXXXXXX"), MG_LARGE, "40-"), BIT(SHRINK));
    assert_int_equal(
        events_of(SCREEN("-M-----F", "--------", "#g#-----", "XXXXXXXX"), MG_SMALL, "40-"),
        BIT(BOUNCE) | BIT(KILL));
    /* A koopa that becomes a shell is still there. */
    assert_int_equal(
        events_of(SCREEN("-M-----F", "--------", "#k#-----", "XXXXXXXX"), MG_SMALL, "6-"),
        BIT(BOUNCE));
}

static void assert_start(mg_form form, mg_cell wanted, int32_t column, int32_t row)
{
    mg_level level = LEVEL("--------------------", "-SS-----------------", "-----##-------------",
                           "-M-----------g----F-", "XXXXXXX---XXXXXXXXXX");
    mg_world world = {0};
    mg_cell found = {0};
    mg_world_load(&world, &level);
    assert_true(mg_find_start_place(&world, form, wanted, &found));
    assert_int_equal(found.column, column);
    assert_int_equal(found.row, row);
    mg_world_free(&world);
    mg_level_free(&level);
}

TEST(a_start_is_on_the_nearest_safe_footing)
{
    assert_start(MG_SMALL, (mg_cell){2, 0}, 2, 0);
    assert_start(MG_SMALL, (mg_cell){2, 2}, 2, 3);
    assert_start(MG_SMALL, (mg_cell){3, 4}, 3, 3);   /* out of the ground */
    assert_start(MG_SMALL, (mg_cell){9, 3}, 10, 3);  /* out of a pit */
    assert_start(MG_SMALL, (mg_cell){14, 3}, 16, 3); /* away from an enemy */
    assert_start(MG_SMALL, (mg_cell){99, 99}, 17, 3);
    assert_start(MG_SMALL, (mg_cell){5, 3}, 5, 3);
    assert_start(MG_LARGE, (mg_cell){5, 3}, 5, 1); /* with room for a head */
}

static uint64_t picture_of(mg_player *player, int32_t width, int32_t height)
{
    return mg_hash(mg_player_draw(player, width, height, 0.5F, true, true),
                   4 * (size_t)width * (size_t)height);
}

static void load_random_level(mg_player *player, uint64_t seed, int32_t width, int32_t height)
{
    char *tiles = mg_player_input(player, (size_t)width * (size_t)height);
    for (int32_t i = 0; i < width * height; i++) {
        uint64_t lot = mg_mix(seed, (uint64_t)i);
        char symbol = mg_tile_symbols[(lot >> 8) % strlen(mg_tile_symbols)];
        symbol = (char)(lot >> 32 & 3 ? symbol : 'S');
        bool is_floor = i / width == height - 1;
        tiles[i] = (char)(lot % 5 == 0 && symbol != MG_FINISH ? symbol : is_floor ? 'X' : MG_AIR);
    }
    assert_non_null(mg_player_draw_map(player, width, height, 50, 9));
    mg_player_load(player, width, height, MG_DEFAULT_CLOCK);
}

/* The view is as high as any of these levels, so the camera has no memory. */
TEST(rewinding_retraces_every_state_and_picture)
{
    enum {
        STEPS = 60
    };
    mg_player *player = mg_player_new();
    uint32_t events = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        uint64_t seen[STEPS];
        size_t steps = 0;
        load_random_level(player, seed, 1 + (int32_t)(seed * 7 % 40), 1 + (int32_t)(seed % 8));
        mg_player_start(player, (int32_t)(seed % 3), (int32_t)(seed % 5) - 1, 0);
        for (; steps < STEPS && mg_player_read_status(player)->outcome == MG_RUNNING; steps++) {
            seen[steps] = picture_of(player, 96, 128) ^ mg_hash_text(mg_player_trace(player));
            events |= mg_player_step(player, (uint32_t)(mg_mix(seed, steps / 4) & 0x1a) | R);
        }
        (void)mg_player_step_demo(player);
        while (mg_player_read_status(player)->steps > (int32_t)steps)
            assert_true(mg_player_undo(player));
        while (steps-- > 0) {
            assert_true(mg_player_undo(player));
            assert_int_equal(picture_of(player, 96, 128) ^ mg_hash_text(mg_player_trace(player)),
                             seen[steps]);
        }
        assert_false(mg_player_undo(player));
    }
    unsigned expected = BIT(COIN) | BIT(BUMP) | BIT(BREAK) | BIT(KILL) | BIT(LOSE) | BIT(WIN);
    assert_int_equal(events & expected, expected);
    mg_player_free(player);
}

TEST(the_camera_keeps_mario_in_view_of_a_tall_level)
{
    mg_player *player = mg_player_new();
    char *tiles = mg_player_input(player, 40UL * 200);
    memset(tiles, MG_AIR, 40UL * 199);
    memset(tiles + 40UL * 199, MG_GROUND, 40);
    tiles[1] = MG_START;
    mg_player_load(player, 40, 200, MG_DEFAULT_CLOCK);
    for (int32_t step = 0; step < 200; step++) {
        (void)mg_player_step(player, step % 2 ? J : R);
        (void)mg_player_draw(player, 256, 208, 1, false, false);
        const mg_player_status *status = mg_player_read_status(player);
        assert_in_range(status->x - status->camera_x, 8, 248);
        assert_in_range(status->y - status->camera_y, 15, 208);
    }
    assert_true(mg_player_read_status(player)->y > 190 * MG_TILE_PIXELS);
    mg_player_free(player);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_event_is_found_and_no_other),
        cmocka_unit_test(a_start_is_on_the_nearest_safe_footing),
        cmocka_unit_test(rewinding_retraces_every_state_and_picture),
        cmocka_unit_test(the_camera_keeps_mario_in_view_of_a_tall_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
