/* The expressive range: where each corpus's levels fall on two metrics, scaled from 0 to 1. */
#include "mariogen/report/report.h"

#include <math.h>

#include "markup.h"
#include "svg.h"

enum {
    BINS = 20, /* along a side */
    BIN = 13,  /* this and the rest of the lengths are in pixels */
    SIDE = BINS * BIN,
    LEFT_MARGIN = 56,
    TITLE_HEIGHT = 28,
    AXIS_HEIGHT = 48,
    GUTTER = 28,
    KEY_WIDTH = 62,
    BAR_WIDTH = 12,
    NOTE_HEIGHT = 18,
    MARK_GAP = 4, /* reference levels that are closer share a mark */
};

typedef struct {
    int64_t levels[BINS][BINS]; /* by column, then by row from the bottom */
} histogram;

typedef struct {
    const mg_comparison *comparison;
    double zero[MG_AXES]; /* the values that are scaled to 0 and to 1 */
    double one[MG_AXES];
    const char *titles[MG_AXES];
    histogram *histograms; /* by corpus */
    mg_axis key;           /* of the logarithm of a bin's percentage, onto 0 to 1 */
} figure;

static const char *field_on(const figure *f, size_t axis)
{
    return f->comparison->fields.items[f->comparison->axes[axis]]->name;
}

static void take_in(figure *f, const mg_plot_points *plot_points)
{
    for (size_t i = 0; i < plot_points->count; i++) {
        for (size_t axis = 0; axis < MG_AXES; axis++) {
            f->zero[axis] = fmin(f->zero[axis], plot_points->items[i].on[axis]);
            f->one[axis] = fmax(f->one[axis], plot_points->items[i].on[axis]);
        }
    }
}

/* False if no corpus has a level with both values. */
static bool find_axes(figure *f)
{
    for (size_t axis = 0; axis < MG_AXES; axis++) {
        f->zero[axis] = (double)INFINITY;
        f->one[axis] = -(double)INFINITY;
    }
    for (size_t i = 0; i < f->comparison->corpora.count; i++)
        take_in(f, &f->comparison->corpora.items[i].plot_points);
    if (f->zero[0] > f->one[0])
        return false;
    take_in(f, &f->comparison->references);
    for (size_t axis = 0; axis < MG_AXES; axis++) {
        f->titles[axis] = field_on(f, axis);
        if (strcmp(f->titles[axis], "linearity_error") == 0) {
            double least = f->zero[axis];
            f->zero[axis] = f->one[axis];
            f->one[axis] = least;
            f->titles[axis] = "linearity";
        }
    }
    return true;
}

static double scaled(const figure *f, const mg_plot_point *spot, size_t axis)
{
    if (f->zero[axis] == f->one[axis])
        return 0.5;
    return (spot->on[axis] - f->zero[axis]) / (f->one[axis] - f->zero[axis]);
}

static int32_t bin_of(double share, int32_t bins)
{
    return mg_max(0, mg_min((int32_t)(share * bins), bins - 1));
}

static double log_percentage(int64_t part, size_t whole)
{
    return log10(100 * (double)part / (double)whole);
}

/* Shares, so that corpora of different sizes compare; and their logarithms, so that the rare
 * levels at the edge of a range still show. */
static void fill_histograms(figure *f)
{
    double low = 2;
    double high = -(double)INFINITY;
    for (size_t i = 0; i < f->comparison->corpora.count; i++) {
        const mg_plot_points *plot_points = &f->comparison->corpora.items[i].plot_points;
        int64_t fullest = 0;
        for (size_t s = 0; s < plot_points->count; s++) {
            int32_t column = bin_of(scaled(f, &plot_points->items[s], 0), BINS);
            int32_t row = bin_of(scaled(f, &plot_points->items[s], 1), BINS);
            if (++f->histograms[i].levels[column][row] > fullest)
                fullest++;
        }
        if (fullest > 0) {
            low = fmin(low, log_percentage(1, plot_points->count));
            high = fmax(high, log_percentage(fullest, plot_points->count));
        }
    }
    f->key = (mg_axis){.low = fmin(low, high - 1), .high = high, .to = 1};
}

/* A path for each shade is a fraction of the size of a rectangle for each bin. */
static void put_bins(mg_buffer *out, const figure *f, size_t corpus)
{
    mg_buffer paths[MG_SVG_SHADES] = {0};
    for (int32_t column = 0; column < BINS; column++) {
        for (int32_t row = 0; row < BINS; row++) {
            int64_t levels = f->histograms[corpus].levels[column][row];
            if (levels == 0)
                continue;
            double depth =
                log_percentage(levels, f->comparison->corpora.items[corpus].plot_points.count);
            mg_buffer_printf(&paths[bin_of(mg_axis_place(&f->key, depth), MG_SVG_SHADES)],
                             "M%d %dh%dv-%dh-%dz", column * BIN, SIDE - row * BIN, BIN, BIN, BIN);
        }
    }
    for (int32_t shade = 0; shade < MG_SVG_SHADES; shade++) {
        if (paths[shade].length == 0)
            continue;
        mg_buffer_puts(out, "<path shape-rendering=\"crispEdges\" fill=\"");
        mg_svg_put_shade(out, shade);
        mg_buffer_printf(out, "\" d=\"%s\"/>\n", paths[shade].data);
        mg_buffer_free(&paths[shade]);
    }
}

/* White with a dark edge shows against every shade. */
static void begin_marks(mg_buffer *out)
{
    mg_buffer_puts(out, "<path fill=\"#fff\" stroke=\"#000\" stroke-width=\"1.3\" d=\"");
}

static void put_mark(mg_buffer *out, double x, double y)
{
    mg_buffer_printf(out, "M%.1f %.1fl5 5-5 5-5-5z", x, y - 5);
}

static void put_references(mg_buffer *out, const figure *f)
{
    const mg_plot_points *plot_points = &f->comparison->references;
    if (plot_points->count == 0)
        return;
    bool marked[SIDE / MARK_GAP][SIDE / MARK_GAP] = {{false}};
    begin_marks(out);
    for (size_t i = 0; i < plot_points->count; i++) {
        double x = scaled(f, &plot_points->items[i], 0);
        double y = scaled(f, &plot_points->items[i], 1);
        bool *taken = &marked[bin_of(x, SIDE / MARK_GAP)][bin_of(y, SIDE / MARK_GAP)];
        if (!*taken)
            put_mark(out, x * SIDE, (1 - y) * SIDE);
        *taken = true;
    }
    mg_buffer_puts(out, "\"/>\n");
}

static void put_panel(mg_buffer *out, const figure *f, size_t corpus, int32_t left, int32_t top)
{
    mg_buffer_printf(out, "<g transform=\"translate(%d %d)\">\n", left, top);
    mg_buffer title = {0};
    mg_buffer_puts(&title, "<tspan font-weight=\"bold\">");
    mg_markup_put_label(&title, f->comparison, corpus);
    mg_buffer_printf(&title, "</tspan> (n = %zu)",
                     f->comparison->corpora.items[corpus].plot_points.count);
    mg_svg_text(out, SIDE / 2.0, -14, "middle", title.data);
    mg_buffer_free(&title);
    put_bins(out, f, corpus);
    mg_svg_frame(out, SIDE, SIDE);
    mg_svg_bottom_axis(out, &(mg_axis){0, 1, 0.2, 0, SIDE}, SIDE, f->titles[0]);
    mg_svg_left_axis(out, &(mg_axis){0, 1, 0.2, SIDE, 0}, 0,
                     left == LEFT_MARGIN ? f->titles[1] : NULL);
    put_references(out, f);
    mg_buffer_puts(out, "</g>\n");
}

static void put_key(mg_buffer *out, const figure *f, int32_t left)
{
    mg_buffer_printf(out, "<g transform=\"translate(%d %d)\">\n", left, TITLE_HEIGHT);
    for (int32_t shade = 0; shade < MG_SVG_SHADES; shade++) {
        /* Each reaches the top, under those that follow, so that no seams show. */
        mg_buffer_printf(out, "<rect width=\"%d\" height=\"%d\" fill=\"", BAR_WIDTH,
                         SIDE - shade * SIDE / MG_SVG_SHADES);
        mg_svg_put_shade(out, shade);
        mg_buffer_puts(out, "\"/>\n");
    }
    mg_svg_frame(out, BAR_WIDTH, SIDE);
    static const double multiples[] = {1, 2, 5};
    for (int32_t power = (int32_t)floor(f->key.low); power <= 2; power++) {
        for (size_t i = 0; i < MG_COUNT_OF(multiples); i++) {
            double percentage = multiples[i] * pow(10, power);
            double y = SIDE * (1 - mg_axis_place(&f->key, log10(percentage)));
            if (y < -0.5 || y > SIDE + 0.5)
                continue;
            mg_svg_line(out, BAR_WIDTH, y, BAR_WIDTH + MG_SVG_TICK, y, MG_SVG_INK);
            mg_svg_number(out, BAR_WIDTH + MG_SVG_TICK + 3, y, "start", percentage);
        }
    }
    mg_svg_upright_text(out, KEY_WIDTH, SIDE / 2.0, "% of the corpus in a bin");
    mg_buffer_puts(out, "</g>\n");
}

/* The scaling depends on which levels are shown, so the figure has to carry it. */
static void put_notes(mg_buffer *out, const figure *f, double top)
{
    mg_buffer note = {0};
    for (size_t axis = 0; axis < MG_AXES; axis++) {
        mg_buffer_clear(&note);
        mg_buffer_printf(&note, "%s: %s from ", axis == 0 ? "Across" : "Up", field_on(f, axis));
        mg_markup_put_number(&note, f->zero[axis], 4);
        mg_buffer_puts(&note, " to ");
        mg_markup_put_number(&note, f->one[axis], 4);
        mg_svg_text(out, LEFT_MARGIN, top + NOTE_HEIGHT * ((double)axis + 0.5), "start", note.data);
    }
    mg_buffer_free(&note);
    if (f->comparison->references.count == 0)
        return;
    double y = top + NOTE_HEIGHT * (MG_AXES + 0.5);
    begin_marks(out);
    put_mark(out, LEFT_MARGIN + 5, y);
    mg_buffer_puts(out, "\"/>\n");
    mg_svg_text(out, LEFT_MARGIN + 16, y, "start", "Reference level");
}

bool mg_plot_range(mg_buffer *out, const mg_comparison *comparison)
{
    figure f = {.comparison = comparison};
    if (!find_axes(&f))
        return false;
    f.histograms = MG_NEW(histogram, comparison->corpora.count);
    fill_histograms(&f);

    const int32_t row_height = TITLE_HEIGHT + SIDE + AXIS_HEIGHT;
    int32_t count = (int32_t)comparison->corpora.count;
    int32_t across = count == 4 ? 2 : mg_max(1, mg_min(count, 3));
    int32_t right = LEFT_MARGIN + across * (SIDE + GUTTER);
    int32_t bottom = (count + across - 1) / across * row_height;
    int32_t notes = MG_AXES + (comparison->references.count > 0);
    mg_svg_begin(out, right + KEY_WIDTH + MG_SVG_EM, bottom + notes * NOTE_HEIGHT + MG_SVG_TICK,
                 "Expressive range");
    for (int32_t i = 0; i < count; i++)
        put_panel(out, &f, (size_t)i, LEFT_MARGIN + i % across * (SIDE + GUTTER),
                  TITLE_HEIGHT + i / across * row_height);
    put_key(out, &f, right);
    put_notes(out, &f, bottom);
    mg_svg_end(out);
    free(f.histograms);
    return true;
}
