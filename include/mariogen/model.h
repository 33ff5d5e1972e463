/* A trained model's file, of either kind. docs/formats.md has the format. */
#ifndef MARIOGEN_MODEL_H
#define MARIOGEN_MODEL_H

#include "mariogen/lessons.h"
#include "mariogen/lstm.h"
#include "mariogen/shapes.h"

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
    mg_shapes *shapes; /* one of these two is NULL */
    mg_lstm *lstm;
} mg_model;

/** The caller frees `*out` whatever the status. */
mg_status mg_model_read(mg_model *out, const mg_source *source, const char *path,
                        const mg_diag *diag);

void mg_model_free(mg_model *model);

/** Whether writing a model there would replace nothing but another. */
bool mg_is_free_for_model(const char *path);

/** Opens the file's object with all that says where a model came from, up to and with a comma.
 *  `parent` may be NULL. */
void mg_model_put_head(mg_buffer *out, mg_model_kind kind, const mg_lessons *lessons, uint64_t seed,
                       const mg_model *parent);

#endif
