/* --cover: the grid, and what a survey has found out about reaching its cells.
 *
 * The survey is a run of trial draws, made once for a generation and with keys of its own, so that
 * it is the same for every seed and shard. A level begins from the biases of the trial draws that
 * came nearest to its cell, and gets fewer draws the further away those were. */
#ifndef MARIOGEN_GENERATE_COVER_H
#define MARIOGEN_GENERATE_COVER_H

#include "bias.h"
#include "mariogen/generate/generation.h"

/** What one draw came to. */
typedef struct {
    mg_bias bias;               /* that it was drawn with, and the start that it had */
    double values[MG_MAX_AXES]; /* on the axes */
    double miss;                /* of the requirements, as in mg_steering_state */
    mg_ways ways;               /* for the requirements, whose fields follow the axes */
} mg_cover_sample;

/** Immutable once it is surveyed, so threads may share it. */
typedef struct mg_cover {
    const mg_cover_grid *grid;
    mg_field fields[MG_MAX_AXES];
    unsigned needs;             /* mg_needs of those */
    double scales[MG_MAX_AXES]; /* how much each varies among unsteered draws */
    MG_LIST(mg_cover_sample) samples;
} mg_cover;

/** Finds the fields of the grid, which must outlive `*out`. The caller frees that whatever the
 * status. */
mg_status mg_cover_new(mg_cover **out, const mg_cover_grid *grid,
                       const mg_generate_context *context, const mg_diag *diag);

/** NULL is allowed. */
void mg_cover_free(mg_cover *cover);

enum {
    MG_MAX_NEIGHBOURS = 24
};

/** The samples that are best to begin from for a cell. */
typedef struct {
    const mg_cover_sample *samples[MG_MAX_NEIGHBOURS]; /* the best first */
    int32_t count;
    double
        distance; /* of the nearest sample from the cell, in scales; infinite if it can hold none */
    int32_t hits; /* samples in the cell */
} mg_neighbours;

/** Looks among the first `sample_count` samples. */
mg_neighbours mg_find_neighbours(const mg_cover *cover, size_t sample_count, int32_t cell);

/** One of the neighbours, more likely a good one. There must be some. */
const mg_cover_sample *mg_pick_neighbour(const mg_neighbours *neighbours, mg_random *random);

/** The ways from a sample to a cell and to the requirements. */
mg_ways mg_ways_to_cell(const mg_cover *cover, const mg_cover_sample *sample, int32_t cell);

/** Reports that no level of a run reached its cell, with the ranges that the survey saw. */
mg_status mg_report_nothing_covered(const mg_cover *cover, const mg_diag *diag);

/* survey.c */

/** Fills in the samples and scales of `generation->cover`. Fails if no level can be drawn. */
mg_status mg_survey(mg_generation *generation, const mg_diag *diag);

#endif
