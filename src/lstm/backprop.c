/* A layer goes through the whole window before the next does, so that all but the recurrent
 * products are single large ones. */
#include "backprop.h"

#include <math.h>

#include "mariogen/base/random.h"

mg_backprop mg_backprop_new(mg_lstm_size size, int32_t history, mg_sgemm sgemm)
{
    size_t slice = MG_STREAMS * (size_t)size.cells;
    size_t steps = (size_t)history;
    mg_backprop s = {.size = size,
                     .history = steps,
                     .sgemm = sgemm,
                     .kernels = mg_best_kernels(),
                     .scores = MG_NEW(float, steps *MG_STREAMS *MG_OUTPUTS),
                     .of_output = MG_NEW(float, steps *slice),
                     .carried = MG_NEW(float, slice),
                     .gradient = MG_NEW(float, mg_weight_count(size)),
                     .turned = MG_NEW(float, MG_GATES *size.cells *size.cells)};
    for (int32_t i = 0; i < size.layers; i++)
        s.layers[i] = (mg_layer_activations){
            MG_NEW(float, steps *slice *MG_GATES), MG_NEW(float, (steps + 1) * slice),
            MG_NEW(float, (steps + 1) * slice), MG_NEW(float, steps *slice), MG_NEW(float, slice)};
    return s;
}

void mg_backprop_free(mg_backprop *backprop)
{
    for (int32_t i = 0; i < backprop->size.layers; i++) {
        mg_layer_activations *notes = &backprop->layers[i];
        free(notes->gates);
        free(notes->memory);
        free(notes->output);
        free(notes->passed);
        free(notes->mask);
    }
    free(backprop->scores);
    free(backprop->of_output);
    free(backprop->carried);
    free(backprop->gradient);
    free(backprop->turned);
}

/* A matrix as it is stored. */
typedef struct {
    const float *values;
    size_t rows;
    size_t columns;
    bool transposed; /* as it is used */
} matrix;

static void multiply(const mg_backprop *s, float *out, bool adding, matrix a, matrix b)
{
    int columns = (int)(b.transposed ? b.rows : b.columns);
    s->sgemm(MG_ROW_MAJOR, a.transposed ? MG_TRANSPOSED : MG_NOT_TRANSPOSED,
             b.transposed ? MG_TRANSPOSED : MG_NOT_TRANSPOSED,
             (int)(a.transposed ? a.columns : a.rows), columns,
             (int)(a.transposed ? a.rows : a.columns), 1, a.values, (int)a.columns, b.values,
             (int)b.columns, adding, out, columns);
}

/* `row` counts through the steps and, within each, the streams. NULL past a window's end. */
static const mg_token_step *step_at(const mg_backprop *s, size_t row)
{
    const mg_stream_window *window = &s->windows[row % MG_STREAMS];
    return row / MG_STREAMS < window->count ? &window->steps[row / MG_STREAMS] : NULL;
}

/* A stream drops the same cells for a whole window. */
static void begin_layer(mg_backprop *s, int32_t layer, const mg_pass *pass)
{
    mg_layer_activations *notes = &s->layers[layer];
    size_t cells = (size_t)s->size.cells;
    size_t slice = MG_STREAMS * cells;
    mg_random random = {mg_mix(pass->key, (uint64_t)layer), 0};
    for (size_t i = 0; i < slice; i++) {
        bool fresh = s->windows[i / cells].fresh;
        bool dropped = (double)(mg_random_next(&random) >> 11) * 0x1p-53 < pass->dropout;
        notes->memory[i] = fresh ? 0 : notes->memory[s->history * slice + i];
        notes->output[i] = fresh ? 0 : notes->output[s->history * slice + i];
        notes->mask[i] = dropped ? 0 : (float)(1 / (1 - pass->dropout));
    }
}

static void forward(mg_backprop *s, int32_t layer, const mg_pass *pass)
{
    const mg_kernels *k = s->kernels;
    mg_layer_offsets at = mg_layer_offsets_of(s->size, layer);
    mg_layer_activations *notes = &s->layers[layer];
    size_t cells = (size_t)s->size.cells;
    size_t rows = s->history * MG_STREAMS;
    begin_layer(s, layer, pass);
    if (layer > 0)
        multiply(s, notes->gates, false, (matrix){notes[-1].passed, rows, cells, false},
                 (matrix){pass->weights + at.input, cells, at.columns, false});
    for (size_t row = 0; row < rows; row++) {
        float *gates = notes->gates + row * at.columns;
        float *output = notes->output + (row + MG_STREAMS) * cells;
        const mg_token_step *step = layer == 0 ? step_at(s, row) : NULL;
        if (row % MG_STREAMS == 0)
            multiply(s, gates, layer > 0,
                     (matrix){notes->output + row * cells, MG_STREAMS, cells, false},
                     (matrix){pass->weights + at.recurrent, cells, at.columns, false});
        k->add(gates, pass->weights + at.bias, at.columns);
        for (size_t i = 0; step && i < MG_CUES; i++)
            k->add(gates, pass->weights + at.input + step->prompt.cues[i] * at.columns, at.columns);
        k->step(gates, notes->memory + row * cells, notes->memory + (row + MG_STREAMS) * cells,
                output, cells);
        k->times(notes->passed + row * cells, output, notes->mask + row % MG_STREAMS * cells,
                 cells);
    }
}

/* Returns the loss, and leaves its gradient in place of the scores. */
static double softmax(const mg_kernels *k, float *scores, uint8_t answer)
{
    float highest = scores[0];
    float total = 0;
    for (size_t i = 1; i < MG_TILE_TOKENS; i++)
        highest = scores[i] > highest ? scores[i] : highest;
    float lead = highest - scores[answer];
    k->raise(scores, highest, 1, MG_OUTPUTS);
    for (size_t i = 0; i < MG_TILE_TOKENS; i++)
        total += scores[i];
    for (size_t i = 0; i < MG_TILE_TOKENS; i++)
        scores[i] /= total;
    memset(scores + MG_TILE_TOKENS, 0, (MG_OUTPUTS - MG_TILE_TOKENS) * sizeof *scores);
    scores[answer] -= 1;
    return (double)(logf(total) + lead);
}

static void score(mg_backprop *s, const mg_pass *pass)
{
    mg_layer_offsets at = mg_layer_offsets_of(s->size, s->size.layers);
    size_t cells = (size_t)s->size.cells;
    size_t rows = s->history * MG_STREAMS;
    multiply(s, s->scores, false,
             (matrix){s->layers[s->size.layers - 1].passed, rows, cells, false},
             (matrix){pass->weights + at.input, cells, at.columns, false});
    s->loss = 0;
    s->scored = 0;
    for (size_t row = 0; row < rows; row++) {
        float *scores = s->scores + row * MG_OUTPUTS;
        const mg_token_step *step = step_at(s, row);
        if (!step || step->scoring != pass->scoring) {
            memset(scores, 0, MG_OUTPUTS * sizeof *scores);
            continue;
        }
        s->kernels->add(scores, pass->weights + at.bias, MG_OUTPUTS);
        s->loss += softmax(s->kernels, scores, step->answer);
        s->scored++;
        s->kernels->add(s->gradient + at.bias, scores, MG_OUTPUTS);
    }
}

/* From the gradient of what a layer sums, gives those of its input weights and of its input. */
static void hand_down(mg_backprop *s, int32_t layer, const float *of_sums, const float *weights)
{
    mg_layer_offsets at = mg_layer_offsets_of(s->size, layer);
    const mg_layer_activations *below = &s->layers[layer - 1];
    size_t cells = (size_t)s->size.cells;
    size_t slice = MG_STREAMS * cells;
    matrix sums = {of_sums, s->history * MG_STREAMS, at.columns, false};
    multiply(s, s->gradient + at.input, false, (matrix){below->passed, sums.rows, cells, true},
             sums);
    multiply(s, s->of_output, false, sums, (matrix){weights + at.input, cells, at.columns, true});
    for (size_t i = 0; i < s->history; i++)
        s->kernels->times(s->of_output + i * slice, s->of_output + i * slice, below->mask, slice);
}

static void backward(mg_backprop *s, int32_t layer, const float *weights)
{
    const mg_kernels *k = s->kernels;
    mg_layer_offsets at = mg_layer_offsets_of(s->size, layer);
    mg_layer_activations *notes = &s->layers[layer];
    size_t cells = (size_t)s->size.cells;
    size_t rows = s->history * MG_STREAMS;
    memset(s->carried, 0, MG_STREAMS * cells * sizeof *s->carried);
    for (size_t i = 0; i < cells; i++)
        for (size_t j = 0; j < at.columns; j++)
            s->turned[j * cells + i] = weights[at.recurrent + i * at.columns + j];
    for (size_t row = rows; row-- > 0;) {
        float *gates = notes->gates + row * at.columns;
        const mg_token_step *step = layer == 0 ? step_at(s, row) : NULL;
        k->step_back(gates, notes->memory + row * cells, notes->memory + (row + MG_STREAMS) * cells,
                     s->of_output + row * cells, s->carried + row % MG_STREAMS * cells, cells);
        k->add(s->gradient + at.bias, gates, at.columns);
        for (size_t i = 0; step && i < MG_CUES; i++)
            k->add(s->gradient + at.input + step->prompt.cues[i] * at.columns, gates, at.columns);
        if (row % MG_STREAMS == 0 && row > 0)
            multiply(s, s->of_output + (row - MG_STREAMS) * cells, true,
                     (matrix){gates, MG_STREAMS, at.columns, false},
                     (matrix){s->turned, at.columns, cells, false});
    }
    multiply(s, s->gradient + at.recurrent, false, (matrix){notes->output, rows, cells, true},
             (matrix){notes->gates, rows, at.columns, false});
}

void mg_backprop_run(mg_backprop *backprop, const mg_pass *pass)
{
    int32_t layers = backprop->size.layers;
    memset(backprop->gradient, 0, mg_weight_count(backprop->size) * sizeof *backprop->gradient);
    for (int32_t i = 0; i < layers; i++)
        forward(backprop, i, pass);
    score(backprop, pass);
    for (int32_t i = layers; pass->scoring == MG_TRAINED && i > 0; i--) {
        hand_down(backprop, i, i == layers ? backprop->scores : backprop->layers[i].gates,
                  pass->weights);
        backward(backprop, i - 1, pass->weights);
    }
}
