/* Says what stood in the way of a level that could not be made. */
#include "assembler.h"

#include <inttypes.h>

static void put_attempt(mg_buffer *out, const mg_piece *tried, mg_obstacle obstacle)
{
    mg_buffer_printf(out, "with '%s', ", tried->structure->name);
    mg_obstacle_put_text(out, obstacle);
}

/* Looks among the pairs for the cause; false if some piece does join. */
static bool put_missing_join(mg_buffer *out, mg_assembler *assembler, mg_side side)
{
    const mg_furthest_failure *end = &assembler->failure;
    const mg_grammar *grammar = assembler->grammar;
    const mg_pieces *pieces =
        end->at_finish ? &grammar->finishes : &grammar->bodies[mg_opposite(side)];
    const mg_piece *tried = NULL;
    mg_obstacle nearest = {MG_FITS, {0, 0}};
    for (size_t i = 0; i < pieces->count; i++) {
        mg_alignment alignment;
        mg_obstacle obstacle =
            mg_try_pair(&assembler->joiner, end->after, side, pieces->items[i], &alignment);
        if (obstacle.kind == MG_FITS)
            return false;
        if (obstacle.kind > nearest.kind) {
            nearest = obstacle;
            tried = pieces->items[i];
        }
    }
    const char *name = end->after->structure->name;
    if (!tried) {
        mg_buffer_printf(out, "no structure has a %s connector to meet the %s connector of '%s'",
                         mg_side_names[mg_opposite(side)], mg_side_names[side], name);
        return true;
    }
    mg_buffer_printf(out, "no %s joins the %s connector of '%s' (",
                     end->at_finish ? "finish" : "structure", mg_side_names[side], name);
    put_attempt(out, tried, nearest);
    mg_buffer_putc(out, ')');
    return true;
}

static void put_dead_end(mg_buffer *out, mg_assembler *assembler)
{
    const mg_furthest_failure *end = &assembler->failure;
    if (!end->after) {
        if (!end->tried) {
            mg_buffer_puts(out, "every structure has weight 0");
            return;
        }
        mg_buffer_puts(out, "no start piece will do (");
        put_attempt(out, end->tried, end->obstacle);
        mg_buffer_putc(out, ')');
        return;
    }
    mg_side side = MG_UP;
    while (side > MG_LEFT && !mg_leads_on(end->after, side))
        side--;
    const char *name = end->after->structure->name;
    if (side == MG_LEFT) {
        mg_buffer_printf(out, "'%s' has no right connector to go on from", name);
    } else if (!put_missing_join(out, assembler, side)) {
        mg_buffer_printf(out, "nothing fits the %s connector of '%s' at column %d",
                         mg_side_names[side], name, end->column);
        if (end->tried) {
            mg_buffer_puts(out, " (");
            put_attempt(out, end->tried, end->obstacle);
            mg_buffer_putc(out, ')');
        }
    }
}

static int32_t narrowest_level(const mg_grammar *grammar)
{
    int32_t start = MG_MAX_COLUMNS;
    for (size_t i = 0; i < grammar->starts.count; i++)
        start = mg_min(start, grammar->starts.items[i]->widths.low);
    return start + grammar->narrowest_finish;
}

mg_status mg_give_up(mg_assembler *assembler, const mg_diag *diag)
{
    const mg_grammar *grammar = assembler->grammar;
    int32_t width = assembler->options.width;
    if (grammar->method == MG_METHOD_FAIR && grammar->starts.count > 0 && width > 0 &&
        width < narrowest_level(grammar))
        return mg_unmet(diag, MG_NOWHERE,
                        "the narrowest start and finish pieces take %d columns; raise --width",
                        narrowest_level(grammar));
    int32_t lacking = narrowest_level(grammar) + assembler->outline.last_width - width;
    if (width > 0 && assembler->outline.last_width > 0 && lacking > 0)
        return mg_unmet(diag, MG_NOWHERE,
                        "there is no room before the finish for a piece whose \"where\" is "
                        "\"last\"; %s by at least %d column%s",
                        assembler->options.whole_width > 0 ? "widen --redo" : "raise --width",
                        lacking, mg_plural(lacking));
    mg_buffer cause = {0};
    put_dead_end(&cause, assembler);
    if (grammar->method == MG_METHOD_PAPER)
        mg_buffer_puts(&cause,
                       "; the paper's windows are far apart in a long example, so cut it with "
                       "'mariogen extract --paper' and a larger -n, such as a sixth of its width");
    if (assembler->outline.has_first || assembler->outline.last_width > 0)
        mg_buffer_printf(
            &cause, "; every level must have one of the pieces whose \"where\" is \"%s\"",
            assembler->failure.after && assembler->failure.after->role == MG_ROLE_START &&
                    assembler->outline.has_first
                ? "first"
            : assembler->outline.last_width > 0 ? "last"
                                                : "first");
    mg_unmet(diag, MG_NOWHERE,
             "gave up after %" PRId64 " step%s: %s; 'mariogen match' lists what cannot be used",
             assembler->spent, mg_plural(assembler->spent), cause.data);
    mg_buffer_free(&cause);
    return MG_UNMET;
}
