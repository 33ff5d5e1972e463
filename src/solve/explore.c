#include "explore.h"

enum {
    RUN_RIGHT = MG_BUTTON_RIGHT | MG_BUTTON_SPEED,
    RUN_LEFT = MG_BUTTON_LEFT | MG_BUTTON_SPEED,
    PLAY_STEPS = 40, /* or twice that, to finish a jump */
    FULL_JUMP_PERCENT = 55,
    STEP_COST = 2, /* keeping states makes a step about this much dearer than one of the search */
};

/* A play from a kept state. */
typedef struct {
    mg_explorer *explorer;
    mg_play_point point;
    int32_t needed; /* steps up to the last point that anything refers to */
    size_t changes; /* and the changes to blocks up to there */
} branch;

static branch begin_branch(mg_explorer *explorer, mg_play_point from)
{
    mg_state_archive *archive = &explorer->archive;
    MG_PUSH(&archive->branches, (mg_play_branch){from, archive->held.count});
    return (branch){
        explorer, {(int32_t)archive->branches.count - 1, 0}, 0, explorer->sim.changes.count};
}

static void end_branch(const branch *b)
{
    mg_state_archive *archive = &b->explorer->archive;
    archive->held.count -= (size_t)(b->point.steps - b->needed);
    archive->branches.count -= b->needed == 0;
    b->explorer->sim.changes.count = b->changes;
}

static bool improve(mg_landmark *landmark, mg_play_point point, const mg_body *mario)
{
    if (mario->x <= landmark->x)
        return false;
    *landmark = (mg_landmark){point, mario->x, mario->y};
    return true;
}

/* False once the game is over. */
static bool play_step(branch *b, uint8_t held)
{
    mg_explorer *explorer = b->explorer;
    const mg_sim_state *state = &explorer->sim.state;
    mg_sim_step(&explorer->sim, held);
    MG_PUSH(&explorer->archive.held, held);
    b->point.steps++;
    explorer->steps++;
    explorer->charged += STEP_COST + state->bodies / 2;
    bool running = state->outcome == MG_RUNNING;
    explorer->won = state->outcome == MG_WIN;
    if (explorer->won) /* an earlier play may have been lost on the flag itself */
        explorer->furthest.x = -1;
    bool needed =
        state->outcome != MG_CRASH && improve(&explorer->furthest, b->point, &state->mario);
    if (running && state->mario.grounded && state->was_grounded)
        needed |= improve(&explorer->standing, b->point, &state->mario);
    if (running && state->pause == 0)
        needed |= mg_archive_offer(&explorer->archive, &explorer->sim, b->point);
    if (needed) {
        b->needed = b->point.steps;
        b->changes = explorer->sim.changes.count;
    }
    return running;
}

/* Whether another step of this would take Mario's feet off their footing. */
static bool is_at_brink(const mg_sim *sim, uint8_t steering)
{
    const mg_body *mario = &sim->state.mario;
    float push = steering & MG_BUTTON_SPEED ? 1.2F : 0.6F;
    push = steering & MG_BUTTON_RIGHT ? push : steering & MG_BUTTON_LEFT ? -push : 0;
    float x = mario->x + mario->vx + push;
    int32_t row = (int32_t)mario->y / MG_TILE_PIXELS + 1;
    return mg_world_block(sim->world, (int32_t)(x - 4) / MG_TILE_PIXELS, row) == MG_BLOCK_NONE &&
           mg_world_block(sim->world, (int32_t)(x + 4) / MG_TILE_PIXELS, row) == MG_BLOCK_NONE;
}

static uint8_t random_steering(mg_random *random)
{
    static const uint8_t choices[] = {RUN_RIGHT, RUN_RIGHT,       RUN_RIGHT,      RUN_RIGHT,
                                      RUN_RIGHT, RUN_RIGHT,       RUN_RIGHT,      RUN_RIGHT,
                                      RUN_LEFT,  RUN_LEFT,        RUN_LEFT,       0,
                                      0,         MG_BUTTON_RIGHT, MG_BUTTON_LEFT, MG_BUTTON_DOWN};
    return choices[mg_random_below(random, (int32_t)MG_COUNT_OF(choices))];
}

/* How one play chooses its buttons. */
typedef struct {
    int32_t wandering;    /* steps before it settles on running right */
    uint64_t turn_mask;   /* in those, it steers anew when these random bits are all 0 */
    uint64_t jump_mask;   /* and likewise jumps for no reason, at any time */
    int32_t boost_unused; /* steps early that it lets go of Jump */
    uint8_t steering;
} style;

static int32_t random_boost_unused(mg_random *random)
{
    return mg_random_below(random, 100) < FULL_JUMP_PERCENT
               ? 0
               : 1 + mg_random_below(random, MG_BOUNCE_BOOST);
}

/* Each scale is drawn evenly among powers of two, since nothing says which a level needs. */
static style random_style(mg_random *random)
{
    style s;
    s.wandering = mg_random_below(random, 2 << mg_random_below(random, 6));
    s.turn_mask = (2U << mg_random_below(random, 4)) - 1;
    s.jump_mask = (2U << mg_random_below(random, 5)) - 1;
    s.boost_unused = random_boost_unused(random);
    s.steering = random_steering(random);
    return s;
}

static uint8_t choose_buttons(mg_explorer *explorer, style *s, int32_t step)
{
    const mg_sim_state *state = &explorer->sim.state;
    uint64_t bits = mg_random_next(&explorer->random);
    if (step >= s->wandering)
        s->steering = RUN_RIGHT;
    else if ((bits & s->turn_mask) == 0)
        s->steering = random_steering(&explorer->random);
    bool jumps = state->boost > s->boost_unused;
    if (state->mario.grounded && state->may_jump) /* at a brink, seven times in eight */
        jumps = (bits >> 8 & s->jump_mask) == 0 ||
                ((bits >> 16 & 7) != 0 && is_at_brink(&explorer->sim, s->steering));
    if (jumps && step > 0 && (state->mario.grounded || state->boost == MG_BOUNCE_BOOST))
        s->boost_unused = random_boost_unused(&explorer->random);
    return (uint8_t)(s->steering | (jumps ? MG_BUTTON_JUMP : 0));
}

/* A hard jump is a few small changes, then a run to the right with a jump at the very brink. */
static void play_at_random(mg_explorer *explorer)
{
    const mg_body *mario = &explorer->sim.state.mario;
    branch b = begin_branch(
        explorer, mg_archive_resume(&explorer->archive, &explorer->sim, &explorer->random));
    style s = random_style(&explorer->random);
    for (int32_t step = 0; step < (mario->grounded ? PLAY_STEPS : 2 * PLAY_STEPS); step++)
        if (!play_step(&b, choose_buttons(explorer, &s, step)))
            break;
    end_branch(&b);
}

void mg_explorer_start(mg_explorer *explorer, const mg_world *world, mg_form form, int32_t clock)
{
    const mg_play_point start = {-1, 0};
    mg_sim_start(&explorer->sim, world, form, clock);
    mg_sim_save(&explorer->sim,
                MG_ZERO_FILL(&explorer->start, mg_snapshot_size(&explorer->sim.state)));
    mg_archive_clear(&explorer->archive);
    explorer->random = (mg_random){0};
    explorer->steps = 0;
    explorer->charged = 0;
    explorer->furthest = explorer->standing =
        (mg_landmark){start, explorer->sim.state.mario.x, explorer->sim.state.mario.y};
    explorer->won = false;
    (void)mg_archive_offer(&explorer->archive, &explorer->sim, start);
}

void mg_explorer_follow(mg_explorer *explorer, const mg_buttons *buttons)
{
    mg_sim_restore(&explorer->sim, (const mg_sim_state *)(const void *)explorer->start.items);
    branch b = begin_branch(explorer, (mg_play_point){-1, 0});
    for (size_t i = 0; i < buttons->count && play_step(&b, buttons->items[i]); i++)
        continue;
    end_branch(&b);
}

void mg_explore(mg_explorer *explorer, float x, int64_t limit)
{
    mg_archive_set_front(&explorer->archive, (int32_t)explorer->standing.x / MG_TILE_PIXELS);
    while (!explorer->won && explorer->standing.x <= x && explorer->charged < limit)
        play_at_random(explorer);
}

void mg_explorer_free(mg_explorer *explorer)
{
    mg_sim_free(&explorer->sim);
    mg_archive_free(&explorer->archive);
    free(explorer->start.items);
    *explorer = (mg_explorer){0};
}
