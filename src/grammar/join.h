/* The rules by which one piece follows another. */
#ifndef MARIOGEN_GRAMMAR_JOIN_H
#define MARIOGEN_GRAMMAR_JOIN_H

#include "canvas.h"
#include "mariogen/reach/route_search.h"

enum {
    MG_WELL_MARGIN = 6 /* columns beside a piece in which it can make a well */
};

/** One way to put a piece against another. */
typedef struct {
    mg_placement at;
    size_t from_connector; /* index into the first piece's ports */
    size_t to_connector;
    bool meets; /* the two ports line up; otherwise the piece keeps its own row */
} mg_alignment;

/** How many ways to number for `b` after `a`; not every number gives one. */
static inline size_t mg_alignment_count(const mg_piece *a, const mg_piece *b)
{
    return 2 * a->connectors.count * b->connectors.count;
}

/** The way with that number, if its ports face each other across `side` of `a`. Even numbers line
 *  the ports up, and odd ones keep `b` in its own row where that is different. */
bool mg_find_alignment(mg_alignment *alignment, mg_method method, mg_placement a, mg_side side,
                       const mg_piece *b, size_t number);

/** What two pieces' roles, ceilings and edges rule out, wherever they stand. */
mg_obstacle_kind mg_check_edges(mg_placement a, mg_side side, mg_placement b);

/** Where the player may stand on a canvas, from `left` up to `right`, in a level with `piece`. */
mg_search_area mg_canvas_search_area(const mg_canvas *canvas, const mg_piece *piece, int32_t left,
                                     int32_t right);

/** Looks for a well in columns `left` to `right` - 1. */
mg_obstacle mg_check_traps(mg_route_search *route_search, const mg_canvas *canvas, int32_t left,
                           int32_t right);

/** The lowest place in the last of a piece's columns that has one. After a piece that needs a
 *  running jump, the fair route begins again from there. */
mg_cell mg_last_place(const mg_canvas *canvas, mg_placement at);

/** Whether, from the places `from`, the player gets onto the canvas's last piece, and through to
 *  column `right` unless that is 0, meeting no well on the way. `*exit` is then where he leaves.
 *  With `in_line`, he must leave from that piece. */
mg_obstacle mg_check_passage(mg_route_search *route_search, const mg_canvas *canvas,
                             const mg_cell *from, size_t count, int32_t right, bool in_line,
                             mg_cell *exit);

/** The column that the player must get to once `at` is the last piece in line: the flag, the
 *  canvas's end, or 0 if the level goes on above or below it. */
int32_t mg_passage_goal(const mg_canvas *canvas, mg_placement at);

/** How the player gets over a piece that he walks onto, whatever is around it. */
typedef struct {
    bool tried;
    bool known;
    int32_t entry_row; /* in its first column, counted from its top as `exit` is */
    mg_cell exit;
} mg_crossing;

/** Working memory for trying pairs, and the answers so far. All zeros but `grammar` is a new one.
 */
typedef struct {
    const mg_grammar *grammar;
    mg_canvas canvas;
    mg_route_search route_search;
    mg_cells entries;
    uint8_t **answers; /* by first piece and side, once there is one: two bits a second piece */
    size_t answer_bytes;
    mg_crossing *crossings; /* by piece */
} mg_joiner;

void mg_joiner_free(mg_joiner *joiner);

/** Where a piece stands when a pair is tried: in its own row, with room on its left. */
mg_placement mg_pair_base(const mg_piece *a, const mg_piece *b);

/** Tries a way after `a`, which stands at mg_pair_base, with nothing else around. */
mg_obstacle mg_try_alignment(mg_joiner *joiner, mg_placement a, mg_side side,
                             mg_alignment alignment);

/** Tries every way. Gives the first that fits, or else the obstacle that came nearest; its column
 *  counts from the left of `a`, as does that of `*alignment`. */
mg_obstacle mg_try_pair(mg_joiner *joiner, const mg_piece *a, mg_side side, const mg_piece *b,
                        mg_alignment *alignment);

/** Whether any way fits, remembering the answer. */
bool mg_joins(mg_joiner *joiner, const mg_piece *a, mg_side side, const mg_piece *b);

/** Whether mg_joins is already known to say no. */
bool mg_known_not_to_join(const mg_joiner *joiner, const mg_piece *a, mg_side side,
                          const mg_piece *b);

/** What is wrong with a piece on its own, with columns counted from its left. */
mg_obstacle mg_try_alone(mg_joiner *joiner, const mg_piece *piece);

/** Of a piece in its own row, remembering the answer. */
mg_crossing mg_crossing_of(mg_joiner *joiner, const mg_piece *piece);

#endif
