/* Attacks on the argument for `unplayable`: plays on random levels near the limit of a jump. */
#include "support.h"

#include <math.h>
#include <stdio.h>

#include "mariogen/sim/lone_body.h"
#include "mariogen/solve/solve.h"
#include "solve/explore.h"
#include "solve/refute.h"
#include "solve/refute_state.h"

static void fill(mg_level *level, mg_rect area, char symbol)
{
    for (int32_t row = area.top; row < area.bottom; row++)
        for (int32_t column = area.left; column < area.right; column++)
            mg_level_set(level, column, row, symbol);
}

enum {
    TRIAL_LEVELS = 3000,
    TRIAL_BURSTS = 150, /* of random buttons, on each level */
    TRIAL_BUDGET = 3000,
    STRICT_LEVELS = 400, /* MARIOGEN_TRIALS asks for more */
    SHELL_LEVELS = 1500,
    SHELL_PLAYS = 60,
    EXPLORING_BUDGET = 100000,
    RESOLUTION = 8, /* pixels to a side of the squares that tell new places from old */
};

static int32_t between(mg_random *random, int32_t low, int32_t high)
{
    return low + mg_random_below(random, high - low + 1);
}

static char one_of(mg_random *random, const char *symbols)
{
    return symbols[mg_random_below(random, (int32_t)strlen(symbols))];
}

/* Pits and walls near the limits of a jump, with a few odds and ends that may help. */
static mg_level random_level(mg_random *random)
{
    static const char *const odds[] = {
        "gkrGKRy", "gk", "ggk%", "%%%12", "SS@U1k", "B*b", "tT[<", "XS%#@QL12ogkKGB",
    };
    int32_t width = between(random, 24, 56);
    int32_t height = mg_random_below(random, 2) ? 16 : between(random, 2, 24);
    int32_t floor = mg_max(1, height - between(random, 1, 4));
    mg_level level = {0};
    mg_level_reset(&level, width, height);
    fill(&level, (mg_rect){0, floor, width, floor + between(random, 1, 3)},
         one_of(random, "XXX%S"));

    int32_t at = between(random, 5, width - 16);
    if (mg_random_below(random, 2)) {
        fill(&level, (mg_rect){at, 0, at + between(random, 10, 18), height}, MG_AIR);
    } else {
        int32_t top = floor - between(random, 4, 8);
        fill(&level, (mg_rect){at, top, at + between(random, 1, 2), floor}, one_of(random, "##St"));
        if (mg_random_below(random, 3) == 0)
            fill(&level, (mg_rect){0, top, at, top + 1}, one_of(random, "#SS%"));
    }
    const char *symbols = odds[mg_random_below(random, MG_COUNT_OF(odds))];
    for (int32_t count = between(random, 0, 9); count > 0; count--) {
        int32_t column = at + between(random, -8, 14);
        int32_t row = floor - (mg_random_below(random, 3) ? between(random, 0, 8) : 1);
        fill(&level, (mg_rect){column, row, column + 1, row + 1}, one_of(random, symbols));
    }
    if (mg_random_below(random, 4))
        mg_level_set(&level, between(random, 0, 4), floor - between(random, 1, 3), MG_START);
    if (mg_random_below(random, 4))
        mg_level_set(&level, width - between(random, 1, 8), floor - 1, MG_FINISH);
    return level;
}

typedef struct {
    mg_level level;
    mg_form form;
    bool refuted;
    mg_refute_map map;
    mg_flood *flood; /* with no goal to stop it */
    mg_world world;
    mg_sim sim;
    bool won;
} trial;

static int32_t tile_of(float pixels)
{
    return (int32_t)floorf(pixels / MG_TILE_PIXELS);
}

static bool is_wall_now(const mg_sim *sim, mg_cell cell)
{
    mg_block block = mg_world_block(sim->world, cell.column, cell.row);
    for (int32_t i = sim->state.changed; i >= 0; i = sim->changes.items[i].earlier) {
        mg_cell changed = sim->changes.items[i].cell;
        if (block == MG_BLOCK_BRICK && changed.column == cell.column && changed.row == cell.row)
            return false;
    }
    return mg_block_is_solid(block);
}

/* Whether large Mario has his head in a block, or would if he stood up. */
static bool may_clip(const mg_sim *sim)
{
    const mg_body *mario = &sim->state.mario;
    int32_t row = (int32_t)((mario->y - 24.0f) / MG_TILE_PIXELS);
    return sim->state.form != MG_SMALL &&
           (is_wall_now(sim, (mg_cell){tile_of(mario->x - 4.0f), row}) ||
            is_wall_now(sim, (mg_cell){tile_of(mario->x + 4.0f), row}));
}

/* Whether he has clipped into a wall, as a rounding error in the game can make him. Row 0 and the
 * start are blocks that he gets into honestly. */
static bool has_clipped(const mg_sim *sim, mg_cell feet)
{
    mg_cell start = sim->world->start;
    return feet.row > 0 && (feet.column != start.column || feet.row != start.row) &&
           is_wall_now(sim, feet);
}

static void fail_on(const trial *t, const char *what)
{
    mg_buffer text = {0};
    mg_level_put_text(&text, &t->level);
    (void)fputs(mg_buffer_text(&text), stderr);
    mg_buffer_free(&text);
    fail_msg("%s at %.2f,%.2f", what, (double)t->sim.state.mario.x, (double)t->sim.state.mario.y);
}

static bool has_seen(const trial *t, const mg_body *body, mg_actor actor)
{
    mg_cell cell = {tile_of(body->x), tile_of(body->y)};
    return !mg_map_holds(&t->map, cell) || body->y > t->world.size.y + 32 ||
           is_wall_now(&t->sim, cell) || spot_at(t->flood, cell)->seen[actor];
}

static bool is_traced(const trial *t, const mg_body *body)
{
    if (!t->flood->strict || body->kind != MG_BODY_WALKER)
        return false;
    mg_cell home = {0, t->world.spawn_points.items[body->spawn_point].row};
    while (t->world.first_spawn_point.items[home.column + 1] <= body->spawn_point)
        home.column++;
    return mg_is_traced(&t->flood->walkers, &t->map, home, body->symbol);
}

/* A walker above or below Mario is at a point that he was allowed time to come to. */
static bool has_walker(const trial *t, const mg_body *body)
{
    const mg_walker_paths *paths = &t->flood->walkers;
    if (fabsf(body->x - t->sim.state.mario.x) >= 12 || !is_traced(t, body))
        return true;
    int32_t column = mg_max(0, mg_min(tile_of(body->x), t->map.width - 1));
    for (int32_t i = paths->first_point.items[column]; i >= 0; i = paths->points.items[i].next)
        if (paths->points.items[i].x == body->x && paths->points.items[i].y == body->y)
            return true;
    return has_seen(t, body, mg_launch_actor(mg_launch_of_spawn(body->symbol)));
}

/* The flood bounces from as high in a cell under Mario's feet, or from the one above. */
static bool has_bounce(const trial *t)
{
    const mg_body *mario = &t->sim.state.mario;
    for (int32_t i = 0; i < 6; i++) {
        mg_cell cell = {tile_of(mario->x + (i % 2 ? 4.0F : -4.0F)), tile_of(mario->y) - 1 + i / 2};
        int32_t lift = mg_map_holds(&t->map, cell)
                           ? spot_at(t->flood, cell)->launched[MG_MARIO_BOUNCE] - 1
                           : -1;
        if (lift >= 0 && (float)(mg_lowest_y(cell.row) - lift) <= mario->y)
            return true;
    }
    return mario->y > t->world.size.y + 32;
}

/* What the game has now that the flood does not allow for, or NULL. */
static const char *what_flood_lacks(const trial *t)
{
    const mg_sim_state *now = &t->sim.state;
    if (!mg_flood_reached(t->flood, (mg_cell){tile_of(now->mario.x), tile_of(now->mario.y)}))
        return "Mario outside the flood";
    if (now->form != MG_SMALL && !t->flood->large)
        return "a power-up outside the flood";
    if (now->boost == MG_BOUNCE_BOOST && !has_bounce(t))
        return "a bounce outside the flood";
    for (size_t i = 0; i < t->sim.bodies.count; i++) {
        const mg_body *body = &t->sim.bodies.items[i];
        bool just_kicked = body->facing != 0 && body->vx == 0 && now->shield == 1;
        if (body->kind == MG_BODY_SHELL && just_kicked && !has_seen(t, body, MG_ACTOR_SHELL))
            return "a shell outside the flood";
        if (body->kind == MG_BODY_WALKER && !has_walker(t, body))
            return "a walker outside the flood";
    }
    return NULL;
}

/* Plays a step and holds it against the flood. False if the play is over. */
static bool checked_step(trial *t, unsigned held)
{
    mg_sim_step(&t->sim, held);
    const mg_sim_state *now = &t->sim.state;
    mg_cell feet = {tile_of(now->mario.x), tile_of(now->mario.y)};
    if (has_clipped(&t->sim, feet))
        return false;
    if (now->outcome == MG_RUNNING && what_flood_lacks(t))
        fail_on(t, what_flood_lacks(t));
    if (now->outcome == MG_WIN && t->refuted)
        fail_on(t, "won a refuted level");
    t->won |= now->outcome == MG_WIN;
    return now->outcome == MG_RUNNING && !may_clip(&t->sim);
}

static unsigned random_buttons(mg_random *random)
{
    static const unsigned ways[] = {MG_BUTTON_RIGHT, MG_BUTTON_RIGHT, MG_BUTTON_RIGHT,
                                    MG_BUTTON_LEFT, 0};
    return ways[mg_random_below(random, MG_COUNT_OF(ways))] |
           (mg_random_below(random, 4) ? MG_BUTTON_SPEED : 0) |
           (mg_random_below(random, 2) ? MG_BUTTON_JUMP : 0) |
           (mg_random_below(random, 16) ? 0 : MG_BUTTON_DOWN);
}

static mg_sim_state *snapshot_of(const mg_sim *sim)
{
    mg_sim_state *snapshot = mg_alloc(1, mg_snapshot_size(&sim->state));
    mg_sim_save(sim, snapshot);
    return snapshot;
}

/* Random play that resumes from places it has newly found, and so presses against the limits. */
static void explore(trial *t, mg_random *random)
{
    MG_LIST(mg_sim_state *) found = {0};
    bool known[1 << 14] = {false};
    mg_sim_start(&t->sim, &t->world, t->form, 0);
    MG_PUSH(&found, snapshot_of(&t->sim));
    for (int32_t burst = 0; burst < TRIAL_BURSTS; burst++) {
        int32_t last = (int32_t)found.count - 1;
        mg_sim_restore(&t->sim, found.items[between(random, burst % 2 ? last * 3 / 4 : 0, last)]);
        unsigned held = random_buttons(random);
        for (int32_t steps = 0; steps < 24 && checked_step(t, held); steps++) {
            const mg_sim_state *now = &t->sim.state;
            uint64_t key = mg_mix((uint64_t)(int64_t)(now->mario.x / RESOLUTION) * 4 + now->form,
                                  (uint64_t)(int64_t)(now->mario.y / RESOLUTION));
            if (!known[key % MG_COUNT_OF(known)])
                MG_PUSH(&found, snapshot_of(&t->sim));
            known[key % MG_COUNT_OF(known)] = true;
            if (mg_random_below(random, 7) == 0)
                held = random_buttons(random);
        }
    }
    for (size_t i = 0; i < found.count; i++)
        free(found.items[i]);
    free(found.items);
}

static void follow_solver(trial *t, mg_solver *solver)
{
    mg_solution solution = {0};
    mg_solve(solver, &solution, &t->level, (mg_solve_options){MG_DEFAULT_CLOCK, TRIAL_BUDGET});
    mg_sim_start(&t->sim, &t->world, t->form, 0);
    for (size_t i = 0; i < solution.buttons.count; i++)
        if (!checked_step(t, solution.buttons.items[i]))
            break;
    mg_solution_free(&solution);
}

static void begin_trial(trial *t, bool strict)
{
    mg_buffer reason = {0};
    mg_world_load(&t->world, &t->level);
    const mg_world *world = strict ? &t->world : NULL;
    t->refuted = mg_refute(&t->level, t->form, world, &reason);
    t->map = mg_refute_map_of(&t->level, t->level.width);
    t->flood = mg_flood_new(&t->level, &t->map, t->form, world);
    assert_true(mg_flood_falls_short(t->flood, mg_level_start(&t->level), t->level.width));
    mg_buffer_free(&reason);
}

static void end_trial(trial *t)
{
    mg_sim_free(&t->sim);
    mg_world_free(&t->world);
    mg_flood_free(t->flood);
    mg_refute_map_free(&t->map);
    mg_level_free(&t->level);
}

TEST(no_play_leaves_either_flood_or_wins_a_refuted_level)
{
    mg_solver *solver = mg_solver_new();
    int32_t refuted = 0;
    int32_t won = 0;
    for (uint64_t seed = 0; seed < TRIAL_LEVELS; seed++) {
        mg_random random = {seed, 0};
        trial t = {.level = random_level(&random)};
        begin_trial(&t, seed % 2 == 1);
        follow_solver(&t, solver);
        explore(&t, &random);
        refuted += t.refuted;
        won += t.won;
        end_trial(&t);
    }
    mg_solver_free(solver);
    print_message("%d levels: %d refuted, %d won\n", TRIAL_LEVELS, refuted, won);
    assert_true(refuted > TRIAL_LEVELS / 4);
    assert_true(won > TRIAL_LEVELS / 4);
}

/* What the strict flood is for: a pit just too wide, with walkers over it and on its banks, ledges
 * and roofs near them, and sometimes little run-up or a power-up under bricks. */
static mg_level strict_level(mg_random *random)
{
    static const char *const odds[] = {"g", "k", "kk#", "gk%", "gkr%#", "kkS", "gk#%SQU"};
    int32_t height = between(random, 13, 17);
    int32_t floor = height - between(random, 1, 4);
    int32_t at = mg_random_below(random, 4) ? between(random, 12, 30) : between(random, 1, 8);
    int32_t end = at + (at < 12 ? between(random, 8, 13) : between(random, 12, 20));
    mg_level level = {0};
    mg_level_reset(&level, end + between(random, 2, 16), height);
    char ground = one_of(random, "XX%");
    int32_t depth = ground == '%' ? 1 : between(random, 1, 4);
    int32_t far = mg_min(floor + between(random, -2, 2), height - 1);
    fill(&level, (mg_rect){0, floor, at, floor + depth}, ground);
    fill(&level, (mg_rect){end, far, level.width, far + depth}, ground);
    const char *symbols = odds[mg_random_below(random, MG_COUNT_OF(odds))];
    for (int32_t count = between(random, 1, 7); count > 0; count--) {
        int32_t row = floor - (mg_random_below(random, 2) ? between(random, -2, 9) : 1);
        mg_level_set(&level, between(random, at - 1, end + 10), row, one_of(random, symbols));
    }
    if (mg_random_below(random, 5) == 0) {
        int32_t roof = floor - between(random, 3, 5);
        for (int32_t column = 0; column < mg_min(at, 8); column++)
            mg_level_set(&level, column, roof, one_of(random, "SSS##U"));
        fill(&level,
             (mg_rect){mg_min(at, 8), roof - between(random, 0, 1), mg_min(at, 8) + 1, floor}, '#');
    }
    if (mg_random_below(random, 4))
        mg_level_set(&level, between(random, 0, 3), floor - between(random, 1, 2), MG_START);
    return level;
}

static bool fits_flight(const trial *t, const mg_body *body, int32_t steps, float take_off)
{
    const mg_walker_paths *paths = &t->flood->walkers;
    for (const mg_walker_point *at = paths->points.items;
         at < paths->points.items + paths->points.count; at++)
        if (at->x == body->x && at->y == body->y && mg_fits_flight(at, steps, take_off))
            return true;
    return paths->ends.count > 0;
}

static void follow(trial *t, const mg_explorer *explorer, mg_play_point point, mg_buttons *buttons)
{
    mg_archive_buttons(&explorer->archive, point, buttons);
    mg_sim_start(&t->sim, &t->world, t->form, 0);
    mg_sim_state take_off = t->sim.state;
    for (size_t i = 0; i < buttons->count && checked_step(t, buttons->items[i]); i++) {
        const mg_sim_state *now = &t->sim.state;
        for (const mg_body *body = t->sim.bodies.items; body < t->sim.bodies.items + now->bodies;
             body++)
            if (is_traced(t, body) &&
                !fits_flight(t, body, now->tick - take_off.tick, take_off.mario.x))
                fail_on(t, "a walker outside the flood's timing");
        if (now->mario.grounded || now->boost == MG_BOUNCE_BOOST)
            take_off = *now;
    }
}

/* A kept state that the flood lacks is played again, since clipping may have led to it. So are
 * some others, for what only a whole play shows. */
static void attack(trial *t, mg_explorer *explorer)
{
    mg_buttons buttons = {0};
    mg_explorer_start(explorer, &t->world, t->form, 0);
    mg_explore(explorer, INFINITY, EXPLORING_BUDGET);
    follow(t, explorer, explorer->furthest.point, &buttons);
    const mg_state_archive *archive = &explorer->archive;
    for (size_t i = 0; i < archive->situations.count; i++) {
        const mg_situation *situation = &archive->situations.items[i];
        for (uint32_t left = situation->filled; left; left &= left - 1) {
            const mg_kept_state *kept = &situation->slots[__builtin_ctz(left)];
            const mg_sim_state *snapshot = (const void *)(archive->store.items + kept->snapshot);
            MG_RESERVE(&t->sim.bodies, (size_t)snapshot->bodies);
            mg_sim_restore(&t->sim, snapshot);
            t->sim.state.changed = -1; /* its changes are the explorer's */
            if (what_flood_lacks(t) || (i % 16 == 0 && left == situation->filled))
                follow(t, explorer, kept->point, &buttons);
        }
    }
    free(buttons.items);
}

TEST(exploring_never_leaves_the_strict_flood)
{
    const char *asked = getenv("MARIOGEN_TRIALS");
    int32_t levels = asked ? (int32_t)strtol(asked, NULL, 10) : STRICT_LEVELS;
    mg_explorer explorer = {0};
    mg_buffer reason = {0};
    int32_t only_strictly = 0;
    int32_t won = 0;
    for (int32_t seed = 0; seed < levels; seed++) {
        mg_random random = {(uint64_t)seed, 0};
        trial t = {.level = seed % 8 ? strict_level(&random) : random_level(&random),
                   .form = seed % 7 ? MG_SMALL : MG_FIRE};
        begin_trial(&t, true);
        attack(&t, &explorer);
        only_strictly += t.refuted && !mg_refute(&t.level, t.form, NULL, &reason);
        won += t.won;
        end_trial(&t);
    }
    mg_explorer_free(&explorer);
    mg_buffer_free(&reason);
    print_message("%d levels: %d refuted only strictly, %d won\n", levels, only_strictly, won);
    assert_true(only_strictly > levels / 20);
    assert_true(won > levels / 10);
}

/* Puts Mario just above a koopa in mid-air, so that the next step is likely to be a stomp. */
static void set_up_stomp(mg_sim *sim, const mg_world *world, mg_random *random)
{
    mg_sim_start(sim, world, mg_random_below(random, 2) ? MG_SMALL : MG_LARGE, 0);
    mg_body koopa = mg_new_walker((mg_cell){12, 10}, 'k', 1);
    koopa.x += (float)between(random, -2, 2);
    koopa.y -= (float)between(random, 0, 15);
    MG_PUSH(&sim->bodies, koopa);
    sim->state.bodies = 1;
    mg_body *mario = &sim->state.mario;
    mario->x = koopa.x + (float)between(random, -4, 4);
    mario->y = koopa.y - (float)between(random, 4, 12);
    mario->vx = (float)between(random, -9, 9);
}

TEST(no_shell_is_touched_before_its_trace_says)
{
    mg_walker_paths paths = {0};
    int32_t touched = 0;
    int32_t untouchable = 0;
    for (uint64_t seed = 0; seed < SHELL_LEVELS; seed++) {
        mg_random random = {seed, 0};
        trial t = {0};
        mg_level_reset(&t.level, 26, between(&random, 11, 20));
        for (int32_t count = between(&random, 0, 6); count > 0; count--)
            mg_level_set(&t.level, between(&random, 8, 16), between(&random, 3, 14),
                         one_of(&random, "##%"));
        fill(&t.level, (mg_rect){12, 8, 13, 11}, MG_AIR);
        mg_world_load(&t.world, &t.level);
        t.map = mg_refute_map_of(&t.level, t.level.width);
        mg_trace_walkers(&paths, &t.world, &t.map, 0);
        for (int32_t play = 0; play < SHELL_PLAYS; play++) {
            set_up_stomp(&t.sim, &t.world, &random);
            mg_body koopa = t.sim.bodies.items[0];
            mg_move_lone_body(&t.sim, &koopa);
            unsigned held = random_buttons(&random);
            mg_sim_step(&t.sim, held);
            const mg_body *shell = t.sim.bodies.items;
            if (shell->kind != MG_BODY_SHELL)
                continue;
            mg_body first;
            bool may = mg_trace_shell(&paths, &t.map,
                                      &(mg_walker_point){.x = koopa.x, .y = koopa.y}, &first);
            bool traced = false; /* the shell has been where its trace ends */
            while (t.sim.state.outcome == MG_RUNNING && t.sim.bodies.count > 0 &&
                   t.sim.state.tick < 30) {
                traced |= may && shell->y == first.y && shell->vy == first.vy;
                if (shell->facing != 0 && !traced)
                    fail_on(&t, "a shell touched too soon");
                if (shell->facing != 0)
                    break;
                held = mg_random_below(&random, 3) ? held : random_buttons(&random);
                mg_sim_step(&t.sim, held);
            }
            touched += t.sim.bodies.count > 0 && shell->facing != 0;
            untouchable += !may;
        }
        mg_sim_free(&t.sim);
        mg_world_free(&t.world);
        mg_refute_map_free(&t.map);
        mg_level_free(&t.level);
    }
    mg_walker_paths_free(&paths);
    print_message("%d shells touched, %d untouchable\n", touched, untouchable);
    assert_true(touched > SHELL_LEVELS && untouchable > SHELL_LEVELS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_play_leaves_either_flood_or_wins_a_refuted_level),
        cmocka_unit_test(exploring_never_leaves_the_strict_flood),
        cmocka_unit_test(no_shell_is_touched_before_its_trace_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
