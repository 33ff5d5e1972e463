/* Coverage: how many levels of each corpus lie in each cell of its grid. */
#include "mariogen/report/report.h"

#include <inttypes.h>
#include <math.h>

#include "markup.h"
#include "svg.h"

enum {
    MAX_SQUARES = 64, /* along a side; an axis with more bins has several in a square */
    MAX_TICKS = 8,
    SIDE = 320, /* this and the rest of the lengths are in pixels */
    SINGLE_ROW = 40,
    DIGIT_WIDTH = 8,
    LEFT_MARGIN = 72,
    TITLE_HEIGHT = 46,
    AXIS_HEIGHT = 52,
    PANEL_WIDTH = LEFT_MARGIN + SIDE + 32,
    PANELS_ACROSS = 2,
};

/* The first two axes of a grid, with any others added up. */
typedef struct {
    int32_t squares[MG_AXES];
    int64_t levels[MAX_SQUARES][MAX_SQUARES]; /* by column, then by row from the bottom */
    int64_t most;
} projection;

static void project(projection *out, const mg_cell_counts *counts)
{
    const mg_cover_grid *grid = &counts->grid;
    *out = (projection){.squares = {1, 1}};
    size_t axes = grid->axis_count < MG_AXES ? grid->axis_count : MG_AXES;
    for (size_t i = 0; i < axes; i++)
        out->squares[i] = mg_min(grid->axes[i].bins, MAX_SQUARES);
    for (int32_t cell = 0; cell < grid->cell_count; cell++) {
        int32_t at[MG_AXES] = {0};
        for (size_t i = 0; i < axes; i++)
            at[i] = mg_bin_of_cell(grid, cell, i) * out->squares[i] / grid->axes[i].bins;
        int64_t *levels = &out->levels[at[0]][at[1]];
        *levels += counts->levels[cell];
        out->most = *levels > out->most ? *levels : out->most;
    }
}

static void put_squares(mg_buffer *out, const projection *p, int32_t height)
{
    double across = (double)SIDE / p->squares[0];
    double up = (double)height / p->squares[1];
    bool has_numbers = up > MG_SVG_EM && across > DIGIT_WIDTH * (log10((double)p->most + 1) + 1);
    for (int32_t i = 0; i < p->squares[0] * p->squares[1]; i++) {
        int32_t column = i / p->squares[1];
        int32_t row = i % p->squares[1];
        int64_t levels = p->levels[column][row];
        if (levels == 0)
            continue;
        double depth = log1p((double)levels) / log1p((double)p->most);
        int32_t shade = (int32_t)(depth * (MG_SVG_SHADES - 1));
        double top = height - (row + 1) * up;
        mg_buffer_printf(out,
                         "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" "
                         "stroke=\"#fff\" fill=\"",
                         column * across, top, across, up);
        mg_svg_put_shade(out, shade);
        mg_buffer_puts(out, "\"/>\n");
        if (!has_numbers)
            continue;
        char *number = mg_format("<tspan fill=\"%s\">%" PRId64 "</tspan>",
                                 shade > MG_SVG_SHADES / 3 ? "#fff" : MG_SVG_INK, levels);
        mg_svg_text(out, (column + 0.5) * across, top + up / 2, "middle", number);
        free(number);
    }
}

/* Ticks stand on the edges of bins, as many as divide the axis evenly. */
static void put_axis(mg_buffer *out, const mg_cover_axis *axis, int32_t height, bool is_upright)
{
    int32_t parts = mg_min(axis->bins, MAX_TICKS);
    while (axis->bins % parts != 0)
        parts--;
    mg_axis scale = {axis->low, axis->high, (axis->high - axis->low) / parts,
                     is_upright ? height : 0, is_upright ? 0 : SIDE};
    mg_buffer title = {0};
    mg_markup_put_text(&title, axis->field);
    if (is_upright) {
        /* The edges of bins have more digits than round ticks, so the title stands further off. */
        mg_svg_left_axis(out, &scale, 0, "");
        mg_svg_upright_text(out, MG_SVG_EM - LEFT_MARGIN, height / 2.0, title.data);
    } else {
        mg_svg_bottom_axis(out, &scale, height, title.data);
    }
    mg_buffer_free(&title);
}

static void put_titles(mg_buffer *out, const mg_comparison *comparison, size_t corpus)
{
    const mg_cell_counts *counts = &comparison->corpora.items[corpus].cells;
    mg_buffer title = {0};
    mg_buffer_puts(&title, "<tspan font-weight=\"bold\">");
    mg_markup_put_label(&title, comparison, corpus);
    mg_buffer_puts(&title, "</tspan>");
    mg_svg_text(out, SIDE / 2.0, -32, "middle", title.data);
    mg_buffer_clear(&title);
    mg_buffer_printf(&title, "covers %d of %d cell%s", counts->reached, counts->grid.cell_count,
                     mg_plural(counts->grid.cell_count));
    if (counts->outside > 0)
        mg_buffer_printf(&title, ", with %" PRId64 " level%s outside", counts->outside,
                         mg_plural(counts->outside));
    mg_svg_text(out, SIDE / 2.0, -14, "middle", title.data);
    mg_buffer_free(&title);
}

static int32_t height_of(const mg_cover_grid *grid)
{
    return grid->axis_count > 1 ? SIDE : SINGLE_ROW;
}

static void put_panel(mg_buffer *out, const mg_comparison *comparison, size_t corpus)
{
    const mg_cell_counts *counts = &comparison->corpora.items[corpus].cells;
    int32_t height = height_of(&counts->grid);
    projection *p = MG_NEW(projection, 1);
    project(p, counts);
    put_titles(out, comparison, corpus);
    put_squares(out, p, height);
    mg_svg_frame(out, SIDE, height);
    for (size_t i = 0; i < counts->grid.axis_count && i < MG_AXES; i++)
        put_axis(out, &counts->grid.axes[i], height, i > 0);
    free(p);
}

bool mg_plot_coverage(mg_buffer *out, const mg_comparison *comparison)
{
    int32_t panels = 0;
    int32_t row_height = 0;
    for (size_t i = 0; i < comparison->corpora.count; i++) {
        const mg_cell_counts *counts = &comparison->corpora.items[i].cells;
        panels += counts->levels != NULL;
        row_height = mg_max(row_height, TITLE_HEIGHT + height_of(&counts->grid) + AXIS_HEIGHT);
    }
    if (panels == 0)
        return false;
    int32_t rows = (panels + PANELS_ACROSS - 1) / PANELS_ACROSS;
    mg_svg_begin(out, mg_min(panels, PANELS_ACROSS) * PANEL_WIDTH, rows * row_height, "Coverage");
    int32_t drawn = 0;
    for (size_t i = 0; i < comparison->corpora.count; i++) {
        if (!comparison->corpora.items[i].cells.levels)
            continue;
        mg_buffer_printf(out, "<g transform=\"translate(%d %d)\">\n",
                         LEFT_MARGIN + drawn % PANELS_ACROSS * PANEL_WIDTH,
                         TITLE_HEIGHT + drawn / PANELS_ACROSS * row_height);
        put_panel(out, comparison, i);
        mg_buffer_puts(out, "</g>\n");
        drawn++;
    }
    mg_svg_end(out);
    return true;
}
