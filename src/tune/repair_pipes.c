/* Mending pipes and cannons, by the rules that the metrics count their faults with. */
#include "repair.h"

#include "mariogen/metrics/flaw_finder.h"
#include "mariogen/metrics/tile_metrics.h"

static bool has(const mg_tuner *t, mg_cell cell, unsigned traits)
{
    return mg_tile_is(mg_tuner_tile(t, cell), traits);
}

static bool is_free(const mg_tuner *t, mg_cell cell)
{
    mg_tile_kind kind = mg_tuner_kind_at(t, cell);
    return kind == MG_KIND_EMPTY || kind == MG_KIND_ITEM || kind == MG_KIND_ENEMY;
}

/* A new half must rest on something, and not run into the next pipe. */
static bool takes_half(const mg_tuner *t, mg_cell cell, int32_t outward)
{
    return is_free(t, cell) && !has(t, mg_shifted(cell, outward, 0), MG_TILE_PIPE) &&
           (cell.row == t->level->height - 1 || has(t, mg_shifted(cell, 0, 1), MG_TILE_FOOTING));
}

static void replace(mg_tuner *t, const char *verb, mg_cell cell, char symbol)
{
    mg_begin_change(t, "%s " MG_AT " (broken pipe)", verb, MG_CELL(cell));
    mg_edit_tile(t, cell, symbol);
}

static void mend_pipe(mg_tuner *t, mg_cell first)
{
    static const char halves[] = "<>[]";
    char own = mg_tuner_tile(t, first);
    const char *half = strchr(halves, own);
    mg_cell last = first;
    while (!half && strchr("tT", mg_tuner_tile(t, mg_shifted(last, 1, 0))))
        last.column++;
    mg_cell left = mg_shifted(first, -1, 0);
    mg_cell right = mg_shifted(last, 1, 0);
    bool grows_right = (!half || own == '<' || own == '[') && takes_half(t, right, 1);
    bool grows_left = (!half || own == '>' || own == ']') && takes_half(t, left, -1);
    if (grows_left && has(t, mg_shifted(left, 0, 1), MG_TILE_PIPE))
        grows_right = false;
    if (grows_left || grows_right)
        replace(t, "Complete pipe", grows_right ? right : left,
                (char)(half ? halves[(half - halves) ^ 1] : own));
    else
        replace(t, "Change half pipe to stair block", last, '#');
}

static bool has_room_for_body(const mg_tuner *t, mg_cell left)
{
    for (mg_cell cell = left; cell.column <= left.column + 1; cell.column++)
        if (!is_free(t, cell))
            return false;
    return true;
}

/* The body goes down to footing, or out of the level. It stops short of the start and the flag. */
static void add_body(mg_tuner *t, mg_cell top)
{
    mg_cell cell = mg_shifted(top, 0, 1);
    if (!has_room_for_body(t, cell))
        return;
    mg_begin_change(t, "Add pipe body " MG_AT " (pipe top with no body)", MG_CELL(cell));
    for (; has_room_for_body(t, cell); cell.row++) {
        mg_edit_tile(t, cell, '[');
        mg_edit_tile(t, mg_shifted(cell, 1, 0), ']');
    }
}

/* From the bottom up, so that each row of a pipe follows the one under it. */
void mg_repair_pipes_and_cannons(mg_tuner *t)
{
    const mg_level *level = t->level;
    for (int32_t row = level->height - 1; row >= 0; row--) {
        for (mg_cell cell = {0, row}; cell.column < level->width; cell.column++) {
            if (has(t, cell, MG_TILE_PIPE) && mg_starts_broken_pipe(level, cell.column, row))
                mend_pipe(t, cell);
            if (mg_is_pipe_without_body(level, mg_shifted(cell, -1, 0)))
                add_body(t, mg_shifted(cell, -1, 0));
            if (mg_is_headless_cannon(level, cell.column, row)) {
                mg_begin_change(t, "Add barrel " MG_AT " (headless cannon)", MG_CELL(cell));
                mg_edit_tile(t, cell, 'B');
            }
        }
    }
}
