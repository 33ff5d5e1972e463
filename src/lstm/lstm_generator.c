/* An LSTM as a batch's generator. */
#include "mariogen/base/random.h"
#include "sampler.h"

enum {
    LANES = 8,
    END_COLUMNS = 8, /* in which a start or a finish may stand */
};

struct mg_lstm_author {
    mg_sampler sampler;
    bool path;
};

typedef struct {
    const mg_lstm_author *author;
    uint64_t keys[LANES];
    mg_level levels[LANES]; /* sampled ahead; empty once taken */
} worker_state;

mg_lstm_author *mg_lstm_author_new(const mg_lstm *lstm, mg_lstm_options options)
{
    mg_lstm_author *author = MG_NEW(mg_lstm_author, 1);
    *author = (mg_lstm_author){
        mg_sampler_new(lstm, options.width, options.temperature, options.opening), options.path};
    return author;
}

void mg_lstm_author_free(mg_lstm_author *author)
{
    if (author)
        mg_sampler_free(&author->sampler);
    free(author);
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

static void *open_worker(const void *shared)
{
    worker_state *d = MG_NEW(worker_state, 1);
    d->author = shared;
    return d;
}

static void close_worker(void *worker)
{
    worker_state *d = worker;
    for (size_t i = 0; i < LANES; i++)
        mg_level_free(&d->levels[i]);
    free(d);
}

static void foresee(void *worker, const uint64_t *keys, size_t count)
{
    worker_state *d = worker;
    memcpy(d->keys, keys, count * sizeof *keys);
    mg_sample_levels(&d->author->sampler, d->levels, keys, count);
}

static mg_status draw(void *worker, mg_assembly *out, uint64_t key, mg_draw_options draw_options,
                      const mg_diag *diag)
{
    worker_state *d = worker;
    mg_level *level = &out->level;
    (void)draw_options;
    (void)diag;
    mg_level_free(level);
    for (size_t i = 0; i < LANES && level->width == 0; i++) {
        if (d->keys[i] == key) {
            *level = d->levels[i];
            d->levels[i] = (mg_level){0};
        }
    }
    if (level->width == 0)
        mg_sample_levels(&d->author->sampler, level, &key, 1);
    place_marker(level, MG_START);
    place_marker(level, MG_FINISH);
    for (int32_t i = 0; !d->author->path && i < level->width * level->height; i++)
        if (level->tiles[i] == MG_PATH_MARK)
            level->tiles[i] = MG_AIR;
    return MG_OK;
}

/* Of the text, since the floats' bytes differ in order from machine to machine. */
static uint64_t checksum_of(const mg_sampler *sampler)
{
    mg_buffer text = {0};
    mg_lstm_write_json(&(mg_json_writer){.out = &text, .indent = 1}, NULL, sampler->lstm);
    mg_level_put_text(&text, &sampler->blank);
    uint64_t sum = mg_mix(mg_hash(text.data, text.length), (uint64_t)sampler->given);
    mg_buffer_free(&text);
    return sum;
}

mg_generator mg_lstm_generator(const mg_lstm_author *author)
{
    return (mg_generator){.shared = author,
                          .open = open_worker,
                          .draw = draw,
                          .close = close_worker,
                          .checksum = checksum_of(&author->sampler),
                          .foresee = foresee,
                          .at_once = LANES,
                          .unchecked = true};
}
