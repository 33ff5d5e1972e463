#include "level_file.h"

#include <inttypes.h>
#include <string.h>

#include "grid.h"
#include "mariogen/files.h"
#include "mariogen/json.h"
#include "mariogen/lines.h"

enum {
    /* Prose fails at every paragraph; a few messages say all there is to say. */
    MOST_FAILURES_BEFORE_A_LEVEL = 3
};

struct mg_level_file {
    mg_lines *lines; /* NULL once it has ended */
    const char *path;
    const mg_diag *diag;
    mg_status status;
    mg_buffer line;
    bool line_waiting; /* `line` has been read and not yet used */
    bool any_read;
    bool has_records;
    int64_t index; /* of the next level */
    mg_grid grid;
};

mg_status mg_level_file_open(mg_level_file **out, const mg_source *source, const char *path,
                             const mg_diag *diag)
{
    *out = NULL;
    mg_lines *lines = NULL;
    mg_status status = mg_lines_open(&lines, source, path, diag);
    if (status != MG_OK)
        return status;
    *out = MG_NEW(mg_level_file, 1);
    **out = (mg_level_file){.lines = lines, .path = path, .diag = diag};
    return MG_OK;
}

/* Makes sure that a line is waiting, without its trailing blanks; false at the end. */
static bool peek(mg_level_file *file)
{
    if (file->line_waiting || !file->lines)
        return file->line_waiting;
    mg_buffer *line = &file->line;
    file->line_waiting = mg_lines_next(file->lines, line);
    if (!file->line_waiting) {
        file->grid.status = mg_worst(file->grid.status, mg_lines_close(file->lines));
        file->status = mg_worst(file->status, file->grid.status);
        file->lines = NULL;
    }
    /* 0x1a is the end-of-file mark of old Windows editors. */
    while (line->length > 0 && strchr(" \t\x1a", line->data[line->length - 1]))
        line->data[--line->length] = '\0';
    return file->line_waiting;
}

static bool at_separator(const mg_level_file *file)
{
    return file->line.length == 0 || strcmp(file->line.data, ";") == 0;
}

static bool skip_separators(mg_level_file *file)
{
    while (peek(file) && at_separator(file))
        file->line_waiting = false;
    return file->line_waiting;
}

static mg_place line_place(const mg_level_file *file)
{
    return (mg_place){file->path, mg_lines_number(file->lines), 1};
}

static mg_status read_grid(mg_level_file *file, mg_level *level)
{
    while (peek(file) && !at_separator(file)) {
        mg_grid_add_row(&file->grid, file->line.data, line_place(file), file->diag);
        file->line_waiting = false;
        if (file->grid.status != MG_OK) {
            (void)mg_lines_close(file->lines); /* past a limit, the rest may be endless */
            file->lines = NULL;
        }
    }
    return mg_grid_finish(&file->grid, level, file->diag);
}

static mg_status read_tiles(mg_level_file *file, mg_json *json, mg_level *level)
{
    const cJSON *tiles = mg_json_member(mg_json_root(json), "tiles");
    if (!cJSON_IsArray(tiles) || !tiles->child) {
        mg_json_reject(json, tiles ? tiles : mg_json_root(json),
                       "no level here; give \"tiles\", a list with a string for each row");
        return MG_ERROR;
    }
    const cJSON *row = NULL;
    cJSON_ArrayForEach(row, tiles) {
        const char *text = NULL;
        if (!mg_json_string(json, row, &text)) {
            file->grid.status = MG_ERROR;
            break;
        }
        mg_place place = mg_json_place(json, row);
        place.column++;
        mg_grid_add_row(&file->grid, text, place, file->diag);
    }
    return mg_grid_finish(&file->grid, level, file->diag);
}

static int32_t count_in(const cJSON *object, const char *key)
{
    const cJSON *number = mg_json_member(object, key);
    return cJSON_IsNumber(number) ? mg_max(0, mg_min(number->valueint, MG_MAX_COLUMNS)) : 0;
}

/* Other programs' records may use these keys in their own ways, which is no mistake. */
static void read_extras(mg_named_level *out, const cJSON *record)
{
    const cJSON *clock = mg_json_member(record, "clock");
    if (cJSON_IsNumber(clock) && clock->valueint > 0 && clock->valueint <= MG_LONGEST_CLOCK)
        out->clock = clock->valueint;
    const cJSON *pieces = mg_json_member(record, "pieces");
    const cJSON *piece = NULL;
    cJSON_ArrayForEach(piece, pieces) {
        const char *name = cJSON_GetStringValue(mg_json_member(piece, "name"));
        if (!name)
            continue;
        mg_cell corner = {count_in(piece, "column"), count_in(piece, "row")};
        MG_PUSH(&out->pieces, mg_strdup(name));
        MG_PUSH(&out->areas,
                (mg_rect){corner.column, corner.row, corner.column + count_in(piece, "width"),
                          corner.row + count_in(piece, "height")});
    }
}

void mg_attach_record(mg_named_level *named, const mg_source *source)
{
    const char *name = named->name;
    char *path = mg_format("%.*slevels.jsonl", (int)(mg_path_name(name) - name), name);
    char *stem = mg_path_stem(name);
    char *key = mg_format(",\"name\":\"%s\",", stem);
    mg_lines *lines = NULL;
    mg_buffer line = {0};
    mg_json *json = NULL;
    if (named->pieces.count == 0 && source->kind(source, path) == MG_PATH_FILE &&
        mg_lines_open(&lines, source, path, NULL) == MG_OK)
        while (!json && mg_lines_next(lines, &line))
            if (strstr(line.data, key))
                (void)mg_json_parse(&json, line.data, MG_IN_FILE(path), NULL);
    if (json)
        read_extras(named, mg_json_root(json));
    mg_json_free(json);
    (void)mg_lines_close(lines);
    mg_buffer_free(&line);
    free(key);
    free(stem);
    free(path);
}

static mg_status read_record(mg_level_file *file, mg_named_level *out)
{
    mg_json *json = NULL;
    file->line_waiting = false;
    mg_status status = mg_json_parse(&json, file->line.data, line_place(file), file->diag);
    if (status == MG_OK)
        status = mg_json_check_format(json) ? read_tiles(file, json, &out->level) : MG_ERROR;
    if (status == MG_OK)
        read_extras(out, mg_json_root(json));
    mg_json_free(json);
    return status;
}

/* After one record every line is taken for one, so that a garbled line is answered at once. */
static bool at_record(const mg_level_file *file)
{
    const char *text = file->line.data + strspn(file->line.data, " \t");
    return file->has_records || (text[0] == '{' && strpbrk(text, "\"}"));
}

bool mg_level_file_next(mg_level_file *file, mg_named_level *out)
{
    bool hopeless =
        !file->has_records && !file->any_read && file->index == MOST_FAILURES_BEFORE_A_LEVEL;
    if (hopeless || !skip_separators(file)) {
        if (file->index == 0 && file->status == MG_OK)
            file->status = mg_fail(file->diag, MG_IN_FILE(file->path),
                                   "this is empty; give a grid of tiles, a row to a line");
        return false;
    }
    mg_named_level_free(out);
    file->has_records = at_record(file);
    mg_status status = file->has_records ? read_record(file, out) : read_grid(file, &out->level);
    if (status != MG_OK)
        mg_level_free(&out->level);
    file->any_read |= status == MG_OK;
    file->status = mg_worst(file->status, status);
    int64_t index = file->index++;
    bool alone = !file->has_records && index == 0 && !skip_separators(file);
    out->name = alone ? mg_strdup(file->path) : mg_format("%s#%" PRId64, file->path, index);
    return true;
}

mg_status mg_level_file_close(mg_level_file *file)
{
    if (!file)
        return MG_OK;
    mg_status status = mg_worst(file->status, mg_lines_close(file->lines));
    mg_buffer_free(&file->line);
    mg_grid_free(&file->grid);
    free(file);
    return status;
}
