/* What a plan's actions build on: Mario's line of pieces, or another game's map of screens. */
#ifndef MARIOGEN_PLAN_TARGET_H
#define MARIOGEN_PLAN_TARGET_H

#include "tree.h"

typedef struct mg_plan_target mg_plan_target;

/** How much of the level is checked after a piece is added, beyond its join. */
typedef enum {
    MG_CHECK_NOTHING,
    MG_CHECK_NEARBY, /* the patterns of the last few screens */
    MG_CHECK_WHOLE,  /* all that is checked of a finished level */
} mg_piece_check;

/** One to a thread. An action that fails leaves it as it was. */
struct mg_plan_target {
    void (*begin)(mg_plan_target *target, mg_draw_options draw_options);

    /** Takes a `place`, `fill` or `room` node. `widest` is in columns, or 0 for any. A room's
     *  structure is NULL, since it is not chosen until the layout is whole. */
    bool (*add)(mg_plan_target *target, const mg_plan_node *node, int32_t widest, uint64_t key,
                mg_level_piece *added);

    /** Why the piece that was just added would spoil the level, or NULL. Outside Mario the member
     *  itself is NULL. */
    const char *(*find_flaw)(mg_plan_target *target, mg_piece_check check, uint64_t key);

    /** A mark to rewind to. */
    size_t (*mark)(const mg_plan_target *target);
    void (*rewind)(mg_plan_target *target, size_t mark);

    int32_t (*columns)(const mg_plan_target *target);

    /** Replaces `*out` with the level so far; NULL outside Mario. */
    void (*show)(const mg_plan_target *target, mg_assembly *out);

    /** Replaces `*out` with the whole level; or returns why there is none. With
     *  `find_flaw`, it can then be called again. */
    const char *(*finish)(mg_plan_target *target, mg_assembly *out, uint64_t key);

    void (*close)(mg_plan_target *target);
};

mg_plan_target *mg_open_mario_target(const mg_plan *plan);
mg_plan_target *mg_open_screen_map(const mg_plan *plan);

#endif
