/* The game of the Mario AI Framework 0.8.0, exact to the bit. Positions are in pixels, at the
 * middle of a body's feet, and y grows downward. docs/proofs.md lists the oddities that are kept.
 */
#ifndef MARIOGEN_SIM_SIM_H
#define MARIOGEN_SIM_SIM_H

#include "mariogen/level/level.h"
#include "mariogen/sim/buttons.h"

#define MG_DEFAULT_CLOCK 200 /* seconds */

enum {
    MG_STEP_MILLISECONDS = 30,
};

typedef enum {
    MG_BLOCK_NONE,
    MG_BLOCK_SOLID,
    MG_BLOCK_SHELF,
    MG_BLOCK_COIN, /* this and those after it can change, once */
    MG_BLOCK_BRICK,
    MG_BLOCK_GIVES_COIN,
    MG_BLOCK_GIVES_POWER,
    MG_BLOCK_GIVES_LIFE,
    MG_BLOCK_HIDDEN_COIN,
    MG_BLOCK_HIDDEN_LIFE,
} mg_block;

static inline bool mg_block_is_solid(mg_block block)
{
    return block == MG_BLOCK_SOLID || (block >= MG_BLOCK_BRICK && block <= MG_BLOCK_GIVES_LIFE);
}

/** Where an enemy or a bullet comes from. */
typedef struct {
    int32_t row;
    char symbol; /* a walker's; `T` for a piranha; `B` for a cannon */
} mg_spawn_point;

enum {
    MG_MAX_BIT_ROWS =
        28 /* the most that column bits describe, leaving bits for the fall out of a level */
};

/** One column's blocks at the start, a bit a row. */
typedef struct {
    uint32_t solid;
    uint32_t footing;
    uint32_t hidden;
    uint32_t special;  /* coins and hidden blocks; every bit, in a level too high for these bits */
    uint32_t occupied; /* solid or special */
} mg_column_bits;

/** A level as the game loads it. Games never change it. All zeros is an empty one. */
typedef struct {
    int32_t width;
    int32_t height;
    struct {
        float x;
        float y;
    } size;                    /* in pixels */
    uint32_t column_bits_span; /* pixels after the first column in which a body stays within the
 column bits for a step */
    float flag;                /* pixels */
    mg_cell start;
    mg_cell finish;
    bool has_cannons;
    MG_LIST(uint8_t) blocks; /* mg_block values, row after row */
    MG_LIST(mg_column_bits)
    column_bits; /* the same again, to see at a glance that a move meets nothing */
    MG_LIST(mg_spawn_point) spawn_points; /* by column, then by row */
    MG_LIST(int32_t) first_spawn_point;   /* for each column, and one past the last */
} mg_world;

/** Makes `world` that of `level`, reusing its memory and keeping no pointer to the level. */
void mg_world_load(mg_world *world, const mg_level *level);
void mg_world_free(mg_world *world);

/** The block as it is at the start. Rows outside the level are empty, and its edge columns repeat.
 */
static inline mg_block mg_world_block(const mg_world *world, int32_t column, int32_t row)
{
    if ((uint32_t)row >= (uint32_t)world->height)
        return MG_BLOCK_NONE;
    column = mg_max(0, mg_min(column, world->width - 1));
    return (mg_block)world->blocks.items[(size_t)row * (size_t)world->width + (size_t)column];
}

typedef enum {
    MG_RUNNING,
    MG_WIN,
    MG_LOSE,
    MG_TIMEOUT,
    MG_CRASH, /* the framework would throw an exception here */
} mg_outcome;

typedef enum {
    MG_SMALL,
    MG_LARGE,
    MG_FIRE,
} mg_form;

/** Both lists end with NULL. */
extern const char *const mg_outcome_names[];
extern const char *const mg_form_names[];

typedef enum {
    MG_BODY_MARIO,
    MG_BODY_WALKER,
    MG_BODY_PIRANHA,
    MG_BODY_BULLET,
    MG_BODY_SHELL,
    MG_BODY_MUSHROOM,
    MG_BODY_LIFE,
    MG_BODY_FLOWER,
    MG_BODY_FIREBALL,
} mg_body_kind;

typedef struct {
    float x;
    float y;
    float vx;
    float vy;
    int32_t spawn_point; /* index of the one that it came from, or -1 */
    uint8_t kind;        /* mg_body_kind */
    char symbol;         /* a walker's, even once it has lost its wings */
    uint8_t height;      /* pixels */
    int8_t facing;
    uint8_t timer; /* a piranha's wait, or an item's age; it stops where it no longer matters */
    bool grounded;
    bool winged;
    bool armed; /* a shell or fireball that hits others in this step */
    bool dead;
} mg_body;

/** Everything about a game but its other bodies. */
typedef struct {
    mg_body mario;
    mg_outcome outcome;
    mg_form form;
    int32_t tick;
    int32_t clock; /* milliseconds left; 0 for no limit */
    int32_t coins;
    int32_t lives;
    int32_t changed; /* the latest of its changes to blocks, or -1 */
    int32_t bodies;  /* how many others there are */
    mg_rect scanned; /* the cells whose sites the last tick looked at */
    uint8_t pause;
    uint8_t shield;
    uint8_t boost;
    bool was_grounded;
    bool may_jump;
    bool may_shoot;
    bool ducking;
    bool broke_brick;
} mg_sim_state;

/** A block that changed. States that branch from one another share the changes before the branch,
 *  so a state's size does not depend on the level's. */
typedef struct {
    mg_cell cell;
    int32_t earlier;   /* index of the change before, or -1 */
    int32_t rightmost; /* column among this and all the earlier ones */
    int32_t reshaped;  /* how many of those were not coins */
} mg_change;

/** What has happened in a play, as the framework counts it. All zeros is nothing. */
typedef struct {
    int32_t jumps_made;
    int32_t longest_airtime; /* steps */
    float longest_jump;      /* pixels */
    int32_t stomp_kills;
    int32_t shell_kills;
    int32_t fire_kills;
    int32_t fall_kills;
    int32_t mushrooms;
    int32_t flowers;
    int32_t take_off_tick; /* of the jump that has yet to land, or 0 */
    float take_off_x;
} mg_play_counts;

/** Its lists are reused from game to game and grow only for a crowd, so steps do not allocate.
 *  All zeros is ready for mg_sim_start. */
typedef struct {
    const mg_world *world;
    mg_sim_state state;
    MG_LIST(mg_body) bodies; /* all but Mario, who comes last in the game's own list */
    MG_LIST(mg_body) added;  /* in this step */
    MG_LIST(mg_change) changes;
    bool any_armed;         /* in this step */
    bool any_removed;       /* in this step */
    mg_play_counts *counts; /* kept up to date unless it is NULL, as in a search; in no snapshot */
} mg_sim;

/** Begins a game and plays its step 0. `clock` is in seconds, or 0 for no limit. `world` must
 *  outlive the game's use. */
void mg_sim_start(mg_sim *sim, const mg_world *world, mg_form form, int32_t clock);

/** `held` is mg_button bits. Nothing happens once the game has ended. */
void mg_sim_step(mg_sim *sim, unsigned held);

/** Steps until the buttons or the game end; returns how many steps that was. */
size_t mg_sim_play(mg_sim *sim, const mg_buttons *buttons);

void mg_sim_free(mg_sim *sim);

/** Whether the Jump button would do anything in the next step. */
static inline bool mg_jump_acts(const mg_sim_state *state)
{
    return (state->mario.grounded && state->may_jump) || state->boost > 0;
}

/* A snapshot is a state followed by its bodies. It fits only the game that it was saved from, and
 * only until that starts again. */

static inline size_t mg_snapshot_size(const mg_sim_state *state)
{
    return sizeof(mg_sim_state) + (size_t)state->bodies * sizeof(mg_body);
}

void mg_sim_save(const mg_sim *sim, mg_sim_state *snapshot);
void mg_sim_restore(mg_sim *sim, const mg_sim_state *snapshot);

/** Adds the line of a trace for a step that has just been played with `held`. */
void mg_sim_put_trace(mg_buffer *out, const mg_sim *sim, size_t step, uint8_t held);

/** The shortest clock, in seconds, that lasts for that many steps after step 0. */
static inline int32_t mg_clock_for(size_t steps)
{
    return (int32_t)((steps + 1) * MG_STEP_MILLISECONDS / 1000 + 1);
}

#endif
