#include "level_file.h"

#include <inttypes.h>
#include <string.h>

#include "cursor.h"
#include "json_level.h"

enum {
    /* What is no level fails at every paragraph; a few messages say all there is to say. */
    MAX_FAILURES_BEFORE_A_LEVEL = 3,
    MAX_HEADINGS = 16, /* in a row; more is a page of prose */
    MIN_NUMBERS = 3,   /* in a line of text that is taken for a row of them */
};

static const char digits[] = "0123456789";

struct mg_level_file {
    mg_cursor cursor;
    mg_status status;
    bool is_document; /* it is named .json, so a value may span lines however it begins */
    bool is_live;     /* a pipe or a terminal, where reading ahead may wait for ever */
    bool any_read;
    bool has_records; /* of a line each */
    bool in_list;     /* of levels, in JSON */
    int64_t index;    /* of the next level */
    mg_buffer value;  /* the text of a JSON value that is not a line */
    mg_grid grid;
};

mg_status mg_level_file_open(mg_level_file **out, const mg_source *source,
                             const mg_alphabet *alphabet, const char *path, const mg_diag *diag)
{
    *out = NULL;
    mg_line_reader *lines = NULL;
    mg_status status = mg_line_reader_open(&lines, source, path, diag);
    if (status != MG_OK)
        return status;

    bool keeps_spaces = mg_alphabet_tile(alphabet, " ", 1) != 0;
    *out = MG_NEW(mg_level_file, 1);
    **out = (mg_level_file){
        .cursor = {.lines = lines, .path = path, .diag = diag, .keeps_spaces = keeps_spaces},
        .is_live = source->kind(source, path) == MG_PATH_SPECIAL,
        .is_document = mg_ends_with(path, ".json"),
        .grid = {.alphabet = alphabet, .diag = diag},
    };
    return MG_OK;
}

static bool starts_with(const char *text, const char *prefix)
{
    return text[0] == prefix[0] && strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *skip_blanks(const char *text)
{
    while (*text == ' ' || *text == '\t')
        text++;
    return text;
}

static bool is_separator(const char *line)
{
    return line[0] == '\0' || (line[0] == ';' && line[1] == '\0') || starts_with(line, "```");
}

/* Sturgeon's notes, and comments unless a legend makes tiles of their marks. */
static bool is_remark(const mg_level_file *file, const char *line)
{
    return starts_with(line, "META ") ||
           (starts_with(line, "//") && !mg_alphabet_tile(file->grid.alphabet, "/", 1));
}

static bool skip_separators(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    while (mg_cursor_peek(cursor) &&
           (is_separator(cursor->next) || (!file->has_records && is_remark(file, cursor->next))))
        cursor->waiting = false;
    return cursor->waiting;
}

/* A row of tiles may begin with Sturgeon's start, but it has air in it and no quotes or keys. */
static bool starts_object(const char *line)
{
    line = skip_blanks(line);
    return line[0] == '{' && (strpbrk(line, "\":'") || !strpbrk(line, "-X"));
}

/* A row of tiles may begin with the side of a pipe. */
static bool starts_list(const char *line)
{
    line = skip_blanks(line);
    if (line[0] != '[')
        return false;
    const char *item = line + strspn(line, "[ \t");
    if (*item == '\0' || *item == '"' || starts_object(item))
        return true;
    size_t length = strspn(item, digits);
    bool nested = *skip_blanks(line + 1) == '[';
    return length > 0 && (item[length] == ',' || (nested && strchr(".] ", item[length])));
}

/* Whether a line that starts a list holds rows and does not lead on to more. */
static bool is_line_of_rows(const char *line)
{
    line = skip_blanks(line);
    const char *item = skip_blanks(line + 1);
    bool of_levels = *item == '{' || (*item == '[' && !strchr(digits, *skip_blanks(item + 1)));
    return !of_levels && !strchr("[,", line[strlen(line) - 1]);
}

/* Such as a row of CSV, or of NumPy's savetxt with an integer format. */
static bool is_numeric_row(const char *line)
{
    int32_t count = 0;
    for (line = skip_blanks(line); *line >= '0' && *line <= '9'; count++) {
        line += strspn(line, digits);
        line += strspn(line, " \t,;");
    }
    return *line == '\0' && count >= MIN_NUMBERS;
}

static void add_numeric_row(mg_grid *grid, const char *line, mg_location start)
{
    mg_grid_add_numeric_row(grid, start);
    for (const char *at = skip_blanks(line); *at && grid->status == MG_OK;) {
        char *end = NULL;
        mg_location location = {start.file, start.line, start.column + (at - line)};
        mg_grid_add_number(grid, (double)strtoull(at, &end, 10), location);
        at = end + strspn(end, " \t,;");
    }
}

static void gather_lines(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    mg_grid *grid = &file->grid;
    /* Rows after a mistake are passed over, but only so many, since they may be endless. */
    for (int32_t count = 0; !grid->fatal && mg_cursor_peek(cursor); count++) {
        const char *line = cursor->next;
        if (is_separator(line) || (count > 0 && starts_with(line, "{\"")))
            return;
        if (!cursor->keeps_spaces && is_numeric_row(line))
            add_numeric_row(grid, line, cursor->location);
        else if (!is_remark(file, line))
            mg_grid_add_row(grid, line, cursor->location);
        cursor->waiting = false;
        grid->fatal |= grid->status != MG_OK && count > MG_MAX_ROWS;
    }
}

/* A title with a blank line under it belongs to the grid that follows. */
static void gather_text(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    gather_lines(file);
    for (int32_t i = 0; i < MAX_HEADINGS && mg_grid_is_heading(&file->grid); i++) {
        if (!skip_separators(file) || starts_object(cursor->next) || starts_list(cursor->next))
            return;
        mg_grid_clear(&file->grid);
        gather_lines(file);
    }
}

/* NULL, with the mistake in the grid's status, unless the next value is valid JSON. */
static mg_json *take_json(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    mg_location start = cursor->location;
    mg_json *json = NULL;
    if (!mg_cursor_take_value(cursor, &file->value) ||
        mg_json_parse_bounded(&json, file->value.data, start, cursor->diag) != MG_OK) {
        file->grid.status = MG_ERROR;
        file->grid.fatal = true; /* there is no telling where the next value starts */
    }
    return json;
}

/* Steps past the end of the list if that is next; true if an item is. */
static bool seek_item(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    bool found = mg_cursor_seek_item(cursor);
    if (!found && cursor->status == MG_OK)
        cursor->status = mg_fail(cursor->diag, cursor->location,
                                 "this list is never closed; add the missing ], and check that "
                                 "the file is whole");
    file->in_list = found && *cursor->next != ']';
    if (found && !file->in_list)
        mg_cursor_step(cursor);
    return file->in_list;
}

/* An item is a level; or else it is a row, and the whole list is one level. */
static void gather_item(mg_level_file *file, mg_named_level *out)
{
    mg_grid *grid = &file->grid;
    mg_json *json = take_json(file);
    if (json && !mg_is_json_row(mg_json_root(json))) {
        mg_record_add_level(grid, json, out);
        mg_json_free(json);
        return;
    }
    grid->kind = MG_ROWS_LISTED;
    while (json) {
        mg_record_add_row(grid, json, mg_json_root(json));
        mg_json_free(json);
        json = grid->status == MG_OK && seek_item(file) ? take_json(file) : NULL;
    }
    grid->fatal |= grid->status != MG_OK;
}

static void gather_list(mg_level_file *file, mg_named_level *out)
{
    mg_cursor *cursor = &file->cursor;
    (void)mg_cursor_seek_item(cursor);
    mg_location start = cursor->location;
    mg_cursor_step(cursor);
    if (seek_item(file))
        gather_item(file, out);
    else if (cursor->status == MG_OK)
        file->grid.status = mg_fail(cursor->diag, start, "this list is empty; give one of levels");
}

static void gather_object(mg_level_file *file, mg_named_level *out)
{
    mg_cursor *cursor = &file->cursor;
    mg_json *json = NULL;
    if (file->has_records) {
        cursor->waiting = false;
        file->grid.status =
            mg_json_parse_bounded(&json, cursor->next, cursor->location, cursor->diag);
    } else {
        (void)mg_cursor_seek_item(cursor);
        json = take_json(file);
    }
    if (json)
        mg_record_add_level(&file->grid, json, out);
    mg_json_free(json);
}

/* Whether an object is laid out over several lines, and not a record that was cut short. */
static bool spans_lines(const mg_level_file *file, const char *line)
{
    return skip_blanks(line)[1] == '\0' || (file->is_document && line[strlen(line) - 1] != '}');
}

/* Fills the grid with whatever comes next, and tells whether that was JSON. After one record every
 * line is taken for one, so that a garbled line is answered at once. */
static bool gather(mg_level_file *file, mg_named_level *out)
{
    const char *line = file->cursor.next;
    if (file->in_list) {
        gather_item(file, out);
    } else if (file->has_records || starts_object(line)) {
        file->has_records = file->has_records || !spans_lines(file, line);
        gather_object(file, out);
    } else if (file->is_live && starts_list(line) && is_line_of_rows(line)) {
        file->has_records = true;
        gather_object(file, out);
    } else if (starts_list(line)) {
        gather_list(file, out);
    } else {
        gather_text(file);
        return false;
    }
    return true;
}

static bool has_more(mg_level_file *file)
{
    return (file->in_list && seek_item(file)) || skip_separators(file);
}

bool mg_level_file_next(mg_level_file *file, mg_named_level *out)
{
    mg_cursor *cursor = &file->cursor;
    if (!has_more(file)) {
        if (file->index == 0 && cursor->status == MG_OK)
            file->status = mg_fail(cursor->diag, MG_IN_FILE(cursor->path),
                                   "this is empty; give a grid of tiles, a row to a line");
        return false;
    }
    if (!file->has_records && !file->any_read && file->index == MAX_FAILURES_BEFORE_A_LEVEL) {
        mg_fail(cursor->diag, cursor->location,
                "the rest of this file is not read; mend the above");
        return false;
    }
    mg_named_level_free(out);
    bool is_json = gather(file, out);
    file->grid.status = mg_worst(file->grid.status, cursor->status);
    if (file->grid.fatal && !file->has_records) {
        mg_cursor_end(cursor);
        file->in_list = false;
    }
    mg_status status = mg_grid_finish(&file->grid, &out->level);
    if (status != MG_OK)
        mg_level_free(&out->level);
    file->any_read |= status == MG_OK;
    file->status = mg_worst(file->status, status);
    int64_t index = file->index++;
    bool urgent = file->has_records || (is_json && file->is_live);
    bool alone = index == 0 && !urgent && !has_more(file);
    out->name = alone ? mg_strdup(cursor->path) : mg_format("%s#%" PRId64, cursor->path, index);
    return true;
}

mg_status mg_level_file_close(mg_level_file *file)
{
    if (!file)
        return MG_OK;
    mg_cursor_end(&file->cursor);
    mg_status status = mg_worst(file->status, file->cursor.status);
    mg_buffer_free(&file->cursor.line);
    mg_buffer_free(&file->value);
    mg_grid_free(&file->grid);
    free(file);
    return status;
}
