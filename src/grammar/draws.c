/* Weighted draws by rendezvous: every piece gets a lot from its own name and weight, and the lowest
 * wins. Adding or removing a piece then changes only the draws that it would win. */
#include "assembler.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/metrics/flaws.h"

enum {
    SHUNNED = 1000,      /* times less likely */
    MAX_FAULTS = 2,      /* blamed on a piece, after which an attempt does without it */
    RECENT = 40,         /* layers for which a use counts against a piece */
    CHANGE_OF_STYLE = 40 /* times less likely is a piece from another example than the last */
};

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
    return style && piece->style && piece->style != style ? inverse_weight * CHANGE_OF_STYLE
                                                          : inverse_weight;
}

double mg_steering_factor(const mg_assembler *assembler, const mg_piece *piece)
{
    const double *weight_factors = assembler->draw_options.weight_factors;
    return weight_factors && !piece->built_in ? weight_factors[piece->index] : 1;
}

bool mg_is_suppressed(const mg_assembler *assembler, const mg_piece *piece)
{
    return mg_steering_factor(assembler, piece) < 1.0 / SHUNNED;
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
    if (structure->ceiling != after->structure->ceiling || !mg_suits_theme(assembler, piece) ||
        assembler->records[piece->index].faults >= MAX_FAULTS)
        return true;
    bool in_line = side < MG_SIDES || piece->role == MG_ROLE_FINISH;
    if (in_line && mg_is_out_of_place(assembler, piece, after))
        return true;
    /* The log of --explain tells of each refusal, remembered or not. */
    return side < MG_SIDES && !assembler->draw_options.log && !after->variant &&
           mg_known_not_to_join(&assembler->joiner, after, side, piece);
}

static bool comes_before(mg_draw a, mg_draw b)
{
    return a.lot < b.lot || (a.lot == b.lot && a.piece->index < b.piece->index);
}

static void keep_if_next(mg_draw *next, mg_draw candidate, mg_draw previous)
{
    if ((!previous.piece || comes_before(previous, candidate)) &&
        (!next->piece || comes_before(candidate, *next)))
        *next = candidate;
}

static mg_draw next_from_deck(const mg_assembler *assembler, const mg_pieces *pieces,
                              const mg_piece *after, mg_side side, mg_draw previous)
{
    mg_draw next = {NULL, HUGE_VAL};
    for (size_t i = 0; i < pieces->count; i++) {
        const mg_piece *piece = pieces->items[i];
        if (is_ruled_out(assembler, piece, after, side))
            continue;
        double factor = mg_steering_factor(assembler, piece) *
                        mg_join_weight_of(after->structure, piece->structure);
        double lot = factor > 0 ? mg_deck_lot(assembler, piece, after) / factor : HUGE_VAL;
        if (lot < HUGE_VAL)
            keep_if_next(&next, (mg_draw){piece, lot}, previous);
    }
    return next;
}

bool mg_next_draw(const mg_assembler *assembler, const mg_pieces *pieces, const mg_piece *after,
                  mg_side side, uint64_t key, mg_draw *draw)
{
    if (assembler->grammar->composed && after && side < MG_SIDES) {
        *draw = next_from_deck(assembler, pieces, after, side, *draw);
        return draw->piece != NULL;
    }
    mg_draw next = {NULL, HUGE_VAL};
    uint64_t style = after ? after->style : 0;
    bool adjusted =
        assembler->draw_options.weight_factors || (after && after->structure->joins.count > 0);
    for (size_t i = 0; i < pieces->count; i++) {
        const mg_piece *piece = pieces->items[i];
        uint64_t ticket = mg_mix(key, piece->key);
        double inverse_weight = rarity_of(assembler, piece, style);
        if (adjusted) {
            double factor = mg_steering_factor(assembler, piece) *
                            (after ? mg_join_weight_of(after->structure, piece->structure) : 1);
            if (factor == 0)
                continue;
            inverse_weight /= factor;
        }
        if (mg_exponential_floor(ticket) * inverse_weight > next.lot ||
            is_ruled_out(assembler, piece, after, side))
            continue;
        keep_if_next(&next, (mg_draw){piece, mg_exponential(ticket) * inverse_weight}, *draw);
    }
    *draw = next;
    return next.piece != NULL;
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
