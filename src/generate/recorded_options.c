#include "mariogen/generate/recorded_options.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "generators.h"
#include "mariogen/generate/option_table.h"

/* The recipe hashes the text of the recorded options, so the order of those in release 0.1.0 is
 * fixed. Later options follow in the order of the table, and so do later inputs. */
static const char *const fixed_option_order[] = {
    "plan", "redo", "width",       "pieces", "air-overlap", "paper", "png",     "dialect", "budget",
    "game", "path", "temperature", "style",  "coherence",   "set",   "require", NULL};
static const char *const fixed_input_order[] = {"model",  "from", "keep", "seed-level",
                                                "legend", "plan", "game", NULL};

typedef struct {
    const mg_option *rows[MG_MAX_GENERATE_OPTIONS]; /* ending with NULL */
} ordered_table;

static ordered_table in_order(const char *const *first)
{
    ordered_table table = {{0}};
    size_t count = 0;
    for (; first[count]; count++)
        table.rows[count] = &mg_generate_option_table[mg_generate_option_index(first[count])];
    MG_EACH_GENERATE_OPTION(option)
    {
        if (!mg_has_word(first, option->name))
            table.rows[count++] = option;
    }
    return table;
}

/* The caller frees it. */
static char *key_of(const mg_option *option)
{
    char *key = mg_strdup(option->name);
    for (char *dash = key; (dash = strchr(dash, '-')) != NULL;)
        *dash = '_';
    return key;
}

static bool has_key(const mg_option *option)
{
    return option->recorded != MG_NOT_RECORDED && option->recorded != MG_RECORDED_APART;
}

static void write_value(mg_json_writer *json, const char *key, const mg_option *option,
                        const void *value)
{
    if (option->input == MG_NAMES_FILE) /* its path is among the inputs */
        mg_json_write_bool(json, key, true);
    else if (option->kind == MG_ARG_FLAG)
        mg_json_write_bool(json, key, *(const bool *)value);
    else if (option->kind == MG_ARG_INTEGER)
        mg_json_write_integer(json, key, *(const int64_t *)value);
    else if (option->kind == MG_ARG_REAL)
        mg_json_write_number(json, key, *(const double *)value);
    else if (option->kind == MG_ARG_CHOICE)
        mg_json_write_string(json, key, option->choices[*(const size_t *)value]);
    else if (mg_option_repeats(option))
        mg_json_write_strings(json, key, value, MG_JSON_ONE_LINE);
    else
        mg_json_write_string(json, key, *(const char *const *)value);
}

void mg_write_recorded_options(mg_json_writer *json, const char *key,
                               const mg_generate_options *options, const mg_generator *generator,
                               bool tiles_only)
{
    static const mg_generate_options unset;
    ordered_table table = in_order(fixed_option_order);
    mg_json_open_object(json, key, MG_JSON_ONE_LINE);
    for (const mg_option **row = table.rows; *row; row++) {
        const mg_option *option = *row;
        const mg_generate_options *values =
            tiles_only && option->changes_no_tile ? &unset : options;
        if (!has_key(option) ||
            (option->recorded == MG_RECORDED_IF_SET && !mg_option_is_set(values, option)) ||
            (option->recorded == MG_RECORDED_IF_TAKEN && !mg_generator_takes(generator, option)))
            continue;
        assert(option->kind != MG_ARG_SEED && option->kind != MG_ARG_PAIR);
        char *name = key_of(option);
        write_value(json, name, option, mg_option_value(values, option));
        free(name);
    }
    mg_json_close(json);
}

static bool read_list(mg_json *json, const cJSON *value, mg_strings *list)
{
    const char *text = NULL;
    for (const cJSON *item = mg_json_array(json, value) ? value->child : NULL; item;
         item = item->next)
        if (mg_json_string(json, item, &text))
            MG_PUSH(list, mg_strdup(text));
    return list->count > 0;
}

/* Returns whether the option counts as given. */
static bool read_value(mg_json *json, const cJSON *value, const mg_option *option, void *field)
{
    bool present = false;
    if (option->input == MG_NAMES_FILE)
        return mg_json_bool(json, value, &present) && present;
    if (option->kind == MG_ARG_FLAG)
        return mg_json_bool(json, value, field) && *(bool *)field;
    if (option->kind == MG_ARG_INTEGER)
        return mg_json_large_integer(json, value, option->low, option->high, field);
    if (option->kind == MG_ARG_REAL)
        return mg_json_number(json, value, option->real_low, (double)option->high, field);
    if (option->kind == MG_ARG_CHOICE)
        return mg_json_choice(json, value, option->choices, mg_word_count(option->choices), field);
    return mg_option_repeats(option) ? read_list(json, value, field)
                                     : mg_json_string(json, value, field);
}

void mg_read_recorded_options(mg_generate_options *options, mg_json *json, const cJSON *object)
{
    mg_strings keys = {0};
    MG_EACH_GENERATE_OPTION(option)
    {
        if (has_key(option))
            MG_PUSH(&keys, key_of(option));
    }
    bool is_object = mg_json_object(json, object, (const char *const *)keys.items, keys.count);

    MG_EACH_GENERATE_OPTION(option)
    {
        if (!is_object || !has_key(option))
            continue;
        char *key = key_of(option);
        const cJSON *value = mg_json_member(object, key);
        free(key);
        options->given[option - mg_generate_option_table] =
            read_value(json, value, option, mg_option_field(options, option)) &&
            !option->changes_no_tile;
    }
    mg_strings_free(&keys);
}

void mg_adopt_recorded_options(mg_generate_options *options, const mg_generate_options *recorded)
{
    MG_EACH_GENERATE_OPTION(option)
    {
        if (option->changes_no_tile ||
            (option->recorded == MG_NOT_RECORDED && option->input == MG_NAMES_NO_INPUT))
            continue;
        memcpy(mg_option_field(options, option), mg_option_value(recorded, option),
               mg_option_size(option));
        options->given[option - mg_generate_option_table] = mg_is_given(recorded, option->name);
    }
}

static void list_paths(mg_typed_inputs *inputs, const mg_option *option, const void *value,
                       const mg_source *source)
{
    if (option->input != MG_NAMES_GAMES && !mg_option_repeats(option)) {
        MG_PUSH(inputs, (mg_typed_input){option->name, option->input,
                                         mg_strdup(*(const char *const *)value)});
        return;
    }
    bool games = option->input == MG_NAMES_GAMES;
    mg_strings parts =
        games ? mg_split_games(source, *(const char *const *)value) : (mg_strings){0};
    const mg_strings *paths = games ? &parts : value;
    for (size_t i = 0; i < paths->count; i++)
        if (!games || !mg_is_built_in_game(paths->items[i]))
            MG_PUSH(inputs,
                    (mg_typed_input){option->name, option->input, mg_strdup(paths->items[i])});
    mg_strings_free(&parts);
}

mg_typed_inputs mg_list_typed_inputs(const mg_generate_options *options, const mg_source *source)
{
    mg_typed_inputs inputs = {0};
    if (options->library)
        MG_PUSH(&inputs,
                (mg_typed_input){MG_LIBRARY_ROLE, MG_NAMES_FILE, mg_strdup(options->library)});
    ordered_table table = in_order(fixed_input_order);
    for (const mg_option **row = table.rows; *row; row++)
        if ((*row)->input != MG_NAMES_NO_INPUT && mg_option_is_set(options, *row))
            list_paths(&inputs, *row, mg_option_value(options, *row), source);
    return inputs;
}

void mg_typed_inputs_free(mg_typed_inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++)
        free(inputs->items[i].path);
    free(inputs->items);
    *inputs = (mg_typed_inputs){0};
}

char *mg_games_without_paths(const char *typed, const mg_source *source)
{
    mg_strings parts = mg_split_games(source, typed);
    mg_buffer names = {0};
    for (size_t i = 0; i < parts.count; i++)
        mg_buffer_printf(&names, "%s%s", i > 0 ? "+" : "",
                         mg_is_built_in_game(parts.items[i]) ? parts.items[i] : "*");
    mg_strings_free(&parts);
    return names.data;
}

const char **mg_input_roles(void)
{
    MG_LIST(const char *) roles = {0};
    MG_PUSH(&roles, MG_LIBRARY_ROLE);
    MG_PUSH(&roles, MG_SEGMENTS_ROLE);
    MG_PUSH(&roles, MG_COMPOSED_ROLE);
    MG_EACH_GENERATE_OPTION(option)
    {
        if (option->input != MG_NAMES_NO_INPUT)
            MG_PUSH(&roles, option->name);
    }
    MG_PUSH(&roles, NULL);
    return roles.items;
}
