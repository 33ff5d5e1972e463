#include "piece.h"

#include "mariogen/base/random.h"

/* What stands under a tile of a piece's last line when the piece is off the bottom. */
static char root_of(const mg_structure *structure, char symbol)
{
    bool standing = structure->row + structure->tiles.height == MG_SCREEN_ROWS;
    if (!mg_tile_is(symbol, standing ? MG_TILE_ROOTED | MG_TILE_FOOTING : MG_TILE_ROOTED))
        return '\0';
    switch (symbol) {
    case '<':
        return '[';
    case '>':
        return ']';
    case 'B':
        return 'b';
    case '%':
        return MG_TRUNK;
    case 'S':
    case '#':
        return symbol;
    default:
        return (char)(mg_tile_is(symbol, MG_TILE_ROOTED) ? symbol : MG_GROUND);
    }
}

static void read_columns(mg_piece *piece)
{
    const mg_level *tiles = &piece->structure->tiles;
    piece->columns = MG_NEW(mg_masks, piece->width);
    piece->roots = MG_NEW(char, piece->width);
    piece->first_threat = piece->width;
    for (int32_t column = 0; column < piece->width; column++) {
        mg_masks *masks = &piece->columns[column];
        for (int32_t row = 0; row < piece->height; row++) {
            char symbol = mg_level_at(tiles, column, row);
            uint16_t bit = (uint16_t)(1U << row);
            masks->owned |= bit;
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

static void read_ports(mg_piece *piece, mg_method method)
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

static void add_piece(mg_grammar *grammar, const mg_structure *structure, bool built_in)
{
    mg_piece piece = {
        .structure = structure,
        .index = grammar->pieces.count,
        .key = mg_hash_text(structure->name),
        .inverse_weight = structure->weight > 0 ? 1 / structure->weight : 0,
        .role = mg_structure_role(structure),
        .built_in = built_in,
        .width = structure->tiles.width,
        .height = structure->tiles.height,
        .left = read_edge(structure, 0, 1),
        .right = read_edge(structure, structure->tiles.width - 1, -1),
    };
    if (structure->origins.count > 0)
        piece.style = mg_hash_text(structure->origins.items[0].level);
    read_columns(&piece);
    read_ports(&piece, grammar->method);
    MG_PUSH(&grammar->pieces, piece);
}

static void add_plain(mg_grammar *grammar, mg_role role, int32_t ceiling, char roof)
{
    mg_structure plain = mg_plain_structure(role, ceiling, roof);
    const char *name = role == MG_ROLE_START ? "start" : "finish";
    plain.name = ceiling == MG_NO_CEILING ? mg_format("(%s)", name)
                                          : mg_format("(%s under row %d)", name, ceiling);
    if (grammar->method == MG_METHOD_PAPER) {
        mg_level three = mg_level_cut(&plain.tiles, (mg_rect){0, 0, 3, plain.tiles.height});
        mg_level_free(&plain.tiles);
        plain.tiles = three;
        plain.connectors.items[0].at = plain.tiles.height - 1;
    }
    MG_PUSH(&grammar->plain, plain);
}

/* A level stays under one ceiling or none, so each that can begin needs a way to end. */
static void add_missing_ends(mg_grammar *grammar, const mg_library *library)
{
    struct {
        char roof; /* '\0' if no structure has this ceiling */
        bool has_start;
        bool has_finish;
    } settings[MG_SCREEN_ROWS + 1] = {{0}};
    bool any_start = false;
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *structure = &library->items[i];
        if (structure->weight == 0)
            continue;
        mg_role role = mg_structure_role(structure);
        char roof = mg_level_at(&structure->tiles, 0, structure->ceiling - structure->row);
        size_t setting = (size_t)structure->ceiling + 1;
        if (!settings[setting].roof)
            settings[setting].roof = (char)(roof == 'X' || roof == '#' ? roof : 'S');
        settings[setting].has_start |= role == MG_ROLE_START;
        settings[setting].has_finish |= role == MG_ROLE_FINISH;
        any_start |= role == MG_ROLE_START;
    }
    for (int32_t ceiling = MG_NO_CEILING; ceiling < MG_SCREEN_ROWS; ceiling++) {
        char roof = settings[ceiling + 1].roof;
        if (roof && !any_start)
            add_plain(grammar, MG_ROLE_START, ceiling, roof);
        if (roof && !settings[ceiling + 1].has_finish &&
            (settings[ceiling + 1].has_start || !any_start))
            add_plain(grammar, MG_ROLE_FINISH, ceiling, roof);
    }
}

static void index_piece(mg_grammar *grammar, const mg_piece *piece)
{
    if (piece->structure->weight == 0)
        return;
    if (piece->role == MG_ROLE_START) {
        if (grammar->method == MG_METHOD_FAIR || piece->built_in)
            MG_PUSH(&grammar->starts, piece);
    } else if (piece->role == MG_ROLE_FINISH) {
        MG_PUSH(&grammar->finishes, piece);
        grammar->narrowest_finish = mg_min(grammar->narrowest_finish, piece->width);
        grammar->widest_finish = mg_max(grammar->widest_finish, piece->width);
    } else {
        grammar->widest_body = mg_max(grammar->widest_body, piece->width);
        for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
            if (mg_has_connector(piece, side))
                MG_PUSH(&grammar->bodies[side], piece);
    }
}

mg_grammar *mg_grammar_new(const mg_library *library, mg_method method)
{
    mg_grammar *grammar = MG_NEW(mg_grammar, 1);
    grammar->method = method;
    grammar->library = library;
    grammar->narrowest_finish = MG_MAX_COLUMNS;
    if (method == MG_METHOD_PAPER)
        add_plain(grammar, MG_ROLE_START, MG_NO_CEILING, MG_AIR);
    else
        add_missing_ends(grammar, library);
    for (size_t i = 0; i < library->count; i++)
        add_piece(grammar, &library->items[i], false);
    for (size_t i = 0; i < grammar->plain.count; i++)
        add_piece(grammar, &grammar->plain.items[i], true);
    for (size_t i = 0; i < grammar->pieces.count; i++)
        index_piece(grammar, &grammar->pieces.items[i]);
    return grammar;
}

void mg_grammar_free(mg_grammar *grammar)
{
    if (!grammar)
        return;
    for (size_t i = 0; i < grammar->pieces.count; i++) {
        free(grammar->pieces.items[i].columns);
        free(grammar->pieces.items[i].roots);
        free(grammar->pieces.items[i].connectors.items);
    }
    free(grammar->pieces.items);
    free(grammar->starts.items);
    free(grammar->finishes.items);
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
        free(grammar->bodies[side].items);
    mg_library_free(&grammar->plain);
    free(grammar);
}
