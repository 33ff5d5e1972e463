/* Pieces in the order of their lots. A draw seldom wants more than the first few, so every piece
 * gets only a cheap lower bound, and an exact lot once its bound comes near the front. */
#ifndef MARIOGEN_GRAMMAR_LOT_QUEUE_H
#define MARIOGEN_GRAMMAR_LOT_QUEUE_H

#include "lot_bounds.h"
#include "piece.h"

/** A piece picked by lot. Lots are tried from the lowest up, and equal ones by index. */
typedef struct {
    const mg_piece *piece;
    double lot;
    uint64_t round; /* of the queue that it came from */
} mg_draw;

/** The pieces of one of the grammar's lists that have one ceiling. */
typedef struct {
    const mg_pieces *list;
    int32_t ceiling; /* or MG_ANY_CEILING */
    mg_pieces pieces;
    mg_lot_inputs inputs;
    /* The bounds for a composed level, which hold for as long as the two after them do. */
    float *deck_bounds;
    uint64_t deck_key;
    const mg_piece *deck_start;
} mg_lot_table;

#define MG_ANY_CEILING INT32_MIN

/** All zeros is an empty one. */
typedef struct {
    const mg_lot_loops *loops;
    MG_LIST(mg_lot_table *) tables;
    const mg_lot_table *table; /* that is being drawn from */
    uint64_t round;            /* counts the times that it has been filled */
    MG_LIST(float) bounds;     /* by the table's pieces; infinite once a piece is taken */
    float lowest;              /* no bound is lower */
    MG_LIST(uint32_t) taken;
    MG_LIST(mg_draw) known; /* a heap of the exact lots that are yet to be given */
} mg_lot_queue;

void mg_lot_queue_free(mg_lot_queue *queue);

/** Empties the queue for a draw among those of `list` with that ceiling. The caller then sets
 *  `bounds` and `lowest`. */
mg_lot_table *mg_lot_queue_begin(mg_lot_queue *queue, const mg_pieces *list, int32_t ceiling);

/** Gives a piece's exact lot, or a negative number if it is left out of the draw. */
typedef double (*mg_lot_function)(const void *context, const mg_piece *piece);

/** Takes the piece with the lowest lot; its `piece` is NULL if none is left. Bounds up to `usual`,
 *  which a winning lot is expected to reach, are looked at in one go. */
mg_draw mg_lot_queue_pop(mg_lot_queue *queue, float usual, mg_lot_function lot_of,
                         const void *context);

static inline bool mg_comes_before(mg_draw a, mg_draw b)
{
    return a.lot < b.lot || (a.lot == b.lot && a.piece->index < b.piece->index);
}

/** A float that is no higher than `lot`, to serve as its bound. */
static inline float mg_bound_of(double lot)
{
    const double tiny = 1e-30; /* below this a float has too few digits for the margin to hold */
    return lot < tiny ? 0 : lot < (double)MG_MAX_BOUND ? (float)lot * 0x0.ffffp0F : MG_MAX_BOUND;
}

#endif
