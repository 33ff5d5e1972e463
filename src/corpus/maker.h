/* Draws one level until it is sound, meets the requirements and is proved. */
#ifndef MARIOGEN_CORPUS_MAKER_H
#define MARIOGEN_CORPUS_MAKER_H

#include "mariogen/corpus/batch.h"

enum {
    MG_MAX_AT_ONCE = 8
};

/** One to a thread; all zeros is a new one. */
typedef struct {
    mg_assembler *assembler;
    void *worker; /* the generator's, if the batch has one */
    void (*close_worker)(void *worker);
    mg_analyzer analyzer;
    mg_steering_state pursuit;
    mg_assembly assembly;    /* the level */
    mg_metric_values values; /* with its solution */
    const char *flaw;        /* why it is not sound, if it is not */
} mg_maker;

void mg_maker_free(mg_maker *maker);

/** Lets the generator begin on these levels together, which are at most its `at_once`. */
void mg_maker_foresee(mg_maker *maker, const mg_batch *batch, const mg_generated_level *products,
                      size_t count);

/** Makes the level with the product's index and name, adding to its story if the batch explains. */
mg_status mg_make_level(mg_maker *maker, const mg_batch *batch, mg_generated_level *product,
                        const mg_diag *diag);

#endif
