/* What a plan's actions build on: Mario's line of pieces, or another game's map of screens. */
#ifndef MARIOGEN_PLAN_TARGET_H
#define MARIOGEN_PLAN_TARGET_H

#include "tree.h"

typedef struct mg_workpiece mg_workpiece;

/** One to a thread. An action that fails leaves it as it was. */
struct mg_workpiece {
    void (*begin)(mg_workpiece *work, mg_direction direction);

    /** Takes a `place`, `fill` or `room` node. `widest` is in columns, or 0 for any. A room's
     *  structure is NULL, since it is not chosen until the layout is whole. */
    bool (*add)(mg_workpiece *work, const mg_node *node, int32_t widest, uint64_t key,
                mg_use *added);

    /** A mark to rewind to. */
    size_t (*mark)(const mg_workpiece *work);
    void (*rewind)(mg_workpiece *work, size_t mark);

    int32_t (*columns)(const mg_workpiece *work);

    /** Replaces `*out` with the level so far; NULL outside Mario. */
    void (*show)(const mg_workpiece *work, mg_assembly *out);

    /** Replaces `*out` with the whole level; or returns why there is none. */
    const char *(*finish)(mg_workpiece *work, mg_assembly *out, uint64_t key);

    void (*close)(mg_workpiece *work);
};

mg_workpiece *mg_open_line(const mg_plan *plan);
mg_workpiece *mg_open_map(const mg_plan *plan);

#endif
