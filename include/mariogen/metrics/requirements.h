/* Conditions on a field, such as `gaps<=5`, `verdict=playable` or `enemies=3..9`. */
#ifndef MARIOGEN_METRICS_REQUIREMENTS_H
#define MARIOGEN_METRICS_REQUIREMENTS_H

#include "mariogen/metrics/metrics.h"

typedef enum {
    MG_EQUAL, /* or within a range */
    MG_NOT_EQUAL,
    MG_LESS,
    MG_AT_MOST,
    MG_MORE,
    MG_AT_LEAST,
} mg_relation;

typedef struct {
    const char *typed; /* the whole expression; not owned */
    char *field;
    mg_relation relation;
    char *value; /* as typed */
    double low;  /* the value as a number, or the ends of its range; NaN if it is neither */
    double high;
    const mg_metric *metric; /* once it is bound */
} mg_requirement;

typedef MG_LIST(mg_requirement) mg_requirements;

void mg_requirements_free(mg_requirements *requirements);

/** The caller frees the field and the value whatever the status. `typed` must outlive `*out`. */
mg_status mg_requirement_parse(mg_requirement *out, const char *typed, const mg_diag *diag);

/** Appends a requirement for each expression, which must outlive it, and reports every mistake. */
mg_status mg_requirements_parse(mg_requirements *out, const mg_strings *expressions,
                                const mg_diag *diag);

/** Finds the requirement's metric, and checks that its value suits that. */
mg_status mg_requirement_bind(mg_requirement *requirement, const mg_diag *diag);

/** NaN, a value that the level lacks, meets nothing. */
bool mg_requirement_admits(const mg_requirement *requirement, double value);

/** For a requirement that is bound. */
bool mg_requirement_holds(const mg_requirement *requirement, const mg_metric_values *values);

#endif
