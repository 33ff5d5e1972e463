#include "piece.h"

#include "mariogen/base/random.h"
#include "variant.h"

/* What stands under a tile of a piece's last line when the piece is off the bottom. */
static char root_of(const mg_structure *structure, char symbol)
{
    bool standing = structure->row + structure->tiles.height == MG_SCREEN_ROWS;
    if (!mg_tile_is(symbol, standing ? MG_TILE_ROOTED | MG_TILE_FOOTING : MG_TILE_ROOTED))
        return '\0';
    return mg_tile_under(symbol);
}

static void read_columns(mg_piece *piece)
{
    const mg_level *tiles = &piece->structure->tiles;
    assert(piece->height > 0 && piece->height <= MG_SCREEN_ROWS);
    piece->columns = MG_NEW(mg_masks, piece->width);
    piece->roots = MG_NEW(char, piece->width);
    piece->first_threat = piece->width;
    piece->first_pit = piece->width;
    for (int32_t column = 0; column < piece->width; column++) {
        mg_masks *masks = &piece->columns[column];
        masks->owned = (uint16_t)((1U << piece->height) - 1);
        for (int32_t row = 0; row < piece->height; row++) {
            char symbol = mg_level_row(tiles, row)[column];
            uint16_t bit = (uint16_t)(1U << row);
            if (symbol == MG_AIR)
                continue;
            masks->matter |= mg_tile_is(symbol, MG_TILE_MATTER) ? bit : 0;
            masks->solid |= mg_tile_is(symbol, MG_TILE_SOLID) ? bit : 0;
            masks->shelf |= mg_tile_is(symbol, MG_TILE_SHELF) ? bit : 0;
            masks->hidden |= mg_tile_is(symbol, MG_TILE_HIDDEN) ? bit : 0;
            if (mg_tile_is(symbol, MG_TILE_THREAT))
                piece->first_threat = mg_min(piece->first_threat, column);
            if (symbol == MG_START || symbol == MG_FINISH) {
                piece->marker = (mg_cell){column, row};
                masks->matter |= bit;
            }
        }
        if (!(masks->matter >> (piece->height - 1) & 1))
            piece->first_pit = mg_min(piece->first_pit, column);
        /* The top of a ceiling is nowhere to stand. */
        int32_t roofed_rows = piece->structure->ceiling + 1 - piece->structure->row;
        piece->has_footing |= ((masks->solid | masks->shelf) >> mg_max(roofed_rows, 0)) != 0;
        piece->roots[column] =
            root_of(piece->structure, mg_level_at(tiles, column, piece->height - 1));
    }
}

static mg_edge read_edge(const mg_structure *structure, int32_t column, int32_t inward)
{
    const mg_level *tiles = &structure->tiles;
    mg_edge edge = {0};
    for (int32_t row = 0; row < tiles->height; row++)
        for (int32_t at = column; mg_tile_is(mg_level_at(tiles, at, row), MG_TILE_PIPE);
             at += inward)
            edge.half_pipes ^= (uint16_t)(1U << row);
    edge.floor = (uint8_t)(structure->row + tiles->height == MG_SCREEN_ROWS
                               ? mg_level_floor_depth(tiles, column)
                               : 0);
    edge.roofed =
        structure->ceiling != MG_NO_CEILING &&
        mg_tile_is(mg_level_at(tiles, column, structure->ceiling - structure->row), MG_TILE_SOLID);
    return edge;
}

/* A connector in the floor or in a platform means the row above it, where the player walks. */
static int32_t row_of_surface(const mg_level *tiles, mg_cell cell)
{
    if (mg_tile_is(mg_level_at(tiles, cell.column, cell.row), MG_TILE_SHELF))
        return cell.row - 1;
    return mg_min(cell.row, tiles->height - 1 - mg_level_floor_depth(tiles, cell.column));
}

static void read_connectors(mg_piece *piece, mg_method method)
{
    const mg_structure *structure = piece->structure;
    for (size_t i = 0; i < structure->connectors.count; i++) {
        mg_connector connector = structure->connectors.items[i];
        mg_piece_connector port = {connector.side, {connector.at, connector.at}};
        if (mg_side_is_horizontal(port.side))
            port.cell.column = port.side == MG_LEFT ? 0 : piece->width - 1;
        else
            port.cell.row = port.side == MG_UP ? 0 : piece->height - 1;
        if (method == MG_METHOD_FAIR && mg_side_is_horizontal(port.side))
            port.cell.row = row_of_surface(&structure->tiles, port.cell);
        MG_PUSH(&piece->connectors, port);
        piece->sides |= 1U << port.side;
    }
}

mg_piece mg_piece_of(const mg_structure *structure, mg_method method)
{
    mg_piece piece = {
        .structure = structure,
        .original = structure,
        .key = mg_hash_text(structure->name),
        .theme = structure->theme ? mg_hash_text(structure->theme) : 0,
        .inverse_weight = structure->weight > 0 ? 1 / structure->weight : 0,
        .role = mg_structure_role(structure),
        .width = structure->tiles.width,
        .height = structure->tiles.height,
        .widths = mg_variant_widths(structure),
        .varies = mg_varies(&structure->variation),
        .has_path =
            memchr(structure->tiles.tiles, 'x',
                   (size_t)structure->tiles.width * (size_t)structure->tiles.height) != NULL,
        .left = read_edge(structure, 0, 1),
        .right = read_edge(structure, structure->tiles.width - 1, -1),
    };
    if (structure->origins.count > 0)
        piece.style = mg_hash_text(structure->origins.items[0].level);
    read_columns(&piece);
    read_connectors(&piece, method);
    mg_count_contents(piece.contents, structure);
    return piece;
}

void mg_piece_free(mg_piece *piece)
{
    free(piece->columns);
    free(piece->roots);
    free(piece->connectors.items);
    *piece = (mg_piece){0};
}
