/* An account of one pair, way by way, with a picture of each. */
#include "mariogen/grammar/match.h"

#include <string.h>

#include "join.h"
#include "mariogen/base/paths.h"

/* By its name, or by its file's path as a shell completes it. */
static const mg_piece *find_piece(const mg_grammar *grammar, const char *typed, const mg_diag *diag)
{
    char *stem = mg_path_stem(typed);
    const mg_piece *found = NULL;
    for (size_t i = 0; i < grammar->pieces.count; i++) {
        const char *name = grammar->pieces.items[i].structure->name;
        if (strcmp(name, typed) == 0 || (!found && strcmp(name, stem) == 0))
            found = &grammar->pieces.items[i];
    }
    mg_buffer advice = {0};
    if (!found) {
        (void)mg_library_has(grammar->library, stem, &advice);
        mg_fail(diag, MG_NOWHERE, "%s", advice.data ? advice.data : "name a structure, not a tag");
    }
    mg_buffer_free(&advice);
    free(stem);
    return found;
}

static void put_picture(mg_buffer *out, mg_method method, mg_placement a, mg_placement b)
{
    mg_canvas canvas = {.plain = method == MG_METHOD_PAPER};
    mg_canvas_add(&canvas, a);
    if (mg_canvas_test(&canvas, b).kind == MG_FITS) {
        mg_canvas_add(&canvas, b);
        mg_level level = {0};
        mg_canvas_paint(&canvas, &level, canvas.width);
        mg_rect both = mg_rect_union(mg_placement_area(a), mg_placement_area(b));
        for (int32_t row = both.top; row < MG_SCREEN_ROWS; row++)
            mg_buffer_printf(out, "    %2d %.*s\n", row, both.right - both.left,
                             mg_level_row(&level, row) + both.left);
        mg_level_free(&level);
    }
    mg_canvas_free(&canvas);
}

static bool put_way(mg_buffer *out, mg_joiner *joiner, mg_placement a, mg_side side,
                    mg_alignment alignment)
{
    const mg_structure *second = alignment.at.piece->structure;
    int32_t shift = alignment.at.corner.row - second->row;
    mg_buffer_printf(out, "  %s connector at %d to %s connector at %d, ", mg_side_names[side],
                     a.piece->structure->connectors.items[alignment.from_connector].at,
                     mg_side_names[mg_opposite(side)],
                     second->connectors.items[alignment.to_connector].at);
    if (shift == 0)
        mg_buffer_puts(out, "in its own row: ");
    else
        mg_buffer_printf(out, "shifted %s by %d: ", shift < 0 ? "up" : "down", abs(shift));
    mg_obstacle obstacle = mg_try_alignment(joiner, a, side, alignment);
    obstacle.where.column -= mg_min(a.corner.column, alignment.at.corner.column);
    mg_obstacle_put_text(out, obstacle);
    mg_buffer_putc(out, '\n');
    put_picture(out, joiner->grammar->method, a, alignment.at);
    return obstacle.kind == MG_FITS;
}

static void put_sides(mg_buffer *out, const mg_piece *piece)
{
    mg_buffer_puts(out, "    ");
    mg_buffer_put_visible(out, piece->structure->name);
    mg_buffer_puts(out, piece->sides ? " has:" : " has none");
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
        if (mg_has_connector(piece, side))
            mg_buffer_printf(out, " %s", mg_side_names[side]);
    mg_buffer_putc(out, '\n');
}

static bool put_ways(mg_buffer *out, const mg_grammar *grammar, const mg_piece *a,
                     const mg_piece *b)
{
    mg_joiner joiner = {.grammar = grammar};
    mg_placement base = mg_pair_base(a, b);
    bool joins = false;
    mg_side first = grammar->method == MG_METHOD_PAPER ? MG_LEFT : MG_DOWN;
    for (mg_side side = first; side < MG_SIDES; side++) {
        for (size_t number = 0; number < mg_alignment_count(a, b); number++) {
            mg_alignment alignment;
            if (mg_find_alignment(&alignment, grammar->method, base, side, b, number))
                joins |= put_way(out, &joiner, base, side, alignment);
        }
    }
    if (out->length == 0) {
        mg_buffer_puts(out, "  no right, up or down connector of the first faces one of the "
                            "second\n");
        put_sides(out, a);
        put_sides(out, b);
    }
    mg_joiner_free(&joiner);
    return joins;
}

mg_status mg_explain_join(mg_buffer *out, const mg_grammar *grammar, const char *a, const char *b,
                          const mg_diag *diag)
{
    const mg_piece *first = find_piece(grammar, a, diag);
    const mg_piece *second = find_piece(grammar, b, diag);
    if (!first || !second)
        return MG_ERROR;
    mg_buffer ways = {0};
    bool joins = put_ways(&ways, grammar, first, second);
    mg_buffer_put_visible(out, first->structure->name);
    mg_buffer_puts(out, joins ? " joins " : " does not join ");
    mg_buffer_put_visible(out, second->structure->name);
    mg_buffer_printf(out, "\n%s", ways.data);
    mg_buffer_free(&ways);
    return MG_OK;
}
