/* An LSTM as a generator. */
#include <stdlib.h>
#include <string.h>

#include "mariogen/base/option.h"
#include "mariogen/base/random.h"
#include "mariogen/level/tiles.h"
#include "mariogen/lstm/lstm.h"
#include "mariogen/training/training_set.h"
#include "sampler.h"

enum {
    END_COLUMNS = 8,   /* in which a start or a finish may stand */
    SEED_COLUMNS = 16, /* that --seed-level gives */
};

typedef struct {
    mg_lstm *lstm;
    mg_sampler sampler;
} lstm_state;

typedef struct {
    const mg_sampler *sampler;
    bool keeps_path;
    uint64_t keys[MG_MAX_PREFETCH];
    mg_level levels[MG_MAX_PREFETCH]; /* sampled ahead; empty once taken */
} lstm_worker;

static mg_status load(void **state, mg_generate_context *context, const mg_diag *diag)
{
    (void)diag; /* the model's JSON reports its own mistakes */
    lstm_state *loaded = *state = MG_NEW(lstm_state, 1);
    loaded->lstm = mg_lstm_from_json(context->model.json, context->model.body);
    return mg_json_status(context->model.json);
}

/* The LSTM learnt from levels with the player's path in them, so the opening gets one too. */
static mg_status read_opening(mg_level *opening, const mg_input *input, const mg_alphabet *alphabet,
                              const mg_diag *diag)
{
    mg_training_set levels = {0};
    mg_status status =
        mg_training_set_read(&levels, input->source, alphabet, &input->path, 1, diag);
    if (status == MG_OK && levels.count != 1)
        status = mg_fail(diag, MG_IN_FILE(input->path),
                         "this holds %zu levels; give --seed-level one", levels.count);
    if (status == MG_OK) {
        const mg_level *whole = &levels.items->level;
        (void)mg_training_level_find_path(levels.items);
        *opening =
            mg_level_cut(whole, (mg_rect){0, 0, mg_min(whole->width, SEED_COLUMNS), whole->height});
    }
    mg_training_set_free(&levels);
    return status;
}

static mg_status prepare(void *state, const mg_generate_context *context, const mg_diag *diag)
{
    lstm_state *loaded = state;
    const mg_input *input = mg_find_input(context->inputs, "seed-level");
    mg_level opening = {0};
    mg_status status = input ? read_opening(&opening, input, &context->alphabet, diag) : MG_OK;
    if (status == MG_OK && opening.width >= context->size.width)
        status = mg_fail(diag, MG_NOWHERE, "--seed-level would be the whole level; raise --width");
    if (status == MG_OK)
        loaded->sampler = mg_sampler_new(loaded->lstm, context->size.width,
                                         context->options->temperature, input ? &opening : NULL);
    mg_level_free(&opening);
    return status;
}

static void free_state(void *state)
{
    lstm_state *loaded = state;
    mg_sampler_free(&loaded->sampler);
    mg_lstm_free(loaded->lstm);
    free(loaded);
}

/* The network is hashed as text, since the order of a float's bytes differs between machines. */
static uint64_t checksum(const void *state)
{
    const mg_sampler *sampler = &((const lstm_state *)state)->sampler;
    mg_buffer text = {0};
    mg_lstm_write_json(&(mg_json_writer){.out = &text, .indent = 1}, NULL, sampler->lstm);
    mg_level_put_text(&text, &sampler->blank);
    uint64_t sum = mg_mix(mg_hash(text.data, text.length), (uint64_t)sampler->given);
    mg_buffer_free(&text);
    return sum;
}

static void *new_worker(const void *state, const mg_generate_context *context)
{
    lstm_worker *worker = MG_NEW(lstm_worker, 1);
    worker->sampler = &((const lstm_state *)state)->sampler;
    worker->keeps_path = context->options->path;
    return worker;
}

static void free_worker(void *worker)
{
    lstm_worker *w = worker;
    for (size_t i = 0; i < MG_MAX_PREFETCH; i++)
        mg_level_free(&w->levels[i]);
    free(w);
}

static void prefetch(void *worker, const uint64_t *keys, size_t count)
{
    lstm_worker *w = worker;
    memcpy(w->keys, keys, count * sizeof *keys);
    mg_sample_levels(w->sampler, w->levels, keys, count);
}

/* The outermost place on plain footing, leaving the very edge for last. */
static void place_marker(mg_level *level, char marker)
{
    int32_t columns = mg_min(END_COLUMNS, level->width / 2);
    for (int32_t i = 1; i <= columns; i++) {
        int32_t column = marker == MG_START ? i % columns : level->width - 1 - i % columns;
        int32_t row = mg_level_lowest_place(level, column);
        char footing = mg_level_at(level, column, row + 1);
        char there = mg_level_at(level, column, row);
        if (row >= 0 && (there == MG_AIR || there == MG_PATH_MARK) &&
            mg_tile_is(footing, MG_TILE_FOOTING) &&
            !mg_tile_is(footing, MG_TILE_PIPE | MG_TILE_CANNON)) {
            mg_level_set(level, column, row, marker);
            return;
        }
    }
}

static mg_status draw(void *worker, mg_assembly *out, uint64_t key, mg_draw_options options,
                      const mg_diag *diag)
{
    lstm_worker *w = worker;
    mg_level *level = &out->level;
    (void)options;
    (void)diag;
    mg_level_free(level);
    for (size_t i = 0; i < MG_MAX_PREFETCH && level->width == 0; i++) {
        if (w->keys[i] == key) {
            *level = w->levels[i];
            w->levels[i] = (mg_level){0};
        }
    }
    if (level->width == 0)
        mg_sample_levels(w->sampler, level, &key, 1);
    place_marker(level, MG_START);
    place_marker(level, MG_FINISH);
    for (int32_t i = 0; !w->keeps_path && i < level->width * level->height; i++)
        if (level->tiles[i] == MG_PATH_MARK)
            level->tiles[i] = MG_AIR;
    return MG_OK;
}

const mg_generator mg_lstm_generator = {
    .name = MG_LSTM_MODEL,
    .title = "an LSTM",
    .chosen_by = "model",
    .defaults = MG_WORDS("width", "200"),
    .is_learned = true,
    .is_unchecked = true,
    .load = load,
    .prepare = prepare,
    .free_state = free_state,
    .checksum = checksum,
    .new_worker = new_worker,
    .draw = draw,
    .free_worker = free_worker,
    .prefetch = prefetch,
};
