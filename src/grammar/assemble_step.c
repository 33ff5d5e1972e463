#include "mariogen/grammar/assemble_step.h"

#include "assembler.h"

mg_assembler *mg_assembler_new_stepwise(const mg_grammar *grammar, bool air_overlap)
{
    return mg_assembler_new(
        grammar, (mg_assembly_options){.pieces = MG_MAX_COLUMNS, .air_overlap = air_overlap});
}

void mg_assembler_begin(mg_assembler *line, mg_draw_options draw_options)
{
    line->draw_options = draw_options;
    mg_assembler_rewind(line, 0);
    mg_forget_attempt(line);
}

bool mg_assembler_is_finished(const mg_assembler *line)
{
    return line->steps.count > 0 &&
           line->steps.items[line->steps.count - 1].draw.piece->role == MG_ROLE_FINISH;
}

bool mg_assembler_add(mg_assembler *line, const mg_piece_filter *filter, uint64_t key,
                      mg_level_piece *laid)
{
    if ((filter->role == MG_ROLE_START) != (line->steps.count == 0) ||
        mg_assembler_is_finished(line))
        return false;
    line->key = key;
    line->may_repeat = filter->may_repeat;
    if (!mg_derive_step(line, filter))
        return false;
    mg_placement at = line->steps.items[line->steps.count - 1].alignment.at;
    *laid = mg_level_piece_of(at);
    return true;
}

size_t mg_assembler_length(const mg_assembler *line)
{
    return line->steps.count;
}

const bool *mg_assembler_last_ban(const mg_assembler *line)
{
    return line->steps.count > 0 ? line->steps.items[line->steps.count - 1].banned : NULL;
}

int32_t mg_assembler_width(const mg_assembler *line)
{
    return line->canvas.width;
}

void mg_assembler_rewind(mg_assembler *line, size_t length)
{
    if (length >= line->steps.count)
        return;
    mg_undo_step(line, &line->steps.items[length]);
    line->steps.count = length;
}

bool mg_assembler_has_fair_route(mg_assembler *line)
{
    return mg_check_whole(line).kind == MG_FITS;
}

void mg_assembler_paint(const mg_assembler *line, mg_assembly *out)
{
    mg_canvas_paint(&line->canvas, &out->level, mg_max(1, line->canvas.width));
    mg_list_pieces(out, &line->canvas);
}
