/* The report's pictures of typical, unplayable and extreme levels. */
#ifndef MARIOGEN_REPORT_GALLERY_H
#define MARIOGEN_REPORT_GALLERY_H

#include "mariogen/report/comparison.h"

/** Adds one corpus's figures as HTML. Those that would take it past `room` bytes are left out, and
 *  a note says so. */
mg_status mg_gallery_put(mg_buffer *out, const mg_comparison *comparison, size_t corpus,
                         size_t room, const mg_diag *diag);

#endif
