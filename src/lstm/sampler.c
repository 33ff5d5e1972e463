#include "sampler.h"

#include "mariogen/base/random.h"

/* A layer's input and recurrent weights are one matrix, since the outputs that they multiply lie
 * side by side too. The first layer's inputs are 0 or 1, so its rows are just added. */
static size_t first_packed(mg_layer_offsets at, int32_t layer)
{
    return layer == 0 ? at.recurrent : at.input;
}

mg_sampler mg_sampler_new(const mg_lstm *lstm, int32_t width, double temperature,
                          const mg_level *opening)
{
    mg_sampler s = {.lstm = lstm,
                    .kernels = mg_best_kernels(),
                    .packed = MG_NEW(float, mg_weight_count(lstm->size)),
                    .temperature = temperature};
    for (int32_t layer = 0; layer <= lstm->size.layers; layer++) {
        mg_layer_offsets at = mg_layer_offsets_of(lstm->size, layer);
        size_t first = first_packed(at, layer);
        size_t rows = (at.bias - first) / at.columns;
        for (size_t i = 0; i < at.bias - first; i += MG_PANEL)
            memcpy(s.packed + first + i % at.columns * rows + i / at.columns * MG_PANEL,
                   lstm->weights + first + i, MG_PANEL * sizeof(float));
    }
    mg_level_reset(&s.blank, width, MG_SCREEN_ROWS);
    s.given = opening ? mg_min(opening->width, width) : 0;
    for (int32_t i = 0; opening && i < s.given * MG_SCREEN_ROWS; i++)
        mg_level_set(&s.blank, i % s.given, i / s.given,
                     MG_TOKEN_SYMBOLS[mg_token_of(mg_level_at(opening, i % s.given, i / s.given))]);
    return s;
}

void mg_sampler_free(mg_sampler *sampler)
{
    free(sampler->packed);
    mg_level_free(&sampler->blank);
}

typedef struct {
    const mg_sampler *sampler;
    mg_level *levels;
    size_t count;
    mg_encoder *snakes;
    mg_random *randoms;
    size_t stride; /* of `memory` and `outputs`, which have a lane's layers in a row */
    float *memory;
    float *outputs;
    float *sums;
} lanes;

static void weigh(lanes *l, int32_t layer)
{
    const mg_sampler *s = l->sampler;
    const float *weights = s->lstm->weights;
    mg_layer_offsets at = mg_layer_offsets_of(s->lstm->size, layer);
    for (size_t i = 0; i < l->count; i++) {
        float *sums = l->sums + i * at.columns;
        memcpy(sums, weights + at.bias, at.columns * sizeof *sums);
        if (layer > 0)
            continue;
        mg_network_input prompt = mg_encoder_input(&l->snakes[i], &l->levels[i], s->lstm->cued);
        for (size_t j = 0; j < MG_CUES; j++)
            s->kernels->add(sums, weights + at.input + prompt.cues[j] * at.columns, at.columns);
    }
    size_t first = first_packed(at, layer);
    s->kernels->multiply(&(mg_multiply_job){
        l->sums, l->outputs + (size_t)(mg_max(0, layer - 1) * s->lstm->size.cells), l->stride,
        s->packed + first, (at.bias - first) / at.columns, at.columns, l->count});
}

static char pick(const mg_sampler *s, float *scores, mg_random *random)
{
    const bool *seen = s->lstm->seen;
    size_t best = 0;
    for (size_t i = 0; i < MG_TILE_TOKENS; i++)
        best = seen[i] && (!seen[best] || scores[i] > scores[best]) ? i : best;
    s->kernels->raise(scores, scores[best], (float)(1 / s->temperature), MG_OUTPUTS);
    double total = 0;
    for (size_t i = 0; i < MG_TILE_TOKENS; i++)
        total += seen[i] ? (double)scores[i] : 0;
    double mark = total * ((double)(mg_random_next(random) >> 11) * 0x1p-53);
    for (size_t i = 0; i < MG_TILE_TOKENS; i++) {
        mark -= seen[i] ? (double)scores[i] : 0;
        if (mark < 0)
            return MG_TOKEN_SYMBOLS[i];
    }
    return MG_TOKEN_SYMBOLS[best];
}

static void next_token(lanes *l)
{
    const mg_sampler *s = l->sampler;
    mg_lstm_size size = s->lstm->size;
    size_t cells = (size_t)size.cells;
    for (int32_t layer = 0; layer < size.layers; layer++) {
        weigh(l, layer);
        for (size_t i = 0; i < l->count; i++) {
            size_t at = i * l->stride + (size_t)layer * cells;
            s->kernels->step(l->sums + i * MG_GATES * cells, l->memory + at, l->memory + at,
                             l->outputs + at, cells);
        }
    }
    mg_cell cell;
    bool open = mg_encoder_cell(l->snakes, &cell) && cell.column >= s->given;
    if (open)
        weigh(l, size.layers);
    for (size_t i = 0; i < l->count; i++) {
        if (open && mg_encoder_cell(&l->snakes[i], &cell))
            mg_level_set(&l->levels[i], cell.column, cell.row,
                         pick(s, l->sums + i * MG_OUTPUTS, &l->randoms[i]));
        mg_encoder_advance(&l->snakes[i], &l->levels[i]);
    }
}

void mg_sample_levels(const mg_sampler *sampler, mg_level *levels, const uint64_t *keys,
                      size_t count)
{
    mg_lstm_size size = sampler->lstm->size;
    size_t stride = (size_t)size.layers * (size_t)size.cells;
    lanes l = {sampler,
               levels,
               count,
               MG_NEW(mg_encoder, count),
               MG_NEW(mg_random, count),
               stride,
               MG_NEW(float, count *stride),
               MG_NEW(float, count *stride),
               MG_NEW(float, count *MG_GATES *(size_t)size.cells)};
    for (size_t i = 0; i < count; i++) {
        mg_level_free(&levels[i]);
        levels[i] =
            mg_level_cut(&sampler->blank, (mg_rect){0, 0, sampler->blank.width, MG_SCREEN_ROWS});
        l.randoms[i] = (mg_random){keys[i], 0};
        l.snakes[i] = mg_encoder_start(mg_random_below(&l.randoms[i], 2) == 1);
    }
    while (count > 0 && l.snakes->column < sampler->blank.width)
        next_token(&l);
    free(l.snakes);
    free(l.randoms);
    free(l.memory);
    free(l.outputs);
    free(l.sums);
}
