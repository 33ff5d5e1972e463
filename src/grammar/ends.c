#include "ends.h"

#include "join.h"
#include "mariogen/metrics/flaws.h"

static bool is_seat(const mg_structure *structure, mg_role role, mg_cell cell, bool needs_roof)
{
    const mg_level *tiles = &structure->tiles;
    if (!mg_level_holds(tiles, cell.column, cell.row) ||
        mg_level_at(tiles, cell.column, cell.row) != MG_AIR)
        return false;
    char footing = mg_level_at(tiles, cell.column, cell.row + 1);
    if (!mg_tile_is(footing, MG_TILE_FOOTING) || mg_tile_is(footing, MG_TILE_PIPE | MG_TILE_CANNON))
        return false;
    if (role == MG_ROLE_FINISH)
        return cell.column > 0;
    /* With its safe ground all its own, any piece may follow it. */
    if (cell.column + MG_SAFE_COLUMNS >= tiles->width)
        return false;
    for (int32_t row = 0; row < tiles->height; row++)
        for (int32_t across = -MG_SAFE_COLUMNS; across <= MG_SAFE_COLUMNS; across++)
            if (mg_tile_is(mg_level_at(tiles, cell.column + across, row), MG_TILE_THREAT))
                return false;
    int32_t roof = structure->ceiling - structure->row;
    return structure->ceiling == MG_NO_CEILING ||
           (cell.row > roof &&
            (!needs_roof || mg_tile_is(mg_level_at(tiles, cell.column, roof), MG_TILE_SOLID)));
}

/* The outermost seat, leaving the very edge for last. */
static bool find_seat(const mg_structure *structure, mg_role role, mg_cell *seat, bool needs_roof)
{
    int32_t width = structure->tiles.width;
    for (int32_t i = 1; i <= width; i++) {
        seat->column = role == MG_ROLE_START ? i % width : width - 1 - i % width;
        seat->row = mg_level_lowest_place(&structure->tiles, seat->column);
        if (is_seat(structure, role, *seat, needs_roof))
            return true;
    }
    return false;
}

/* A grammar of this structure alone gets a plain piece for the other end. */
static bool joins_plain_ground(mg_structure *structure, mg_role role)
{
    mg_library alone = {structure, 1, 1};
    mg_grammar *grammar = mg_grammar_new(&alone, MG_METHOD_FAIR);
    mg_joiner joiner = {.grammar = grammar};
    const mg_piece *own = &grammar->pieces.items[0];
    const mg_piece *plain = &grammar->pieces.items[1];
    bool joins = role == MG_ROLE_START ? mg_try_alone(&joiner, own).kind == MG_FITS &&
                                             mg_joins(&joiner, own, MG_RIGHT, plain)
                                       : mg_joins(&joiner, plain, MG_RIGHT, own);
    mg_joiner_free(&joiner);
    mg_grammar_free(grammar);
    return joins;
}

bool mg_make_end(mg_structure *structure, mg_role role, mg_cell wanted)
{
    mg_cell seat = wanted;
    if (!is_seat(structure, role, seat, true) && !find_seat(structure, role, &seat, true))
        return false;
    mg_level *tiles = &structure->tiles;
    mg_level_set(tiles, seat.column, seat.row, role == MG_ROLE_START ? MG_START : MG_FINISH);
    if (joins_plain_ground(structure, role))
        return true;
    mg_level_set(tiles, seat.column, seat.row, MG_AIR);
    return false;
}

bool mg_add_marker(mg_structure *structure, mg_role role, mg_cell wanted)
{
    if (!is_seat(structure, role, wanted, false) && !find_seat(structure, role, &wanted, false))
        return false;
    mg_level_set(&structure->tiles, wanted.column, wanted.row,
                 role == MG_ROLE_START ? MG_START : MG_FINISH);
    return true;
}
