/* What `analyze` does once its options are understood. */
#ifndef MARIOGEN_CLI_ANALYZE_H
#define MARIOGEN_CLI_ANALYZE_H

#include "command.h"
#include "mariogen/records.h"
#include "mariogen/require.h"

typedef struct {
    mg_analysis analysis;
    bool clock_given; /* otherwise a level's own record may ask for a longer one */
    mg_metric_list fields;
    mg_requirements requirements;
    mg_record_format format;
    int32_t jobs;
} mg_analyze_plan;

/** Analyses the levels at the invocation's operands, and prints a record for each. */
mg_status mg_analyze_levels(const mg_analyze_plan *plan, const mg_invocation *call);

#endif
