/* Text as HTML and SVG need it. */
#ifndef MARIOGEN_REPORT_MARKUP_H
#define MARIOGEN_REPORT_MARKUP_H

#include "mariogen/report/comparison.h"

/** Adds `text` so that it stays text in an element or in a quoted attribute. */
void mg_markup_put_text(mg_buffer *out, const char *text);

/** Adds a number to `digits` significant digits, but never rounds its whole part. NaN is a dash. */
void mg_markup_put_number(mg_buffer *out, double number, int32_t digits);

/** Adds as much of the end of a corpus's path as tells it apart, cut to fit a plot. Returns
 *  its width in ems, estimated generously. */
double mg_markup_put_label(mg_buffer *out, const mg_comparison *comparison, size_t corpus);

/** A colour as `#rrggbb`, for marks that stand for a corpus. They repeat after seven. */
const char *mg_corpus_colour(size_t corpus);

#endif
