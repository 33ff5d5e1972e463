/* Where in a level a piece may go: its theme, its "where", and the room that the ending needs. */
#include "assembler.h"

#include <math.h>

#include "mariogen/base/random.h"

enum {
    MAX_PADDING = 3, /* columns after the flag */
};

/* Were the finish left to the end, the widest would always be the first to fit. */
static const mg_piece *choose_finish(const mg_assembler *assembler)
{
    const mg_pieces *finishes = &assembler->grammar->finishes;
    int32_t width = assembler->options.width;
    const mg_piece *chosen = NULL;
    double lowest = HUGE_VAL;
    for (size_t i = 0; i < finishes->count; i++) {
        const mg_piece *piece = finishes->items[i];
        double lot = mg_exponential(mg_mix(assembler->key, piece->key)) * piece->inverse_weight *
                     mg_example_rarity(assembler, piece) / mg_steering_factor(assembler, piece);
        if (lot < lowest && mg_suits_level(assembler, piece) &&
            (width == 0 || assembler->canvas.width + piece->widths.low <= width)) {
            chosen = piece;
            lowest = lot;
        }
    }
    return chosen;
}

/* A plan puts its own pieces in order, and so gets no outline but a theme. */
void mg_outline_level(mg_assembler *assembler)
{
    const mg_grammar *grammar = assembler->grammar;
    const mg_piece *start = mg_placement_at(assembler, 0).piece;
    mg_outline *outline = &assembler->outline;
    *outline = (mg_outline){.theme = start->theme,
                            .finish_widths = {grammar->narrowest_finish, grammar->widest_finish}};
    if (assembler->filter)
        return;
    if (grammar->composed && !assembler->relaxed)
        outline->finish = choose_finish(assembler);
    if (outline->finish) {
        outline->finish_widths = outline->finish->widths;
        outline->theme = start->theme ? start->theme : outline->finish->theme;
    }
    bool ends_here = grammar->finishes.count > 0 && !grammar->finishes.items[0]->structure->kept;
    for (size_t i = 0; i < grammar->with_where.count; i++) {
        const mg_piece *piece = grammar->with_where.items[i];
        mg_where_kind kind = piece->structure->where.kind;
        if (!mg_suits_level(assembler, piece) || mg_is_suppressed(assembler, piece))
            continue;
        outline->has_first |= kind == MG_WHERE_FIRST && !start->structure->kept;
        if (kind == MG_WHERE_LAST && ends_here &&
            (outline->last_width == 0 || piece->widths.low < outline->last_width))
            outline->last_width = piece->widths.low;
    }
    if (grammar->asked.curve.count > 0)
        mg_outline_curve(assembler);
}

mg_range mg_widths_wanted(const mg_assembler *assembler, const mg_piece *piece)
{
    const mg_outline *outline = &assembler->outline;
    if (assembler->filter && assembler->filter->widest > 0)
        return (mg_range){1, assembler->filter->widest};
    if (assembler->options.width == 0)
        return MG_ANY_WIDTH;
    int32_t room = assembler->options.width - assembler->canvas.width;
    if (piece->role == MG_ROLE_START)
        return (mg_range){1, room - assembler->grammar->narrowest_finish};
    if (piece->role == MG_ROLE_FINISH)
        return (mg_range){mg_min(room, piece->widths.high), room};
    if (piece->structure->where.kind == MG_WHERE_LAST)
        return (mg_range){room - outline->finish_widths.high - MAX_PADDING,
                          room - outline->finish_widths.low};
    return (mg_range){1, room - outline->finish_widths.low - outline->last_width};
}

/* A range that is narrower than the piece is met if the piece covers its middle. */
static bool is_within(const mg_assembler *assembler, const mg_piece *piece, mg_range percent)
{
    mg_assembly_options size = assembler->options;
    double middle = 100 * mg_share_of_level(assembler, piece);
    double half = size.width == 0 ? 50.0 / size.pieces
                                  : 50.0 * piece->width / mg_max(size.width, size.whole_width);
    return (middle >= percent.low && middle <= percent.high) ||
           fabs(middle - (percent.low + percent.high) / 2.0) <= half;
}

static bool is_body_out_of_place(const mg_assembler *assembler, const mg_piece *piece,
                                 const mg_piece *after)
{
    const mg_outline *outline = &assembler->outline;
    mg_where where = piece->structure->where;
    if (after->structure->where.kind == MG_WHERE_LAST ||
        (where.kind == MG_WHERE_FIRST) != (outline->has_first && after->role == MG_ROLE_START))
        return true;
    if (where.kind == MG_WHERE_LAST
            ? outline->last_width == 0 ||
                  (assembler->options.width == 0 && !mg_has_enough_bodies(assembler))
            : where.kind != MG_WHERE_FIRST && mg_has_enough_bodies(assembler))
        return true;
    if (where.kind == MG_WHERE_WITHIN && !is_within(assembler, piece, where.percent))
        return true;
    /* A plain level's pieces are measured where they lie, since they may overlap. */
    if (!assembler->grammar->composed && where.kind != MG_WHERE_LAST && outline->last_width == 0)
        return false;
    mg_range wanted = mg_widths_wanted(assembler, piece);
    return piece->widths.low > wanted.high || piece->widths.high < wanted.low;
}

/* A piece that was cut in a pit needs one beside it, and one with a ceiling needs that. A piece
 * made by hand may follow any floor. */
static bool has_other_edge(const mg_assembler *assembler, const mg_piece *piece,
                           const mg_piece *after)
{
    bool is_kept = piece->structure->kept || after->structure->kept;
    if (!assembler->grammar->composed || !mg_leads_on(after, MG_RIGHT) ||
        !(piece->style || piece->structure->kept) || !(after->style || after->structure->kept))
        return false;
    return (!is_kept && after->right.roofed != piece->left.roofed) ||
           (!assembler->relaxed && (after->right.floor == 0) != (piece->left.floor == 0));
}

bool mg_is_out_of_place(const mg_assembler *assembler, const mg_piece *piece, const mg_piece *after)
{
    const mg_outline *outline = &assembler->outline;
    if (assembler->filter)
        return false;
    if (has_other_edge(assembler, piece, after) ||
        (piece->structure->is_filler && assembler->grammar->composed && !assembler->relaxed))
        return true;
    if (piece->role == MG_ROLE_BODY)
        return is_body_out_of_place(assembler, piece, after);
    return (outline->finish && piece != outline->finish && after->structure->next.count == 0) ||
           (outline->last_width > 0 && after->structure->where.kind != MG_WHERE_LAST);
}
