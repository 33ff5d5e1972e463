#include "mariogen/training/model.h"

#include <inttypes.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/os/disk.h"

enum {
    MAX_FILE_BYTES = 2000 << 20, /* bytes; a checkpoint of the largest network is 1.7 GB */
};

const char *const mg_model_names[] = {"shapes", "lstm", NULL};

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
    size_t kind = 0;
    if (!named || !mg_json_member(root, "format"))
        return refuse(model->path, diag);
    if (!mg_json_check_format(json) ||
        !mg_json_choice(json, named, mg_model_names, MG_MODEL_KINDS, &kind))
        return MG_ERROR;
    model->kind = (mg_model_kind)kind;
    model->body = mg_json_member(root, mg_model_names[kind]);
    if (!model->body)
        mg_json_reject(json, root, "\"%s\" is missing; restore the model, or train it again",
                       mg_model_names[kind]);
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

static void put_parent(mg_buffer *out, const mg_model *parent)
{
    static const char *const keys[] = {"seed", "trained_on", "init", "training"};
    mg_buffer_puts(out, "  \"init\": {\"name\": ");
    mg_json_put_string(out, parent->path);
    for (size_t i = 0; i < MG_COUNT_OF(keys); i++) {
        const cJSON *member = mg_json_member(mg_json_root(parent->json), keys[i]);
        char *text = member ? cJSON_PrintUnformatted(member) : NULL;
        if (text)
            mg_buffer_printf(out, ", \"%s\": %s", keys[i], text);
        cJSON_free(text);
    }
    mg_buffer_puts(out, "},\n");
}

void mg_model_put_head(mg_buffer *out, mg_model_kind kind, const mg_training_set *training_set,
                       uint64_t seed, const mg_model *parent)
{
    mg_buffer_printf(out,
                     "{\n  \"format\": %d,\n  \"tool\": \"mariogen\",\n  \"version\": \"%s\",\n"
                     "  \"model\": \"%s\",\n  \"seed\": \"%" PRIu64 "\",\n  \"trained_on\": [",
                     MG_JSON_FORMAT, MARIOGEN_VERSION, mg_model_names[kind], seed);
    for (size_t i = 0; i < training_set->count; i++) {
        const mg_training_level *example = &training_set->items[i];
        mg_buffer_puts(out, i > 0 ? ",\n    {\"name\": " : "\n    {\"name\": ");
        mg_json_put_string(out, example->name);
        mg_buffer_printf(out, ", \"columns\": %d, \"checksum\": \"%016" PRIx64 "\"}",
                         example->level.width, mg_training_level_checksum(example));
    }
    mg_buffer_puts(out, "\n  ],\n");
    if (parent)
        put_parent(out, parent);
}
