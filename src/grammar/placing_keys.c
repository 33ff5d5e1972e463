#include "design_keys.h"

enum {
    MAX_RATE = MG_RATE_COLUMNS * MG_SCREEN_ROWS,
    MAX_CALM = 1000, /* columns */
};

static const char *const where_names[] = {"first", "opening", "middle", "ending", "last"};
static const mg_where named_wheres[MG_COUNT_OF(where_names)] = {
    {MG_WHERE_FIRST, {0, 0}},     {MG_WHERE_WITHIN, {0, 30}}, {MG_WHERE_WITHIN, {30, 70}},
    {MG_WHERE_WITHIN, {70, 100}}, {MG_WHERE_LAST, {0, 0}},
};

static void read_where(mg_structure *out, mg_json *json, const cJSON *value)
{
    size_t index = 0;
    if (mg_structure_role(out) != MG_ROLE_BODY) {
        mg_json_reject(json, value, "a start or a finish has its place already; leave this out");
    } else if (!cJSON_IsString(value)) {
        mg_json_reject(
            json, value,
            "\"where\" is \"first\", \"opening\", \"middle\", \"ending\" or \"last\", or "
            "percentages of the way along; write it as \"20..60\"");
    } else if (value->valuestring[0] >= '0' && value->valuestring[0] <= '9') {
        if (mg_read_range(json, value, (mg_range){0, 100}, &out->where.percent))
            out->where.kind = MG_WHERE_WITHIN;
    } else if (mg_json_choice(json, value, where_names, MG_COUNT_OF(where_names), &index)) {
        out->where = named_wheres[index];
    }
}

static void read_one_next(mg_structure *out, mg_json *json, const cJSON *item)
{
    const char *name = NULL;
    mg_location place = mg_json_location(json, item);
    if (mg_json_string(json, item, &name))
        MG_PUSH(&out->next,
                (mg_join_weight){mg_strdup(name), 1, (int32_t)place.line, (int32_t)place.column});
}

static void read_next(mg_structure *out, mg_json *json, const cJSON *value)
{
    const cJSON *item = NULL;
    if (mg_structure_role(out) == MG_ROLE_FINISH) {
        mg_json_reject(json, value, "nothing follows a finish; leave this out");
    } else if (cJSON_IsArray(value)) {
        cJSON_ArrayForEach(item, value)
            read_one_next(out, json, item);
    } else {
        read_one_next(out, json, value);
    }
}

static void read_pace(mg_structure *out, mg_json *json)
{
    const cJSON *rates = mg_json_member(mg_json_root(json), "rates");
    const cJSON *calm = mg_json_member(mg_json_root(json), "calm");
    const cJSON *either = rates ? rates : calm;
    if (either && mg_structure_role(out) != MG_ROLE_START) {
        mg_json_reject(json, either,
                       "\"%s\" is for a whole level; move it to a start, which has the M",
                       either->string);
        return;
    }
    mg_json_integer(json, calm, 0, MAX_CALM, &out->pace.calm);
    if (!mg_json_object(json, rates, mg_rate_names, MG_RATES))
        return;
    for (size_t i = 0; i < MG_RATES; i++)
        out->pace.has_rate[i] = mg_json_number(json, mg_json_member(rates, mg_rate_names[i]), 0,
                                               MAX_RATE, &out->pace.rates[i]);
}

void mg_read_placing(mg_structure *out, mg_json *json)
{
    const cJSON *root = mg_json_root(json);
    const char *theme = NULL;
    if (mg_json_member(root, "where"))
        read_where(out, json, mg_json_member(root, "where"));
    if (mg_json_member(root, "next"))
        read_next(out, json, mg_json_member(root, "next"));
    mg_json_bool(json, mg_json_member(root, "running_jump"), &out->running_jump);
    mg_json_bool(json, mg_json_member(root, "compose"), &out->compose);
    if (mg_json_string(json, mg_json_member(root, "theme"), &theme) && *theme)
        out->theme = mg_strdup(theme);
    read_pace(out, json);
}

static void write_where(mg_json_writer *json, mg_where where)
{
    for (size_t i = 0; i < MG_COUNT_OF(named_wheres); i++) {
        mg_where named = named_wheres[i];
        if (named.kind == where.kind && named.percent.low == where.percent.low &&
            named.percent.high == where.percent.high) {
            mg_json_write_string(json, "where", where_names[i]);
            return;
        }
    }
    mg_json_write_formatted(json, "where", "%d..%d", where.percent.low, where.percent.high);
}

static void write_pace(mg_json_writer *json, const mg_pace *pace)
{
    if (memchr(pace->has_rate, true, sizeof pace->has_rate)) {
        mg_json_open_object(json, "rates", MG_JSON_ONE_LINE);
        for (size_t i = 0; i < MG_RATES; i++)
            if (pace->has_rate[i])
                mg_json_write_number(json, mg_rate_names[i], pace->rates[i]);
        mg_json_close(json);
    }
    if (pace->calm > 0)
        mg_json_write_integer(json, "calm", pace->calm);
}

void mg_write_placing(mg_json_writer *json, const mg_structure *structure)
{
    if (structure->compose)
        mg_json_write_bool(json, "compose", true);
    if (structure->theme)
        mg_json_write_string(json, "theme", structure->theme);
    write_pace(json, &structure->pace);
    if (structure->where.kind != MG_WHERE_ANY)
        write_where(json, structure->where);
    if (structure->next.count > 0) {
        mg_json_open_array(json, "next", MG_JSON_ONE_LINE);
        for (size_t i = 0; i < structure->next.count; i++)
            mg_json_write_string(json, NULL, structure->next.items[i].to);
        mg_json_close(json);
    }
    if (structure->running_jump)
        mg_json_write_bool(json, "running_jump", true);
}
