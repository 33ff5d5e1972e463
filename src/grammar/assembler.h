/* What the parts of assembly share. */
#ifndef MARIOGEN_GRAMMAR_ASSEMBLER_H
#define MARIOGEN_GRAMMAR_ASSEMBLER_H

#include "join.h"
#include "lot_queue.h"
#include "mariogen/grammar/assemble_step.h"
#include "passage_cache.h"
#include "repeats.h"
#include "trial.h"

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
    const mg_piece *piece; /* the one drawn, or the variant of it that is being tried */
    int32_t variants_tried;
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

/** A variant on the canvas. */
typedef struct {
    mg_structure structure;
    mg_piece piece;
    mg_buffer text;
    mg_buffer chosen;
} mg_laid_variant;

/** What is settled for a level once its start is laid. */
typedef struct {
    const mg_piece *finish; /* that a composed level heads for; NULL for any */
    uint64_t theme;
    bool has_first;     /* some piece that suits the level belongs straight after the start */
    int32_t last_width; /* of the narrowest that belongs straight before the finish, or 0 */
    mg_range finish_widths;
    /* Where there is a curve: the difficulty of a column, on average and as each stretch wants it.
     */
    double mean_difficulty;
    double wanted_difficulty[MG_MAX_CURVE_STRETCHES];
} mg_outline;

/** What has been learnt of a piece. All but the last are for composed levels. */
typedef struct {
    bool tried;
    uint8_t own_flaws;        /* the kinds that it has when alone, once it is tried */
    uint8_t faults;           /* that were blamed on it in this attempt */
    uint8_t misses[MG_SIDES]; /* times that a spare connector on that side stayed empty */
} mg_piece_record;

struct mg_assembler {
    const mg_grammar *grammar;
    mg_assembly_options options;
    mg_joiner joiner;
    mg_canvas canvas;
    mg_route_search route_search;
    mg_passage_cache passages;
    mg_lot_queue lots;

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

    MG_LIST(mg_laid_variant *) variants; /* by layer */
    mg_outline outline;

    /* For composed levels. */
    bool relaxed;               /* any finish and any seam will do, after several attempts */
    int32_t curves_missed;      /* by this level's attempts */
    int32_t repeats_refused;    /* in this attempt */
    int32_t contents[MG_RATES]; /* of the canvas */
    mg_piece_record *records;   /* by piece */
    mg_repeat_finder repeats;
    mg_trial trial;
    mg_level painted;

    MG_LIST(mg_paper_choice) paper_steps;
};

typedef enum {
    MG_DERIVED,
    MG_OUT_OF_STEPS,
    MG_EXHAUSTED, /* every choice was tried */
    MG_OFF_CURVE,
} mg_derivation;

/* One attempt at a level, with `key` and within `budget`. It is left on the canvas. */
mg_derivation mg_derive(mg_assembler *assembler);
mg_derivation mg_derive_as_paper(mg_assembler *assembler);

/** Adds one step to order; false, with none added, if nothing fits. */
bool mg_derive_step(mg_assembler *assembler, const mg_piece_filter *filter);

/** Takes back the step's piece and all that came after it. */
void mg_undo_step(mg_assembler *assembler, const mg_derive_choice *step);

/** Clears what the last attempt at a composed level learnt. */
void mg_forget_attempt(mg_assembler *assembler);

/* check_whole.c */

/** Each piece was checked among its neighbours; what reaches further shows only in the whole. */
mg_obstacle mg_check_whole(mg_assembler *assembler);

/** Whether the piece that was just laid sends an enemy into a pit in the piece before it, which
 * begins at column `left`. The check of the whole would find that too, but only at the end. */
mg_obstacle mg_check_enemies(mg_assembler *assembler, int32_t left, mg_placement at);

/* follow_curve.c */

/** Fills in the outline's difficulties. */
void mg_outline_curve(mg_assembler *assembler);

/** How far a piece's turn is put off for not having the difficulty that the curve wants next. */
double mg_delay_for_curve(const mg_assembler *assembler, const mg_piece *piece);

/** Whether the stretches that the curve makes hardest are so, in a level that passed
 * mg_check_whole. */
bool mg_follows_curve(mg_assembler *assembler);

/* upper_routes.c */

/** Hangs chains of platforms over a finished level. Returns whether it added any. */
bool mg_add_upper_routes(mg_assembler *assembler);

/* suitability.c */

/** How many times likelier steering makes a piece. */
double mg_steering_factor(const mg_assembler *assembler, const mg_piece *piece);

/** Whether the direction all but forbids a piece, so that it is used only where nothing else will
 *  do. */
bool mg_is_suppressed(const mg_assembler *assembler, const mg_piece *piece);

/** How many times less often a piece is used, for being from another example than the start. */
double mg_example_rarity(const mg_assembler *assembler, const mg_piece *piece);

/** Whether a piece has the level's theme, or either has none. */
bool mg_suits_theme(const mg_assembler *assembler, const mg_piece *piece);

/** The same, and whether it has the level's ceiling. */
bool mg_suits_level(const mg_assembler *assembler, const mg_piece *piece);

/** How far along the level the middle of the next piece would be, from 0 to 1. */
double mg_share_of_level(const mg_assembler *assembler, const mg_piece *piece);

/* outline.c: where in the level a piece may go. */

/** Settles the outline, for the start that is on the canvas. */
void mg_outline_level(mg_assembler *assembler);

/** The widths that the next piece of the line can have, if the level is to end as outlined. */
mg_range mg_widths_wanted(const mg_assembler *assembler, const mg_piece *piece);

/** Whether the outline, or a piece's own "where", keeps it from being next in the line. */
bool mg_is_out_of_place(const mg_assembler *assembler, const mg_piece *piece,
                        const mg_piece *after);

/* deck.c */

/** The lot of a body as the next piece of a composed level, before weights for joins and steering.
 * It is infinite for one that must wait. */
double mg_deck_lot(const mg_assembler *assembler, const mg_piece *piece, const mg_piece *after);

/** A time that mg_deck_lot is never below, for as long as the key and the start stay the same. */
double mg_earliest_deck_lot(const mg_assembler *assembler, const mg_piece *piece);

/* lay_variant.c */

/** Builds the variant for `key` as the canvas's next layer, stretched if need be to a width within
 *  `wanted`; NULL if it cannot be. A piece that does not vary is given back as it is. */
const mg_piece *mg_vary(mg_assembler *assembler, const mg_piece *piece, uint64_t key,
                        mg_range wanted);

#define MG_ANY_WIDTH ((mg_range){1, MG_MAX_COLUMNS})

void mg_free_variants(mg_assembler *assembler);

/* assemble.c and give_up.c */

mg_level_piece mg_level_piece_of(mg_placement at);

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
 *  follow `after` on its `side`; `after` is NULL for a start. The side is MG_SIDES for a finish,
 * and for a piece that is attached beside the line. False when there are no more. */
bool mg_next_draw(mg_assembler *assembler, const mg_pieces *pieces, const mg_piece *after,
                  mg_side side, uint64_t key, mg_draw *draw);

/** Whether a piece keeps its threats away from the start. */
mg_obstacle mg_check_start(const mg_assembler *assembler, mg_placement at);

/* spare_connectors.c */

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

/** Without a width: whether the level has all the bodies that come before its last piece. */
static inline bool mg_has_enough_bodies(const mg_assembler *assembler)
{
    return assembler->options.width == 0 &&
           mg_bodies_placed(assembler) + (assembler->outline.last_width > 0) >=
               assembler->options.pieces;
}

static inline mg_placement mg_placement_at(const mg_assembler *assembler, size_t layer)
{
    return assembler->canvas.layers.items[layer].at;
}

#endif
