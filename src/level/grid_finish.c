/* Deciding what gathered rows are: a level, a level in another alphabet, or no grid at all. */
#include "grid.h"

#include "wrong_alphabet.h"

enum {
    FOREIGN_PERCENT = 5,        /* of all tiles */
    FOREIGN_MATTER_PERCENT = 4, /* of those that are not air, as most are */
    MIN_FOREIGN = 10,           /* unknown symbols, for the second share to count */
    PROSE_PERCENT = 30,
    LONG_STRING = 160, /* characters */
    MIN_ONE_HOT_SIDE = 4,
    CODES = 256,
};

/* The rows of a grid without their indent. Here and in a census, rows are as the file has them. */
typedef struct {
    mg_grid *grid;
    const mg_grid_row *rows;
    int32_t height;
    int32_t width;
    int32_t usual; /* the length of most rows */
    int32_t unknown;
    bool is_turned; /* the level has been transposed, so its cells are not the file's */
} body;

/* The symbols of a level that are no tile, by their codes in the grid. */
typedef struct {
    int32_t counts[CODES];
    mg_cell firsts[CODES];
    int32_t total;
    int32_t matter; /* tiles other than air, these among them */
    unsigned char commonest;
} census;

static unsigned char code_of(char ascii)
{
    return (unsigned char)(ascii | MG_UNKNOWN_ASCII);
}

static const char *symbols_of(const mg_grid *grid, const mg_grid_row *row)
{
    return mg_buffer_text(&grid->symbols) + row->offset;
}

/* The majority's length if there is one, by Boyer and Moore's vote. */
static int32_t usual_length(const mg_grid_row *rows, int32_t height)
{
    int32_t usual = 0;
    int32_t lead = 0;
    for (int32_t row = 0; row < height; row++) {
        if (rows[row].length == 0)
            continue;
        if (lead == 0)
            usual = rows[row].length;
        lead += rows[row].length == usual ? 1 : -1;
    }
    return usual;
}

static bool has_symbol(const mg_grid *grid, unsigned char code)
{
    return memchr(mg_buffer_text(&grid->symbols), code, grid->symbols.length);
}

/* In a level that has no other air, that is what spaces are, as they are to the framework. */
static void read_spaces_as_air(mg_grid *grid, body *b)
{
    if (mg_other_game(grid->alphabet) || has_symbol(grid, MG_AIR))
        return;
    for (size_t i = 0; i < grid->rows.count; i++) {
        const mg_grid_row *row = &grid->rows.items[i];
        for (size_t at = row->offset; at < row->offset + (size_t)row->length; at++) {
            if ((unsigned char)grid->symbols.data[at] != code_of(' '))
                continue;
            grid->symbols.data[at] = MG_AIR;
            grid->spaces_are_air = true;
            b->unknown--;
        }
    }
}

/* Leaves out any indent that all the rows share. */
static body find_body(mg_grid *grid)
{
    mg_grid_row *rows = grid->rows.items;
    body found = {.grid = grid, .rows = rows, .height = (int32_t)grid->rows.count};
    int32_t indent = grid->widest;
    for (int32_t row = 0; row < found.height; row++)
        indent = rows[row].length > 0 ? mg_min(indent, rows[row].indent) : indent;
    for (int32_t row = 0; row < found.height; row++) {
        if (rows[row].length == 0)
            continue;
        rows[row].location.column += indent;
        rows[row].offset += (size_t)indent;
        rows[row].length -= indent;
        rows[row].unknown -= indent;
        found.width = mg_max(found.width, rows[row].length);
        found.unknown += rows[row].unknown;
    }
    found.usual = usual_length(rows, found.height);
    if (found.unknown > 0)
        read_spaces_as_air(grid, &found);
    if (indent > 0 && grid->spaces_are_air)
        mg_warn(grid->diag, rows[found.height - 1].location,
                "the %d space%s before every row %s left out as an indent; write '-' for air to "
                "keep empty columns",
                indent, mg_plural(indent), indent == 1 ? "is" : "are");
    if (indent > 0 && grid->kind == MG_ROWS_TEXT)
        mg_note_difference(&grid->difference, MG_DIFFERS_BY_INDENT, rows[0].location);
    return found;
}

static mg_location place_of(const body *b, mg_cell cell)
{
    if (b->is_turned)
        cell = (mg_cell){cell.row, cell.column};
    mg_location location = b->rows[cell.row].location;
    location.column += b->rows[cell.row].in_cells ? 0 : cell.column;
    return location;
}

static const char *row_word(const body *b)
{
    return mg_grid_is_transposed(b->grid) ? "column" : "row";
}

/* What a word processor or a chat makes of hyphens. */
static bool is_dash(const mg_grid *grid, size_t code)
{
    static const char *const dashes[] = {"\u2010", "\u2011", "\u2012", "\u2013",
                                         "\u2014", "\u2015", "\u2212"};
    for (size_t i = 0; code > 0 && code <= grid->other_count && i < MG_COUNT_OF(dashes); i++)
        if (grid->others[code - 1] == mg_pack_character(dashes[i], strlen(dashes[i])))
            return true;
    return false;
}

static bool has_dash(const mg_grid *grid)
{
    for (size_t code = 1; code <= grid->other_count; code++)
        if (is_dash(grid, code))
            return true;
    return false;
}

/* Why the rows are no grid of tiles, or NULL if they may be one. */
static const char *why_no_grid(const body *b)
{
    int32_t total = 0;
    int32_t even = 0;
    for (int32_t row = 0; row < b->height; row++) {
        total += b->rows[row].length;
        even += b->rows[row].length == b->usual;
    }
    if (b->width > LONG_STRING && b->unknown > 0 && b->width * 10 > total * 9)
        return "it is one long string, as when columns are written one after another";
    if (b->height < 2 || b->width < (mg_grid_is_transposed(b->grid) ? 2 : 1))
        return "there are too few rows";
    if (b->unknown == 0 || has_dash(b->grid))
        return NULL;
    if (even * 2 <= b->height && b->unknown * 100 > total * PROSE_PERCENT)
        return "its lines are prose or data";
    return NULL;
}

/* Such as [g][0][0], where a row of pipes has nothing between its brackets. */
static bool has_bracketed_cells(const mg_grid *grid)
{
    const mg_grid_row *last = &grid->rows.items[grid->rows.count - 1];
    const char *symbols = symbols_of(grid, last);
    int32_t cells = 0;
    if (last->length == 0 || symbols[0] != '[' || symbols[last->length - 1] != ']')
        return false;
    for (int32_t i = 2; i + 1 < last->length; i++)
        cells += symbols[i] == ']' && symbols[i + 1] == '[' && symbols[i - 1] != '[';
    return cells >= 2 && cells * 6 >= last->length;
}

static mg_status refuse(const body *b, const char *why)
{
    return mg_fail(b->grid->diag, b->rows[0].location,
                   "this is no grid of tiles: %s; a level has two or more rows, one to a line, "
                   "and a character for each tile",
                   why);
}

/* Also makes the unknown symbols air, as the framework does. */
static void take_census(census *seen, mg_level *level)
{
    for (int32_t row = 0; row < level->height; row++) {
        char *tiles = mg_level_row(level, row);
        for (int32_t column = 0; column < level->width; column++) {
            seen->matter += tiles[column] != MG_AIR;
            if (mg_tile_is(tiles[column], MG_TILE_KNOWN))
                continue;
            unsigned char code = (unsigned char)tiles[column];
            if (seen->counts[code]++ == 0)
                seen->firsts[code] = (mg_cell){column, row};
            tiles[column] = MG_AIR;
        }
    }
}

/* Sturgeon has one { and one }. Only beside those is a comma surely its undecided cell, of which
 * the count is returned. */
static int32_t read_sturgeon_marks(const body *b, census *seen, mg_level *level)
{
    unsigned char start = code_of('{');
    unsigned char goal = code_of('}');
    if (seen->counts[start] > 1 || seen->counts[goal] > 1 ||
        seen->counts[start] + seen->counts[goal] == 0)
        return 0;
    if (seen->counts[start] == 1)
        mg_level_set(level, seen->firsts[start].column, seen->firsts[start].row, MG_START);
    if (seen->counts[goal] == 1)
        mg_level_set(level, seen->firsts[goal].column, seen->firsts[goal].row, MG_FINISH);
    if (b->grid->kind == MG_ROWS_TEXT)
        mg_note_difference(&b->grid->difference, MG_DIFFERS_BY_MARKERS,
                           place_of(b, seen->firsts[seen->counts[start] == 1 ? start : goal]));
    int32_t undecided = seen->counts[code_of(',')];
    seen->counts[start] = seen->counts[goal] = seen->counts[code_of(',')] = 0;
    return undecided;
}

static void put_symbol(mg_buffer *out, const mg_grid *grid, size_t code)
{
    char text[sizeof(uint32_t) + 1] = {(char)(code & ~(size_t)MG_UNKNOWN_ASCII)};
    if (code < MG_UNKNOWN_ASCII)
        memcpy(text, &grid->others[code - 1], sizeof(uint32_t));
    if (text[0] == ' ' || text[0] == '\t')
        mg_buffer_puts(out, text[0] == ' ' ? "a space" : "a tab");
    else
        mg_buffer_printf(out, "'%s'%s", text, code == MG_MAX_OTHERS ? " and the like" : "");
}

static mg_status refuse_dashes(const body *b, const census *seen)
{
    mg_buffer name = {0};
    put_symbol(&name, b->grid, seen->commonest);
    mg_fail(b->grid->diag, place_of(b, seen->firsts[seen->commonest]),
            "%s is a dash and no tile (%d in this level), as when a word processor replaces one "
            "or two hyphens; put '-' back for each tile of air",
            name.data, seen->counts[seen->commonest]);
    mg_buffer_free(&name);
    return MG_ERROR;
}

static mg_status refuse_alphabet(const body *b, const census *seen,
                                 const mg_wrong_alphabet_sign *sign, const mg_level *level)
{
    if (is_dash(b->grid, seen->commonest))
        return refuse_dashes(b, seen);
    mg_buffer text = {0};
    put_symbol(&text, b->grid, seen->commonest);
    mg_buffer_printf(&text, " is no Mario AI tile (%d in this level)",
                     seen->counts[seen->commonest]);
    const char *before = ", nor is ";
    for (size_t code = 0; code < CODES; code++) {
        if (seen->counts[code] == 0 || code == seen->commonest)
            continue;
        mg_buffer_puts(&text, before);
        put_symbol(&text, b->grid, code);
        mg_buffer_printf(&text, " (%d)", seen->counts[code]);
        before = " or ";
    }
    if (sign)
        mg_buffer_printf(&text, ", and '%c' %s",
                         mg_level_at(level, sign->cell.column, sign->cell.row), sign->what);
    /* These are the only symbols of GameGAN's that the framework lacks. */
    bool gamegan =
        seen->counts[code_of('p')] + seen->counts[code_of('q')] + seen->counts[code_of('s')] ==
        seen->total;
    mg_status status =
        mg_fail(b->grid->diag, place_of(b, seen->firsts[seen->commonest]),
                "%s; this is another alphabet, so map it with --legend FILE, or add %s", text.data,
                gamegan ? "--dialect gamegan if it is GameGAN's" : "--game if it is not Mario");
    mg_buffer_free(&text);
    return status;
}

static void warn_of_unknown(const body *b, const census *seen)
{
    mg_buffer name = {0};
    for (size_t code = 0; code < CODES; code++) {
        if (seen->counts[code] == 0)
            continue;
        mg_buffer_clear(&name);
        put_symbol(&name, b->grid, code);
        mg_warn(b->grid->diag, place_of(b, seen->firsts[code]),
                "%s is no tile (%d in this level) and is read as air; write '-' for air, or map "
                "it with --legend FILE",
                name.data, seen->counts[code]);
    }
    mg_buffer_free(&name);
}

static bool is_odd(const body *b, const mg_level *level, mg_wrong_alphabet_sign *sign)
{
    return b->grid->kind != MG_ROWS_OURS && mg_find_wrong_alphabet_sign(level, sign);
}

/* Many unknown symbols make another alphabet, and so do a few beside implausible content. */
static mg_status settle_unknown(const body *b, mg_level *level)
{
    census seen = {0};
    take_census(&seen, level);
    int32_t undecided = read_sturgeon_marks(b, &seen, level);
    for (size_t code = 0; code < CODES; code++) {
        seen.total += seen.counts[code];
        if (seen.counts[code] > seen.counts[seen.commonest])
            seen.commonest = (unsigned char)code;
    }
    mg_wrong_alphabet_sign sign;
    bool odd = seen.total > 1 && !mg_grid_is_transposed(b->grid) && is_odd(b, level, &sign) &&
               !sign.is_of_other_game;
    if (odd || seen.total * 100 > level->width * level->height * FOREIGN_PERCENT ||
        (seen.total >= MIN_FOREIGN && seen.total * 100 > seen.matter * FOREIGN_MATTER_PERCENT))
        return refuse_alphabet(b, &seen, odd ? &sign : NULL, level);
    warn_of_unknown(b, &seen);
    if (undecided > 0)
        mg_warn(b->grid->diag, place_of(b, seen.firsts[code_of(',')]),
                "',' is a cell left undecided (%d in this level) and is read as air; fill it in",
                undecided);
    return MG_OK;
}

static void warn_if_odd(const body *b, const mg_level *level)
{
    mg_wrong_alphabet_sign sign;
    if (!is_odd(b, level, &sign))
        return;
    char tile = mg_level_at(level, sign.cell.column, sign.cell.row);
    mg_warn(b->grid->diag, place_of(b, sign.cell), "'%c' (%s) %s; %s", tile, mg_tile_name(tile),
            sign.what, b->rows[0].numeric ? "check --dialect or --legend" : sign.fix);
}

static void warn_if_ragged(const body *b)
{
    for (int32_t row = 0; row < b->height && !b->grid->spaces_are_air; row++) {
        int32_t length = b->rows[row].length;
        if (length == b->usual || (length == 0 && b->grid->kind == MG_ROWS_TEXT))
            continue;
        mg_warn(b->grid->diag, place_of(b, (mg_cell){mg_min(b->usual, length), row}),
                "%s %d has %d tiles where others have %d, so short %ss are padded with air; "
                "make them equal, or the Mario AI Framework would crash on this file",
                row_word(b), row, length, b->usual, row_word(b));
        return;
    }
}

/* Nothing is known of another game that would tell a slip from a wrong description. */
static mg_status check_described(const body *b, const mg_game *game)
{
    for (int32_t row = 0; row < b->height; row++) {
        const char *symbols = symbols_of(b->grid, &b->rows[row]);
        int32_t length = b->rows[row].length;
        for (int32_t column = 0; b->unknown > 0 && column < length; column++) {
            if (symbols[column] > ' ' && strchr(game->order, symbols[column]))
                continue;
            mg_buffer name = {0};
            put_symbol(&name, b->grid, (unsigned char)symbols[column]);
            mg_fail(b->grid->diag, place_of(b, (mg_cell){column, row}),
                    "%s is no symbol of %s; use one of %s, or add it to the game's description",
                    name.data, game->name, game->order);
            mg_buffer_free(&name);
            return MG_ERROR;
        }
        if (length != b->usual)
            return mg_fail(b->grid->diag, place_of(b, (mg_cell){mg_min(b->usual, length), row}),
                           "%s %d has %d tiles where others have %d; make them equal", row_word(b),
                           row, length, b->usual);
    }
    return MG_OK;
}

static void transpose(body *b, mg_level *level)
{
    mg_level turned = {0};
    mg_level_reset(&turned, level->height, level->width);
    for (int32_t row = 0; row < turned.height; row++)
        for (int32_t column = 0; column < turned.width; column++)
            mg_level_row(&turned, row)[column] = mg_level_row(level, column)[row];
    mg_level_free(level);
    *level = turned;
    b->is_turned = true;
}

static mg_status check_upright(const body *b, const mg_level *level)
{
    const mg_diag *diag = b->grid->diag;
    mg_location location = b->rows[0].location;
    if (b->grid->kind == MG_ROWS_OURS || b->grid->kind == MG_ROWS_DRAWN)
        return MG_OK;
    if (!b->is_turned)
        return mg_lies_on_its_side(level) ? mg_fail(diag, location, "%s", mg_sideways_message)
                                          : MG_OK;
    if (mg_lies_on_its_side(level))
        return mg_fail(diag, location,
                       "--transpose stands this level on end, with its floor up one side; leave "
                       "it out, since each line is a row");
    if (mg_is_upside_down(level))
        mg_warn(diag, location,
                "this level has a ceiling and no floor; if each line starts at the bottom of its "
                "column, reverse the lines, as 'rev' does");
    return MG_OK;
}

/* A row of a one-hot level, as a list, is a grid with a single 1 in each of its own rows. */
static bool is_one_hot(const body *b)
{
    return b->rows[0].numeric && !b->grid->is_not_one_hot && b->grid->ones == 1 &&
           mg_min(b->width, b->height) >= MIN_ONE_HOT_SIDE;
}

static mg_status build_mario(body *b, mg_level *level)
{
    const mg_grid *grid = b->grid;
    if (b->unknown > 0 && settle_unknown(b, level) != MG_OK)
        return MG_ERROR;
    body as_written = *b;
    if (mg_grid_is_transposed(grid))
        transpose(b, level);
    if (check_upright(b, level) != MG_OK)
        return MG_ERROR;
    if (grid->kind != MG_ROWS_OURS && grid->alphabet && grid->alphabet->has_stubs)
        mg_grow_stubs(level);
    warn_if_odd(b, level);
    warn_if_ragged(&as_written);
    return MG_OK;
}

static mg_status build(mg_grid *grid, mg_level *level)
{
    const mg_game *other_game = mg_other_game(grid->alphabet);
    body b = find_body(grid);
    const char *why = why_no_grid(&b);
    if (grid->kind == MG_ROWS_TEXT && has_bracketed_cells(grid))
        why = "its cells are in brackets";
    if (why)
        return refuse(&b, why);
    if (is_one_hot(&b)) {
        return mg_fail(grid->diag, b.rows[0].location,
                       "these are either one-hot tiles or a level with a single 1 in each row; "
                       "take the argmax of one-hot tiles, or save them with np.save");
    }
    mg_level_reset(level, b.width, b.height);
    for (int32_t row = 0; row < b.height; row++)
        memcpy(mg_level_row(level, row), symbols_of(grid, &b.rows[row]),
               (size_t)b.rows[row].length);
    if (!other_game)
        return build_mario(&b, level);
    mg_status status = check_described(&b, other_game);
    if (status == MG_OK && mg_grid_is_transposed(grid))
        transpose(&b, level);
    return status;
}

mg_status mg_grid_finish(mg_grid *grid, mg_level *level)
{
    mg_status status = grid->status == MG_OK ? build(grid, level) : grid->status;
    mg_grid_clear(grid);
    return status;
}
