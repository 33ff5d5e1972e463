/* A trained model's file, of any kind. docs/formats.md has the format. */
#ifndef MARIOGEN_TRAINING_MODEL_H
#define MARIOGEN_TRAINING_MODEL_H

#include <string.h>

#include "mariogen/base/json.h"
#include "mariogen/training/training_set.h"

/** All zeros is an empty one. */
typedef struct {
    char *path;
    mg_json *json;
    const char *kind;  /* such as "lstm" */
    const cJSON *body; /* the member that is named after its kind, for that kind to read */
} mg_model;

/** The caller frees `*out` whatever the status. */
mg_status mg_model_read(mg_model *out, const mg_source *source, const char *path,
                        const mg_diag *diag);

void mg_model_free(mg_model *model);

static inline bool mg_model_is(const mg_model *model, const char *kind)
{
    return strcmp(model->kind, kind) == 0;
}

/** Whether writing a model there would replace nothing but another. */
bool mg_is_free_for_model(const char *path);

/** Opens the object of a model's file, and writes the members that say where the model came from.
 *  `parent` is the model that it was fine-tuned from, or NULL. */
void mg_model_write_head(mg_json_writer *json, const char *kind, const mg_training_set *trained_on,
                         uint64_t seed, const mg_model *parent);

#endif
