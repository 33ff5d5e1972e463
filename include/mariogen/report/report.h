/* A comparison that is illustrated and finished, and has a corpus, as SVG plots and as a web page.
 */
#ifndef MARIOGEN_REPORT_REPORT_H
#define MARIOGEN_REPORT_REPORT_H

#include "mariogen/report/comparison.h"

/* A plot is one `svg` element, which can be a file or stand in a page. One that would have no data
 * adds nothing and returns false. */

/** A heat map for each corpus, on shared axes and with one colour scale. */
bool mg_plot_range(mg_buffer *out, const mg_comparison *comparison);

/** A heat map for each corpus that has a grid. */
bool mg_plot_coverage(mg_buffer *out, const mg_comparison *comparison);

/** A box for each corpus. */
bool mg_plot_boxes(mg_buffer *out, const mg_comparison *comparison, size_t field);

/** Adds an HTML page that needs no other file, no network and no script. `version` is the
 *  program's. */
mg_status mg_report_put(mg_buffer *out, const mg_comparison *comparison, const char *version,
                        const mg_diag *diag);

#endif
