/* Setting a draw's columns into the level that is kept. */
#include "mariogen/generate/redo.h"

#include <stdlib.h>

#include "mariogen/level/tiles.h"
#include "mariogen/metrics/graph_metrics.h"

static bool splits_a_pipe(const mg_level *level, int32_t seam)
{
    for (int32_t row = 0; seam > 0 && seam < level->width && row < level->height; row++)
        if (mg_tile_is(mg_level_at(level, seam - 1, row), MG_TILE_PIPE) &&
            mg_tile_is(mg_level_at(level, seam, row), MG_TILE_PIPE))
            return true;
    return false;
}

/* Chooses the first column of a window in a whole drawn level. The window has the draw's start or
 * finish exactly if the range needs a new one, and otherwise lies as near the range's own columns
 * as it can. */
static bool choose_window(const mg_redo *redo, const mg_level *drawn, int32_t *chosen)
{
    int32_t width = redo->right - redo->left;
    int32_t start = mg_level_start(drawn).column;
    int32_t finish = mg_level_finish(drawn).column;
    mg_cell kept_finish;
    bool needs_finish =
        !mg_level_find(&redo->level, MG_FINISH, &kept_finish) && redo->right == redo->level.width;
    bool found = false;
    for (int32_t left = 0; left + width <= drawn->width; left++) {
        bool fits = (left <= start) == (redo->left == 0) && start < left + width &&
                    left <= finish && (finish < left + width) == needs_finish;
        if (fits && (!found || abs(left - redo->left) < abs(*chosen - redo->left)) &&
            !splits_a_pipe(drawn, left) && !splits_a_pipe(drawn, left + width)) {
            *chosen = left;
            found = true;
        }
    }
    return found;
}

/* `offset` is the kept level's column for the draw's first. False if something would be lost over
 * the top of a low level. */
static bool copy_columns(mg_level *whole, const mg_redo *redo, const mg_level *drawn,
                         int32_t offset)
{
    int32_t rows_above = whole->height - drawn->height;
    mg_cell start;
    bool has_start = mg_level_find(whole, MG_START, &start) && start.column >= redo->right;
    bool fits = true;
    for (int32_t row = mg_min(0, rows_above); row < whole->height; row++) {
        for (int32_t column = redo->left; column < redo->right; column++) {
            char symbol = mg_level_at(drawn, column - offset, row - rows_above);
            fits = fits && (row >= 0 || !mg_tile_is(symbol, MG_TILE_MATTER));
            mg_level_set(whole, column, row,
                         (char)(symbol == MG_START && has_start ? MG_AIR : symbol));
        }
    }
    return fits;
}

/* Moves the pieces to the kept level's columns and rows, and drops those that are no part of the
 * result. False if an assembly's piece reaches outside the range. */
static bool move_pieces(const mg_redo *redo, mg_assembly *assembly, mg_cell shift)
{
    bool is_window = redo->library.count == 0;
    bool all_inside = true;
    size_t listed = 0;
    for (size_t i = 0; i < assembly->pieces.count; i++) {
        mg_level_piece piece = assembly->pieces.items[i];
        piece.corner.column += shift.column;
        piece.corner.row += shift.row;
        bool inside =
            piece.corner.column >= redo->left && mg_level_piece_area(piece).right <= redo->right;
        /* The structures that stand for the kept columns and for filler come last in the library.
         */
        if (is_window
                ? !inside
                : piece.structure >= redo->library.items + redo->library.count - redo->own.count)
            continue;
        all_inside = all_inside && inside;
        assembly->pieces.items[listed++] = piece;
    }
    assembly->pieces.count = listed;
    return all_inside;
}

bool mg_redo_apply(const mg_redo *redo, mg_assembly *assembly, mg_graph *graph)
{
    mg_cell shift = {redo->offset, redo->level.height - assembly->level.height};
    if (redo->library.count == 0) {
        int32_t window = 0;
        if (!choose_window(redo, &assembly->level, &window))
            return false;
        shift.column = redo->left - window;
    }
    mg_level whole =
        mg_level_cut(&redo->level, (mg_rect){0, 0, redo->level.width, redo->level.height});
    bool fits = copy_columns(&whole, redo, &assembly->level, shift.column);
    mg_level_free(&assembly->level);
    assembly->level = whole;
    fits = move_pieces(redo, assembly, shift) && fits;
    if (!fits || !redo->had_route)
        return fits;
    mg_graph_metrics now = mg_measure_graph(mg_graph_build(graph, &whole) ? graph : NULL, &whole);
    return now.backtrack >= 0 && now.traps <= redo->traps;
}
