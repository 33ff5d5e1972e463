#include "mariogen/grammar/structure.h"
#include "mariogen/metrics/flaws.h"

const char *const mg_rate_names[MG_RATES] = {"enemies", "powerups", "gaps", "rests"};

void mg_structure_free(mg_structure *structure)
{
    free(structure->name);
    free(structure->path);
    for (size_t i = 0; i < structure->joins.count; i++)
        free(structure->joins.items[i].to);
    free(structure->joins.items);
    mg_level_free(&structure->tiles);
    free(structure->connectors.items);
    mg_strings_free(&structure->tags);
    for (size_t i = 0; i < structure->origins.count; i++)
        free(structure->origins.items[i].level);
    free(structure->origins.items);
    mg_variation_free(&structure->variation);
    for (size_t i = 0; i < structure->next.count; i++)
        free(structure->next.items[i].to);
    free(structure->next.items);
    free(structure->theme);
    *structure = (mg_structure){0};
}

void mg_count_contents(int32_t counts[MG_RATES], const mg_structure *structure)
{
    const mg_level *tiles = &structure->tiles;
    memset(counts, 0, MG_RATES * sizeof *counts);
    bool standing = structure->row + tiles->height == MG_SCREEN_ROWS;
    int32_t top = mg_max(0, structure->ceiling + 1 - structure->row);
    for (int32_t column = 0; column < tiles->width; column++) {
        char floor = mg_level_row(tiles, tiles->height - 1)[column];
        bool bare = mg_tile_is(floor, MG_TILE_SOLID);
        for (int32_t line = top; line < tiles->height; line++) {
            char symbol = mg_level_row(tiles, line)[column];
            if (symbol == MG_AIR)
                continue;
            counts[MG_RATE_ENEMIES] += mg_tile_is(symbol, MG_TILE_ENEMY);
            counts[MG_RATE_POWERUPS] += mg_tile_is(symbol, MG_TILE_POWERUP);
            bare = bare && (symbol == floor || !mg_tile_is(symbol, MG_TILE_MATTER));
        }
        counts[MG_RATE_GAPS] += standing && !mg_tile_is(floor, MG_TILE_FOOTING | MG_TILE_ROOTED) &&
                                mg_tile_is(mg_level_at(tiles, column - 1, tiles->height - 1),
                                           MG_TILE_FOOTING | MG_TILE_ROOTED);
        counts[MG_RATE_RESTS] += standing && bare;
    }
}

mg_role mg_structure_role(const mg_structure *structure)
{
    mg_cell marker;
    if (!mg_structure_is_mario(structure))
        return MG_ROLE_BODY;
    if (mg_level_find(&structure->tiles, MG_START, &marker))
        return MG_ROLE_START;
    return mg_level_find(&structure->tiles, MG_FINISH, &marker) ? MG_ROLE_FINISH : MG_ROLE_BODY;
}

void mg_structure_connect(mg_structure *structure, mg_connector connector)
{
    for (size_t i = 0; i < structure->connectors.count; i++) {
        mg_connector known = structure->connectors.items[i];
        if (known.side == connector.side && known.at == connector.at)
            return;
    }
    if (structure->connectors.count < MG_MAX_CONNECTORS)
        MG_PUSH(&structure->connectors, connector);
}

/* The line in which the player first stands, coming in from one side. */
static int32_t line_of_entry(const mg_level *tiles, mg_side side)
{
    for (int32_t i = 0; i < tiles->width; i++) {
        int32_t row = mg_level_lowest_place(tiles, side == MG_LEFT ? i : tiles->width - 1 - i);
        if (row < tiles->height)
            return mg_max(row, 0);
    }
    return tiles->height - 1;
}

void mg_structure_infer_connectors(mg_structure *structure)
{
    const mg_level *tiles = &structure->tiles;
    mg_role role = mg_structure_role(structure);
    if (role != MG_ROLE_START)
        mg_structure_connect(structure, (mg_connector){MG_LEFT, line_of_entry(tiles, MG_LEFT)});
    if (role != MG_ROLE_FINISH)
        mg_structure_connect(structure, (mg_connector){MG_RIGHT, line_of_entry(tiles, MG_RIGHT)});
    if (role == MG_ROLE_BODY && structure->row + tiles->height < MG_SCREEN_ROWS)
        mg_structure_connect(structure, (mg_connector){MG_DOWN, tiles->width / 2});
}

/* A high row of bricks alone is no ceiling: it must span the piece and have a floor far below. */
int32_t mg_structure_infer_ceiling(const mg_structure *structure)
{
    const mg_level *tiles = &structure->tiles;
    mg_rect on_screen = {0, -structure->row, tiles->width, MG_SCREEN_ROWS - structure->row};
    mg_level screen = mg_level_cut(tiles, on_screen);
    int32_t row = 0;
    bool roofed = structure->row + tiles->height == MG_SCREEN_ROWS &&
                  mg_level_ceiling(&screen, &row) &&
                  mg_tile_is(mg_level_at(&screen, 0, row), MG_TILE_SOLID) &&
                  mg_tile_is(mg_level_at(&screen, tiles->width - 1, row), MG_TILE_SOLID);
    mg_level_free(&screen);
    return roofed ? row : MG_NO_CEILING;
}

mg_structure mg_plain_structure(mg_role role, int32_t ceiling, char roof)
{
    const int32_t standing = MG_SCREEN_ROWS - 3;
    mg_structure plain = {.ceiling = ceiling, .weight = 1};
    plain.row = ceiling == MG_NO_CEILING ? standing : ceiling;
    mg_level *tiles = &plain.tiles;
    mg_level_reset(tiles, role == MG_ROLE_START ? 2 + MG_SAFE_COLUMNS : 5,
                   MG_SCREEN_ROWS - plain.row);
    for (int32_t column = 0; column < tiles->width; column++) {
        if (ceiling != MG_NO_CEILING)
            mg_level_set(tiles, column, 0, roof);
        mg_level_set(tiles, column, tiles->height - 2, MG_GROUND);
        mg_level_set(tiles, column, tiles->height - 1, MG_GROUND);
    }
    int32_t line = standing - plain.row;
    if (role == MG_ROLE_START)
        mg_level_set(tiles, 1, line, MG_START);
    else
        mg_level_set(tiles, 2, line, MG_FINISH);
    mg_structure_connect(&plain, (mg_connector){role == MG_ROLE_START ? MG_RIGHT : MG_LEFT, line});
    return plain;
}
