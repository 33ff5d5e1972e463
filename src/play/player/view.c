#include "view.h"

#include "bodies.h"
#include "counters.h"
#include "effects.h"
#include "mariogen/render/render.h"

enum {
    BESIDE = 1,       /* tiles drawn beyond each edge, for what reaches into the view */
    DEATH_PAUSE = 10, /* steps for which Mario hangs still, before falling off the screen */
    FALL_STEPS = 60,
    CHANGE_STEPS = 9, /* for which the game pauses when Mario changes form */
};

/* One picture in the making. */
typedef struct {
    mg_game_view *view;
    const mg_session *session;
    mg_game_view_options options;
    const mg_sim_state *before;
    float time;   /* in steps */
    mg_rect area; /* the cells in view */
} frame;

static int32_t clamp(int32_t value, int32_t low, int32_t high)
{
    return mg_max(low, mg_min(value, high));
}

static void resize(mg_image *image, int32_t width, int32_t height)
{
    if (image->width == width && image->height == height)
        return;
    mg_image_free(image);
    (void)mg_image_new(image, width, height, MG_CLEAR, NULL);
}

/* Sideways the camera keeps Mario left of the middle. Up and down it moves only when it must. A
 * level that is smaller than the view stands in the middle of its bottom edge. */
static void move_camera(mg_game_view *view, const mg_level *level, mg_point mario)
{
    int32_t width = view->image.width;
    int32_t height = view->image.height;
    int32_t spare_width = level->width * MG_TILE_PIXELS - width;
    int32_t spare_height = level->height * MG_TILE_PIXELS - height;
    int32_t top = clamp(view->camera.y, mario.y - height * 2 / 3, mario.y - height / 3);
    view->camera.x =
        spare_width < 0 ? spare_width / 2 : clamp(mario.x - width * 7 / 16, 0, spare_width);
    view->camera.y = spare_height < 0 ? spare_height : clamp(top, 0, spare_height);
}

static void draw_backdrop(const frame *f)
{
    mg_game_view *view = f->view;
    const mg_session *session = f->session;
    mg_image *image = &view->image;
    mg_rect whole = {0, 0, image->width, image->height};
    mg_point scroll = {mg_max(0, view->camera.x),
                       session->level.height * MG_TILE_PIXELS - view->camera.y - image->height};
    mg_image_fill(&view->faint, whole, MG_CLEAR);
    mg_image_fill(image, whole, session->underground ? MG_CAVE : MG_SKY);
    if (!session->underground)
        mg_draw_clouds(image, scroll);
    mg_draw_hills(image, session->underground, scroll);
    mg_cell finish = session->world.finish;
    mg_draw_flagpole(
        image,
        mg_in_view(view, (mg_point){finish.column * MG_TILE_PIXELS, finish.row * MG_TILE_PIXELS}),
        finish.row - mg_flagpole_top(finish), finish.column + 1 == session->level.width);
}

static void draw_tile(const frame *f, mg_cell cell)
{
    const mg_session *session = f->session;
    mg_image *image = &f->view->image;
    char symbol = mg_level_at(&session->shown, cell.column, cell.row);
    mg_point at =
        mg_in_view(f->view, (mg_point){cell.column * MG_TILE_PIXELS, cell.row * MG_TILE_PIXELS});
    bool keeps_secrets = !f->options.shows_secrets;
    if (symbol == MG_AIR || (keeps_secrets && mg_tile_is(symbol, MG_TILE_HIDDEN)))
        return;
    if (symbol == 'S' || symbol == 'D')
        at.y -= mg_block_lift(&session->events, cell, f->time);
    if (symbol == 'o')
        mg_draw_turned_coin(image, at, mg_coin_width(f->time));
    else if (keeps_secrets && strchr("CUL", symbol))
        mg_draw_tile(image, at, &(mg_level){1, 1, (char[]){'S'}}, (mg_cell){0, 0}, false);
    else
        mg_draw_tile(image, at, &session->shown, cell, session->underground);
}

static void draw_tiles(const frame *f)
{
    for (int32_t row = f->area.top; row < f->area.bottom; row++)
        for (int32_t column = f->area.left; column < f->area.right; column++)
            draw_tile(f, (mg_cell){column, row});
}

/* Plants rise out of pipes, and items out of blocks. */
static bool is_behind_tiles(const mg_body *body)
{
    return body->kind == MG_BODY_PIRANHA ||
           (body->kind >= MG_BODY_MUSHROOM && body->kind <= MG_BODY_FLOWER && body->vx == 0);
}

static void draw_bodies(const frame *f, bool behind_tiles)
{
    const mg_sim *sim = &f->session->sim;
    for (size_t i = 0; i < sim->bodies.count; i++) {
        const mg_body *body = &sim->bodies.items[i];
        if (is_behind_tiles(body) != behind_tiles)
            continue;
        const mg_body *earlier =
            mg_find_same_body(body, mg_snapshot_bodies(f->before), (size_t)f->before->bodies);
        mg_point feet = mg_feet_between(earlier ? earlier : body, body, f->options.part);
        /* At its highest, a plant would stand clear of its pipe. */
        feet.y += body->kind == MG_BODY_PIRANHA ? 2 : 0;
        mg_draw_body(&f->view->image, mg_in_view(f->view, feet),
                     mg_look_of_body(body, sim->world, sim->state.tick));
    }
}

static bool has_body_from(const mg_sim *sim, int32_t spawn_point)
{
    for (size_t i = 0; i < sim->bodies.count; i++)
        if (sim->bodies.items[i].spawn_point == spawn_point)
            return true;
    return false;
}

/* The game wakes an enemy when it comes within the framework's small screen, and again each time
 * that it comes back. A wider view shows it waiting there: faintly, if Mario has passed it. */
static void draw_waiting_enemies(const frame *f)
{
    const mg_sim *sim = &f->session->sim;
    const int32_t *first = sim->world->first_spawn_point.items;
    for (int32_t column = f->area.left; column < f->area.right; column++) {
        for (int32_t i = first[column]; i < first[column + 1]; i++) {
            mg_spawn_point point = sim->world->spawn_points.items[i];
            mg_cell cell = {column, point.row};
            if (!mg_tile_is(point.symbol, MG_TILE_ENEMY) || !mg_rect_holds(f->area, cell) ||
                mg_rect_holds(sim->state.scanned, cell) || has_body_from(sim, i))
                continue;
            mg_point feet = {column * MG_TILE_PIXELS + 8, point.row * MG_TILE_PIXELS + 15};
            mg_draw_body(column < sim->state.scanned.left ? &f->view->faint : &f->view->image,
                         mg_in_view(f->view, feet),
                         (mg_body_look){MG_BODY_WALKER, point.symbol,
                                        .faces_left = (float)feet.x > sim->state.mario.x});
        }
    }
}

static void draw_ghost(const frame *f)
{
    size_t steps = (size_t)mg_session_time(f->session);
    const mg_demo_frame *now = mg_demo_frame_at(f->options.ghost, steps);
    const mg_demo_frame *before = mg_demo_frame_at(f->options.ghost, steps > 0 ? steps - 1 : 0);
    mg_draw_body(&f->view->faint,
                 mg_in_view(f->view, mg_feet_between(&before->mario, &now->mario, f->options.part)),
                 now->look);
}

static void draw_mario(const frame *f, mg_point feet)
{
    const mg_sim_state *state = &f->session->sim.state;
    mg_body_look look = mg_look_of_mario(state);
    float since_end = f->time - (float)f->session->buttons.count;
    bool is_running = state->outcome == MG_RUNNING;
    if (state->outcome == MG_WIN) {
        look.pose = MG_POSE_JUMP;
    } else if (!is_running && since_end > DEATH_PAUSE + FALL_STEPS) {
        return;
    } else if (!is_running && since_end > DEATH_PAUSE) {
        look.upside_down = true;
        feet.y += mg_drop_after(since_end - DEATH_PAUSE, 10);
    }
    /* While it changes, Mario flickers between the two forms. */
    if (state->pause / 2 % 2 != 0)
        look.form = mg_session_snapshot(f->session, CHANGE_STEPS + 1 - state->pause)->form;
    bool blinks = is_running && state->shield > 1 && state->shield / 3 % 2 != 0;
    mg_draw_body(blinks ? &f->view->faint : &f->view->image, mg_in_view(f->view, feet), look);
}

/* Beside a narrow level there is nothing to walk on, so the backdrop is dimmed. */
static void dim_outside(mg_game_view *view, const mg_level *level)
{
    mg_image *faint = &view->faint;
    int32_t right = level->width * MG_TILE_PIXELS - view->camera.x;
    mg_image_fill(faint, (mg_rect){0, 0, -view->camera.x, faint->height}, MG_INK);
    mg_image_fill(faint, (mg_rect){right, 0, faint->width, faint->height}, MG_INK);
}

static mg_rect cells_in_view(const mg_game_view *view, const mg_level *level)
{
    mg_point end = {view->camera.x + view->image.width, view->camera.y + view->image.height};
    return (mg_rect){mg_max(0, view->camera.x / MG_TILE_PIXELS - BESIDE),
                     mg_max(0, view->camera.y / MG_TILE_PIXELS - BESIDE),
                     mg_min(level->width, end.x / MG_TILE_PIXELS + 1 + BESIDE),
                     mg_min(level->height, end.y / MG_TILE_PIXELS + 1 + BESIDE)};
}

void mg_game_view_draw(mg_game_view *view, const mg_session *session, mg_game_view_options options)
{
    frame f = {.view = view,
               .session = session,
               .options = options,
               .before = mg_session_snapshot(session, session->steps_after_end > 0 ? 0 : 1),
               .time = (float)(mg_session_time(session) - 1) + options.part};
    mg_point mario = mg_feet_between(&f.before->mario, &session->sim.state.mario, options.part);
    resize(&view->image, options.width, options.height);
    resize(&view->faint, options.width, options.height);
    move_camera(view, &session->level, mario);
    f.area = cells_in_view(view, &session->level);
    draw_backdrop(&f);
    draw_bodies(&f, true);
    draw_tiles(&f);
    draw_waiting_enemies(&f);
    draw_bodies(&f, false);
    if (options.ghost)
        draw_ghost(&f);
    draw_mario(&f, mario);
    mg_draw_effects(view, &session->events, f.time);
    dim_outside(view, &session->level);
    mg_draw_counters(&view->image, &session->sim.state);
    mg_draw_counters(&view->faint, &session->sim.state); /* so that nothing there tints them */
}

void mg_game_view_free(mg_game_view *view)
{
    mg_image_free(&view->image);
    mg_image_free(&view->faint);
}
