/* Each row that is not all air is looked for after the one before. That passes over titles, indents
 * and JSON alike, with no need to know the file's format. */
#include "tile_locator.h"

static char tile_of(const mg_alphabet *alphabet, const char *text, size_t length)
{
    if ((unsigned char)*text < sizeof alphabet->ascii) {
        char tile = (char)(alphabet ? alphabet->ascii[(unsigned char)*text] : *text);
        return (char)(mg_tile_is(tile, MG_TILE_KNOWN) ? tile : MG_AIR);
    }
    uint32_t bytes = 0;
    memcpy(&bytes, text, length);
    for (size_t i = 0; alphabet && i < alphabet->other_count; i++)
        if (alphabet->others[i].bytes == bytes)
            return alphabet->others[i].tile;
    return MG_AIR;
}

static void stop_reading(mg_tile_locator *locator)
{
    (void)mg_line_reader_close(locator->lines);
    locator->lines = NULL;
    mg_buffer_clear(&locator->tiles);
    locator->used = 0;
}

static bool read_line(mg_tile_locator *locator)
{
    if (!locator->lines || !mg_line_reader_next(locator->lines, &locator->text))
        return false;
    mg_buffer_clear(&locator->tiles);
    locator->used = 0;
    for (const char *at = mg_buffer_text(&locator->text); *at;) {
        size_t length = (size_t)mg_max(1, (int32_t)mg_utf8_length(at));
        mg_buffer_putc(&locator->tiles, tile_of(locator->alphabet, at, length));
        at += length;
    }
    return true;
}

static int32_t count_air(const char *tiles, size_t length)
{
    size_t count = 0;
    while (count < length && tiles[count] == MG_AIR)
        count++;
    return (int32_t)count;
}

/* A line may end early, since short rows are padded with air. */
static bool matches_at(const mg_buffer *line, size_t at, const char *row, size_t width)
{
    size_t shared = line->length - at < width ? line->length - at : width;
    return memcmp(line->data + at, row, shared) == 0 &&
           (size_t)count_air(row + shared, width - shared) == width - shared;
}

static bool find_row(mg_tile_locator *locator, mg_location *out, const char *row, size_t width)
{
    size_t first = (size_t)count_air(row, width);
    if (first == width)
        return true;
    do {
        const mg_buffer *line = &locator->tiles;
        for (size_t at = locator->used; at + first < line->length; at++) {
            if (line->data[at + first] != row[first] || !matches_at(line, at, row, width))
                continue;
            *out = (mg_location){locator->path, mg_line_reader_number(locator->lines),
                                 (int64_t)at + 1};
            locator->used = at + width;
            return true;
        }
    } while (read_line(locator));
    return false;
}

/* A row of air has the place that its neighbours imply, if they stand a row to a line. */
static void place_rows_of_air(mg_tile_locator *locator)
{
    mg_location *rows = locator->rows.items;
    for (size_t row = locator->rows.count - 1; row-- > 0;) {
        if (rows[row].file || !rows[row + 1].file || rows[row + 1].line == 1)
            continue;
        size_t next = row + 2;
        if (next < locator->rows.count && rows[next].line != rows[row + 1].line + 1)
            continue;
        rows[row] = rows[row + 1];
        rows[row].line--;
    }
}

static void open_file_of(mg_tile_locator *locator, const char *name)
{
    const mg_source *source = locator->source;
    const char *mark = source->kind(source, name) == MG_PATH_FILE ? NULL : strrchr(name, '#');
    char *path = mark ? mg_strndup(name, (size_t)(mark - name)) : mg_strdup(name);
    if (mark && strcmp(mark, "#0") != 0 && locator->path && strcmp(locator->path, path) == 0) {
        free(path);
        return;
    }
    stop_reading(locator);
    free(locator->path);
    locator->path = path;
    if (source->kind(source, path) == MG_PATH_FILE && (!mark || strcmp(mark, "#0") == 0))
        (void)mg_line_reader_open(&locator->lines, source, path, NULL);
}

void mg_locate_tiles(mg_tile_locator *locator, const char *name, const mg_level *grid)
{
    open_file_of(locator, name);
    MG_ZERO_FILL(&locator->rows, (size_t)grid->height);
    bool found = locator->lines && grid->width > 0;
    for (int32_t row = 0; found && row < grid->height; row++)
        found = find_row(locator, &locator->rows.items[row], mg_level_row(grid, row),
                         (size_t)grid->width);
    if (found) {
        place_rows_of_air(locator);
    } else {
        stop_reading(locator);
        locator->rows.count = 0;
    }
}

mg_location mg_tile_location(const mg_tile_locator *locator, mg_cell cell)
{
    if ((size_t)cell.row >= locator->rows.count || !locator->rows.items[cell.row].file)
        return MG_NOWHERE;
    mg_location location = locator->rows.items[cell.row];
    location.column += cell.column;
    return location;
}

void mg_tile_locator_free(mg_tile_locator *locator)
{
    stop_reading(locator);
    free(locator->path);
    mg_buffer_free(&locator->text);
    mg_buffer_free(&locator->tiles);
    free(locator->rows.items);
    *locator = (mg_tile_locator){0};
}
