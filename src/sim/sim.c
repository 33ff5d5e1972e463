/* One step of the game, in the framework's order. */
#include <string.h>

#include "rules.h"

enum {
    SCREEN = 256, /* pixels, as is the next */
    KEPT_OFF_SCREEN = 64,
    VOLLEY = 100,    /* ticks between cannon shots */
    USUAL_CROWD = 64 /* bodies or changes that there is room for from the start */
};

static float camera(float position, float furthest)
{
    float corner = position - SCREEN / 2.0F;
    corner = corner < furthest ? corner : furthest;
    return corner > 0 ? corner : 0;
}

/* Returns how many fireballs remain. */
static int32_t remove_strays(mg_game *game, float left, float abyss)
{
    int32_t fireballs = 0;
    for (size_t i = 0; i < game->bodies.count; i++) {
        mg_body *body = &game->bodies.items[i];
        if (body->x < left - KEPT_OFF_SCREEN || body->x > left + SCREEN + KEPT_OFF_SCREEN ||
            body->y > abyss)
            mg_remove_body(game, body);
        else
            fireballs += body->kind == MG_BODY_FIREBALL;
    }
    return fireballs;
}

static bool has_body_from(const mg_game *game, int32_t site)
{
    for (size_t i = 0; i < game->bodies.count; i++)
        if (game->bodies.items[i].site == site)
            return true;
    return false;
}

static int8_t toward_mario(const mg_game *game, int32_t column)
{
    float middle = (float)(column * MG_TILE_PIXELS + 8);
    if (middle > game->state.mario.x + 16)
        return -1;
    return (int8_t)(middle < game->state.mario.x - 16);
}

static void spawn(mg_game *game, int32_t index, int32_t column)
{
    mg_site site = game->world->sites.items[index];
    int8_t toward = toward_mario(game, column);
    mg_body body = mg_new_body(MG_BODY_WALKER, (float)(column * MG_TILE_PIXELS + 8),
                               (float)(site.row * MG_TILE_PIXELS + 15));
    if (site.symbol == 'B') {
        if (toward == 0)
            return;
        body.kind = MG_BODY_BULLET;
        body.x += 8 * (float)toward;
        body.facing = toward;
    } else if (site.symbol == 'T') {
        body.kind = MG_BODY_PIRANHA;
        body.site = index;
        body.x += 9;
        body.y += 3;
        body.vy = -1;
    } else {
        body.site = index;
        body.symbol = site.symbol;
        body.winged = site.symbol < 'a';
        body.height = strchr("kKrR", site.symbol) ? 24 : 12;
        body.facing = (int8_t)(toward == 0 ? 1 : toward);
    }
    mg_add_body(game, body);
}

/* The scan's far edge is the near one plus the screen, after rounding to a float. */
static mg_rect scan_area(float left, float top)
{
    return (mg_rect){mg_tile_inside(left) - 1, mg_tile_inside(top) - 1,
                     mg_tile_inside(left + SCREEN) + 2, mg_tile_inside(top + SCREEN) + 2};
}

/* Enemies come when their cell enters the scan, and cannons fire while they are in it. */
__attribute__((noinline)) static void scan(mg_game *game, mg_rect area, bool volley)
{
    const mg_world *world = game->world;
    mg_rect before = game->state.scanned;
    int32_t first = area.left;
    int32_t end = area.right;
    if (!volley && area.top >= before.top && area.bottom <= before.bottom) {
        first = area.left < before.left ? first : mg_max(first, before.right);
        end = area.right > before.right ? end : mg_min(end, before.left);
    }
    for (int32_t column = first; column < end; column++) {
        int32_t inside = mg_max(0, mg_min(column, world->width - 1));
        for (int32_t i = world->first_site.items[inside]; i < world->first_site.items[inside + 1];
             i++) {
            mg_cell cell = {column, world->sites.items[i].row};
            if (!mg_rect_holds(area, cell))
                continue;
            if (world->sites.items[i].symbol == 'B'
                    ? volley
                    : column == inside && !mg_rect_holds(before, cell) && !has_body_from(game, i))
                spawn(game, i, column);
        }
    }
}

/* The usual step: no cell enters the scan, or only columns on the right with no site. */
static bool is_uneventful(const mg_game *game, mg_rect area)
{
    const mg_world *world = game->world;
    mg_rect before = game->state.scanned;
    return area.left >= before.left && area.top >= before.top && area.bottom <= before.bottom &&
           (area.right <= before.right ||
            (area.right <= world->width &&
             world->first_site.items[area.right] == world->first_site.items[before.right]));
}

static size_t drop_dead(mg_body *bodies, size_t count)
{
    size_t kept = 0;
    while (kept < count && !bodies[kept].dead)
        kept++;
    for (size_t i = kept + 1; i < count; i++)
        if (!bodies[i].dead)
            bodies[kept++] = bodies[i];
    return kept;
}

/* The added bodies go to the front of the list. */
__attribute__((noinline)) static void settle_list(mg_game *game)
{
    size_t old = drop_dead(game->bodies.items, game->bodies.count);
    size_t added = drop_dead(game->added.items, game->added.count);
    if (added > 0) {
        MG_RESERVE(&game->bodies, old + added);
        memmove(game->bodies.items + added, game->bodies.items, old * sizeof(mg_body));
        memcpy(game->bodies.items, game->added.items, added * sizeof(mg_body));
    }
    game->bodies.count = old + added;
    game->added.count = 0;
    game->any_removed = false;
    game->state.bodies = (int32_t)game->bodies.count;
}

void mg_game_step(mg_game *game, unsigned held)
{
    mg_state *state = &game->state;
    const mg_world *world = game->world;
    if (state->outcome != MG_RUNNING)
        return;
    if (state->pause > 0) {
        state->pause--;
        return;
    }
    if (state->clock > 0 && (state->clock -= MG_STEP_MILLISECONDS) <= 0) {
        state->outcome = MG_TIMEOUT;
        return;
    }
    state->tick++;
    float abyss = world->size.y + 32;
    if (state->mario.y > abyss) {
        state->outcome = MG_LOSE;
        return;
    }
    float left = camera(state->mario.x, world->size.x - SCREEN);
    int32_t fireballs = remove_strays(game, left, abyss);
    mg_rect area = scan_area(left, camera(state->mario.y, world->size.y - SCREEN));
    bool volley = world->has_cannons && state->tick % VOLLEY == 0;
    if (volley || !is_uneventful(game, area))
        scan(game, area, volley);
    state->scanned = area;
    if (game->bodies.count > 0)
        mg_update_bodies(game);
    mg_update_mario(game, held, fireballs);
    if (game->bodies.count > 0)
        mg_check_touches(game);
    if (game->any_armed)
        mg_check_hits(game);
    if (game->any_removed || game->added.count > 0)
        settle_list(game);
}

void mg_game_start(mg_game *game, const mg_world *world, mg_form form, int32_t clock)
{
    game->world = world;
    game->state = (mg_state){
        .mario = mg_new_body(MG_BODY_MARIO, (float)(world->start.column * MG_TILE_PIXELS + 8),
                             (float)(world->start.row * MG_TILE_PIXELS + 15)),
        .form = form,
        .clock = clock * 1000,
        .changed = -1,
    };
    MG_RESERVE(&game->bodies, USUAL_CROWD);
    MG_RESERVE(&game->added, USUAL_CROWD);
    MG_RESERVE(&game->changes, USUAL_CROWD);
    game->bodies.count = 0;
    game->added.count = 0;
    game->changes.count = 0;
    mg_game_step(game, 0);
}

size_t mg_game_play(mg_game *game, const mg_buttons *buttons)
{
    size_t steps = 0;
    while (steps < buttons->count && game->state.outcome == MG_RUNNING)
        mg_game_step(game, buttons->items[steps++]);
    return steps;
}

void mg_game_free(mg_game *game)
{
    free(game->bodies.items);
    free(game->added.items);
    free(game->changes.items);
    *game = (mg_game){0};
}

void mg_game_save(const mg_game *game, mg_state *snapshot)
{
    *snapshot = game->state;
    memcpy(snapshot + 1, game->bodies.items, game->bodies.count * sizeof(mg_body));
}

void mg_game_restore(mg_game *game, const mg_state *snapshot)
{
    game->state = *snapshot;
    game->bodies.count = (size_t)snapshot->bodies;
    memcpy(game->bodies.items, snapshot + 1, game->bodies.count * sizeof(mg_body));
}
