#include "mariogen/training/model.h"

#include <inttypes.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/os/disk.h"

enum {
    MAX_FILE_BYTES = 2000 << 20, /* bytes; a checkpoint of the largest network is 1.7 GB */
};

void mg_model_free(mg_model *model)
{

    mg_json_free(model->json);
    free(model->path);
    *model = (mg_model){0};
}

static mg_status refuse(const char *path, const mg_diag *diag)
{
    return mg_fail(diag, MG_IN_FILE(path), "this is no model; 'mariogen train' writes one");
}

/* Members that a later release adds are passed over. */
static mg_status read_members(mg_model *model, const mg_diag *diag)
{
    mg_json *json = model->json;
    const cJSON *root = mg_json_root(json);
    const cJSON *named = mg_json_member(root, "model");

    if (!named || !mg_json_member(root, "format"))
        return refuse(model->path, diag);
    if (!mg_json_check_format(json) || !mg_json_string(json, named, &model->kind))
        return MG_ERROR;

    model->body = mg_json_member(root, model->kind);
    if (!model->body)
        mg_json_reject(json, root, "\"%s\" is missing; restore the model, or train it again",
                       model->kind);
    return mg_json_status(json);
}

mg_status mg_model_read(mg_model *out, const mg_source *source, const char *path,
                        const mg_diag *diag)
{
    *out = (mg_model){.path = mg_strdup(path)};
    if (source->kind(source, path) == MG_PATH_FOLDER)
        return refuse(path, diag);
    mg_buffer text = {0};
    mg_status status = mg_read_text(&text, source, path, MAX_FILE_BYTES, diag);
    if (status == MG_OK && !strstr(mg_buffer_text(&text), "\"model\""))
        status = refuse(path, diag);
    if (status == MG_OK)
        status = mg_json_parse(&out->json, text.data, (mg_location){out->path, 1, 1}, diag);
    mg_buffer_free(&text);
    return status == MG_OK ? read_members(out, diag) : status;
}

bool mg_is_free_for_model(const char *path)
{
    mg_path_kind kind = mg_disk.kind(&mg_disk, path);
    if (kind != MG_PATH_FILE)
        return kind == MG_PATH_MISSING;
    mg_buffer text = {0};
    bool free_for_it = mg_read_bytes(&text, &mg_disk, path, MAX_FILE_BYTES, NULL) == MG_OK &&
                       (text.length == 0 || strstr(text.data, "\"trained_on\""));
    mg_buffer_free(&text);
    return free_for_it;
}

static void write_parent(mg_json_writer *json, const mg_model *parent)
{
    static const char *const keys[] = {"seed", "trained_on", "init", "training"};
    mg_json_open_object(json, "init", MG_JSON_ONE_LINE);
    mg_json_write_string(json, "name", parent->path);
    for (size_t i = 0; i < MG_COUNT_OF(keys); i++) {
        const cJSON *member = mg_json_member(mg_json_root(parent->json), keys[i]);
        char *text = member ? cJSON_PrintUnformatted(member) : NULL;
        if (text)
            mg_buffer_puts(mg_json_begin_value(json, keys[i]), text);
        cJSON_free(text);
    }
    mg_json_close(json);
}

void mg_model_write_head(mg_json_writer *json, const char *kind, const mg_training_set *trained_on,
                         uint64_t seed, const mg_model *parent)
{
    mg_json_open_object(json, NULL, MG_JSON_LINES);
    mg_json_write_integer(json, "format", MG_JSON_FORMAT);
    mg_json_write_string(json, "tool", "mariogen");
    mg_json_write_string(json, "version", MARIOGEN_VERSION);
    mg_json_write_string(json, "model", kind);
    mg_json_write_formatted(json, "seed", "%" PRIu64, seed);
    mg_json_open_array(json, "trained_on", MG_JSON_LINES);
    for (size_t i = 0; i < trained_on->count; i++) {
        const mg_training_level *example = &trained_on->items[i];
        mg_json_open_object(json, NULL, MG_JSON_ONE_LINE);
        mg_json_write_string(json, "name", example->name);
        mg_json_write_integer(json, "columns", example->level.width);
        mg_json_write_formatted(json, "checksum", "%016" PRIx64,
                                mg_training_level_checksum(example));
        mg_json_close(json);
    }
    mg_json_close(json);
    if (parent)
        write_parent(json, parent);
}
