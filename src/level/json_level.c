#include "json_level.h"

#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"

static int32_t count_in(const cJSON *object, const char *key)
{
    const cJSON *number = mg_json_member(object, key);
    return cJSON_IsNumber(number) ? mg_max(0, mg_min(number->valueint, MG_MAX_COLUMNS)) : 0;
}

/* Other programs' records may use these keys in their own ways, which is no mistake. */
static void read_extras(mg_named_level *out, const cJSON *record)
{
    const cJSON *clock = mg_json_member(record, "clock");
    if (cJSON_IsNumber(clock) && clock->valueint > 0 && clock->valueint <= MG_MAX_CLOCK)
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
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    mg_json *json = NULL;
    if (named->pieces.count == 0 && source->kind(source, path) == MG_PATH_FILE &&
        mg_line_reader_open(&lines, source, path, NULL) == MG_OK)
        while (!json && mg_line_reader_next(lines, &line))
            if (strstr(line.data, key))
                (void)mg_json_parse_bounded(&json, line.data, MG_IN_FILE(path), NULL);
    if (json)
        read_extras(named, mg_json_root(json));
    mg_json_free(json);
    (void)mg_line_reader_close(lines);
    mg_buffer_free(&line);
    free(key);
    free(stem);
    free(path);
}

static bool is_list_of_numbers(const cJSON *value)
{
    return cJSON_IsArray(value) && cJSON_IsNumber(value->child);
}

bool mg_is_json_row(const cJSON *value)
{
    return cJSON_IsString(value) || is_list_of_numbers(value);
}

void mg_record_add_row(mg_grid *grid, mg_json *json, const cJSON *row)
{
    if (grid->status != MG_OK)
        return;
    mg_location location = mg_json_location(json, row);
    const char *text = NULL;
    if (is_list_of_numbers(row)) {
        mg_grid_add_numeric_row(grid, location);
        for (const cJSON *item = row->child; item && grid->status == MG_OK; item = item->next) {
            int32_t number = 0;
            if (mg_json_integer(json, item, 0, MG_TILE_NUMBERS - 1, &number))
                mg_grid_add_number(grid, number, mg_json_location(json, item));
            else
                grid->status = MG_ERROR;
        }
    } else if (mg_json_string(json, row, &text)) {
        location.column++;
        mg_grid_add_row(grid, text, location);
    } else {
        grid->status = MG_ERROR;
    }
}

/* Other projects name the member as they please, so any sole grid of integers will do. */
static const cJSON *find_rows(const cJSON *root)
{
    if (!cJSON_IsObject(root))
        return root;
    const cJSON *rows = mg_json_member(root, "tiles");
    if (!rows)
        rows = mg_json_member(root, "scene");
    if (rows)
        return rows;
    for (const cJSON *member = root->child; member; member = member->next) {
        if (!cJSON_IsArray(member) || !is_list_of_numbers(member->child))
            continue;
        if (rows)
            return root;
        rows = member;
    }
    return rows ? rows : root;
}

void mg_record_add_level(mg_grid *grid, mg_json *json, mg_named_level *out)
{
    const cJSON *root = mg_json_root(json);
    const cJSON *rows = find_rows(root);
    if (mg_json_check_format(json) && (!cJSON_IsArray(rows) || !rows->child))
        mg_json_reject(json, rows,
                       "no level here; give \"tiles\", a list with a string for each row");
    const cJSON *game = mg_json_member(root, "game");
    const char *wanted = mg_grid_game(grid) ? mg_grid_game(grid)->name : MG_MARIO_NAME;
    if (mg_json_member(root, "format") && cJSON_IsString(game) &&
        strcmp(game->valuestring, wanted) != 0)
        mg_json_reject(json, game, "this is a level of %s, not of %s; add --game %s",
                       game->valuestring, wanted, game->valuestring);
    grid->status = mg_json_status(json);
    bool ours = mg_json_member(root, "format") && cJSON_IsString(rows->child);
    grid->kind = ours ? MG_ROWS_OURS : MG_ROWS_LISTED;
    for (const cJSON *row = rows->child; row && grid->status == MG_OK; row = row->next)
        mg_record_add_row(grid, json, row);
    if (grid->status == MG_OK)
        read_extras(out, root);
}
