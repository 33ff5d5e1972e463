/* A bias is a few numbers that set the weights for one draw: a start to begin with, and for each
 * field a pull toward the structures that have more of it than the library's average. It steers
 * fields that are averages, such as linearity, which the steering of steering.h overshoots. */
#ifndef MARIOGEN_GENERATE_BIAS_H
#define MARIOGEN_GENERATE_BIAS_H

#include "mariogen/base/random.h"
#include "mariogen/generate/field.h"

enum {
    MG_MAX_BIASED_FIELDS = 16 /* any more are left to chance */
};

/** All zeros changes no weight. */
typedef struct {
    /** Decides a composed level's theme and rates, and the example that most pieces come from. */
    const mg_structure *start;
    /** Doublings of a structure's weight for each standard deviation of its effect. */
    double pulls[MG_MAX_BIASED_FIELDS];
} mg_bias;

/** For each field, 1 if a level had too little of it, -1 if too much, and otherwise 0. */
typedef struct {
    int8_t of[MG_MAX_BIASED_FIELDS];
} mg_ways;

/** What each structure does to each field. Immutable, so threads may share it. */
typedef struct mg_effects mg_effects;

/** `per_column` is for levels of a set width, where a wide structure takes the place of several
 * narrow ones. The caller frees the result; `library` must outlive it. */
mg_effects *mg_measure_effects(const mg_library *library, const mg_field *fields, size_t count,
                               bool per_column);

/** NULL is allowed. */
void mg_effects_free(mg_effects *effects);

/** Fills in a factor for each structure of the library, as mg_draw_options takes them. */
void mg_bias_weights(double *factors, const mg_bias *bias, const mg_effects *effects);

/** Moves each pull its way, by a step of random length. */
void mg_bias_adjust(mg_bias *bias, mg_ways ways, mg_random *random);

/** How far the weights are from the library's own, in the units of a pull. */
double mg_bias_strength(const mg_bias *bias);

/** The structure that a level starts with, or NULL if it has none of the library's. */
const mg_structure *mg_start_of(const mg_assembly *assembly);

#endif
