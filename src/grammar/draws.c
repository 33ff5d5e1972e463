/* Weighted draws by rendezvous: every piece gets a lot from its own name and weight, and the lowest
 * wins. Adding or removing a piece then changes only the draws that it would win. */
#include "assembler.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/metrics/flaws.h"

enum {
    MAX_FAULTS = 2, /* blamed on a piece, after which an attempt does without it */
    RECENT = 40,    /* layers for which a use counts against a piece */
};

#define USUAL_DECK_LOT 0.125F /* since nearly every piece is put off for something */

void mg_place_piece(mg_assembler *assembler, mg_placement at)
{
    size_t layer = assembler->canvas.layers.count;
    mg_canvas_add(&assembler->canvas, at);
    assembler->recent[at.piece->index]++;
    assembler->uses[at.piece->index]++;
    for (size_t kind = 0; kind < MG_RATES; kind++)
        assembler->contents[kind] += at.piece->contents[kind];
    if (layer >= RECENT)
        assembler->recent[mg_placement_at(assembler, layer - RECENT).piece->index]--;
}

void mg_remove_pieces(mg_assembler *assembler, size_t layers)
{
    for (size_t layer = layers; layer < assembler->canvas.layers.count; layer++) {
        assembler->recent[mg_placement_at(assembler, layer).piece->index]--;
        assembler->uses[mg_placement_at(assembler, layer).piece->index]--;
        for (size_t kind = 0; kind < MG_RATES; kind++)
            assembler->contents[kind] -= mg_placement_at(assembler, layer).piece->contents[kind];
        if (layer >= RECENT)
            assembler->recent[mg_placement_at(assembler, layer - RECENT).piece->index]++;
    }
    mg_canvas_rewind(&assembler->canvas, layers);
}

/* Recent uses count against a piece, as if it came from a deck with `weight` copies. That spreads
 * the pieces out, and keeps their shares near their weights even where few joins lead to one. */
static double rarity_of(const mg_assembler *assembler, const mg_piece *piece, uint64_t style)
{
    double worn = 1 + assembler->recent[piece->index] * piece->inverse_weight;
    double inverse_weight = worn * worn * piece->inverse_weight;
    return style && piece->style && piece->style != style ? inverse_weight * MG_CHANGE_OF_STYLE
                                                          : inverse_weight;
}

static bool is_ruled_out(const mg_assembler *assembler, const mg_piece *piece,
                         const mg_piece *after, mg_side side)
{
    const mg_structure *structure = piece->structure;
    const mg_piece_filter *filter = assembler->filter;
    if (filter && ((filter->allowed && (piece->built_in || !filter->allowed[piece->index])) ||
                   (filter->banned && !piece->built_in && filter->banned[piece->index]) ||
                   (filter->widest > 0 && piece->width > filter->widest)))
        return true;
    if (structure->limit > 0 && assembler->uses[piece->index] >= structure->limit)
        return true;
    if (!after)
        return false;
    if (!mg_suits_theme(assembler, piece) || assembler->records[piece->index].faults >= MAX_FAULTS)
        return true;
    bool in_line = side < MG_SIDES || piece->role == MG_ROLE_FINISH;
    if (in_line && mg_is_out_of_place(assembler, piece, after))
        return true;
    /* The log of --explain tells of each refusal, remembered or not. */
    return side < MG_SIDES && !assembler->draw_options.log && !after->variant &&
           !assembler->grammar->composed &&
           mg_known_not_to_join(&assembler->joiner, after, side, piece);
}

/* One draw: the arguments of mg_next_draw, and what follows from them. */
typedef struct {
    const mg_assembler *assembler;
    const mg_piece *after;
    mg_side side;
    uint64_t key;
    bool is_from_deck;
    bool is_adjusted; /* by steering, or by the weights that `after` gives its joins */
} drawing;

static double factor_of(const drawing *d, const mg_piece *piece)
{
    if (!d->is_adjusted)
        return 1;
    return mg_steering_factor(d->assembler, piece) *
           (d->after ? mg_join_weight_of(d->after->structure, piece->structure) : 1);
}

static double plain_lot(const void *context, const mg_piece *piece)
{
    const drawing *d = context;
    double rarity = rarity_of(d->assembler, piece, d->after ? d->after->style : 0);
    if (d->is_adjusted)
        rarity /= factor_of(d, piece);
    return mg_exponential(mg_mix(d->key, piece->key)) * rarity;
}

static double deck_lot(const void *context, const mg_piece *piece)
{
    const drawing *d = context;
    if (is_ruled_out(d->assembler, piece, d->after, d->side))
        return -1;
    double lot = mg_deck_lot(d->assembler, piece, d->after) / factor_of(d, piece);
    return lot < HUGE_VAL ? lot : -1;
}

/* A deck is shuffled once for an attempt, so its bounds are kept from draw to draw. */
static const float *deck_bounds(const mg_assembler *assembler, mg_lot_table *table)
{
    const mg_piece *start =
        &assembler->grammar->pieces.items[mg_placement_at(assembler, 0).piece->index];
    if (table->deck_start == start && table->deck_key == assembler->key)
        return table->deck_bounds;
    if (!table->deck_bounds)
        table->deck_bounds = MG_NEW(float, table->inputs.count);
    table->deck_start = start;
    table->deck_key = assembler->key;
    for (size_t i = 0; i < table->inputs.count; i++)
        table->deck_bounds[i] =
            i < table->pieces.count
                ? mg_bound_of(mg_earliest_deck_lot(assembler, table->pieces.items[i]))
                : INFINITY;
    return table->deck_bounds;
}

static void fill_queue(mg_lot_queue *queue, const mg_pieces *pieces, const drawing *d)
{
    mg_lot_table *table =
        mg_lot_queue_begin(queue, pieces, d->after ? d->after->structure->ceiling : MG_ANY_CEILING);
    float *bounds = queue->bounds.items;
    queue->lowest = 0;
    if (d->is_from_deck)
        memcpy(bounds, deck_bounds(d->assembler, table), queue->bounds.count * sizeof *bounds);
    else
        queue->lowest = queue->loops->fill(bounds, &table->inputs, d->key,
                                           d->after ? (uint32_t)d->after->style : 0);
    for (size_t i = 0; d->is_adjusted && i < table->pieces.count; i++) {
        double factor = factor_of(d, table->pieces.items[i]);
        bounds[i] = factor > 0 ? mg_bound_of((double)bounds[i] / factor) : INFINITY;
        queue->lowest = bounds[i] < queue->lowest ? bounds[i] : queue->lowest;
    }
}

/* The queue serves one draw at a time. A draw that the search comes back to, after others, fills
 * it again and passes over the pieces that it has had. */
bool mg_next_draw(mg_assembler *assembler, const mg_pieces *pieces, const mg_piece *after,
                  mg_side side, uint64_t key, mg_draw *draw)
{
    drawing d = {assembler,
                 after,
                 side,
                 key,
                 .is_from_deck = assembler->grammar->composed && after && side < MG_SIDES,
                 .is_adjusted = assembler->draw_options.weight_factors ||
                                (after && after->structure->joins.count > 0)};
    mg_lot_queue *queue = &assembler->lots;
    mg_draw previous = *draw;
    if (!previous.piece || previous.round != queue->round)
        fill_queue(queue, pieces, &d);
    do
        *draw = d.is_from_deck ? mg_lot_queue_pop(queue, USUAL_DECK_LOT, deck_lot, &d)
                               : mg_lot_queue_pop(queue, 0, plain_lot, &d);
    while (draw->piece && ((previous.piece && !mg_comes_before(previous, *draw)) ||
                           is_ruled_out(assembler, draw->piece, after, side)));
    return draw->piece != NULL;
}

mg_obstacle mg_check_start(const mg_assembler *assembler, mg_placement at)
{
    const mg_piece *start = mg_placement_at(assembler, 0).piece;
    const mg_piece *piece = at.piece;
    if (start->structure->kept || piece->structure->kept)
        return (mg_obstacle){MG_FITS, at.corner};
    bool is_strict = assembler->grammar->composed && !assembler->relaxed;
    int32_t calm = is_strict ? start->structure->pace.calm : 0;
    int32_t no_threat = is_strict ? mg_max(calm, MG_CALM_COLUMNS_AHEAD) : MG_SAFE_COLUMNS;
    int32_t ahead = at.corner.column - start->marker.column;
    if (piece->first_threat < piece->width && ahead + piece->first_threat <= no_threat)
        return (mg_obstacle){MG_UNSAFE_START,
                             {at.corner.column + piece->first_threat, at.corner.row}};
    bool has_early_pit = calm > 0 && start->right.floor > 0 && !mg_floats(piece) &&
                         piece->first_pit < piece->width && ahead + piece->first_pit <= calm;
    return (mg_obstacle){has_early_pit ? MG_UNSAFE_START : MG_FITS,
                         {at.corner.column + piece->first_pit, MG_SCREEN_ROWS - 1}};
}
