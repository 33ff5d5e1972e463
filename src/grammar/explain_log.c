/* The account of a derivation that --explain prints. */
#include "assembler.h"

void mg_log(const mg_assembler *assembler, const char *format, ...)
{
    mg_strings *log = assembler->draw_options.log;
    if (!log)
        return;
    mg_buffer line = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&line, format, args);
    va_end(args);
    /* A pair's several ways often fail alike. */
    if (log->count > 0 && strcmp(log->items[log->count - 1], line.data) == 0)
        mg_buffer_free(&line);
    else
        MG_PUSH(log, line.data);
}

void mg_log_placement(const mg_assembler *assembler, const char *verb, mg_placement at,
                      mg_obstacle obstacle)
{
    if (!assembler->draw_options.log)
        return;
    const char *variant = at.piece->variant;
    mg_buffer cause = {0};
    if (obstacle.kind != MG_FITS) {
        mg_buffer_puts(&cause, ": no, ");
        mg_obstacle_put_text(&cause, obstacle);
    }
    mg_log(assembler, "%s %s%s%s%s at column %d, row %d%s", verb, at.piece->structure->name,
           variant ? " (" : "", variant ? variant : "", variant ? ")" : "", at.corner.column,
           at.corner.row, mg_buffer_text(&cause));
    mg_buffer_free(&cause);
}

void mg_log_no_join(mg_assembler *assembler, const mg_piece *a, mg_side side, const mg_piece *b)
{
    if (!assembler->draw_options.log)
        return;
    mg_alignment alignment;
    mg_buffer cause = {0};
    mg_obstacle obstacle = mg_try_pair(&assembler->joiner, a, side, b, &alignment);
    obstacle.where.column +=
        assembler->steps.items[assembler->steps.count - 2].alignment.at.corner.column;
    mg_obstacle_put_text(&cause, obstacle);
    mg_log(assembler, "draw %s after %s: no, %s", b->structure->name, a->structure->name,
           cause.data);
    mg_buffer_free(&cause);
}
