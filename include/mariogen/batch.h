/* Making the levels of a run. Level i depends only on the grammar, the options, the seed and i. */
#ifndef MARIOGEN_BATCH_H
#define MARIOGEN_BATCH_H

#include "mariogen/assemble.h"

typedef struct {
    const mg_grammar *grammar;
    mg_assembly_options assembly;
    bool paper;
    uint64_t seed;
    int64_t first;
    int64_t count;
    bool pictures;
    int64_t budget; /* the solver's, for each draw of a level */
    int32_t threads;
} mg_batch;

/** A level in each form that it is written in. All zeros is an empty one. */
typedef struct {
    int64_t index;
    char name[32];     /* such as "level-000042" */
    mg_buffer text;    /* Mario AI text */
    mg_buffer record;  /* a line of JSON */
    mg_buffer picture; /* a PNG, if the batch has pictures */
} mg_product;

void mg_product_free(mg_product *product);

/** Takes the products in order. Any status but MG_OK ends the run with that status. */
typedef mg_status (*mg_product_sink)(void *context, const mg_product *product);

mg_status mg_batch_run(const mg_batch *batch, mg_product_sink sink, void *context,
                       const mg_diag *diag);

/** Runs a batch into a folder: the levels, `levels.jsonl` and, last, `manifest.json`. */
mg_status mg_batch_write(const mg_batch *batch, const char *folder, const mg_diag *diag);

#endif
