/* The checks that reach beyond the piece in hand. */
#include "assembler.h"

static const mg_obstacle fits = {MG_FITS, {0, 0}};

static mg_obstacle check_fair_part(mg_assembler *assembler, mg_cell from, int32_t left,
                                   int32_t right)
{
    const mg_canvas *canvas = &assembler->canvas;
    if (from.column >= right)
        return fits;
    mg_search_area area =
        mg_canvas_search_area(canvas, mg_placement_at(assembler, 0).piece, left, right);
    mg_obstacle obstacle = {MG_CUTS_ROUTE, from};
    if (!mg_route_through(&assembler->route_search, area, &from, 1, 0, &obstacle.where))
        return obstacle;
    return mg_check_traps(&assembler->route_search, canvas, left, right);
}

/* The route is fair but for the pieces that are allowed a running jump. */
static mg_obstacle check_route(mg_assembler *assembler)
{
    const mg_canvas *canvas = &assembler->canvas;
    mg_placement at = mg_placement_at(assembler, 0);
    mg_cell from = mg_placement_cell(at, at.piece->marker);
    int32_t left = 0;
    for (size_t i = 0; i < assembler->steps.count; i++) {
        at = assembler->steps.items[i].alignment.at;
        if (!at.piece->structure->running_jump)
            continue;
        mg_obstacle obstacle = check_fair_part(assembler, from, left, at.corner.column);
        if (obstacle.kind != MG_FITS)
            return obstacle;
        from = mg_last_place(canvas, at);
        left = from.column;
    }
    return at.piece->structure->running_jump
               ? fits
               : check_fair_part(assembler, from, left, mg_passage_goal(canvas, at));
}

/* A flaw that a piece has on its own is its designer's choice, and one in kept columns is not ours
 * to mend. */
static bool is_meant(mg_assembler *assembler, mg_flaw flaw)
{
    for (size_t layer = assembler->canvas.layers.count; layer-- > 0;) {
        mg_placement at = mg_placement_at(assembler, layer);
        if (!mg_rect_holds(mg_placement_area(at), flaw.cell))
            continue;
        mg_piece_record *record = &assembler->records[at.piece->index];
        if (at.piece->structure->kept || mg_floats(at.piece))
            return at.piece->structure->kept;
        if (!record->tried)
            record->own_flaws =
                (uint8_t)mg_try_structure(&assembler->trial, at.piece->original).flaws;
        record->tried = true;
        return record->own_flaws & MG_FLAW_BIT(flaw.kind);
    }
    return false;
}

/* Looks at the pieces that begin at column `left` or beyond, for flaws from column `from` on. */
static mg_obstacle check_flaws(mg_assembler *assembler, int32_t left, int32_t from, unsigned kinds)
{
    mg_canvas_paint_from(&assembler->canvas, &assembler->painted, left);
    mg_flaws flaws = {0};
    mg_find_flaws(&assembler->trial.finder, &flaws, &assembler->painted, NULL, kinds);
    mg_obstacle obstacle = fits;
    for (size_t i = 0; i < flaws.count && obstacle.kind == MG_FITS; i++) {
        mg_flaw flaw = flaws.items[i];
        flaw.cell.column += left;
        if (flaw.cell.column >= from && !is_meant(assembler, flaw))
            obstacle = (mg_obstacle){flaw.kind == MG_FLAW_ENEMY_INTO_PIT ? MG_DROPS_ENEMY
                                                                         : MG_STRANDS_REWARD,
                                     flaw.cell};
    }
    free(flaws.items);
    return obstacle;
}

mg_obstacle mg_check_enemies(mg_assembler *assembler, int32_t left, mg_placement at)
{
    int32_t end_of_walk = at.corner.column + at.piece->first_threat - MG_PIT_WALK_COLUMNS;
    for (int32_t column = at.corner.column - 1;
         at.piece->first_threat < at.piece->width && column > end_of_walk; column--)
        if (!(mg_canvas_column(&assembler->canvas, column).solid >> (MG_SCREEN_ROWS - 1)))
            return check_flaws(assembler, left, at.corner.column,
                               MG_FLAW_BIT(MG_FLAW_ENEMY_INTO_PIT));
    return fits;
}

mg_obstacle mg_check_whole(mg_assembler *assembler)
{
    mg_obstacle obstacle = check_route(assembler);
    return obstacle.kind == MG_FITS && assembler->grammar->composed
               ? check_flaws(assembler, 0, 0, MG_FLAWS_OF_PLACING)
               : obstacle;
}
