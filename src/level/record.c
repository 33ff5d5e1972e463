#include "mariogen/level/record.h"

#include <inttypes.h>

#include "mariogen/base/json_peek.h"

static void write_verdict(mg_json_writer *json, const mg_record *record)
{
    mg_json_write_string(json, "verdict", record->verdict);
    mg_json_write_string(json, "buttons", record->buttons);
    if (record->reason)
        mg_json_write_string(json, "reason", record->reason);
}

/* Says which game each symbol of a blend belongs to, and how that game spells it. */
static void write_legend(mg_json_writer *json, const mg_game *blend, const mg_level *level)
{
    mg_json_open_object(json, "legend", MG_JSON_COMPACT);
    for (const char *taken = blend->order; *taken; taken++) {
        const mg_symbol *symbol = mg_symbol_of(blend, *taken);
        mg_cell cell;
        if (!mg_level_find(level, *taken, &cell))
            continue;
        mg_json_open_object(json, (const char[]){*taken, '\0'}, MG_JSON_COMPACT);
        mg_json_write_string(json, "game", blend->games[symbol->game].name);
        mg_json_write_chars(json, "symbol", &symbol->own, 1);
        mg_json_close(json);
    }
    mg_json_close(json);
}

#define PUT_LITERAL(out, text)                                                                     \
    memcpy(mg_buffer_extend(out, sizeof(text) - 1), text, sizeof(text) - 1)

/* These members are most of those in a record, so they skip the writer's work on each key. */
static void put_area(mg_buffer *out, mg_rect area)
{
    PUT_LITERAL(out, ",\"column\":");
    mg_buffer_put_integer(out, area.left);
    PUT_LITERAL(out, ",\"row\":");
    mg_buffer_put_integer(out, area.top);
    PUT_LITERAL(out, ",\"width\":");
    mg_buffer_put_integer(out, area.right - area.left);
    PUT_LITERAL(out, ",\"height\":");
    mg_buffer_put_integer(out, area.bottom - area.top);
}

static void write_pieces(mg_json_writer *json, const mg_record *record)
{
    bool blended = record->game->game_count > 1;
    if (blended)
        write_legend(json, record->game, record->level);
    mg_json_open_array(json, "pieces", MG_JSON_COMPACT);
    for (size_t i = 0; i < record->generated.piece_count; i++) {
        const mg_record_piece *piece = &record->generated.pieces[i];
        mg_json_open_object(json, NULL, MG_JSON_COMPACT);
        mg_json_write_string(json, "name", piece->name);
        if (blended)
            mg_json_write_string(json, "game", piece->game);
        put_area(json->out, piece->area);
        if (piece->variant)
            mg_json_write_string(json, "variant", piece->variant);
        mg_json_close(json);
    }
    mg_json_close(json);
}

void mg_record_put(mg_buffer *out, const mg_record *record)
{
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_COMPACT);
    mg_json_write_integer(&json, "format", MG_JSON_FORMAT);
    mg_json_write_string(&json, "name", record->name);
    if (record->generated.is_set) {
        /* A string, since many JSON readers would round a number above 2^53. */
        mg_json_write_formatted(&json, "seed", "%" PRIu64, record->generated.seed);
        mg_json_write_integer(&json, "index", record->generated.index);
    }
    mg_level_write_json(&json, "tiles", record->level, MG_JSON_COMPACT);
    if (!mg_is_mario(record->game))
        mg_json_write_string(&json, "game", record->game->name);
    if (record->verdict)
        write_verdict(&json, record);
    if (record->clock > 0)
        mg_json_write_integer(&json, "clock", record->clock);
    if (record->generated.is_set)
        write_pieces(&json, record);
    if (record->covered.axes) {
        mg_json_write_strings(&json, "cover", record->covered.axes, MG_JSON_COMPACT);
        mg_json_open_array(&json, "cell", MG_JSON_COMPACT);
        for (size_t i = 0; i < record->covered.axes->count; i++)
            mg_json_write_integer(&json, NULL, record->covered.bins[i]);
        mg_json_close(&json);
    }
    if (record->tuned.changes) {
        mg_json_write_number(&json, "difficulty", record->tuned.difficulty);
        mg_json_write_strings(&json, "changes", record->tuned.changes, MG_JSON_COMPACT);
    }
    mg_json_finish(&json);
}

static int32_t count_in(const cJSON *object, const char *key)
{
    const cJSON *number = mg_json_member(object, key);
    return cJSON_IsNumber(number) ? mg_max(0, mg_min(number->valueint, MG_MAX_COLUMNS)) : 0;
}

/* These two note a value of the wrong type, which is a mistake only once the run is used. */

static char *run_text(mg_run_member *run, const cJSON *object, const char *key)
{
    const cJSON *value = mg_json_member(object, key);
    const char *text = cJSON_GetStringValue(value);
    if (value && !text)
        run->bad_key = key;
    return text ? mg_strdup(text) : NULL;
}

static int32_t run_count(mg_run_member *run, const cJSON *object, const char *key, bool is_required)
{
    const cJSON *value = mg_json_member(object, key);
    if (cJSON_IsNumber(value) && value->valueint >= 0 && value->valueint == value->valuedouble)
        return value->valueint;
    if (value || is_required)
        run->bad_key = key;
    return 0;
}

static void read_run(mg_run_member *run, const cJSON *object)
{
    const cJSON *start = mg_json_member(object, "start");
    run->is_set = true;
    run->form = run_text(run, object, "form");
    run->outcome = run_text(run, object, "outcome");
    run->steps = run_count(run, object, "steps", run->outcome != NULL);
    run->rewinds = run_count(run, object, "rewinds", false);
    run->has_start = start && !cJSON_IsNull(start);
    if (run->has_start) {
        run->start.row = run_count(run, start, "row", true);
        run->start.column = run_count(run, start, "column", true);
    }
}

static void read_identifier(mg_identifier *out, const mg_json *json, const cJSON *value)
{
    if (out->text)
        return;
    if (cJSON_IsString(value))
        *out = (mg_identifier){mg_strdup(value->valuestring), false};
    else if (cJSON_IsNumber(value))
        *out = (mg_identifier){mg_json_number_text(json, value), true};
}

static void read_cover(mg_named_level *out, const cJSON *axes, const cJSON *cell)
{
    if (out->cover.count > 0 || !cJSON_IsArray(axes) || !cJSON_IsArray(cell))
        return;
    const cJSON *axis = axes->child;
    const cJSON *bin = cell->child;
    for (; cJSON_IsString(axis) && cJSON_IsNumber(bin); axis = axis->next, bin = bin->next) {
        MG_PUSH(&out->cover, mg_strdup(axis->valuestring));
        MG_PUSH(&out->cell, bin->valueint);
    }
}

/* Other programs' records may use these keys in their own ways, which is no mistake. */
void mg_record_read_extras(mg_named_level *out, const mg_json *json, const cJSON *record)
{
    read_identifier(&out->identifiers.name, json, mg_json_member(record, "name"));
    read_identifier(&out->identifiers.id, json, mg_json_member(record, "id"));
    read_identifier(&out->identifiers.seed, json, mg_json_member(record, "seed"));
    read_identifier(&out->identifiers.index, json, mg_json_member(record, "index"));
    read_cover(out, mg_json_member(record, "cover"), mg_json_member(record, "cell"));
    const cJSON *clock = mg_json_member(record, "clock");
    if (cJSON_IsNumber(clock) && clock->valueint > 0 && clock->valueint <= MG_MAX_CLOCK)
        out->clock = clock->valueint;
    const char *buttons = cJSON_GetStringValue(mg_json_member(record, "buttons"));
    if (buttons && !out->buttons) {
        out->buttons = mg_strdup(buttons);
        if (cJSON_IsObject(mg_json_member(record, "run")))
            read_run(&out->run, mg_json_member(record, "run"));
    }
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

int64_t mg_record_index(const char *line)
{
    size_t length = 0;
    const char *value = mg_json_peek(line, "index", &length);
    return value && *value >= '0' && *value <= '9' ? strtoll(value, NULL, 10) : -1;
}

char *mg_record_name(const char *line)
{
    size_t length = 0;
    const char *value = mg_json_peek(line, "name", &length);
    if (!value || *value != '"')
        return NULL;
    char *quoted = mg_strndup(value, length);
    char *name = NULL;
    mg_json *json = NULL;
    if (mg_json_parse_bounded(&json, quoted, MG_NOWHERE, NULL) == MG_OK)
        name = mg_strdup(mg_json_root(json)->valuestring);
    mg_json_free(json);
    free(quoted);
    return name;
}

static void copy_member(mg_json_writer *json, const char *line, const char *key)
{
    size_t length = 0;
    const char *value = mg_json_peek(line, key, &length);
    if (value)
        mg_buffer_add(mg_json_begin_value(json, key), value, length);
}

void mg_record_keep_extras(mg_buffer *out, const char *line, bool with_pieces)
{
    mg_json_writer json = {.out = out};
    mg_buffer_clear(out);
    mg_json_open_object(&json, NULL, MG_JSON_COMPACT);
    static const char *const keys[] = {"name", "id", "seed", "index", "clock", "cover", "cell"};
    for (size_t i = 0; i < MG_COUNT_OF(keys); i++)
        copy_member(&json, line, keys[i]);
    if (with_pieces) {
        copy_member(&json, line, "pieces");
        copy_member(&json, line, "buttons");
    }
    mg_json_close(&json);
}
