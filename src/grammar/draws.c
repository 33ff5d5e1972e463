/* Weighted draws by rendezvous: every piece gets a lot from its own name and weight, and the lowest
 * wins. Adding or removing a piece then changes only the draws that it would win. */
#include "assembler.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/metrics/flaws.h"

enum {
    SHUNNED = 1000,      /* times less likely */
    RECENT = 40,         /* layers for which a use counts against a piece */
    CHANGE_OF_STYLE = 40 /* times less likely is a piece from another example than the last */
};

void mg_place_piece(mg_assembler *assembler, mg_placement at)
{
    size_t layer = assembler->canvas.layers.count;
    mg_canvas_add(&assembler->canvas, at);
    assembler->recent[at.piece->index]++;
    assembler->uses[at.piece->index]++;
    if (layer >= RECENT)
        assembler->recent[mg_placement_at(assembler, layer - RECENT).piece->index]--;
}

void mg_remove_pieces(mg_assembler *assembler, size_t layers)
{
    for (size_t layer = layers; layer < assembler->canvas.layers.count; layer++) {
        assembler->recent[mg_placement_at(assembler, layer).piece->index]--;
        assembler->uses[mg_placement_at(assembler, layer).piece->index]--;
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
    return style && piece->style && piece->style != style ? inverse_weight * CHANGE_OF_STYLE
                                                          : inverse_weight;
}

static double favour_of(const mg_assembler *assembler, const mg_piece *piece)
{
    const double *weight_factors = assembler->draw_options.weight_factors;
    return weight_factors && !piece->built_in ? weight_factors[piece->index] : 1;
}

bool mg_is_suppressed(const mg_assembler *assembler, const mg_piece *piece)
{
    return favour_of(assembler, piece) < 1.0 / SHUNNED;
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
    /* The log of --explain tells of each refusal, remembered or not. */
    return after && (structure->ceiling != after->structure->ceiling ||
                     (side < MG_SIDES && !assembler->draw_options.log &&
                      mg_known_not_to_join(&assembler->joiner, after, side, piece)));
}

static bool comes_before(mg_draw a, mg_draw b)
{
    return a.lot < b.lot || (a.lot == b.lot && a.piece->index < b.piece->index);
}

bool mg_next_draw(const mg_assembler *assembler, const mg_pieces *pieces, const mg_piece *after,
                  mg_side side, uint64_t key, mg_draw *draw)
{
    mg_draw next = {NULL, HUGE_VAL};
    uint64_t style = after ? after->style : 0;
    bool adjusted =
        assembler->draw_options.weight_factors || (after && after->structure->joins.count > 0);
    for (size_t i = 0; i < pieces->count; i++) {
        const mg_piece *piece = pieces->items[i];
        uint64_t ticket = mg_mix(key, piece->key);
        double inverse_weight = rarity_of(assembler, piece, style);
        if (adjusted) {
            double factor = favour_of(assembler, piece) *
                            (after ? mg_join_weight_of(after->structure, piece->structure) : 1);
            if (factor == 0)
                continue;
            inverse_weight /= factor;
        }
        if (mg_exponential_floor(ticket) * inverse_weight > next.lot ||
            is_ruled_out(assembler, piece, after, side))
            continue;
        mg_draw candidate = {piece, mg_exponential(ticket) * inverse_weight};
        if ((!draw->piece || comes_before(*draw, candidate)) &&
            (!next.piece || comes_before(candidate, next)))
            next = candidate;
    }
    *draw = next;
    return next.piece != NULL;
}

mg_obstacle mg_check_start(const mg_assembler *assembler, mg_placement at)
{
    mg_placement first = mg_placement_at(assembler, 0);
    int32_t threat = at.corner.column + at.piece->first_threat;
    bool unsafe = !first.piece->structure->kept && !at.piece->structure->kept &&
                  at.piece->first_threat < at.piece->width &&
                  threat <= first.piece->marker.column + MG_SAFE_COLUMNS;
    return (mg_obstacle){unsafe ? MG_UNSAFE_START : MG_FITS, {threat, at.corner.row}};
}
