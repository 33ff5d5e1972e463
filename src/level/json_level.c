#include "json_level.h"

#include <strings.h>

#include "editor_files.h"
#include "mariogen/level/record.h"
#include "text_level.h"
#include "tiled_map.h"

enum {
    MAX_NESTING = 4, /* of objects and lists around a level */
    PAIR = 2,        /* a list of these is more likely to be places than tiles */
};

const char mg_no_level_in_json[] =
    "no level here; give \"tiles\", a list with a string for each row";

/* The members of an object that may be its level. */
typedef struct {
    const mg_alphabet *alphabet;
    const cJSON *best;
    const cJSON *rival; /* that is as likely */
    int32_t rank;
} search;

static bool is_list_of_numbers(const cJSON *value)
{
    return cJSON_IsArray(value) && cJSON_IsNumber(value->child);
}

static bool is_character(const cJSON *value)
{
    const char *text = cJSON_GetStringValue(value);
    return text && *text && text[mg_utf8_length(text)] == '\0';
}

static bool is_list_of_characters(const cJSON *value)
{
    return cJSON_IsArray(value) && is_character(value->child) && is_character(value->child->next);
}

static bool has_lines(const cJSON *value)
{
    const char *text = cJSON_GetStringValue(value);
    const char *end = text ? strchr(text, '\n') : NULL;
    return end && end[1] != '\0';
}

bool mg_is_json_row(const cJSON *value)
{
    return (cJSON_IsString(value) && !has_lines(value)) || is_list_of_numbers(value) ||
           is_list_of_characters(value);
}

static void add_numbers(mg_grid *grid, mg_json *json, const cJSON *row, mg_location location)
{
    mg_grid_add_numeric_row(grid, location);
    for (const cJSON *item = row->child; item && grid->status == MG_OK; item = item->next) {
        int32_t number = 0;
        if (!cJSON_IsNumber(item) && !mg_json_integer(json, item, 0, MG_TILE_NUMBERS - 1, &number))
            grid->status = MG_ERROR;
        else if (mg_alphabet_tile_of_number(grid->alphabet, item->valuedouble))
            mg_grid_add_number(grid, item->valuedouble, location); /* finding a place is slow */
        else
            mg_grid_add_number(grid, item->valuedouble, mg_json_location(json, item));
    }
}

static void add_characters(mg_grid *grid, mg_json *json, const cJSON *row, mg_location location)
{
    mg_buffer characters = {0};
    for (const cJSON *item = row->child; item && grid->status == MG_OK; item = item->next) {
        if (is_character(item))
            mg_buffer_puts(&characters, item->valuestring);
        else
            grid->status = mg_fail(grid->diag, mg_json_location(json, item),
                                   "this is not one character, as the row's other items are; give "
                                   "a tile's symbol");
    }
    mg_grid_add_cells(grid, &characters, location);
    mg_buffer_free(&characters);
}

void mg_add_json_row(mg_grid *grid, mg_json *json, const cJSON *row)
{
    if (grid->status != MG_OK)
        return;
    mg_location location = mg_json_location(json, row);
    const char *text = NULL;
    if (is_list_of_numbers(row)) {
        add_numbers(grid, json, row, location);
    } else if (cJSON_IsArray(row) && is_character(row->child)) {
        add_characters(grid, json, row, location);
    } else if (mg_json_string(json, row, &text)) {
        size_t bytes = strlen(text);
        /* Python's readlines() leaves each row its line ending. */
        while (bytes > 0 && (text[bytes - 1] == '\n' || text[bytes - 1] == '\r'))
            bytes--;
        location.column++;
        mg_grid_add_row(grid, text, bytes, location);
    } else {
        grid->status = MG_ERROR;
    }
}

/* Reads a string as a file of text, and returns how many levels it has, up to 2. The first is added
 * to the grid if `is_taken`. */
static int32_t read_string(mg_grid *grid, const char *text, mg_location location, bool is_taken)
{
    mg_memory_file file = {"string", text, strlen(text)};
    mg_memory_folder folder = mg_memory_folder_of("", &file, 1);
    mg_cursor cursor = {.path = location.file,
                        .diag = grid->diag,
                        .keeps_spaces = mg_alphabet_tile(grid->alphabet, " ", 1) != 0,
                        .within = location};
    mg_text_reader reader = {.cursor = &cursor, .grid = grid};
    (void)mg_line_reader_open(&cursor.lines, &folder.source, file.name, NULL);
    int32_t count = mg_text_seek(&reader);
    if (count > 0 && is_taken) {
        mg_text_take(&reader);
        count += mg_text_seek(&reader);
    }
    mg_cursor_end(&cursor);
    mg_buffer_free(&cursor.line);
    mg_text_reader_free(&reader);
    return count;
}

static void add_string(mg_grid *grid, mg_json *json, const cJSON *value)
{
    mg_location location = mg_json_location(json, value);
    int32_t count = read_string(grid, value->valuestring, location, true);
    for (size_t i = 0; i < grid->rows.count; i++) {
        grid->rows.items[i].location = location;
        grid->rows.items[i].in_cells = true;
    }
    if (count != 1 && grid->status == MG_OK)
        grid->status =
            mg_fail(grid->diag, location, "this string holds %s; give one, with \\n after each row",
                    count == 0 ? "no level" : "several levels");
}

static bool is_text_of_level(const cJSON *value, const mg_alphabet *alphabet)
{
    mg_grid grid = {.alphabet = alphabet};
    return has_lines(value) && read_string(&grid, value->valuestring, MG_NOWHERE, false) > 0;
}

static bool is_text_of_row(const cJSON *value, const mg_alphabet *alphabet)
{
    const char *text = cJSON_GetStringValue(value);
    if (!text || has_lines(value))
        return false;
    mg_text_line line = {.bytes = (int32_t)strcspn(text, "\r\n")};
    char *row = mg_strndup(text, (size_t)line.bytes);
    mg_classify_line(&line, row, alphabet);
    free(row);
    return line.kind != MG_LINE_PROSE && line.kind != MG_LINE_LABEL;
}

static bool is_grid(const cJSON *value, const mg_alphabet *alphabet)
{
    const cJSON *first = cJSON_IsArray(value) ? value->child : NULL;
    if (!first)
        return is_text_of_level(value, alphabet);
    return is_list_of_numbers(first) || is_list_of_characters(first) ||
           (is_text_of_row(first, alphabet) && is_text_of_row(first->next, alphabet) &&
            !is_character(first));
}

static bool has_usual_key(const cJSON *member)
{
    static const char *const keys[] = {"level", "levels", "grid", "map", "rows", "layout", "tiles"};
    for (size_t i = 0; i < MG_COUNT_OF(keys); i++)
        if (strcasecmp(member->string, keys[i]) == 0)
            return true;
    return false;
}

static const cJSON *find_rows(const cJSON *root, const mg_alphabet *alphabet, int32_t nesting,
                              const cJSON **rival);

static bool is_batch(const cJSON *value, const mg_alphabet *alphabet, int32_t nesting)
{
    const cJSON *first = cJSON_IsArray(value) ? value->child : NULL;
    const cJSON *rival = NULL;
    if (cJSON_IsObject(first))
        return nesting < MAX_NESTING && find_rows(first, alphabet, nesting + 1, &rival);
    return first && is_grid(first, alphabet);
}

/* 0 for a member that is no level. */
static int32_t rank_of(const cJSON *member, const mg_alphabet *alphabet, int32_t nesting)
{
    if (!is_grid(member, alphabet) && !is_batch(member, alphabet, nesting))
        return 0;
    bool of_pairs = is_list_of_numbers(member->child) && cJSON_GetArraySize(member->child) <= PAIR;
    return has_usual_key(member) ? 3 : of_pairs ? 1 : 2;
}

static void search_members(search *s, const cJSON *object, int32_t nesting)
{
    for (const cJSON *member = object->child; member; member = member->next) {
        int32_t rank = member->string ? rank_of(member, s->alphabet, nesting) : 0;
        bool has_objects = cJSON_IsObject(member) || cJSON_IsObject(member->child);
        if (rank == 0 && has_objects && nesting < MAX_NESTING)
            search_members(s, member, nesting + 1);
        else if (rank > s->rank)
            *s = (search){s->alphabet, member, NULL, rank};
        else if (rank > 0 && rank == s->rank && !s->rival)
            s->rival = member;
    }
}

/* Other projects name the member as they please. NULL if none will do. */
static const cJSON *find_rows(const cJSON *root, const mg_alphabet *alphabet, int32_t nesting,
                              const cJSON **rival)
{
    if (!cJSON_IsObject(root))
        return root;
    const cJSON *rows = mg_json_member(root, "tiles");
    if (!rows)
        rows = mg_json_member(root, "scene");
    if (rows)
        return rows;
    search s = {.alphabet = alphabet};
    search_members(&s, root, nesting);
    *rival = s.rival;
    return s.best;
}

const cJSON *mg_first_of_json_batch(const cJSON *root, const mg_alphabet *alphabet)
{
    if (!cJSON_IsObject(root) || mg_json_member(root, "tiles") || mg_is_tiled_map(root) ||
        mg_editor_advice_by_keys(root))
        return NULL;
    const cJSON *rival = NULL;
    const cJSON *found = find_rows(root, alphabet, 0, &rival);
    return found && !rival && !is_grid(found, alphabet) && is_batch(found, alphabet, 0)
               ? found->child
               : NULL;
}

bool mg_is_other_json(const cJSON *root, const mg_alphabet *alphabet)
{
    const cJSON *rival = NULL;
    const cJSON *found = find_rows(root, alphabet, 0, &rival);
    return cJSON_IsObject(root) && (found ? cJSON_IsObject(found) : !mg_is_tiled_map(root));
}

static void check_game(const mg_grid *grid, mg_json *json, const cJSON *record)
{
    const cJSON *game = mg_json_member(record, "game");
    const mg_game *other = mg_other_game(grid->alphabet);
    const char *wanted = other ? other->name : MG_MARIO_NAME;
    if (cJSON_IsString(game) && strcmp(game->valuestring, wanted) != 0)
        mg_json_reject(json, game, "this is a level of %s, not of %s; add --game %s",
                       game->valuestring, wanted, game->valuestring);
}

/* NULL after a report. */
static const cJSON *require_rows(const mg_grid *grid, mg_json *json, const cJSON *value)
{
    const cJSON *rival = NULL;
    const cJSON *rows = find_rows(value, grid->alphabet, 0, &rival);
    const char *advice = mg_json_member(value, "format") ? NULL : mg_editor_advice_by_keys(value);
    if (advice)
        mg_json_reject(json, value, "%s", advice);
    else if (rival)
        mg_json_reject(json, rival,
                       "either \"%.40s\" or \"%.40s\" may be the level; call the one to read "
                       "\"tiles\", or make a list of them",
                       rows->string, rival->string);
    else if (!has_lines(rows) && (!rows || !cJSON_IsArray(rows) || !rows->child))
        mg_json_reject(json, rows ? rows : value, "%s", mg_no_level_in_json);
    else
        return rows;
    return NULL;
}

void mg_add_json_level(mg_grid *grid, mg_json *json, const cJSON *value, mg_named_level *out)
{
    bool has_format = mg_json_member(value, "format");
    if (!has_format && mg_is_tiled_map(value)) {
        mg_add_tiled_map(grid, json, value);
        return;
    }
    const cJSON *rows =
        !has_format || mg_json_check_format(json) ? require_rows(grid, json, value) : NULL;
    if (has_format)
        check_game(grid, json, value);
    if (!rows || (has_format && mg_json_status(json) != MG_OK)) {
        grid->status = MG_ERROR;
        return;
    }
    grid->kind = has_format && cJSON_IsString(rows->child) ? MG_ROWS_OURS : MG_ROWS_LISTED;
    if (cJSON_IsString(rows))
        add_string(grid, json, rows);
    for (const cJSON *row = rows->child; row && grid->status == MG_OK; row = row->next)
        mg_add_json_row(grid, json, row);
    if (grid->status == MG_OK)
        mg_record_read_extras(out, json, value);
}
