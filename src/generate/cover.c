#include "cover.h"

#include <math.h>

/* In scales, as every distance is. */
#define PER_MISS 2.0      /* of the requirements */
#define OFF_CENTRE 0.25   /* for each scale from the cell's centre, where a bias hits most often */
#define PER_STRENGTH 0.05 /* so that levels keep as much of the library's own mix as they can */

static mg_status bind_axis(mg_field *field, const mg_cover_axis *axis,
                           const mg_generate_context *context, const mg_diag *diag)
{
    field->selector = mg_selector_of_field(axis->field);
    if (!field->selector) {
        field->metric = mg_find_metric(axis->field, "--cover", diag);
        if (!field->metric)
            return MG_ERROR;
        if (field->metric->type == MG_METRIC_TEXT)
            return mg_fail(diag, MG_NOWHERE,
                           "--cover '%s': %s is text; cover a number, such as difficulty",
                           axis->typed, axis->field);
    }
    return mg_check_field(*field, "--cover", axis->typed, context->pieces, &context->game, diag);
}

mg_status mg_cover_new(mg_cover **out, const mg_cover_grid *grid,
                       const mg_generate_context *context, const mg_diag *diag)
{
    mg_cover *cover = *out = MG_NEW(mg_cover, 1);
    cover->grid = grid;
    mg_status status = MG_OK;
    for (size_t i = 0; i < grid->axis_count; i++) {
        status = mg_worst(status, bind_axis(&cover->fields[i], &grid->axes[i], context, diag));
        cover->needs |= cover->fields[i].metric ? cover->fields[i].metric->needs : 0;
    }
    return status;
}

void mg_cover_free(mg_cover *cover)
{
    if (cover)
        free(cover->samples.items);
    free(cover);
}

typedef struct {
    double low[MG_MAX_AXES];
    double high[MG_MAX_AXES];
} bounds;

/* For a count, the bounds are the whole numbers in the bin. False if a bin has none. */
static bool find_bounds(bounds *out, const mg_cover *cover, int32_t cell)
{
    for (size_t i = 0; i < cover->grid->axis_count; i++) {
        const mg_cover_axis *axis = &cover->grid->axes[i];
        int32_t bin = mg_bin_of_cell(cover->grid, cell, i);
        out->low[i] = mg_bin_edge(axis, bin);
        out->high[i] = mg_bin_edge(axis, bin + 1);
        if (cover->fields[i].metric && cover->fields[i].metric->type != MG_METRIC_INTEGER)
            continue;
        out->low[i] = floor(out->low[i]);
        out->high[i] = ceil(out->high[i]);
        out->low[i] += mg_bin_of_value(axis, out->low[i]) != bin;
        for (int32_t tries = 0; tries < 2; tries++)
            out->high[i] -= mg_bin_of_value(axis, out->high[i]) != bin;
        out->low[i] = fmax(out->low[i], 0);
        if (out->low[i] > out->high[i])
            return false;
    }
    return true;
}

static void insert(mg_neighbours *best, double *scores, const mg_cover_sample *sample, double score)
{
    if (best->count == MG_MAX_NEIGHBOURS && score >= scores[best->count - 1])
        return;
    best->count += best->count < MG_MAX_NEIGHBOURS;
    int32_t at = best->count - 1;
    for (; at > 0 && scores[at - 1] > score; at--) {
        scores[at] = scores[at - 1];
        best->samples[at] = best->samples[at - 1];
    }
    scores[at] = score;
    best->samples[at] = sample;
}

mg_neighbours mg_find_neighbours(const mg_cover *cover, size_t sample_count, int32_t cell)
{
    mg_neighbours best = {.distance = HUGE_VAL};
    double scores[MG_MAX_NEIGHBOURS] = {0};
    bounds box = {{0}, {0}};
    if (!find_bounds(&box, cover, cell))
        return best;
    for (size_t i = 0; i < sample_count; i++) {
        const mg_cover_sample *sample = &cover->samples.items[i];
        double distance = PER_MISS * sample->miss;
        double off_centre = 0;
        for (size_t j = 0; j < cover->grid->axis_count; j++) {
            double from_centre = fabs(sample->values[j] - (box.low[j] + box.high[j]) / 2);
            double outside = from_centre - (box.high[j] - box.low[j]) / 2;
            distance += outside > 0 ? outside / cover->scales[j] : 0;
            off_centre += from_centre / cover->scales[j];
        }
        best.distance = distance < best.distance ? distance : best.distance;
        best.hits += distance == 0;
        double score = distance + OFF_CENTRE * off_centre;
        if (best.count < MG_MAX_NEIGHBOURS || score < scores[best.count - 1])
            insert(&best, scores, sample, score + PER_STRENGTH * mg_bias_strength(&sample->bias));
    }
    return best;
}

const mg_cover_sample *mg_pick_neighbour(const mg_neighbours *neighbours, mg_random *random)
{
    int32_t among = 1 + mg_random_below(random, neighbours->count);
    return neighbours->samples[mg_random_below(random, among)];
}

mg_ways mg_ways_to_cell(const mg_cover *cover, const mg_cover_sample *sample, int32_t cell)
{
    mg_ways ways = sample->ways;
    for (size_t i = 0; i < cover->grid->axis_count; i++) {
        int32_t wanted = mg_bin_of_cell(cover->grid, cell, i);
        int32_t bin = mg_bin_of_value(&cover->grid->axes[i], sample->values[i]);
        ways.of[i] = (int8_t)(isnan(sample->values[i]) ? 0 : (bin < wanted) - (bin > wanted));
    }
    return ways;
}

mg_status mg_report_nothing_covered(const mg_cover *cover, const mg_diag *diag)
{
    if (cover->samples.count == 0)
        return mg_unmet(diag, MG_NOWHERE,
                        "no level reached its cell, as no draw was sound and had every field of "
                        "--cover; try the run without --cover");
    bool met_requirements = false;
    for (size_t i = 0; i < cover->samples.count; i++)
        met_requirements |= cover->samples.items[i].miss == 0;
    if (!met_requirements)
        return mg_unmet(
            diag, MG_NOWHERE,
            "no level reached its cell, as no draw met the requirements; ease --require");
    mg_buffer seen = {0};
    for (size_t j = 0; j < cover->grid->axis_count; j++) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (size_t i = 0; i < cover->samples.count; i++) {
            const mg_cover_sample *sample = &cover->samples.items[i];
            low = sample->miss == 0 ? fmin(low, sample->values[j]) : low;
            high = sample->miss == 0 ? fmax(high, sample->values[j]) : high;
        }
        mg_buffer_printf(&seen, "%s%s %g..%g", j > 0 ? ", " : "", cover->grid->axes[j].field, low,
                         high);
    }
    mg_unmet(diag, MG_NOWHERE,
             "no level reached its cell, and the draws had %s; move --cover there, or raise "
             "--count to aim at more cells",
             seen.data);
    mg_buffer_free(&seen);
    return MG_UNMET;
}
