#include "player.h"

#include "map.h"
#include "start_place.h"
#include "view.h"

struct mg_player {
    mg_session session;
    mg_cell own_start; /* the level's */
    mg_demo demo;
    mg_game_view view;
    mg_player_status status;
    MG_LIST(char) input;
    mg_buffer text;
    MG_LIST(uint8_t) picture;
};

mg_player *mg_player_new(void)
{
    return MG_NEW(mg_player, 1);
}

void mg_player_free(mg_player *player)
{
    mg_session_free(&player->session);
    mg_demo_free(&player->demo);
    mg_game_view_free(&player->view);
    free(player->input.items);
    mg_buffer_free(&player->text);
    free(player->picture.items);
    free(player);
}

char *mg_player_input(mg_player *player, size_t length)
{
    return MG_ZERO_FILL(&player->input, length + 1);
}

void mg_player_load(mg_player *player, int32_t width, int32_t height, int32_t clock)
{
    mg_level level = mg_level_cut(&(mg_level){width, height, player->input.items},
                                  (mg_rect){0, 0, width, height});
    mg_session_load(&player->session, &level, clock);
    player->own_start = player->session.world.start;
    (void)mg_player_input(player, 0);
    mg_player_load_demo(player, MG_SMALL, -1, -1);
}

void mg_player_load_demo(mg_player *player, int32_t form, int32_t column, int32_t row)
{
    mg_demo *demo = &player->demo;
    (void)mg_buttons_parse(&demo->buttons, player->input.items, "", NULL);
    demo->form = (mg_form)form;
    demo->start = column < 0 ? player->own_start : (mg_cell){column, row};
    mg_demo_play(demo, &player->session);
}

void mg_player_start(mg_player *player, int32_t form, int32_t column, int32_t row)
{
    mg_cell start;
    if (column < 0 ||
        !mg_find_start_place(&player->session.world, (mg_form)form, (mg_cell){column, row}, &start))
        start = player->own_start;
    mg_session_start(&player->session, (mg_form)form, start);
    mg_demo_align(&player->demo, start.column);
}

void mg_player_start_demo(mg_player *player)
{
    mg_session_start(&player->session, player->demo.form, player->demo.start);
    player->demo.head_start = 0;
}

uint32_t mg_player_step(mg_player *player, uint32_t held)
{
    return mg_session_step(&player->session, (uint8_t)held);
}

uint32_t mg_player_step_demo(mg_player *player)
{
    size_t step = player->session.buttons.count;
    const mg_buttons *buttons = &player->demo.buttons;
    return mg_session_step(&player->session, step < buttons->count ? buttons->items[step] : 0);
}

void mg_player_play(mg_player *player)
{
    mg_buttons buttons = {0};
    (void)mg_buttons_parse(&buttons, player->input.items, "", NULL);
    for (size_t i = 0; i < buttons.count && player->session.sim.state.outcome == MG_RUNNING; i++)
        (void)mg_session_step(&player->session, buttons.items[i]);
    free(buttons.items);
}

bool mg_player_undo(mg_player *player)
{
    return mg_session_undo(&player->session);
}

const mg_player_status *mg_player_read_status(mg_player *player)
{
    const mg_session *session = &player->session;
    const mg_sim_state *state = &session->sim.state;
    const mg_body *ghost = &mg_demo_frame_at(&player->demo, session->buttons.count)->mario;
    player->status = (mg_player_status){
        .outcome = (int32_t)state->outcome,
        .form = (int32_t)state->form,
        .steps = (int32_t)session->buttons.count,
        .coins = state->coins,
        .x = (int32_t)state->mario.x,
        .y = (int32_t)state->mario.y,
        .start_column = session->world.start.column,
        .start_row = session->world.start.row,
        .starts_elsewhere = !mg_same_cell(session->world.start, player->own_start),
        .finish_column = session->world.finish.column,
        .camera_x = player->view.camera.x,
        .camera_y = player->view.camera.y,
        .demo_steps = (int32_t)player->demo.frames.count - 1,
        .ghost_x = (int32_t)ghost->x,
        .ghost_y = (int32_t)ghost->y,
    };
    return &player->status;
}

const char *mg_player_buttons(mg_player *player)
{
    mg_buffer_clear(&player->text);
    mg_buttons_put(&player->text, &player->session.buttons);
    return mg_buffer_text(&player->text);
}

const char *mg_player_trace(mg_player *player)
{
    const mg_buttons *buttons = &player->session.buttons;
    mg_buffer_clear(&player->text);
    mg_sim_put_trace(&player->text, &player->session.sim, buttons->count,
                     buttons->count > 0 ? buttons->items[buttons->count - 1] : 0);
    return mg_buffer_text(&player->text);
}

/* `faint` is laid over `image`, half transparent. It may be NULL. */
static const uint8_t *to_picture(mg_player *player, const mg_image *image, const mg_image *faint)
{
    size_t count = (size_t)image->width * (size_t)image->height;
    uint8_t *out = MG_RESERVE(&player->picture, 4 * count);
    for (size_t i = 0; i < count; i++) {
        uint32_t colour = mg_palette[image->pixels[i]];
        if (faint && faint->pixels[i] != MG_CLEAR)
            colour = (colour >> 1 & 0x7f7f7f) + (mg_palette[faint->pixels[i]] >> 1 & 0x7f7f7f);
        *out++ = (uint8_t)(colour >> 16);
        *out++ = (uint8_t)(colour >> 8);
        *out++ = (uint8_t)colour;
        *out++ = UINT8_MAX;
    }
    return player->picture.items;
}

const uint8_t *mg_player_draw(mg_player *player, int32_t width, int32_t height, float part,
                              bool shows_ghost, bool shows_secrets)
{
    mg_game_view_draw(&player->view, &player->session,
                      (mg_game_view_options){width, height, part,
                                             shows_ghost ? &player->demo : NULL, shows_secrets});
    return to_picture(player, &player->view.image, &player->view.faint);
}

const uint8_t *mg_player_draw_map(mg_player *player, int32_t columns, int32_t rows, int32_t width,
                                  int32_t height)
{
    mg_image map;
    if (mg_image_new(&map, width, height, MG_CLEAR, NULL) == MG_OK)
        mg_draw_map(&map, &(mg_level){columns, rows, player->input.items});
    const uint8_t *picture = to_picture(player, &map, NULL);
    mg_image_free(&map);
    return picture;
}
