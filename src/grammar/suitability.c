/* How well a piece suits the level in hand, wherever in it the piece might go. */
#include "assembler.h"

enum {
    SHUNNED = 1000,    /* times less likely */
    OTHER_EXAMPLE = 8, /* times rarer are the pieces of examples other than the start's */
    THEME_LAYERS = 8,  /* in which to look for a theme, if neither end has one */
};

double mg_steering_factor(const mg_assembler *assembler, const mg_piece *piece)
{
    const double *weight_factors = assembler->draw_options.weight_factors;
    return weight_factors && !piece->built_in ? weight_factors[piece->index] : 1;
}

bool mg_is_suppressed(const mg_assembler *assembler, const mg_piece *piece)
{
    return mg_steering_factor(assembler, piece) < 1.0 / SHUNNED;
}

double mg_example_rarity(const mg_assembler *assembler, const mg_piece *piece)
{
    uint64_t style = mg_placement_at(assembler, 0).piece->style;
    return style && piece->style && piece->style != style ? OTHER_EXAMPLE : 1;
}

static uint64_t theme_of_level(const mg_assembler *assembler)
{
    uint64_t theme = assembler->outline.theme;
    for (size_t i = 0; !theme && i < assembler->canvas.layers.count && i < THEME_LAYERS; i++)
        theme = mg_placement_at(assembler, i).piece->theme;
    return theme;
}

bool mg_suits_theme(const mg_assembler *assembler, const mg_piece *piece)
{
    if (!assembler->grammar->composed || !piece->theme || piece->role == MG_ROLE_START)
        return true;
    uint64_t theme = theme_of_level(assembler);
    return !theme || theme == piece->theme;
}

bool mg_suits_level(const mg_assembler *assembler, const mg_piece *piece)
{
    return piece->structure->ceiling == mg_placement_at(assembler, 0).piece->structure->ceiling &&
           mg_suits_theme(assembler, piece);
}

double mg_share_of_level(const mg_assembler *assembler, const mg_piece *piece)
{
    mg_assembly_options size = assembler->options;
    if (size.width == 0)
        return (mg_bodies_placed(assembler) + 0.5) / size.pieces;
    return (size.offset + assembler->canvas.width + piece->width / 2.0) /
           (size.whole_width > 0 ? size.whole_width : size.width);
}
