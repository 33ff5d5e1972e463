/* Deciding what gathered rows are: a level, a level in another alphabet, or no grid at all. */
#include "grid.h"

#include "wrong_alphabet.h"

enum {
    FOREIGN_PERCENT = 5,        /* of all tiles */
    FOREIGN_MATTER_PERCENT = 4, /* of those that are not air, as most are */
    MIN_FOREIGN = 10,           /* unknown symbols, for the second share to count */
    PROSE_PERCENT = 30,
    MAX_TITLE = 160,
    MAX_HEADING_LINES = 8,
    CODES = 256,
};

/* The rows of a grid below its titles. */
typedef struct {
    const mg_grid *grid;
    const mg_grid_row *rows;
    int32_t height;
    int32_t width;
    int32_t usual; /* the length of most rows */
    int32_t unknown;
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

static bool is_wordy(const mg_grid_row *row)
{
    return (row->unknown - row->indent - row->marks) * 10 > row->length - row->indent;
}

static bool has_spaced_words(const mg_grid *grid, const mg_grid_row *row)
{
    return is_wordy(row) && memchr(symbols_of(grid, row) + row->indent, code_of(' '),
                                   (size_t)(row->length - row->indent));
}

bool mg_grid_is_heading(const mg_grid *grid)
{
    const mg_grid_row *rows = grid->rows.items;
    size_t count = grid->rows.count;
    if (grid->status != MG_OK || count > MAX_HEADING_LINES || grid->widest > MAX_TITLE)
        return false;
    bool even = count > 1;
    for (size_t i = 0; i < count; i++) {
        if (!is_wordy(&rows[i]) || (count > 1 && !has_spaced_words(grid, &rows[i])))
            return false;
        even &= rows[i].length == grid->widest;
    }
    return !even;
}

/* Lines of prose above the grid. One that is just as long as the last row must be plainly so. */
static size_t count_titles(const mg_grid *grid)
{
    const mg_grid_row *rows = grid->rows.items;
    const mg_grid_row *last = &rows[grid->rows.count - 1];
    size_t count = 0;
    for (; grid->kind == MG_ROWS_TEXT && &rows[count] != last; count++) {
        const mg_grid_row *row = &rows[count];
        bool prose = has_spaced_words(grid, row) && row->unknown * 2 > row->length;
        if (row->length != last->length ? !is_wordy(row) : !prose || is_wordy(last))
            break;
    }
    return count;
}

/* The majority's length if there is one, by Boyer and Moore's vote. */
static int32_t usual_length(const mg_grid_row *rows, int32_t height)
{
    int32_t usual = 0;
    int32_t lead = 0;
    for (int32_t row = 0; row < height; row++) {
        if (lead == 0)
            usual = rows[row].length;
        lead += rows[row].length == usual ? 1 : -1;
    }
    return usual;
}

/* Leaves out the titles, and any indent that all the rows share. */
static body find_body(mg_grid *grid)
{
    size_t titles = count_titles(grid);
    mg_grid_row *rows = grid->rows.items + titles;
    body found = {.grid = grid, .rows = rows, .height = (int32_t)(grid->rows.count - titles)};
    int32_t indent = rows[0].indent;
    for (int32_t row = 0; row < found.height; row++)
        indent = mg_min(indent, rows[row].indent);
    for (int32_t row = 0; row < found.height; row++) {
        rows[row].location.column += indent;
        rows[row].offset += (size_t)indent;
        rows[row].length -= indent;
        rows[row].unknown -= indent;
        found.width = mg_max(found.width, rows[row].length);
        found.unknown += rows[row].unknown;
    }
    found.usual = usual_length(rows, found.height);
    return found;
}

static mg_location place_of(const body *b, mg_cell cell)
{
    mg_location location = b->rows[cell.row].location;
    location.column += b->rows[cell.row].numeric ? 0 : cell.column;
    return location;
}

/* Whether a row is one-character cells with the same mark between them. */
static bool is_separated(const char *symbols, int32_t length)
{
    unsigned char mark = length >= 5 ? (unsigned char)symbols[1] : 0;
    if (mark != code_of(',') && mark != code_of(';') && mark != code_of('\t') &&
        mark != code_of(' '))
        return false;
    for (int32_t i = 0; i < length; i++)
        if (((unsigned char)symbols[i] == mark) != (i % 2 == 1))
            return false;
    return true;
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
    if (b->width > MAX_TITLE && b->unknown > 0 && b->width * 10 > total * 9)
        return "it is one long string, as when columns are written one after another";
    if (b->height < 2 || b->width == 0)
        return "there are too few rows";
    if (b->unknown == 0)
        return NULL;
    const mg_grid_row *last = &b->rows[b->height - 1];
    if (is_separated(symbols_of(b->grid, last), last->length))
        return "its cells have separators between them";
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
static int32_t read_sturgeon_marks(census *seen, mg_level *level)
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

static mg_status refuse_alphabet(const body *b, const census *seen,
                                 const mg_wrong_alphabet_sign *sign, const mg_level *level)
{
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
    int32_t undecided = read_sturgeon_marks(&seen, level);
    for (size_t code = 0; code < CODES; code++) {
        seen.total += seen.counts[code];
        if (seen.counts[code] > seen.counts[seen.commonest])
            seen.commonest = (unsigned char)code;
    }
    mg_wrong_alphabet_sign sign;
    bool odd = seen.total > 1 && is_odd(b, level, &sign);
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
    for (int32_t row = 0; row < b->height; row++) {
        int32_t length = b->rows[row].length;
        if (length == b->usual)
            continue;
        mg_warn(b->grid->diag, place_of(b, (mg_cell){mg_min(b->usual, length), row}),
                "row %d has %d tiles where others have %d, so short rows are padded with air; "
                "make them equal, or the Mario AI Framework would crash on this file",
                row, length, b->usual);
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
                           "row %d has %d tiles where others have %d; make them equal", row, length,
                           b->usual);
    }
    return MG_OK;
}

static mg_status build(mg_grid *grid, mg_level *level)
{
    body b = find_body(grid);
    const char *why = why_no_grid(&b);
    if (grid->kind == MG_ROWS_TEXT && has_bracketed_cells(grid))
        why = "its cells are in brackets";
    if (why)
        return refuse(&b, why);
    mg_level_reset(level, b.width, b.height);
    for (int32_t row = 0; row < b.height; row++)
        memcpy(mg_level_row(level, row), symbols_of(grid, &b.rows[row]),
               (size_t)b.rows[row].length);
    if (mg_grid_other_game(grid))
        return check_described(&b, mg_grid_other_game(grid));
    if (b.unknown > 0 && settle_unknown(&b, level) != MG_OK)
        return MG_ERROR;
    if (grid->kind == MG_ROWS_TEXT && mg_lies_on_its_side(level))
        return refuse(&b, "each line is a column, with the floor at one end (if it is a tower, "
                          "mark its start with M)");
    if (grid->kind != MG_ROWS_OURS && grid->alphabet && grid->alphabet->has_stubs)
        mg_grow_stubs(level);
    warn_if_odd(&b, level);
    warn_if_ragged(&b);
    return MG_OK;
}

mg_status mg_grid_finish(mg_grid *grid, mg_level *level)
{
    mg_status status = grid->status == MG_OK ? build(grid, level) : grid->status;
    mg_grid_clear(grid);
    return status;
}
