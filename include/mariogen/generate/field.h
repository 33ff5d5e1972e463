/* What --require and --cover can ask of a level: a metric, or how often it uses some structures. */
#ifndef MARIOGEN_GENERATE_FIELD_H
#define MARIOGEN_GENERATE_FIELD_H

#include "mariogen/grammar/assemble.h"
#include "mariogen/metrics/metrics.h"

/** Has one of the two, and owns neither. */
typedef struct {
    const mg_metric *metric;
    const char *selector; /* as mg_structure_is takes it */
} mg_field;

/** Checks that levels from this library and game have the field. It was named by the value `typed`
 * of `option`. */
mg_status mg_check_field(mg_field field, const char *option, const char *typed,
                         const mg_library *library, const mg_game *game, const mg_diag *diag);

/** NaN if the level has no such value, or the field is text. */
double mg_field_value(mg_field field, const mg_assembly *assembly, const mg_metric_values *values);

/** What a structure adds to the field, from the values of flat ground with and without it. */
double mg_field_effect(mg_field field, const mg_structure *structure, const mg_metric_values *with,
                       const mg_metric_values *without);

/** Makes a level of flat ground to measure a structure in, with the structure in its middle. With
 * NULL, or a structure of another game, it is the ground alone. */
void mg_put_on_flat_ground(mg_level *level, const mg_structure *structure, int32_t width);

/** The width of such a level that leaves room to walk up to the structure. */
int32_t mg_width_with_approach(const mg_structure *structure);

#endif
