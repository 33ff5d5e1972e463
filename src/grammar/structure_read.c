#include "mariogen/grammar/structure.h"

#include <string.h>

#include "design_keys.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/level/tiled.h"

enum {
    MAX_FILE_BYTES = 8 << 20, /* bytes */
    MAX_JOINS = 10000,
    MAX_WEIGHT = 1000000,
    MAX_CEILING_ROW = MG_SCREEN_ROWS - 4,
};

typedef struct {
    const char *text;
    size_t length;
    mg_location place; /* of its first character */
} tile_row;

typedef MG_LIST(tile_row) tile_rows;

/* Here and below, a `game` of NULL is Mario. */
static int32_t most_rows(const mg_game *game)
{
    return game ? MG_MAX_SCREEN_SIDE : MG_SCREEN_ROWS;
}

static mg_status check_symbols(const tile_row *row, const mg_variation *variation,
                               const mg_game *game, bool *marked, const mg_diag *diag)
{
    for (size_t i = 0; i < row->length; i++) {
        mg_location place = row->place;
        place.column += (int64_t)i;
        char symbol = row->text[i];
        int bytes = mg_max((int32_t)mg_utf8_length(row->text + i), 1);
        if (game && !strchr(game->order, symbol))
            return mg_fail(diag, place, "'%.*s' is no symbol of %s; use one of %s", bytes,
                           row->text + i, game->name, game->order);
        if (!game && !mg_tile_is(symbol, MG_TILE_KNOWN) && !mg_choices_for(variation, symbol))
            return mg_fail(diag, place, "'%.*s' is no tile; use '-' for air, or one of %s", bytes,
                           row->text + i, mg_tile_symbols + 1);
        if (game || (symbol != MG_START && symbol != MG_FINISH))
            continue;
        if (*marked)
            return mg_fail(diag, place,
                           "a structure holds one M (a start) or one F (a finish), not more; "
                           "remove this '%c', or cut a whole level with extract or --from",
                           symbol);
        *marked = true;
    }
    return MG_OK;
}

/* The length that most rows have, so that the odd one out is the one blamed. */
static size_t usual_length(const tile_rows *rows)
{
    size_t usual = 0;
    size_t most = 0;
    for (size_t i = 0; i < rows->count; i++) {
        size_t votes = 0;
        for (size_t j = 0; j < rows->count; j++)
            votes += rows->items[j].length == rows->items[i].length;
        if (votes >= most) {
            most = votes;
            usual = rows->items[i].length;
        }
    }
    return usual;
}

/* A symbol that is no tile is shown as the first of the tiles that it stands for. */
static void replace_own_symbols(mg_structure *structure)
{
    mg_variation *variation = &structure->variation;
    char *tiles = structure->tiles.tiles;
    size_t count = (size_t)structure->tiles.width * (size_t)structure->tiles.height;
    if (variation->choices.count > 0)
        variation->symbols = mg_strndup(tiles, count);
    for (size_t i = 0; variation->symbols && i < count; i++)
        if (!mg_tile_is(tiles[i], MG_TILE_KNOWN))
            tiles[i] = mg_choices_for(variation, tiles[i])[0];
}

static mg_status build_tiles(mg_structure *out, const tile_rows *rows, const mg_game *game,
                             mg_location whole, const mg_diag *diag)
{
    mg_level *tiles = &out->tiles;
    if (rows->count > (size_t)most_rows(game))
        return mg_fail(diag, rows->items[most_rows(game)].place,
                       "this many rows do not fit a %s; keep at most %d", game ? "screen" : "level",
                       most_rows(game));
    size_t width = usual_length(rows);
    if (width == 0)
        return mg_fail(diag, whole, "there are no tiles; give rows such as \"--g-\" and \"XXXX\"");
    if (width > MG_MAX_COLUMNS)
        return mg_fail(diag, whole, "a structure has at most %d columns; cut it into parts",
                       MG_MAX_COLUMNS);
    mg_status status = MG_OK;
    bool marked = false;
    mg_level_reset(tiles, (int32_t)width, (int32_t)rows->count);
    for (size_t i = 0; i < rows->count; i++) {
        const tile_row *row = &rows->items[i];
        mg_location end = row->place;
        end.column += (int64_t)(row->length < width ? row->length : width);
        if (check_symbols(row, &out->variation, game, &marked, diag) != MG_OK)
            status = MG_ERROR;
        else if (row->length != width)
            status =
                mg_fail(diag, end, "this row has %zu tiles where others have %zu; %s", row->length,
                        width, row->length < width ? "fill it out with '-'" : "shorten it");
        else
            memcpy(mg_level_row(tiles, (int32_t)i), row->text, width);
        if (status == MG_OK && !game && i + 1 == rows->count && strspn(row->text, "x") >= width)
            mg_warn(diag, row->place, "'x' is a path mark, which is air; write 'X' for ground");
    }
    if (status == MG_OK)
        replace_own_symbols(out);
    return status;
}

/* A space is no tile, so a row that starts with a stair block is never taken for one. */
static bool is_comment(const char *line)
{
    return strncmp(line, "//", 2) == 0 ||
           (strncmp(line, "# ", 2) == 0 && mg_trimmed_length(line, strcspn(line, "\n")) > 2);
}

static mg_status read_grid(mg_structure *out, const char *text, const char *path,
                           const mg_game *game, const mg_diag *diag)
{
    tile_rows rows = {0};
    for (int64_t line = 1; *text && rows.count <= (size_t)most_rows(game); line++) {
        size_t length = strcspn(text, "\n");
        tile_row row = {text, mg_trimmed_length(text, length), {path, line, 1}};
        if (row.length > 0 && !is_comment(text))
            MG_PUSH(&rows, row);
        text += length + (text[length] == '\n');
    }
    mg_status status = build_tiles(out, &rows, game, MG_IN_FILE(path), diag);
    free(rows.items);
    if (status != MG_OK || game)
        return status;
    out->row = MG_SCREEN_ROWS - out->tiles.height;
    out->ceiling = mg_structure_infer_ceiling(out);
    mg_structure_infer_connectors(out);
    return MG_OK;
}

static mg_status read_tiles(mg_structure *out, mg_json *json, const mg_game *game,
                            const mg_diag *diag)
{
    const cJSON *tiles = mg_json_member(mg_json_root(json), "tiles");
    if (!tiles)
        mg_json_reject(json, mg_json_root(json),
                       "\"tiles\" is missing; add it, as in \"tiles\": [\"--g-\", \"XXXX\"]");
    if (!mg_json_array(json, tiles))
        return MG_ERROR;
    tile_rows rows = {0};
    mg_status status = MG_OK;
    const cJSON *item = NULL;
    cJSON_ArrayForEach(item, tiles) {
        tile_row row = {.place = mg_json_location(json, item)};
        if (!mg_json_string(json, item, &row.text)) {
            status = MG_ERROR;
            continue;
        }
        row.length = strlen(row.text);
        row.place.column++;
        MG_PUSH(&rows, row);
    }
    if (status == MG_OK)
        status = build_tiles(out, &rows, game, mg_json_location(json, tiles), diag);
    free(rows.items);
    return status;
}

static void read_row(mg_structure *out, mg_json *json, const cJSON *value)
{
    int32_t lowest = MG_SCREEN_ROWS - mg_max(out->tiles.height, 1);
    out->row = lowest;
    if (mg_json_integer(json, value, 0, MG_SCREEN_ROWS - 1, &out->row) && out->row > lowest)
        mg_json_reject(json, value,
                       "%d rows from row %d run past the bottom of a level; make \"row\" %d or "
                       "less, or leave it out to stand the piece on the bottom",
                       out->tiles.height, out->row, lowest);
}

static void read_connector(mg_structure *out, mg_json *json, const cJSON *item)
{
    static const char *const keys[] = {"side", "at"};
    if (!mg_json_object(json, item, keys, MG_COUNT_OF(keys)))
        return;
    const cJSON *side_value = mg_json_member(item, "side");
    const cJSON *at_value = mg_json_member(item, "at");
    if (!side_value || !at_value)
        mg_json_reject(json, item, "\"%s\" is missing; write {\"side\": \"left\", \"at\": 0}",
                       side_value ? "at" : "side");
    size_t side = 0;
    int32_t at = 0;
    bool sided = mg_json_choice(json, side_value, mg_side_names, MG_SIDES, &side);
    if (!mg_json_integer(json, at_value, -MG_MAX_COLUMNS, MG_MAX_COLUMNS, &at) || !sided)
        return;
    int32_t length = mg_side_is_horizontal((mg_side)side) ? out->tiles.height : out->tiles.width;
    if (length > 0 && (at < 0 || at >= length))
        mg_json_reject(json, at_value,
                       "this connector is off the edge: the %s side has %d tile%s; make \"at\" 0 "
                       "to %d",
                       mg_side_names[side], length, mg_plural(length), length - 1);
    else
        mg_structure_connect(out, (mg_connector){(mg_side)side, at});
}

static void read_connectors(mg_structure *out, mg_json *json, const cJSON *list)
{
    if (!mg_json_array(json, list))
        return;
    if (cJSON_GetArraySize(list) > MG_MAX_CONNECTORS) {
        mg_json_reject(json, list, "a structure has at most %d connectors; remove some",
                       MG_MAX_CONNECTORS);
        return;
    }
    const cJSON *item = NULL;
    cJSON_ArrayForEach(item, list)
        read_connector(out, json, item);
}

static void read_tags(mg_structure *out, mg_json *json, const cJSON *list)
{
    if (!mg_json_array(json, list))
        return;
    const cJSON *item = NULL;
    cJSON_ArrayForEach(item, list) {
        const char *tag = NULL;
        if (mg_json_string(json, item, &tag))
            MG_PUSH(&out->tags, mg_strdup(tag));
    }
}

static void read_joins(mg_structure *out, mg_json *json, const cJSON *joins)
{
    if (joins && !cJSON_IsObject(joins)) {
        mg_json_reject(json, joins,
                       "\"joins\" gives weights to what may follow; write it as "
                       "{\"some-piece\": 3, \"tag:gap\": 0}");
        return;
    }
    if (cJSON_GetArraySize(joins) > MAX_JOINS) {
        mg_json_reject(json, joins, "a structure has at most %d joins; give weights to tags",
                       MAX_JOINS);
        return;
    }
    const cJSON *item = NULL;
    cJSON_ArrayForEach(item, joins) {
        mg_location place = mg_json_location(json, item);
        mg_join_weight join = {NULL, 1, (int32_t)place.line, (int32_t)place.column};
        mg_json_number(json, item, 0, MAX_WEIGHT, &join.weight);
        join.to = mg_strdup(item->string);
        MG_PUSH(&out->joins, join);
    }
}

static void read_origins(mg_structure *out, mg_json *json, const cJSON *list)
{
    static const char *const keys[] = {"level", "column", "row"};
    if (!mg_json_array(json, list))
        return;
    const cJSON *item = NULL;
    cJSON_ArrayForEach(item, list) {
        if (!mg_json_object(json, item, keys, MG_COUNT_OF(keys)))
            continue;
        const char *level = "";
        mg_cell corner = {0};
        mg_json_string(json, mg_json_member(item, "level"), &level);
        mg_json_integer(json, mg_json_member(item, "column"), 0, MG_MAX_COLUMNS, &corner.column);
        mg_json_integer(json, mg_json_member(item, "row"), -MG_MAX_ROWS, MG_MAX_ROWS, &corner.row);
        MG_PUSH(&out->origins, (mg_origin){mg_strdup(level), corner, 0});
    }
}

/* False if it is not known. A bare grid is of the source's game, unless that is a blend. */
static bool read_game(mg_structure *out, mg_game *game, const mg_game *given, mg_json *json)
{

    const cJSON *value = json ? mg_json_member(mg_json_root(json), "game") : NULL;
    const char *name = !json && given->game_count == 1 ? given->name : MG_MARIO_NAME;
    if (value && !mg_json_string(json, value, &name))
        return false;
    if (strcmp(name, MG_MARIO_NAME) == 0)
        return true;
    if (!mg_find_game(game, given, name))
        return mg_json_reject(json, value, "no game called '%s' is built in; add --game FILE",
                              name);
    memcpy(out->game, game->games[0].name, MG_NAME_BYTES);
    return true;
}

static void read_position(mg_structure *out, mg_json *json)
{
    const cJSON *root = mg_json_root(json);
    const cJSON *ceiling = mg_json_member(root, "ceiling");
    read_row(out, json, mg_json_member(root, "row"));
    read_connectors(out, json, mg_json_member(root, "connectors"));
    if (!cJSON_IsFalse(ceiling))
        mg_json_integer(json, ceiling, 0, MAX_CEILING_ROW, &out->ceiling);
}

static mg_status read_fields(mg_structure *out, mg_json *json, const mg_game *given,
                             const mg_diag *diag)
{
    enum {
        ONLY_MARIOS = 15 /* the last of the keys */
    };
    static const char *const keys[] = {
        "format", "game",  "tiles",      "weight",       "tags",    "frequency", "origin",  "limit",
        "joins",  "row",   "connectors", "ceiling",      "one_of",  "marks",     "stretch", "grow",
        "mirror", "where", "next",       "running_jump", "compose", "theme",     "rates",   "calm"};
    const cJSON *root = mg_json_root(json);
    mg_game game;
    if (!mg_json_check_format(json) || !read_game(out, &game, given, json) ||
        !mg_json_object(json, root, keys,
                        MG_COUNT_OF(keys) - (!mg_structure_is_mario(out) ? ONLY_MARIOS : 0)))
        return MG_ERROR;
    const cJSON *limit = mg_json_member(root, "limit");
    int32_t frequency = 0;

    if (mg_structure_is_mario(out))
        mg_read_tile_choices(&out->variation, json);
    mg_status status = read_tiles(out, json, !mg_structure_is_mario(out) ? &game : NULL, diag);
    if (mg_structure_is_mario(out))
        read_position(out, json);
    if (mg_structure_is_mario(out) && status == MG_OK)
        mg_read_placing(out, json);
    mg_json_number(json, mg_json_member(root, "weight"), 0, MAX_WEIGHT, &out->weight);
    if (mg_json_integer(json, limit, 0, INT32_MAX, &out->limit) && out->limit == 0)
        out->weight = 0;
    read_joins(out, json, mg_json_member(root, "joins"));
    read_tags(out, json, mg_json_member(root, "tags"));
    mg_json_integer(json, mg_json_member(root, "frequency"), 0, INT32_MAX, &frequency);
    read_origins(out, json, mg_json_member(root, "origin"));

    status = mg_worst(status, mg_json_status(json));
    if (status != MG_OK || !mg_structure_is_mario(out))
        return status;
    if (!mg_json_member(root, "ceiling"))
        out->ceiling = mg_structure_infer_ceiling(out);
    if (!mg_json_member(root, "connectors"))
        mg_structure_infer_connectors(out);
    mg_read_resizes(out, json);
    return mg_json_status(json);
}

static void read_listed_tags(mg_structure *out, mg_json *json, const cJSON *value)
{
    const char *text = "";
    mg_json_string(json, value, &text);
    while (*text) {
        size_t length = strcspn(text, ",");
        if (strspn(text, " ") < length)
            MG_PUSH(&out->tags, mg_trimmed(text, length));
        text += length + (text[length] == ',');
    }
}

/* A custom property of a Tiled map is an object with a "name" and a "value". */
static void read_property(mg_structure *out, mg_json *json, const cJSON *property,
                          const mg_diag *diag)
{
    const cJSON *value = mg_json_member(property, "value");
    const char *name = "";
    mg_json_string(json, mg_json_member(property, "name"), &name);
    if (strcmp(name, "weight") == 0)
        mg_json_number(json, value, 0, MAX_WEIGHT, &out->weight);
    else if (strcmp(name, "limit") == 0)
        mg_json_integer(json, value, 1, INT32_MAX, &out->limit);
    else if (strcmp(name, "row") == 0)
        read_row(out, json, value);
    else if (strcmp(name, "tags") == 0)
        read_listed_tags(out, json, value);
    else
        mg_warn(diag, mg_json_location(json, property),
                "the property \"%.40s\" has no effect; a map may have weight, limit, row and tags",
                name);
}

/* A map has no lines to point at, so these two mistakes are named by their cells. */
static mg_status check_map(const mg_level *tiles, const char *path, const mg_diag *diag)
{
    if (tiles->height > MG_SCREEN_ROWS)
        return mg_fail(diag, MG_IN_FILE(path),
                       "%d rows do not fit a level; use Map > Resize Map to keep at most %d",
                       tiles->height, MG_SCREEN_ROWS);
    bool marked = false;
    for (int32_t i = 0; i < tiles->width * tiles->height; i++) {
        if (tiles->tiles[i] != MG_START && tiles->tiles[i] != MG_FINISH)
            continue;
        if (marked)
            return mg_fail(diag, MG_IN_FILE(path),
                           "a structure holds one start or one finish, not more; erase the %s at "
                           "column %d of row %d, or cut a whole level with extract or --from",
                           mg_tile_name(tiles->tiles[i]), i % tiles->width, i / tiles->width);
        marked = true;
    }
    return MG_OK;
}

static mg_status read_map(mg_structure *out, mg_json *json, const mg_source *source,
                          const mg_alphabet *legend, const mg_diag *diag)
{
    out->is_map = true;
    if (mg_tiled_map_read(&out->tiles, json, source, legend, diag) != MG_OK ||
        check_map(&out->tiles, out->path, diag) != MG_OK)
        return MG_ERROR;
    out->row = MG_SCREEN_ROWS - out->tiles.height;
    const cJSON *properties = mg_json_member(mg_json_root(json), "properties");
    if (mg_json_array(json, properties))
        for (const cJSON *property = properties->child; property; property = property->next)
            read_property(out, json, property, diag);
    if (mg_json_status(json) != MG_OK)
        return MG_ERROR;
    out->ceiling = mg_structure_infer_ceiling(out);
    mg_structure_infer_connectors(out);
    return MG_OK;
}

mg_status mg_structure_read(mg_structure *out, const mg_source *source, const mg_game *given,
                            const char *path, const mg_diag *diag)
{
    return mg_structure_read_as(out, source, given, NULL, path, diag);
}

mg_status mg_structure_read_as(mg_structure *out, const mg_source *source, const mg_game *given,
                               const mg_alphabet *legend, const char *path, const mg_diag *diag)
{
    *out = (mg_structure){
        .name = mg_path_stem(path), .path = mg_strdup(path), .ceiling = MG_NO_CEILING, .weight = 1};
    mg_buffer text = {0};
    mg_json *json = NULL;
    mg_status status = mg_read_text(&text, source, path, MAX_FILE_BYTES, diag);
    if (status == MG_OK && mg_ends_with(path, ".txt")) {
        mg_game game;
        (void)read_game(out, &game, given, NULL);
        status = read_grid(out, mg_buffer_text(&text), path,
                           !mg_structure_is_mario(out) ? &game : NULL, diag);
    } else if (status == MG_OK) {
        status =
            mg_json_parse_bounded(&json, mg_buffer_text(&text), (mg_location){path, 1, 1}, diag);
        if (status == MG_OK && mg_is_tiled_map(mg_json_root(json)))
            status = read_map(out, json, source, legend, diag);
        else if (status == MG_OK)
            status = read_fields(out, json, given, diag);
    }
    mg_json_free(json);
    mg_buffer_free(&text);
    return status;
}
