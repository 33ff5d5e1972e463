#include "bias.h"

#include <math.h>

#include "mariogen/generate/steering.h"

enum {
    GROUND_COLUMNS = 64, /* the same for most structures, so that effects on an average compare */
    MAX_DEVIATIONS = 3,  /* of an effect, so that one odd structure does not fill a level */
    MAX_PULL = 8,
    MAX_DOUBLINGS = 16,
    START_DOUBLINGS = 60,
};

#define MEAN_STEP 0.3 /* of a pull at 0. It grows with the pull, whose returns diminish */

struct mg_effects {
    const mg_library *library;
    size_t field_count;
    double *of[MG_MAX_BIASED_FIELDS]; /* by field and structure, in standard deviations */
};

static double clamp(double value, double limit)
{
    return fmax(-limit, fmin(value, limit));
}

static void standardise(double *effects, size_t count)
{
    double mean = 0;
    double variance = 0;
    for (size_t i = 0; i < count; i++)
        mean += effects[i];
    mean /= (double)count;
    for (size_t i = 0; i < count; i++)
        variance += (effects[i] - mean) * (effects[i] - mean) / (double)count;
    for (size_t i = 0; i < count; i++)
        effects[i] = variance > 0 ? clamp((effects[i] - mean) / sqrt(variance), MAX_DEVIATIONS) : 0;
}

mg_effects *mg_measure_effects(const mg_library *library, const mg_field *fields, size_t count,
                               bool per_column)
{
    mg_effects *effects = MG_NEW(mg_effects, 1);
    effects->library = library;
    effects->field_count = count < MG_MAX_BIASED_FIELDS ? count : MG_MAX_BIASED_FIELDS;
    mg_analyze_options analysis = {0};
    for (size_t j = 0; j < effects->field_count; j++) {
        effects->of[j] = MG_NEW(double, library->count);
        analysis.needs |=
            fields[j].metric ? fields[j].metric->needs & ~(unsigned)MG_NEEDS_SOLVER : 0;
    }
    mg_analyzer analyzer = {0};
    mg_metric_values with = {0};
    mg_metric_values without = {0};
    mg_level level = {0};
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *structure = &library->items[i];
        int32_t width = mg_max(GROUND_COLUMNS, mg_width_with_approach(structure));
        if (without.width != width) {
            mg_put_on_flat_ground(&level, NULL, width);
            mg_analyze(&analyzer, &without, "", &level, &analysis);
        }
        mg_put_on_flat_ground(&level, structure, width);
        mg_analyze(&analyzer, &with, "", &level, &analysis);
        for (size_t j = 0; j < effects->field_count; j++)
            effects->of[j][i] = mg_field_effect(fields[j], structure, &with, &without) /
                                (per_column ? structure->tiles.width : 1);
    }
    for (size_t j = 0; j < effects->field_count; j++)
        standardise(effects->of[j], library->count);
    mg_level_free(&level);
    mg_metric_values_free(&with);
    mg_metric_values_free(&without);
    mg_analyzer_free(&analyzer);
    return effects;
}

void mg_effects_free(mg_effects *effects)
{
    for (size_t j = 0; effects && j < effects->field_count; j++)
        free(effects->of[j]);
    free(effects);
}

void mg_bias_weights(double *factors, const mg_bias *bias, const mg_effects *effects)
{
    const mg_library *library = effects->library;
    for (size_t i = 0; i < library->count; i++) {
        double doublings = 0;
        for (size_t j = 0; j < effects->field_count; j++)
            doublings += bias->pulls[j] * effects->of[j][i];
        factors[i] = mg_factor_of_doublings(
            &library->items[i] == bias->start ? START_DOUBLINGS : clamp(doublings, MAX_DOUBLINGS));
    }
}

void mg_bias_adjust(mg_bias *bias, mg_ways ways, mg_random *random)
{
    for (size_t j = 0; j < MG_MAX_BIASED_FIELDS; j++) {
        double step = 2 * mg_unit_interval(mg_random_next(random)) * MEAN_STEP *
                      (1 + fabs(bias->pulls[j]) / 2);
        bias->pulls[j] = clamp(bias->pulls[j] + ways.of[j] * step, MAX_PULL);
    }
}

double mg_bias_strength(const mg_bias *bias)
{
    double strength = 0;
    for (size_t j = 0; j < MG_MAX_BIASED_FIELDS; j++)
        strength += fabs(bias->pulls[j]);
    return strength;
}

const mg_structure *mg_start_of(const mg_assembly *assembly)
{
    const mg_structure *first =
        assembly->pieces.count > 0 ? assembly->pieces.items[0].structure : NULL;
    return first && mg_structure_is_mario(first) && mg_structure_role(first) == MG_ROLE_START
               ? first
               : NULL;
}
