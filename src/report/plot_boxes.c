/* Box plots with Tukey's whiskers, lying down so that there is room for names. */
#include "mariogen/report/report.h"

#include <math.h>

#include "markup.h"
#include "svg.h"

enum {
    PLOT_WIDTH = 240,
    ROW_HEIGHT = 24,
    BOX_HEIGHT = 14,
    MARGIN = 8,
    RIGHT_MARGIN = 22, /* for half of the last tick's number */
    AXIS_HEIGHT = 44,
    INSET = 6,       /* of the scale, so that no mark lies on the frame */
    OUTLIER_GAP = 3, /* closer ones would only blot, and would make the file grow with the corpus */
};

static void put_outlier(mg_buffer *out, double x, double y)
{
    mg_buffer_printf(out, "<circle cx=\"%.1f\" cy=\"%.0f\" r=\"1.8\"/>", x, y);
}

static void put_box(mg_buffer *out, const mg_sample *sample, const mg_axis *scale, double y,
                    const char *colour)
{
    mg_description d = mg_describe(sample);
    double reach = 1.5 * (d.q3 - d.q1);
    double left = mg_axis_place(scale, d.q1);
    double right = mg_axis_place(scale, d.q3);
    double left_whisker = left;
    double right_whisker = right;
    double last_outlier = -(double)INFINITY;
    mg_buffer_puts(out, "<g fill=\"none\" stroke=\"" MG_SVG_INK "\"><g stroke-width=\"0.6\">");
    for (size_t i = 0; i < sample->tallies.count; i++) {
        double value = sample->tallies.items[i].value;
        double x = mg_axis_place(scale, value);
        if (value >= d.q1 - reach && value <= d.q3 + reach) {
            left_whisker = fmin(left_whisker, x);
            right_whisker = fmax(right_whisker, x);
        } else if (x - last_outlier >= OUTLIER_GAP || value == d.max) {
            put_outlier(out, x, y);
            last_outlier = x;
        }
    }
    double top = y - BOX_HEIGHT / 2.0;
    mg_buffer_printf(out, "</g>\n<path d=\"M%.1f %.0fv8m0 -4H%.1fM%.1f %.0fv8m0 -4H%.1f\"/>\n",
                     left_whisker, y - 4, left, right_whisker, y - 4, right);
    mg_buffer_printf(out,
                     "<path d=\"M%.1f %.0fH%.1fv%dH%.1fz\" fill=\"%s\" fill-opacity=\"0.6\"/>\n",
                     left, top, right, BOX_HEIGHT, left, colour);
    mg_buffer_printf(out, "<path d=\"M%.1f %.0fv%d\" stroke-width=\"2\"/></g>\n",
                     mg_axis_place(scale, d.median), top, BOX_HEIGHT);
}

static double widest_label(const mg_comparison *comparison)
{
    mg_buffer unused = {0};
    double ems = 0;
    for (size_t i = 0; i < comparison->corpora.count; i++)
        ems = fmax(ems, mg_markup_put_label(&unused, comparison, i));
    mg_buffer_free(&unused);
    return ceil(ems * MG_SVG_EM);
}

bool mg_plot_boxes(mg_buffer *out, const mg_comparison *comparison, size_t field)
{
    double low = 0;
    double high = 0;
    if (!mg_comparison_extent(comparison, field, &low, &high))
        return false;
    const mg_metric *metric = comparison->fields.items[field];
    double left = MARGIN + widest_label(comparison) + MARGIN;
    double right = left + PLOT_WIDTH;
    double bottom = MARGIN + ROW_HEIGHT * (double)comparison->corpora.count;
    mg_axis scale =
        mg_axis_around(low, high, metric->type == MG_METRIC_INTEGER, left + INSET, right - INSET);

    mg_svg_begin(out, right + RIGHT_MARGIN, bottom + AXIS_HEIGHT, metric->name);
    for (int32_t i = 0; i < mg_axis_ticks(&scale); i++) {
        double x = mg_axis_place(&scale, mg_axis_tick(&scale, i));
        mg_svg_line(out, x, MARGIN, x, bottom, "#e2e2e2");
    }
    mg_svg_line(out, left, bottom, right, bottom, MG_SVG_INK);
    mg_svg_bottom_axis(out, &scale, bottom, metric->name);
    mg_buffer label = {0};
    for (size_t i = 0; i < comparison->corpora.count; i++) {
        const mg_sample *sample = &comparison->corpora.items[i].samples[field];
        double y = MARGIN + ROW_HEIGHT * ((double)i + 0.5);
        mg_buffer_clear(&label);
        mg_markup_put_label(&label, comparison, i);
        mg_svg_text(out, left - MARGIN, y, "end", mg_buffer_text(&label));
        if (sample->size > 0)
            put_box(out, sample, &scale, y, mg_corpus_colour(i));
        else
            mg_svg_text(out, left + INSET, y, "start", "no values");
    }
    mg_buffer_free(&label);
    mg_svg_end(out);
    return true;
}
