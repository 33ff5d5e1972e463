/* Guzdial and Riedl's model of which shapes go where in a section; see docs/shapes.md. */
#ifndef MARIOGEN_SHAPES_SHAPES_H
#define MARIOGEN_SHAPES_SHAPES_H

#include "mariogen/base/json.h"
#include "mariogen/generator/generator.h"
#include "mariogen/grammar/library.h"
#include "mariogen/training/training_set.h"

/** The "model" of its files. */
#define MG_SHAPES_MODEL "shapes"

/* The paper's 0.1 and 0.8 leave too few sections that are unlike those learnt. */
#define MG_DEFAULT_STYLE 0.25
#define MG_DEFAULT_COHERENCE 0.5

/** Immutable. */
typedef struct mg_shapes mg_shapes;

/** On MG_OK the caller frees `*out`. */
mg_status mg_shapes_train(mg_shapes **out, const mg_training_set *training_set, uint64_t seed,
                          const mg_diag *diag);

/** NULL is allowed. */
void mg_shapes_free(mg_shapes *shapes);

/** Adds a phrase such as "17 sections in 3 clusters". */
void mg_shapes_put_summary(mg_buffer *out, const mg_shapes *shapes);

/** Writes the model's file. */
mg_status mg_shapes_save(const mg_shapes *shapes, const mg_training_set *trained_on, uint64_t seed,
                         const char *path, const mg_diag *diag);

/** Writes the object that holds the model in that file. */
void mg_shapes_write_json(mg_json_writer *json, const char *key, const mg_shapes *shapes);

/** Reads that back, checking every value. NULL once a mistake is reported. */
mg_shapes *mg_shapes_from_json(mg_json *json, const cJSON *object);

typedef struct {
    double style;     /* pE, 0 to 1: connections at least this likely must lead to a shape */
    double coherence; /* pC, 0 to 1: the share of a section that a new shape must connect to */
    bool raw;         /* keep the sections that are unplayable or flawed */
    bool compose;     /* add the examples' openings, endings and rates, for composed levels */
} mg_section_options;

typedef struct {
    int32_t distinct;      /* sections, before any is rejected */
    int32_t playable;      /* of those */
    int32_t sound;         /* of those */
    double style_distance; /* their median, in tiles */
} mg_section_tally;

/** Makes new sections, the same on every machine, as a library that the grammar can chain into
 *  levels. The caller frees `*out` whatever the status; MG_UNMET if there are none. */
mg_status mg_shapes_sections(mg_library *out, mg_section_tally *tally, const mg_shapes *shapes,
                             mg_section_options options, const mg_diag *diag);

/** Adds a sentence, in lower case and with no full stop. */
void mg_put_section_tally(mg_buffer *out, const mg_section_tally *tally);

/** Reads the shapes in a model's file, makes their new sections as mg_shapes_sections does, and
 * notes how many were kept. */
mg_status mg_sections_of_model(mg_library *out, const mg_model *model, mg_section_options options,
                               const mg_diag *diag);

extern const mg_generator mg_shapes_generator;

#endif
