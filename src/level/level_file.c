#include "level_file.h"

#include <inttypes.h>

#include "array_file.h"
#include "editor_files.h"
#include "json_level.h"
#include "own_record.h"
#include "python_value.h"
#include "text_level.h"
#include "value_start.h"

enum {
    /* What is no level fails at every paragraph; a few messages say all there is to say. */
    MAX_FAILURES_BEFORE_A_LEVEL = 3,
};

struct mg_level_file {
    mg_cursor cursor;
    mg_grid grid;
    mg_text_reader text;
    mg_value_parser parser;
    mg_alphabet *own_alphabet; /* from the legend beside an array, or NULL */
    mg_array_file *arrays;     /* NULL unless the file is NumPy's */
    mg_status status;
    bool is_document; /* it is named .json, so a value may span lines however it begins */
    bool is_live;     /* a pipe or a terminal, where reading ahead may wait for ever */
    bool may_be_text; /* it is not named as JSON, and can be read ahead */
    bool may_be_stray;
    bool has_other_json; /* that makes no attempt at a level, and has been passed over */
    int64_t skipped;     /* such values at its start, which are mistakes if levels follow */
    mg_location first_skipped;
    bool any_read;
    bool has_records; /* of a line each */
    bool in_list;     /* of levels, in JSON */
    bool has_levels;  /* that list has had one, so its next item is no row */
    bool in_code;     /* that list follows other text on its line, so more may follow it */
    int64_t index;    /* of the next level */
    mg_buffer value;  /* the text of a JSON value that is not a line */
    mg_json *batch;   /* an object that holds several levels */
    const cJSON *next_in_batch;
};

static bool numbers_disagree(const mg_alphabet *a, const mg_alphabet *b)
{
    for (size_t i = 0; i < MG_TILE_NUMBERS; i++)
        if (a->numbers[i] && b->numbers[i] && a->numbers[i] != b->numbers[i])
            return true;
    return false;
}

/* An array is read by the legend beside it, unless the user has said what its numbers are. */
static mg_status read_legend_beside(mg_level_file *file, const mg_source *source)
{
    const mg_alphabet *given = file->grid.alphabet;
    const mg_diag *diag = file->grid.diag;
    char *path = mg_legend_path_beside(file->cursor.path);
    mg_status status = MG_OK;
    if (!mg_other_game(given) && source->kind(source, path) == MG_PATH_FILE) {
        mg_alphabet *own = file->own_alphabet = MG_NEW(mg_alphabet, 1);
        *own = mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
        own->is_transposed = given && given->is_transposed;
        if (!given || !given->has_numbers) {
            status = mg_legend_read(own, source, path, diag);
            file->grid.alphabet = own;
        } else if (mg_legend_read(own, source, path, NULL) == MG_OK &&
                   numbers_disagree(own, given)) {
            mg_warn(diag, MG_IN_FILE(file->cursor.path),
                    "%s numbers the tiles otherwise; leave out --dialect and --legend to go by it",
                    path);
        }
    }
    free(path);
    return status;
}

mg_status mg_level_file_open(mg_level_file **out, const mg_source *source,
                             const mg_alphabet *alphabet, const char *path, bool may_be_stray,
                             const mg_diag *diag)
{
    *out = NULL;
    mg_line_reader *lines = NULL;
    if (mg_line_reader_open(&lines, source, path, diag) != MG_OK)
        return MG_ERROR;
    const char *advice = mg_editor_advice_by_name(path);
    if (!advice)
        advice = mg_editor_advice_by_start(lines);
    if (advice) {
        (void)mg_line_reader_close(lines);
        return mg_fail(diag, MG_IN_FILE(path), "%s", advice);
    }
    bool keeps_spaces = mg_alphabet_tile(alphabet, " ", 1) != 0;
    mg_level_file *file = MG_NEW(mg_level_file, 1);
    *file = (mg_level_file){
        .cursor = {.lines = lines, .path = path, .diag = diag, .keeps_spaces = keeps_spaces},
        .grid = {.alphabet = alphabet, .diag = diag, .source = source},
        .text = {.cursor = &file->cursor, .grid = &file->grid},
        .parser = {.diag = diag},
        .arrays = mg_is_array_file(lines) ? mg_array_file_open(lines, path, diag) : NULL,
        .is_live = source->kind(source, path) == MG_PATH_SPECIAL,
        .is_document = mg_ends_with(path, ".json") || mg_ends_with(path, ".tmj"),
        .may_be_stray = may_be_stray,
    };
    file->may_be_text = !file->is_live && !file->is_document && !mg_ends_with(path, ".jsonl");
    if (file->arrays && read_legend_beside(file, source) != MG_OK)
        return mg_worst(MG_ERROR, mg_level_file_close(file));
    *out = file;
    return MG_OK;
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

/* NULL, with the mistake in the grid's status, unless the next value is valid. */
static mg_json *take_value(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    mg_location start = cursor->location;
    mg_json *json = NULL;
    if (!mg_cursor_take_value(cursor, &file->value) ||
        mg_parse_value(&json, &file->parser, file->value.data, start) != MG_OK) {
        file->grid.status = MG_ERROR;
        file->grid.fatal = true; /* there is no telling where the next value starts */
    }
    return json;
}

/* Such as the `, dtype=uint8)` that follows an array, or the comma after a row. */
static void skip_code(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    if (cursor->waiting && (file->in_code || strchr(",;)}#", *skip_blanks(cursor->next))) &&
        !strpbrk(cursor->next, "[{"))
        cursor->waiting = false;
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
    file->in_list = found && *cursor->next != ']' && *cursor->next != ')';
    if (found && !file->in_list) {
        mg_cursor_step(cursor);
        skip_code(file);
    }
    return file->in_list;
}

static void gather_from_batch(mg_level_file *file, mg_named_level *out)
{
    mg_add_json_level(&file->grid, file->batch, file->next_in_batch, out);
    file->next_in_batch = file->next_in_batch->next;
}

/* Whether the value just read is a caption to rows, and not a record that lacks its level. */
static bool is_among_text(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    if (!file->may_be_text || file->in_list)
        return false;
    return file->text.last_width > 0 || (mg_cursor_peek(cursor) && !mg_starts_value(cursor->next));
}

/* Takes over the document. */
static void gather_document(mg_level_file *file, mg_json *json, mg_named_level *out)
{
    const mg_alphabet *alphabet = file->grid.alphabet;
    const cJSON *root = mg_json_root(json);
    file->next_in_batch = mg_first_of_json_batch(root, alphabet);
    if (file->next_in_batch) {
        mg_json_free(file->batch);
        file->batch = json;
        gather_from_batch(file, out);
        return;
    }
    bool is_other = (file->may_be_stray || file->may_be_text) && mg_is_other_json(root, alphabet);
    if (is_other && is_among_text(file)) {
        file->has_records = false;
        file->has_other_json = true;
        mg_note_difference(&file->grid.difference, MG_DIFFERS_BY_OTHER_LINES,
                           mg_json_location(json, root));
    } else if (is_other && file->may_be_stray && file->index == 0) {
        file->has_other_json = true;
        if (file->skipped++ == 0)
            file->first_skipped = mg_json_location(json, root);
    } else {
        mg_add_json_level(&file->grid, json, root, out);
    }
    /* A map is a file of its own, though Tiled may write it on one line. */
    file->has_records &= file->grid.kind != MG_ROWS_DRAWN;
    mg_json_free(json);
}

/* Moves on to the next list if it is on the next line, and is a row. */
static bool seek_flat_list(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    skip_code(file);
    const char *list = mg_cursor_peek(cursor) ? mg_find_list(cursor->next) : NULL;
    if (!list || !mg_is_flat_list(list))
        return false;
    mg_cursor_advance(cursor, (size_t)(list - cursor->next));
    return true;
}

/* Takes over the first row, and adds it and each that `seek` finds. */
static void gather_rows(mg_level_file *file, mg_json *json, bool (*seek)(mg_level_file *file))
{
    mg_grid *grid = &file->grid;
    grid->kind = MG_ROWS_LISTED;
    while (json) {
        mg_add_json_row(grid, json, mg_json_root(json));
        mg_json_free(json);
        json = grid->status == MG_OK && seek(file) ? take_value(file) : NULL;
    }
    grid->fatal |= grid->status != MG_OK;
}

/* An item is a level; or else it is a row, and the whole list is one level. */
static void gather_item(mg_level_file *file, mg_named_level *out)
{
    mg_json *json = take_value(file);
    const cJSON *item = json ? mg_json_root(json) : NULL;
    file->has_levels =
        item && (!mg_is_json_row(item) || (file->has_levels && cJSON_IsString(item->child)));
    if (file->has_levels)
        gather_document(file, json, out);
    else
        gather_rows(file, json, seek_item);
}

static void gather_list(mg_level_file *file, const char *list, mg_named_level *out)
{
    mg_cursor *cursor = &file->cursor;
    file->has_levels = false;
    file->in_code = list != skip_blanks(cursor->next);
    mg_cursor_advance(cursor, (size_t)(list - cursor->next));
    mg_location start = cursor->location;
    if (mg_is_flat_list(list)) {
        gather_rows(file, take_value(file), seek_flat_list);
        return;
    }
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
        if (!mg_read_own_record(&file->grid, out, cursor->next, cursor->location))
            file->grid.status =
                mg_parse_value(&json, &file->parser, cursor->next, cursor->location);
    } else {
        (void)mg_cursor_seek_item(cursor);
        json = take_value(file);
    }
    if (json)
        gather_document(file, json, out);
}

/* Whether an object is laid out over several lines, and not a record that was cut short. */
static bool spans_lines(const mg_level_file *file, const char *line)
{
    char last = line[strlen(line) - 1];
    if (skip_blanks(line)[1] == '\0' || (file->is_document && last != '}'))
        return true;
    return (file->may_be_text || line[1] == '\'') && (last == '[' || last == ',');
}

/* Whether a line of JSON that starts a list holds rows and does not lead on to more. */
static bool is_line_of_rows(const char *line, const char *list)
{
    const char *item = skip_blanks(list + 1);
    if (list != skip_blanks(line) || strchr(line, '\'') || !strchr(line, ',') ||
        mg_is_flat_list(list) || strchr("[,", line[strlen(line) - 1]))
        return false;
    if (*item == '[')
        return strchr("0123456789", *skip_blanks(item + 1)) &&
               (mg_ends_with(line, "]]") || !mg_ends_with(line, "]"));
    return *item != '{' && !strchr(line, '(') && !strstr(line, "\\n") && !strstr(line, " #");
}

/* Fills the grid with the value that comes next. After one record every line is taken for one, so
 * that a garbled line is answered at once. */
static void gather_value(mg_level_file *file, mg_named_level *out)
{
    const char *line = file->cursor.next;
    if (file->next_in_batch) {
        gather_from_batch(file, out);
    } else if (file->in_list) {
        gather_item(file, out);
    } else if (file->has_records || mg_starts_object(line)) {
        file->has_records = file->has_records || !spans_lines(file, line);
        gather_object(file, out);
    } else if (mg_starts_string(line)) {
        gather_object(file, out);
    } else if (file->is_live && is_line_of_rows(line, mg_find_list(line))) {
        file->has_records = true;
        gather_object(file, out);
    } else {
        gather_list(file, mg_find_list(line), out);
    }
}

/* The end of a block of code ends the records in it. */
static bool seek_record(mg_level_file *file)
{
    mg_cursor *cursor = &file->cursor;
    while (mg_cursor_peek(cursor) &&
           (cursor->next[0] == '\0' || (cursor->next[0] == ';' && cursor->next[1] == '\0')))
        cursor->waiting = false;
    file->has_records = cursor->waiting && !mg_is_fence(cursor->next, file->grid.alphabet);
    return file->has_records;
}

static bool has_more(mg_level_file *file)
{
    if (file->arrays)
        return mg_array_file_seek(file->arrays);
    return file->next_in_batch || (file->in_list && seek_item(file)) ||
           (file->has_records && seek_record(file)) || mg_text_seek(&file->text) ||
           file->cursor.waiting;
}

/* False if what came next was passed over. */
static bool gather(mg_level_file *file, mg_named_level *out)
{
    mg_grid *grid = &file->grid;
    if (file->arrays)
        mg_array_file_take(file->arrays, grid);
    else if (file->text.is_ready)
        mg_text_take(&file->text);
    else
        gather_value(file, out);
    grid->status = mg_worst(grid->status, file->cursor.status);
    if (grid->fatal && !file->has_records && !file->arrays) {
        mg_cursor_end(&file->cursor);
        file->in_list = false;
        file->next_in_batch = NULL;
    }
    return grid->status != MG_OK || grid->rows.count > 0;
}

bool mg_level_file_is_stray(const mg_level_file *file)
{
    return file->may_be_stray && file->index == 0 && file->cursor.status == MG_OK &&
           (file->has_other_json || file->text.has_words);
}

static void reach_end(mg_level_file *file)
{
    const mg_cursor *cursor = &file->cursor;
    if (file->index > 0 || file->arrays || cursor->status != MG_OK || mg_level_file_is_stray(file))
        return;
    if (file->has_other_json)
        file->status = mg_fail(cursor->diag, MG_IN_FILE(cursor->path), "%s", mg_no_level_in_json);
    else if (file->text.prose == 0)
        file->status = mg_fail(cursor->diag, MG_IN_FILE(cursor->path),
                               "this is empty; give a grid of tiles, a row to a line");
    else
        file->status = mg_fail(cursor->diag, file->text.first_prose,
                               "this is no grid of tiles: %s; a level has two or more rows, one "
                               "to a line, and a character for each tile",
                               file->text.has_words ? "its lines are prose or data"
                                                    : "there are too few rows");
}

/* Only for the first level of a text file, since the framework loads no other kind. `start` is
 * that of its first row, or nowhere if the level is a list. */
static void warn_of_difference(const mg_level_file *file, mg_location start)
{
    const char *path = file->cursor.path;
    mg_framework_difference difference = file->grid.difference;
    if (start.line == 0)
        difference = (mg_framework_difference){MG_DIFFERS_BY_LAYOUT, MG_IN_FILE(path)};
    else if (file->cursor.is_unusual)
        difference = (mg_framework_difference){MG_DIFFERS_BY_ENCODING, MG_IN_FILE(path)};
    else if (start.line > 1)
        mg_note_difference(&difference, MG_DIFFERS_BY_OTHER_LINES, (mg_location){path, 1, 1});
    mg_warn_of_difference(&difference, file->grid.alphabet, file->grid.diag);
}

static mg_location place_of_next(const mg_level_file *file)
{
    if (file->text.is_ready)
        return file->text.lines.items[0].location;
    return file->arrays ? MG_IN_FILE(file->cursor.path) : file->cursor.location;
}

bool mg_level_file_next(mg_level_file *file, mg_named_level *out)
{
    mg_cursor *cursor = &file->cursor;
    mg_grid *grid = &file->grid;
    bool is_text = false;
    do {
        if (!has_more(file)) {
            reach_end(file);
            return false;
        }
        if (!file->has_records && !file->any_read && file->index == MAX_FAILURES_BEFORE_A_LEVEL) {
            mg_fail(cursor->diag, place_of_next(file),
                    "the rest of this file is not read; mend the above");
            return false;
        }
        mg_named_level_free(out);
        is_text = file->text.is_ready;
    } while (!gather(file, out));
    if (file->skipped > 0)
        file->status = mg_fail(cursor->diag, file->first_skipped, "%s", mg_no_level_in_json);
    file->index += file->skipped;
    file->skipped = 0;
    mg_location start = is_text ? file->text.lines.items[0].location : MG_NOWHERE;
    mg_status status = mg_grid_finish(grid, &out->level);
    if (status != MG_OK)
        mg_level_free(&out->level);
    file->any_read |= status == MG_OK;
    file->status = mg_worst(file->status, status);
    int64_t index = file->index++;
    bool urgent = file->has_records || (!is_text && !file->arrays && file->is_live);
    bool alone = index == 0 && !urgent && !has_more(file);
    if (index == 0 && status == MG_OK && (is_text || mg_ends_with(cursor->path, ".txt")))
        warn_of_difference(file, start);
    out->name = alone ? mg_strdup(cursor->path) : mg_format("%s#%" PRId64, cursor->path, index);
    return true;
}

mg_status mg_level_file_close(mg_level_file *file)
{
    if (!file)
        return MG_OK;
    mg_status status = mg_worst(file->status, mg_array_file_close(file->arrays));
    mg_cursor_end(&file->cursor);
    status = mg_worst(status, file->cursor.status);
    mg_json_free(file->batch);
    mg_buffer_free(&file->cursor.line);
    mg_buffer_free(&file->value);
    mg_text_reader_free(&file->text);
    mg_grid_free(&file->grid);
    free(file->own_alphabet);
    free(file);
    return status;
}
