#include "mariogen/report/cell_counts.h"

void mg_cell_counts_start(mg_cell_counts *out, const mg_strings *axes,
                          const mg_metric_list *measured)
{
    *out = (mg_cell_counts){0};
    if (axes->count == 0)
        return;
    if (mg_cover_grid_parse(&out->grid, axes, NULL) != MG_OK) {
        mg_cover_grid_free(&out->grid);
        return;
    }
    out->levels = MG_NEW(int64_t, out->grid.cell_count);
    for (size_t axis = 0; axis < out->grid.axis_count; axis++)
        for (size_t i = 0; i < measured->count; i++)
            if (strcmp(measured->items[i]->name, out->grid.axes[axis].field) == 0)
                out->metrics[axis] = measured->items[i];
}

static int32_t recorded_bin(const mg_named_level *named, const mg_cover_axis *axis)
{
    for (size_t i = 0; i < named->cover.count; i++)
        if (strcmp(named->cover.items[i], axis->typed) == 0)
            return named->cell.items[i];
    return -1;
}

void mg_cell_counts_add(mg_cell_counts *counts, const mg_named_level *named,
                        const mg_metric_values *values)
{
    if (!counts->levels)
        return;
    int32_t cell = 0;
    for (size_t i = 0; i < counts->grid.axis_count; i++) {
        const mg_cover_axis *axis = &counts->grid.axes[i];
        const mg_metric *metric = counts->metrics[i];
        int32_t bin = metric ? mg_bin_of_value(axis, mg_metric_number(metric, values))
                             : recorded_bin(named, axis);
        if (bin < 0 || bin >= axis->bins) {
            counts->outside++;
            return;
        }
        cell = cell * axis->bins + bin;
    }
    counts->reached += counts->levels[cell]++ == 0;
}

void mg_cell_counts_free(mg_cell_counts *counts)
{
    mg_cover_grid_free(&counts->grid);
    free(counts->levels);
    *counts = (mg_cell_counts){0};
}
