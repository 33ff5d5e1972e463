/* The two loops of a draw that look at every piece. They work in floats and give only lower bounds
 * of lots, which say whose exact lots are worth working out. So they never decide a draw, and
 * vector instructions cannot change a level. */
#ifndef MARIOGEN_GRAMMAR_LOT_BOUNDS_H
#define MARIOGEN_GRAMMAR_LOT_BOUNDS_H

#include <stddef.h>
#include <stdint.h>

enum {
    MG_LOT_BLOCK = 8,       /* every `count` below is a multiple of this */
    MG_CHANGE_OF_STYLE = 40 /* times less likely is a piece from another example than the last */
};

#define MG_MAX_BOUND 1e30F /* any that is higher is lowered to this */

/** What the loops need to know of some pieces, as an array for each member. */
typedef struct {
    size_t count;
    uint64_t *salts;        /* mg_mix_value of the piece's key */
    float *inverse_weights; /* at most MG_MAX_BOUND; infinite where there is no piece */
    uint32_t *styles;       /* the low half of each; one that is 0 matches any */
} mg_lot_inputs;

typedef struct {
    /** Puts in `bounds` a number that is no higher than each piece's lot under `key`, after a piece
     *  of that `style`. Returns the lowest of them. */
    float (*fill)(float *bounds, const mg_lot_inputs *inputs, uint64_t key, uint32_t style);

    /** Lists the indexes of the bounds up to `limit`, makes those bounds infinite, and returns how
     *  many there were. `*lowest` is then the lowest bound that is left. */
    size_t (*take)(uint32_t *taken, float *bounds, size_t count, float limit, float *lowest);
} mg_lot_loops;

extern const mg_lot_loops mg_portable_lot_loops;

/** Those that use AVX2 if the processor has it and MARIOGEN_VECTORS is not `off`, and otherwise the
 *  portable ones. */
const mg_lot_loops *mg_best_lot_loops(void);

#endif
