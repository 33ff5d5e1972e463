#include "trial.h"

#include "mariogen/routes/difficulty.h"

enum {
    MARGIN = 9,            /* columns of plain ground on a side, enough for a run-up */
    UNFAIR_DIFFICULTY = 8, /* for a structure with no fair route: a little over the widest pit's */
};

void mg_trial_free(mg_trial *trial)
{
    free(trial->flaws.items);
    mg_level_free(&trial->level);
    mg_terrain_free(&trial->terrain);
    mg_route_search_free(&trial->route_search);
    mg_flaw_finder_free(&trial->finder);
    *trial = (mg_trial){0};
}

/* Lays ground from `edge` outward, as high as the first footing inward from there. Returns the
 * place near its far end. */
static mg_cell lay_margin(mg_level *level, int32_t edge, int32_t outward, int32_t ceiling)
{
    int32_t row = level->height;
    for (int32_t column = edge;
         mg_level_holds(level, column, 0) && (row == level->height || row <= ceiling);
         column -= outward)
        row = mg_level_lowest_place(level, column);
    if (row == level->height || row <= mg_max(ceiling, 0))
        row = MG_SCREEN_ROWS - 3;
    for (int32_t i = 1; i <= MARGIN; i++) {
        for (int32_t under = row + 1; under < level->height; under++)
            mg_level_set(level, edge + i * outward, under, MG_GROUND);
        if (mg_tile_is(mg_level_at(level, edge, ceiling), MG_TILE_SOLID))
            mg_level_set(level, edge + i * outward, ceiling, MG_GROUND);
    }
    return (mg_cell){edge + (MARGIN - 1) * outward, row};
}

/* A start has the level's edge behind it. */
static int32_t left_margin(const mg_structure *structure)
{
    return mg_structure_role(structure) == MG_ROLE_START ? 0 : MARGIN;
}

static void set_up_level(mg_level *level, const mg_structure *structure)
{
    const mg_level *tiles = &structure->tiles;
    int32_t left = left_margin(structure);
    mg_level_reset(level, left + tiles->width + MARGIN, MG_SCREEN_ROWS);
    for (int32_t line = 0; line < tiles->height; line++)
        memcpy(mg_level_row(level, structure->row + line) + left, mg_level_row(tiles, line),
               (size_t)tiles->width);
    mg_role role = mg_structure_role(structure);
    if (role != MG_ROLE_START) {
        mg_cell start = lay_margin(level, left, -1, structure->ceiling);
        mg_level_set(level, start.column, start.row, MG_START);
    }
    if (role != MG_ROLE_FINISH) {
        mg_cell finish = lay_margin(level, left + tiles->width - 1, 1, structure->ceiling);
        mg_level_set(level, finish.column, finish.row, MG_FINISH);
    }
}

mg_trial_result mg_try_structure(mg_trial *trial, const mg_structure *structure)
{
    set_up_level(&trial->level, structure);
    mg_terrain_of_tiles(&trial->terrain, &trial->level);
    mg_cell start = mg_level_start(&trial->level);
    mg_search_area area = {&trial->terrain, 0, mg_level_finish(&trial->level).column,
                           structure->ceiling + 1};
    mg_trial_result result = {0};
    result.crossed = mg_route_through(&trial->route_search, area, &start, 1, 0, &result.stuck);
    area.top = 0;
    result.has_trap =
        result.crossed && mg_find_possible_trap(&trial->route_search, area, false, &result.stuck);
    int32_t left = left_margin(structure);
    result.stuck.column -= left;
    mg_find_flaws(&trial->finder, &trial->flaws, &trial->level, NULL, MG_FLAWS_OF_PLACING);
    for (size_t i = 0; i < trial->flaws.count; i++) {
        mg_flaw *flaw = &trial->flaws.items[i];
        flaw->cell = (mg_cell){flaw->cell.column - left, flaw->cell.row - structure->row};
        result.flaws |= MG_FLAW_BIT(flaw->kind);
    }
    return result;
}

double mg_trial_difficulty(mg_trial *trial, const mg_structure *structure)
{
    set_up_level(&trial->level, structure);
    mg_difficulty_model model = mg_default_difficulty_model(&mg_mario);
    mg_graph *graph = &trial->finder.graph;
    mg_cheapest_route route = {0};
    mg_find_cheapest_route(&route, mg_graph_build(graph, &trial->level) ? graph : NULL,
                           &trial->level, &model);
    int32_t margins = mg_structure_role(structure) == MG_ROLE_BODY ? 2 : 1;
    int32_t walk = margins * (MARGIN - 1) * model.moves[MG_COST_TILE];
    double difficulty = route.cost == MG_NO_ROUTE
                            ? UNFAIR_DIFFICULTY
                            : mg_difficulty_of_cost(mg_max(0, route.cost - walk));
    mg_cheapest_route_free(&route);
    return difficulty;
}
