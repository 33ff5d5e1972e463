#include "mariogen/corpus/batch.h"

#include <inttypes.h>
#include <stdio.h>

#include "maker.h"
#include "mariogen/base/diag_buffer.h"
#include "mariogen/base/json.h"
#include "mariogen/os/pipeline.h"
#include "mariogen/render/render.h"

/* One level, unless the generator is faster at several. */
typedef struct {
    mg_generated_level products[MG_MAX_AT_ONCE];
    size_t count;
    mg_status status; /* of the last of them; those before it are made */
    mg_diag_buffer messages;
} job;

typedef struct {
    const mg_batch *batch;
    size_t at_once;
    int64_t fetched;
    mg_level_sink sink;
    void *sink_context;
    const mg_diag *diag;
} run;

void mg_generated_level_free(mg_generated_level *product)
{
    mg_buffer_free(&product->text);
    mg_buffer_free(&product->record);
    mg_buffer_free(&product->picture);
    mg_strings_free(&product->log);
}

static int compare_numbers(const void *a, const void *b)
{
    int64_t x = *(const int64_t *)a;
    int64_t y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

bool mg_batch_has(const mg_batch *batch, int64_t level)
{
    if (batch->numbers)
        return bsearch(&level, batch->numbers, (size_t)batch->count, sizeof level,
                       compare_numbers) != NULL;
    return level >= batch->first && level - batch->first < batch->count;
}

static const mg_game *game_of(const mg_batch *batch)
{
    return batch->difficulty_model ? &batch->difficulty_model->game : NULL;
}

/* Says whose each symbol of a blend is, and what that game calls it. */
static void put_legend(mg_buffer *out, const mg_game *blend, const mg_level *level)
{
    const char *before = ",\"legend\":{";
    mg_cell cell;
    for (const char *taken = blend->order; *taken; taken++) {
        const mg_symbol *symbol = mg_symbol_of(blend, *taken);
        if (!mg_level_find(level, *taken, &cell))
            continue;
        mg_buffer_printf(out, "%s\"%c\":{\"game\":\"%s\",\"symbol\":\"%c\"}", before, *taken,
                         blend->games[symbol->game].name, symbol->own);
        before = ",";
    }
    mg_buffer_putc(out, '}');
}

static void put_record(mg_generated_level *product, const mg_batch *batch, const mg_maker *m)
{
    mg_buffer *out = &product->record;
    mg_buffer_printf(out,
                     "{\"format\":%d,\"name\":\"%s\",\"seed\":\"%" PRIu64 "\",\"index\":%" PRId64
                     ",\"tiles\":",
                     MG_JSON_FORMAT, product->name, batch->seed, product->index);
    mg_level_write_json(&(mg_json_writer){.out = out}, NULL, &m->assembly.level, MG_JSON_COMPACT);
    mg_put_verdict_json(out, game_of(batch), &m->values.solution);
    bool blended = batch->difficulty_model && batch->difficulty_model->game.game_count > 1;
    if (blended)
        put_legend(out, game_of(batch), &m->assembly.level);
    mg_buffer_puts(out, ",\"pieces\":[");
    for (size_t i = 0; i < m->assembly.pieces.count; i++) {
        mg_level_piece use = m->assembly.pieces.items[i];
        mg_buffer_puts(out, i > 0 ? ",{\"name\":" : "{\"name\":");
        mg_json_put_string(out, use.structure->name);
        if (blended)
            mg_buffer_printf(out, ",\"game\":\"%s\"", mg_structure_game(use.structure));
        mg_buffer_puts(out, ",\"column\":");
        mg_buffer_put_integer(out, use.corner.column);
        mg_buffer_puts(out, ",\"row\":");
        mg_buffer_put_integer(out, use.corner.row);
        mg_buffer_puts(out, ",\"width\":");
        mg_buffer_put_integer(out, use.structure->tiles.width);
        mg_buffer_puts(out, ",\"height\":");
        mg_buffer_put_integer(out, use.structure->tiles.height);
        mg_buffer_putc(out, '}');
    }
    mg_buffer_puts(out, "]}\n");
}

int64_t mg_record_index(const char *record)
{
    const char *key = strstr(record, ",\"index\":");
    return key ? strtoll(strchr(key, ':') + 1, NULL, 10) : -1;
}

static mg_status put_picture(mg_generated_level *product, const mg_level *level,
                             const mg_game *game, const mg_diag *diag)
{
    mg_image image;
    mg_status status = mg_render_game_level(&image, level, game, diag);
    if (status == MG_OK)
        status = mg_image_put_png(&product->picture, &image, diag);
    mg_image_free(&image);
    return status;
}

static bool fetch(void *context, void *item)
{
    run *r = context;
    job *j = item;
    const mg_batch *batch = r->batch;
    for (j->count = 0; j->count < r->at_once && r->fetched < batch->count; r->fetched++)
        j->products[j->count++].index =
            batch->numbers ? batch->numbers[r->fetched] : batch->first + r->fetched;
    return j->count > 0;
}

static mg_status produce(mg_generated_level *product, const mg_batch *batch, mg_maker *m,
                         const mg_diag *diag)
{
    (void)snprintf(product->name, sizeof product->name, MG_LEVEL_NAME, product->index);
    mg_buffer_clear(&product->text);
    mg_buffer_clear(&product->record);
    mg_buffer_clear(&product->picture);
    mg_strings_free(&product->log);
    mg_status status = mg_make_level(m, batch, product, diag);
    if (status != MG_OK)
        return status;
    mg_level_put_text(&product->text, &m->assembly.level);
    put_record(product, batch, m);
    return batch->pictures ? put_picture(product, &m->assembly.level, game_of(batch), diag) : MG_OK;
}

static void work(const void *context, void *worker, void *item)
{
    const mg_batch *batch = ((const run *)context)->batch;
    job *j = item;
    mg_diag diag = mg_buffering_diag(&j->messages);
    size_t done = 0;
    mg_maker_foresee(worker, batch, j->products, j->count);
    for (j->status = MG_OK; j->status == MG_OK && done < j->count; done++)
        j->status = produce(&j->products[done], batch, worker, &diag);
    j->count = done;
}

static mg_status deliver(void *context, void *item)
{
    const run *r = context;
    job *j = item;
    mg_status status = MG_OK;
    for (size_t i = 0; i < j->count && status == MG_OK; i++) {
        if (r->batch->observe)
            r->batch->observe(r->batch->observer, &j->products[i]);
        if (i + 1 == j->count) {
            mg_diag_buffer_flush(&j->messages, r->diag);
            status = j->status;
        }
        if (status == MG_OK)
            status = r->sink(r->sink_context, &j->products[i]);
    }
    return status;
}

static void free_job(void *item)
{
    job *j = item;
    for (size_t i = 0; i < MG_MAX_AT_ONCE; i++)
        mg_generated_level_free(&j->products[i]);
    mg_diag_buffer_flush(&j->messages, NULL);
}

static void free_maker(void *worker)
{
    mg_maker_free(worker);
}

mg_status mg_batch_run(const mg_batch *batch, mg_level_sink sink, void *context,
                       const mg_diag *diag)
{
    int32_t most = mg_min((int32_t)batch->generator.at_once, MG_MAX_AT_ONCE);
    int64_t share = batch->count / mg_max(1, batch->threads);
    run r = {batch, (size_t)mg_max(1, share < most ? (int32_t)share : most), 0, sink, context,
             diag};
    mg_pipeline pipeline = {&r,   sizeof(job), sizeof(mg_maker), fetch,
                            work, deliver,     free_job,         free_maker};
    return mg_pipeline_run(&pipeline,
                           batch->count < batch->threads ? (int32_t)batch->count : batch->threads);
}
