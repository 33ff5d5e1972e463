#include "mariogen/metrics/cover_grid.h"

#include <math.h>

static mg_status parse_axis(mg_cover_axis *out, const char *typed, const mg_diag *diag)
{
    const char *equals = strchr(typed, '=');
    const char *dots = equals ? strstr(equals, "..") : NULL;
    const char *colon = dots ? strchr(dots, ':') : NULL;
    out->typed = mg_strdup(typed);
    out->field = mg_trimmed(typed, equals ? (size_t)(equals - typed) : 0);
    if (!colon || !*out->field)
        return mg_fail(
            diag, MG_NOWHERE,
            "--cover '%s' is no axis; write FIELD=LOW..HIGH:BINS, as in leniency=-40..0:8", typed);
    out->low = mg_plain_number(equals + 1, (size_t)(dots - equals - 1));
    out->high = mg_plain_number(dots + 2, (size_t)(colon - dots - 2));
    double bins = mg_plain_number(colon + 1, strlen(colon + 1));
    if (!isfinite(out->high - out->low) || out->low >= out->high)
        return mg_fail(diag, MG_NOWHERE,
                       "--cover '%s': LOW and HIGH must be numbers, with the lower one first",
                       typed);
    if (isnan(bins) || bins < 1 || bins > MG_MAX_CELLS || bins != floor(bins))
        return mg_fail(diag, MG_NOWHERE, "--cover '%s': BINS must be a whole number from 1 to %d",
                       typed, MG_MAX_CELLS);
    out->bins = (int32_t)bins;
    return MG_OK;
}

mg_status mg_cover_grid_parse(mg_cover_grid *out, const mg_strings *typed, const mg_diag *diag)
{
    *out = (mg_cover_grid){.cell_count = 1};
    if (typed->count > MG_MAX_AXES)
        return mg_fail(diag, MG_NOWHERE, "--cover is given %zu times; give it at most %d",
                       typed->count, MG_MAX_AXES);
    for (size_t i = 0; i < typed->count; i++) {
        mg_cover_axis *axis = &out->axes[out->axis_count++];
        if (parse_axis(axis, typed->items[i], diag) != MG_OK)
            return MG_ERROR;
        for (size_t j = 0; j < i; j++)
            if (strcmp(out->axes[j].field, axis->field) == 0)
                return mg_fail(diag, MG_NOWHERE,
                               "--cover names %s twice; give each field one range", axis->field);
        if (axis->bins > MG_MAX_CELLS / out->cell_count)
            return mg_fail(diag, MG_NOWHERE, "--cover makes more than %d cells; use fewer bins",
                           MG_MAX_CELLS);
        out->cell_count *= axis->bins;
    }
    return MG_OK;
}

void mg_cover_grid_free(mg_cover_grid *grid)
{
    for (size_t i = 0; i < grid->axis_count; i++) {
        free(grid->axes[i].typed);
        free(grid->axes[i].field);
    }
    *grid = (mg_cover_grid){0};
}

double mg_bin_edge(const mg_cover_axis *axis, int32_t bin)
{
    return (axis->low * (axis->bins - bin) + axis->high * bin) / axis->bins;
}

int32_t mg_bin_of_value(const mg_cover_axis *axis, double value)
{
    /* In bins. A value that is on an edge but for rounding belongs to the bin that begins there. */
    const double slack = 1e-9;
    double place = (value - axis->low) / (axis->high - axis->low) * axis->bins;
    if (isnan(place) || place < -slack)
        return -1;
    if (place > axis->bins + slack)
        return axis->bins;
    return mg_min((int32_t)(place + slack), axis->bins - 1);
}

int32_t mg_bin_of_cell(const mg_cover_grid *grid, int32_t cell, size_t axis)
{
    for (size_t i = axis + 1; i < grid->axis_count; i++)
        cell /= grid->axes[i].bins;
    return cell % grid->axes[axis].bins;
}

int32_t mg_cell_of_values(const mg_cover_grid *grid, const double *values)
{
    int32_t cell = 0;
    for (size_t i = 0; i < grid->axis_count; i++) {
        int32_t bin = mg_bin_of_value(&grid->axes[i], values[i]);
        if (bin < 0 || bin == grid->axes[i].bins)
            return -1;
        cell = cell * grid->axes[i].bins + bin;
    }
    return cell;
}

void mg_put_cell(mg_buffer *out, const mg_cover_grid *grid, int32_t cell)
{
    for (size_t i = 0; i < grid->axis_count; i++) {
        const mg_cover_axis *axis = &grid->axes[i];
        int32_t bin = mg_bin_of_cell(grid, cell, i);
        mg_buffer_printf(out, "%s%s %g..%g", i > 0 ? ", " : "", axis->field, mg_bin_edge(axis, bin),
                         mg_bin_edge(axis, bin + 1));
    }
}
