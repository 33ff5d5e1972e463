/* What the web pages have in common. */
#ifndef MARIOGEN_REPORT_PAGE_PARTS_H
#define MARIOGEN_REPORT_PAGE_PARTS_H

#include "mariogen/render/image.h"

/** Adds all up to and including the page's heading. `title` is markup, and `style` is a further
 *  `style` element or "". */
void mg_page_begin(mg_buffer *out, const char *title, const char *style);

void mg_page_end(mg_buffer *out);

/** Adds an `img` element that holds the picture, shown at `tile_pixels` a tile. */
mg_status mg_page_put_image(mg_buffer *out, const mg_image *image, int32_t tile_pixels,
                            const char *description, const mg_diag *diag);

#endif
