#include "svg.h"

#include <math.h>

#include "markup.h"

enum {
    MAX_STEPS = 5 /* across the values; rounding the ends outward may add one */
};

/* The least of 1, 2 and 5 times a power of ten that is at least `least`. */
static double round_step(double least)
{
    double power = pow(10, floor(log10(least)));
    static const double multiples[] = {1, 2, 5};
    for (size_t i = 0; i < MG_COUNT_OF(multiples); i++)
        if (multiples[i] * power >= least)
            return multiples[i] * power;
    return 10 * power;
}

mg_axis mg_axis_around(double low, double high, bool whole, double from, double to)
{
    if (low == high) {
        low -= 1;
        high += 1;
    }
    double step = fmax(round_step((high - low) / MAX_STEPS), whole ? 1 : 0);
    return (mg_axis){floor(low / step) * step, ceil(high / step) * step, step, from, to};
}

double mg_axis_place(const mg_axis *scale, double value)
{
    double share = (value - scale->low) / (scale->high - scale->low);
    return scale->from + share * (scale->to - scale->from);
}

int32_t mg_axis_ticks(const mg_axis *scale)
{
    return (int32_t)lround((scale->high - scale->low) / scale->step) + 1;
}

/* Counted in steps from zero, so that a tick at zero is exactly there. */
double mg_axis_tick(const mg_axis *scale, int32_t index)
{
    double steps = scale->low / scale->step + index;
    return (fabs(steps - round(steps)) < 1e-9 ? round(steps) : steps) * scale->step;
}

void mg_svg_begin(mg_buffer *out, double width, double height, const char *title)
{
    mg_buffer_printf(out,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                     "viewBox=\"0 0 %.0f %.0f\" role=\"img\" fill=\"" MG_SVG_INK "\" "
                     "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"%d\">\n"
                     "<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                     width, height, width, height, MG_SVG_EM, title);
}

void mg_svg_end(mg_buffer *out)
{
    mg_buffer_puts(out, "</svg>\n");
}

void mg_svg_line(mg_buffer *out, double x1, double y1, double x2, double y2, const char *colour)
{
    mg_buffer_printf(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n", x1, y1, x2, y2,
                     colour);
}

/* By hand, since converters to PDF ignore dominant-baseline. */
static double baseline_of(double middle)
{
    return middle + 0.35 * MG_SVG_EM;
}

void mg_svg_text(mg_buffer *out, double x, double y, const char *anchor, const char *markup)
{
    mg_buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x,
                     baseline_of(y), anchor, markup);
}

void mg_svg_number(mg_buffer *out, double x, double y, const char *anchor, double number)
{
    mg_buffer markup = {0};
    mg_markup_put_number(&markup, number, MG_TABLE_DIGITS);
    mg_svg_text(out, x, y, anchor, mg_buffer_text(&markup));
    mg_buffer_free(&markup);
}

void mg_svg_upright_text(mg_buffer *out, double x, double y, const char *markup)
{
    mg_buffer_printf(out,
                     "<text transform=\"translate(%.1f %.1f) rotate(-90)\" "
                     "text-anchor=\"middle\">%s</text>\n",
                     baseline_of(x), y, markup);
}

void mg_svg_bottom_axis(mg_buffer *out, const mg_axis *scale, double y, const char *title)
{
    for (int32_t i = 0; i < mg_axis_ticks(scale); i++) {
        double x = mg_axis_place(scale, mg_axis_tick(scale, i));
        mg_svg_line(out, x, y, x, y + MG_SVG_TICK, MG_SVG_INK);
        mg_svg_number(out, x, y + 13, "middle", mg_axis_tick(scale, i));
    }
    mg_svg_text(out, (scale->from + scale->to) / 2, y + 31, "middle", title);
}

void mg_svg_left_axis(mg_buffer *out, const mg_axis *scale, double x, const char *title)
{
    for (int32_t i = 0; i < mg_axis_ticks(scale); i++) {
        double y = mg_axis_place(scale, mg_axis_tick(scale, i));
        mg_svg_line(out, x - MG_SVG_TICK, y, x, y, MG_SVG_INK);
        if (title)
            mg_svg_number(out, x - MG_SVG_TICK - 3, y, "end", mg_axis_tick(scale, i));
    }
    if (title && *title)
        mg_svg_upright_text(out, x - 39, (scale->from + scale->to) / 2, title);
}

/* Stops along viridis, from light to dark. Lightness falls steadily, so it reads in grey too. */
void mg_svg_put_shade(mg_buffer *out, int32_t shade)
{
    static const uint8_t stops[][3] = {{253, 231, 37}, {122, 209, 81}, {34, 168, 132},
                                       {42, 120, 142}, {65, 68, 135},  {68, 1, 84}};
    const int32_t between = (MG_SVG_SHADES - 1) / ((int32_t)MG_COUNT_OF(stops) - 1);
    int32_t past = shade % between;
    const uint8_t *from = stops[shade / between];
    const uint8_t *to = past > 0 ? stops[shade / between + 1] : from;
    mg_buffer_putc(out, '#');
    for (size_t i = 0; i < 3; i++)
        mg_buffer_printf(out, "%02x", (unsigned)(from[i] + (to[i] - from[i]) * past / between));
}

void mg_svg_frame(mg_buffer *out, int32_t width, int32_t height)
{
    mg_buffer_printf(out,
                     "<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"" MG_SVG_INK "\"/>\n",
                     width, height);
}
