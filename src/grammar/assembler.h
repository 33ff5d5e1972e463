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
    mg_port port;
    size_t port_index;  /* in the piece; SIZE_MAX for open sky */
    uint64_t key;       /* for its draws */
    const bool *banned; /* as in mg_order */
} mg_opening;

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
    size_t openings;
    size_t openings_done;
    mg_stage stage;
    mg_draw draw;
    size_t ways_tried;
    mg_way way;
    const bool *banned; /* from its spare connectors */
    mg_cell exit;       /* a place that the player reaches, and goes on from */
} mg_step;

/** The furthest point at which nothing would fit, to report if the search gives up. */
typedef struct {
    const mg_piece *after; /* NULL for the very start */
    int32_t column;
    bool at_finish;
    const mg_piece *tried; /* what came nearest to fitting there, or NULL */
    mg_obstacle obstacle;
} mg_dead_end;

/** A choice in the paper's method. */
typedef struct {
    uint64_t lot; /* of the last substitution tried */
    size_t from_layer;
    mg_way way;
} mg_paper_step;

struct mg_assembler {
    const mg_grammar *grammar;
    mg_assembly_options options;
    mg_joiner joiner;
    mg_canvas canvas;
    mg_router router;

    mg_direction direction;
    const mg_order *order; /* while the next piece of a line is drawn to one; otherwise NULL */
    uint64_t key;          /* of the current attempt */
    int64_t budget;
    int64_t spent; /* over all attempts */
    mg_dead_end dead_end;

    bool may_pad;    /* with more than a few columns after the flag */
    bool may_repeat; /* a piece three times running */
    int32_t *recent; /* by piece, its uses among the last few */
    int32_t *uses;   /* likewise, in the whole level */
    MG_LIST(mg_step) steps;
    MG_LIST(mg_opening) openings;
    size_t openings_done;

    MG_LIST(mg_paper_step) paper_steps;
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
bool mg_derive_step(mg_assembler *assembler, const mg_order *order);

/** Takes back the step's piece and all that came after it. */
void mg_undo_step(mg_assembler *assembler, const mg_step *step);

/** Each piece was checked among its neighbours; what reaches further shows only in the whole. */
mg_obstacle mg_check_whole(mg_assembler *assembler);

/** Lists the canvas's pieces that lie within `out`'s level. */
void mg_list_uses(mg_assembly *out, const mg_canvas *canvas);

/** Reports the dead end. */
mg_status mg_give_up(mg_assembler *assembler, const mg_diag *diag);

/* story.c: these do nothing unless a story is wanted. */

void mg_tell(const mg_assembler *assembler, const char *format, ...) MG_PRINTF(2, 3);

/** Says that a piece was laid, or else why not. `verb` is such as "draw". */
void mg_tell_placement(const mg_assembler *assembler, const char *verb, mg_placement at,
                       mg_obstacle obstacle);

/** Says why a piece that was drawn does not join the one before. */
void mg_tell_no_join(mg_assembler *assembler, const mg_piece *a, mg_side side, const mg_piece *b);

/* draws.c: the canvas, with the record of recent uses that weights the draws. */

void mg_lay(mg_assembler *assembler, mg_placement at);
void mg_take_back(mg_assembler *assembler, size_t layers);

/** Moves `*draw` on to the piece with the next lot under `key`, among those of `pieces` that might
 *  follow `after` on its `side`; `after` is NULL for a start. False when there are no more. */
bool mg_next_draw(const mg_assembler *assembler, const mg_pieces *pieces, const mg_piece *after,
                  mg_side side, uint64_t key, mg_draw *draw);

/** Whether the direction all but forbids a piece, so that it is used only where nothing else will
 *  do. */
bool mg_is_shunned(const mg_assembler *assembler, const mg_piece *piece);

/** Whether a piece keeps its threats away from the start. */
mg_obstacle mg_check_start(const mg_assembler *assembler, mg_placement at);

/* openings.c */

/** Notes the connectors of a piece that are not `entry` or `exit`, which are port indexes or
 *  SIZE_MAX. */
void mg_note_openings(mg_assembler *assembler, size_t layer, size_t entry, size_t exit,
                      uint64_t key, const bool *banned);

/** Fills what openings it can, now that the last step's piece is down. */
void mg_fill_openings(mg_assembler *assembler);

/** Structures on the canvas after the start. */
static inline int32_t mg_bodies_laid(const mg_assembler *assembler)
{
    return (int32_t)assembler->canvas.layers.count - 1;
}

static inline mg_placement mg_layer_at(const mg_assembler *assembler, size_t layer)
{
    return assembler->canvas.layers.items[layer].at;
}

#endif
