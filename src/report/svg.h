/* What the plots share. Lengths are in pixels, from the top left corner. Only attributes give
 * style, and nothing has an id, so that plots survive any editor and can share a page. */
#ifndef MARIOGEN_REPORT_SVG_H
#define MARIOGEN_REPORT_SVG_H

#include "mariogen/base/text.h"

#define MG_SVG_INK "#222"

enum {
    MG_SVG_EM = 12,
    MG_SVG_TICK = 4,
    MG_SVG_SHADES = 26,
};

/** Maps values from `low` to `high` onto pixels from `from` to `to`, with a tick every `step`. */
typedef struct {
    double low;
    double high;
    double step;
    double from;
    double to;
} mg_axis;

/** A scale with round ends that takes in `low` to `high`, which may be equal. If `whole`, so are
 *  its ticks. */
mg_axis mg_axis_around(double low, double high, bool whole, double from, double to);

double mg_axis_place(const mg_axis *scale, double value);

/** How many ticks there are, and the value at each. */
int32_t mg_axis_ticks(const mg_axis *scale);
double mg_axis_tick(const mg_axis *scale, int32_t index);

/** `title` is markup, which names the picture to a screen reader. */
void mg_svg_begin(mg_buffer *out, double width, double height, const char *title);
void mg_svg_end(mg_buffer *out);

/** Adds a colour of the heat maps as `#rrggbb`, from 0 for the lightest. */
void mg_svg_put_shade(mg_buffer *out, int32_t shade);

/** An outline from the origin. */
void mg_svg_frame(mg_buffer *out, int32_t width, int32_t height);

void mg_svg_line(mg_buffer *out, double x1, double y1, double x2, double y2, const char *colour);

/** Markup centred vertically on `y`. `anchor` is "start", "middle" or "end". */
void mg_svg_text(mg_buffer *out, double x, double y, const char *anchor, const char *markup);
void mg_svg_number(mg_buffer *out, double x, double y, const char *anchor, double number);

/** Markup centred on a point, and reading upward. */
void mg_svg_upright_text(mg_buffer *out, double x, double y, const char *markup);

/** Ticks and their numbers below the line at `y`, and the markup `title` below those. */
void mg_svg_bottom_axis(mg_buffer *out, const mg_axis *scale, double y, const char *title);

/** Draws ticks and labels to the left of the line at `x`. A NULL title leaves out the numbers too.
 */
void mg_svg_left_axis(mg_buffer *out, const mg_axis *scale, double x, const char *title);

#endif
