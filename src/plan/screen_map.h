/* A level of another game under a plan: a tree of screens, each entered from the one before it. */
#ifndef MARIOGEN_PLAN_SCREEN_MAP_H
#define MARIOGEN_PLAN_SCREEN_MAP_H

#include "mariogen/reach/tile_mover.h"
#include "target.h"

enum {
    MG_NO_SCREEN = -1,
    MG_NO_SEGMENT = -1,
};

typedef struct {
    const mg_choice *choice;
    bool is_room; /* walled on every side that leads nowhere */
    mg_rect area;
    int32_t parent;
    mg_side entry; /* its own side toward the parent; MG_SIDES for none, as with the next */
    mg_side exit;  /* where the next `place` goes */

    int32_t segment; /* index into the library */
    mg_cells
        reached; /* places in it, from its corner; in the first screen, the start comes first */
} mg_screen;

typedef struct {
    mg_plan_target target;
    const mg_plan *plan;
    mg_draw_options draw_options;
    MG_LIST(mg_screen) screens;
    int32_t *uses; /* by structure */

    mg_level window; /* scratch, as are the rest */
    mg_tile_mover tile_mover;
    mg_cells flood;
} mg_screen_map;

/** A bit for each side of a screen that leads to another; with `pending`, or may yet. */
unsigned mg_screen_links(const mg_screen_map *map, int32_t screen, bool pending);

/** Makes `level` the size of `area`, with those screens in it and nothing around them. */
void mg_paint_screens(mg_level *level, const mg_screen_map *map, mg_rect area,
                      const int32_t *screens, size_t count, bool pending);

/** A segment that might go in a screen. */
typedef struct {
    int32_t segment;
    double lot;
} mg_candidate;

typedef MG_LIST(mg_candidate) mg_screen_candidates;

/** The likeliest few whose edges suit, lowest lot first. The caller frees the items. */
mg_screen_candidates mg_list_candidates(const mg_screen_map *map, int32_t screen, int32_t widest,
                                        uint64_t key);

/** Gives a screen a segment, if the player can then get into it and toward its other links. */
bool mg_try_segment(mg_screen_map *map, int32_t screen, int32_t segment);

void mg_clear_segment(mg_screen_map *map, int32_t screen);

/** The area of that size on a side of another, aligned with its bottom or its left. */
mg_rect mg_area_beside(mg_rect area, mg_side side, int32_t width, int32_t height);

/** Whether an area is clear of the screens but `except`, and keeps the level within the limits. */
bool mg_has_room_for(const mg_screen_map *map, mg_rect area, int32_t except);

#endif
