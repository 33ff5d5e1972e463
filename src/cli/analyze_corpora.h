/* The part of `analyze` that is about whole corpora: which corpus each level is in, and where the
 * summaries, the tests, the page and the plots go. */
#ifndef MARIOGEN_CLI_ANALYZE_CORPORA_H
#define MARIOGEN_CLI_ANALYZE_CORPORA_H

#include "analyze.h"

typedef struct mg_corpora mg_corpora;

/** Finds what can be found wrong before any level is read, and makes the folders for the output. */
mg_status mg_corpora_prepare(const mg_analyze_request *plan, const mg_invocation *call);

/** The caller closes the result. Both arguments must outlive it. */
mg_corpora *mg_corpora_open(const mg_analyze_request *plan, const mg_invocation *call);

/** Counts a level that was read from the operand with that index. */
void mg_corpora_add(mg_corpora *corpora, size_t operand, const mg_named_level *named,
                    const mg_metric_values *values);

/** Prints and writes all that the plan asks for. */
mg_status mg_corpora_publish(mg_corpora *corpora);

/** NULL is allowed. */
void mg_corpora_close(mg_corpora *corpora);

/** The name of the corpus of a level that was read from `operand`. The caller frees it. */
char *mg_corpus_name(const char *operand, const mg_named_level *named);

#endif
