#include "json_level.h"

#include "mariogen/level/record.h"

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
    const char *wanted = mg_grid_other_game(grid) ? mg_grid_other_game(grid)->name : MG_MARIO_NAME;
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
        mg_record_read_extras(out, root);
}
