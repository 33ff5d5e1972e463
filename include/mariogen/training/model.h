/* A trained model's file, of either kind. docs/formats.md has the format. */
#ifndef MARIOGEN_TRAINING_MODEL_H
#define MARIOGEN_TRAINING_MODEL_H

#include "mariogen/base/json.h"
#include "mariogen/training/training_set.h"

typedef enum {
    MG_MODEL_SHAPES,
    MG_MODEL_LSTM,
    MG_MODEL_KINDS,
} mg_model_kind;

/** Ends with NULL. */
extern const char *const mg_model_names[];

/** All zeros is an empty one. */
typedef struct {
    char *path;
    mg_json *json;
    mg_model_kind kind;
    const cJSON *body; /* the member that is named after its kind, for that kind to read */
} mg_model;

/** The caller frees `*out` whatever the status. */
mg_status mg_model_read(mg_model *out, const mg_source *source, const char *path,
                        const mg_diag *diag);

void mg_model_free(mg_model *model);

/** Whether writing a model there would replace nothing but another. */
bool mg_is_free_for_model(const char *path);

/** Opens the file's object with all that says where a model came from, up to and with a comma.
 *  `parent` may be NULL. */
void mg_model_put_head(mg_buffer *out, mg_model_kind kind, const mg_training_set *training_set,
                       uint64_t seed, const mg_model *parent);

#endif
