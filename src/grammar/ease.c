#include "ease.h"

#include "column_runs.h"
#include "mariogen/grammar/composed_library.h"
#include "variant.h"

enum {
    MAX_CHANGES = 40,
    MIN_PIT = 2, /* columns */
};

/* Takes a column from the pit that begins with run `first`, unless it is narrow already. */
static bool narrow_pit(mg_structure *out, const mg_structure *structure, const mg_column_runs *runs,
                       size_t first)
{
    int32_t width = 0;
    int32_t column = runs->items[first].left;
    for (size_t i = first; i < runs->count && !runs->items[i].has_footing; i++) {
        width += runs->items[i].width;
        column = runs->items[i].kind == MG_RUN_PIT ? runs->items[i].left : column;
    }
    if (width > MIN_PIT)
        *out = mg_build_resized(structure, MG_STRETCH, column, column + 1, 0);
    return width > MIN_PIT;
}

/* Lowers the wall that begins with run `first`. A tree or a platform is lowered whole. */
static bool lower_wall(mg_structure *out, const mg_structure *structure, const mg_column_runs *runs,
                       size_t first)
{
    mg_column_run wall = runs->items[first];
    int32_t right = wall.left;
    for (size_t i = first; i < runs->count; i++) {
        mg_column_run run = runs->items[i];
        if (wall.floor > 0 ? run.stack != wall.stack : run.floor > 0 || !run.has_footing)
            break;
        right += run.width;
    }
    for (int32_t column = wall.left; column < right; column++)
        if (mg_room_to_grow(structure, column).low == 0)
            return false;
    *out = mg_build_resized(structure, MG_GROW, wall.left, right, -1);
    return true;
}

/* Eases the first thing in the way of a player who gets no further than `stuck`. */
static bool ease_once(mg_structure *out, const mg_structure *structure, mg_cell stuck)
{
    mg_column_runs runs = mg_runs_of_structure(structure);
    size_t next = 0;
    while (next < runs.count && runs.items[next].left <= stuck.column)
        next++;
    size_t far = next; /* the first footing beyond any pit */
    while (far < runs.count && !runs.items[far].has_footing)
        far++;
    bool is_too_high =
        far < runs.count && stuck.row - structure->row -
                                    mg_level_lowest_place(&structure->tiles, runs.items[far].left) >
                                MG_MAX_CLIMB;
    bool eased = (is_too_high && lower_wall(out, structure, &runs, far)) ||
                 (far > next && narrow_pit(out, structure, &runs, next)) ||
                 (far < runs.count && lower_wall(out, structure, &runs, far));
    free(runs.items);
    return eased;
}

bool mg_ease_jumps(mg_trial *trial, mg_structure *structure)
{
    mg_trial_result result = mg_try_structure(trial, structure);
    if (result.crossed)
        return true;
    mg_structure eased = {0};
    for (int32_t changes = 0; changes < MAX_CHANGES && !result.crossed; changes++) {
        mg_structure easier;
        if (!ease_once(&easier, changes == 0 ? structure : &eased, result.stuck))
            break;
        mg_built_variant_free(&eased);
        eased = easier;
        result = mg_try_structure(trial, &eased);
    }
    if (result.crossed) {
        mg_level old = structure->tiles;
        structure->tiles = eased.tiles;
        eased.tiles = old;
        mg_structure_add_tag(structure, MG_EASED_TAG);
    }
    mg_built_variant_free(&eased);
    return result.crossed;
}

bool mg_fill_traps(mg_trial *trial, mg_structure *structure)
{
    mg_level *tiles = &structure->tiles;
    mg_trial_result result = mg_try_structure(trial, structure);
    for (int32_t changes = 0; changes < MAX_CHANGES && result.has_trap; changes++) {
        mg_cell cell = {result.stuck.column, result.stuck.row - structure->row};
        if (!mg_level_holds(tiles, cell.column, cell.row) ||
            mg_level_at(tiles, cell.column, cell.row) == MG_START)
            break;
        char under = mg_level_at(tiles, cell.column, cell.row + 1);
        mg_level_set(tiles, cell.column, cell.row,
                     (char)(under == MG_GROUND || under == '#' ? under : 'S'));
        mg_structure_add_tag(structure, MG_EASED_TAG);
        result = mg_try_structure(trial, structure);
    }
    return result.crossed && !result.has_trap;
}

void mg_remove_stranded_rewards(mg_trial *trial, mg_structure *structure)
{
    (void)mg_try_structure(trial, structure);
    for (size_t i = 0; i < trial->flaws.count; i++) {
        mg_cell cell = trial->flaws.items[i].cell;
        if (trial->flaws.items[i].kind != MG_FLAW_REWARD_OUT_OF_REACH)
            continue;
        bool solid =
            mg_tile_is(mg_level_at(&structure->tiles, cell.column, cell.row), MG_TILE_SOLID);
        mg_level_set(&structure->tiles, cell.column, cell.row, solid ? 'S' : MG_AIR);
        mg_structure_add_tag(structure, MG_EASED_TAG);
    }
}
