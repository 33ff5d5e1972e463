#include "mariogen/generate/coverage.h"

#include <inttypes.h>

struct mg_cell_tally {
    int64_t aimed; /* levels */
    int64_t skipped;
    bool any_unproved;
};

void mg_coverage_add(mg_coverage *coverage, const mg_generated_level *level)
{
    if (!coverage->cells)
        coverage->cells = MG_NEW(struct mg_cell_tally, coverage->grid->cell_count);
    struct mg_cell_tally *cell = &coverage->cells[mg_cell_of_level(coverage->grid, level->index)];
    cell->aimed++;
    cell->skipped += level->is_skipped;
    cell->any_unproved |= level->was_unproved;
}

void mg_coverage_free(mg_coverage *coverage)
{
    free(coverage->cells);
    coverage->cells = NULL;
}

mg_strings mg_describe_coverage(const mg_coverage *coverage)
{
    mg_strings lines = {0};
    if (!coverage->cells)
        return lines;
    int32_t cell_count = coverage->grid->cell_count;
    int32_t aimed_at = 0;
    int32_t reached = 0;
    int32_t full = 0;
    for (int32_t i = 0; i < cell_count; i++) {
        struct mg_cell_tally cell = coverage->cells[i];
        aimed_at += cell.aimed > 0;
        reached += cell.skipped < cell.aimed;
        full += cell.aimed > 0 && cell.skipped == 0;
        if (cell.skipped == 0)
            continue;
        mg_buffer line = {0};
        mg_buffer_printf(&line,
                         "skipped %" PRId64 " of %" PRId64 " level%s in cell %d: ", cell.skipped,
                         cell.aimed, mg_plural(cell.aimed), i);
        mg_put_cell(&line, coverage->grid, i);
        mg_buffer_puts(&line,
                       cell.any_unproved ? " (draws there were not won; raise --budget)" : "");
        MG_PUSH(&lines, line.data);
    }
    mg_buffer sum = {0};
    mg_buffer_printf(&sum, "covered %d of %d cell%s (%.1f%%), %d in full", reached, cell_count,
                     mg_plural(cell_count), 100.0 * reached / cell_count, full);
    if (aimed_at < cell_count)
        mg_buffer_printf(&sum, "; this run aimed at %d, and --count %d would aim at all", aimed_at,
                         cell_count);
    MG_PUSH(&lines, sum.data);
    return lines;
}
