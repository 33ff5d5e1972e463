#include "mariogen/grammar/assemble_step.h"

#include "assembler.h"

mg_assembler *mg_line_new(const mg_grammar *grammar, bool air_overlap)
{
    return mg_assembler_new(
        grammar, (mg_assembly_options){.pieces = MG_MAX_COLUMNS, .air_overlap = air_overlap});
}

void mg_line_begin(mg_assembler *line, mg_direction direction)
{
    line->direction = direction;
    mg_line_rewind(line, 0);
}

bool mg_line_is_finished(const mg_assembler *line)
{
    return line->steps.count > 0 &&
           line->steps.items[line->steps.count - 1].draw.piece->role == MG_ROLE_FINISH;
}

bool mg_line_add(mg_assembler *line, const mg_order *order, uint64_t key, mg_use *laid)
{
    if ((order->role == MG_ROLE_START) != (line->steps.count == 0) || mg_line_is_finished(line))
        return false;
    line->key = key;
    line->may_repeat = order->may_repeat;
    if (!mg_derive_step(line, order))
        return false;
    mg_placement at = line->steps.items[line->steps.count - 1].way.at;
    *laid = (mg_use){at.piece->structure, at.corner};
    return true;
}

size_t mg_line_length(const mg_assembler *line)
{
    return line->steps.count;
}

const bool *mg_line_last_ban(const mg_assembler *line)
{
    return line->steps.count > 0 ? line->steps.items[line->steps.count - 1].banned : NULL;
}

int32_t mg_line_width(const mg_assembler *line)
{
    return line->canvas.width;
}

void mg_line_rewind(mg_assembler *line, size_t length)
{
    if (length >= line->steps.count)
        return;
    mg_undo_step(line, &line->steps.items[length]);
    line->steps.count = length;
}

bool mg_line_is_sound(mg_assembler *line)
{
    return mg_check_whole(line).kind == MG_FITS;
}

void mg_line_paint(const mg_assembler *line, mg_assembly *out)
{
    mg_canvas_paint(&line->canvas, &out->level, mg_max(1, line->canvas.width));
    mg_list_uses(out, &line->canvas);
}
