/* What the parts of assembly share. */
#ifndef MARIOGEN_GRAMMAR_ASSEMBLER_H
#define MARIOGEN_GRAMMAR_ASSEMBLER_H

#include "join.h"
#include "mariogen/grammar/assemble_step.h"

/** A piece picked by lot. Lots are tried from the lowest up. */
typedef struct {
    const mg_piece *piece;
    double lot;
} mg_draw;

/** A connector that the line of pieces passed by, where something optional may go. */
typedef struct {
    size_t layer; /* of its piece, on the canvas */
    mg_piece_connector port;
    size_t connector_index; /* in the piece; SIZE_MAX for open sky */
    uint64_t key;           /* for its draws */
    const bool *banned;     /* as in mg_piece_filter */
} mg_spare_connector;

typedef enum {
    MG_TRY_START,
    MG_TRY_FINISH,
    MG_TRY_RIGHT, /* bodies, by the side of the last piece that they go on */
    MG_TRY_UP,
    MG_TRY_DOWN,
    MG_TRY_PADDED_FINISH,
    MG_TRIED_ALL,
} mg_stage;

/** The choice of one piece in the line from start to finish, kept so that it can be made again. */
typedef struct {
    size_t layers; /* on the canvas before it; also the layer that it becomes */
    size_t spare_connectors;
    size_t spare_connectors_done;
    mg_stage stage;
    mg_draw draw;
    size_t alignments_tried;
    mg_alignment alignment;
    const bool *banned; /* from its spare connectors */
    mg_cell exit;       /* a place that the player reaches, and goes on from */
} mg_derive_choice;

/** The furthest point at which nothing would fit, to report if the search gives up. */
typedef struct {
    const mg_piece *after; /* NULL for the very start */
    int32_t column;
    bool at_finish;
    const mg_piece *tried; /* what came nearest to fitting there, or NULL */
    mg_obstacle obstacle;
} mg_furthest_failure;

/** A choice in the paper's method. */
typedef struct {
    uint64_t lot; /* of the last substitution tried */
    size_t from_layer;
    mg_alignment alignment;
} mg_paper_choice;

struct mg_assembler {
    const mg_grammar *grammar;
    mg_assembly_options options;
    mg_joiner joiner;
    mg_canvas canvas;
    mg_route_search route_search;

    mg_draw_options draw_options;
    const mg_piece_filter
        *filter;  /* while the next piece of a line is drawn to one; otherwise NULL */
    uint64_t key; /* of the current attempt */
    int64_t budget;
    int64_t spent; /* over all attempts */
    mg_furthest_failure failure;

    bool may_pad;    /* with more than a few columns after the flag */
    bool may_repeat; /* a piece three times running */
    int32_t *recent; /* by piece, its uses among the last few */
    int32_t *uses;   /* the same, but in the whole level */
    MG_LIST(mg_derive_choice) steps;
    MG_LIST(mg_spare_connector) spare_connectors;
    size_t spare_connectors_done;

    MG_LIST(mg_paper_choice) paper_steps;
};

typedef enum {
    MG_DERIVED,
    MG_OUT_OF_STEPS,
    MG_EXHAUSTED, /* every choice was tried */
} mg_derivation;

/* One attempt at a level, with `key` and within `budget`. It is left on the canvas. */
mg_derivation mg_derive(mg_assembler *assembler);
mg_derivation mg_derive_as_paper(mg_assembler *assembler);

/** Adds one step to order; false, with none added, if nothing fits. */
bool mg_derive_step(mg_assembler *assembler, const mg_piece_filter *filter);

/** Takes back the step's piece and all that came after it. */
void mg_undo_step(mg_assembler *assembler, const mg_derive_choice *step);

/** Each piece was checked among its neighbours; what reaches further shows only in the whole. */
mg_obstacle mg_check_whole(mg_assembler *assembler);

/** Lists the canvas's pieces that lie within `out`'s level. */
void mg_list_pieces(mg_assembly *out, const mg_canvas *canvas);

/** Reports the dead end. */
mg_status mg_give_up(mg_assembler *assembler, const mg_diag *diag);

/* explain_log.c: these do nothing without --explain. */

void mg_log(const mg_assembler *assembler, const char *format, ...) MG_PRINTF(2, 3);

/** Says that a piece was laid, or else why not. `verb` is such as "draw". */
void mg_log_placement(const mg_assembler *assembler, const char *verb, mg_placement at,
                      mg_obstacle obstacle);

/** Says why a piece that was drawn does not join the one before. */
void mg_log_no_join(mg_assembler *assembler, const mg_piece *a, mg_side side, const mg_piece *b);

/* draws.c: the canvas, with the record of recent uses that weights the draws. */

void mg_place_piece(mg_assembler *assembler, mg_placement at);
void mg_remove_pieces(mg_assembler *assembler, size_t layers);

/** Moves `*draw` on to the piece with the next lot under `key`, among those of `pieces` that might
 *  follow `after` on its `side`; `after` is NULL for a start. False when there are no more. */
bool mg_next_draw(const mg_assembler *assembler, const mg_pieces *pieces, const mg_piece *after,
                  mg_side side, uint64_t key, mg_draw *draw);

/** Whether the direction all but forbids a piece, so that it is used only where nothing else will
 *  do. */
bool mg_is_suppressed(const mg_assembler *assembler, const mg_piece *piece);

/** Whether a piece keeps its threats away from the start. */
mg_obstacle mg_check_start(const mg_assembler *assembler, mg_placement at);

/* openings.c */

/** Notes the connectors of a piece that are not `entry` or `exit`, which are port indexes or
 *  SIZE_MAX. */
void mg_note_spare_connectors(mg_assembler *assembler, size_t layer, size_t entry, size_t exit,
                              uint64_t key, const bool *banned);

/** Fills what openings it can, now that the last step's piece is down. */
void mg_fill_spare_connectors(mg_assembler *assembler);

/** Structures on the canvas after the start. */
static inline int32_t mg_bodies_placed(const mg_assembler *assembler)
{
    return (int32_t)assembler->canvas.layers.count - 1;
}

static inline mg_placement mg_placement_at(const mg_assembler *assembler, size_t layer)
{
    return assembler->canvas.layers.items[layer].at;
}

#endif
