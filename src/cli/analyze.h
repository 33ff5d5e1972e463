/* What `analyze` does once its options are understood. */
#ifndef MARIOGEN_CLI_ANALYZE_H
#define MARIOGEN_CLI_ANALYZE_H

#include "command.h"
#include "mariogen/metrics/requirements.h"
#include "mariogen/os/output.h"
#include "mariogen/report/comparison.h"
#include "mariogen/report/table_writer.h"

typedef enum {
    MG_NO_GRAPH,
    MG_GRAPH_AS_JSON,
    MG_GRAPH_AS_DOT,
} mg_graph_format;

typedef struct {
    mg_analyze_options analysis;
    bool clock_given;      /* otherwise a level's own record may ask for a longer one */
    mg_metric_list fields; /* of a level's record; none if such records are not printed */
    mg_requirements requirements;
    mg_table_format format;
    mg_graph_format graph;
    bool flaws; /* they are listed, in place of the records */
    int32_t jobs;

    unsigned outputs;       /* mg_comparison_output bits; 0 if nothing is asked about corpora */
    mg_metric_list studied; /* the fields of the summaries, the tests and the plots */
    const mg_levels *references;
    const mg_strings *cover; /* the axes of the plot of coverage; perhaps none */
    const char *report;      /* a file, or NULL */
    const char *plots;       /* a folder, or NULL */
    mg_output *guard;
} mg_analyze_request;

/** Analyses the levels at the invocation's operands, and puts out what the plan asks for. */
mg_status mg_analyze_levels(const mg_analyze_request *plan, const mg_invocation *call);

#endif
