#include "mariogen/generate/batch.h"

#include <stdlib.h>

#include "generate_one.h"
#include "mariogen/base/diag_buffer.h"
#include "mariogen/level/record.h"
#include "mariogen/os/pipeline.h"
#include "mariogen/render/render.h"

/* One level, unless the generator is faster at several. */
typedef struct {
    mg_generated_level levels[MG_MAX_PREFETCH];
    size_t count;
    mg_status status; /* of the last of them; those before it are made */
    mg_diag_buffer messages;
} job;

typedef struct {
    const mg_batch *batch;
    size_t levels_per_job;
    int64_t fetched;
    mg_level_sink sink;
    void *sink_context;
    const mg_diag *diag;
    int64_t made;
    bool any_unproved;
} run;

static void free_level(mg_generated_level *level)
{
    mg_buffer_free(&level->text);
    mg_buffer_free(&level->record);
    mg_buffer_free(&level->picture);
    mg_strings_free(&level->log);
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

static void put_record(mg_generated_level *level, const mg_batch *batch,
                       const mg_level_worker *worker)
{
    const mg_assembly *assembly = &worker->assembly;
    mg_record_piece *pieces = MG_NEW(mg_record_piece, assembly->pieces.count);
    for (size_t i = 0; i < assembly->pieces.count; i++) {
        mg_level_piece piece = assembly->pieces.items[i];
        pieces[i] = (mg_record_piece){piece.structure->name, mg_structure_game(piece.structure),
                                      mg_level_piece_area(piece), piece.variant};
    }
    mg_record record = {
        .name = level->name,
        .level = &assembly->level,
        .game = &batch->generation->context.game,
        .generated = {true, batch->seed, level->index, pieces, assembly->pieces.count}};
    const mg_cover_grid *grid = &batch->generation->grid;
    int32_t bins[MG_MAX_AXES] = {0};
    for (size_t i = 0; i < grid->axis_count; i++)
        bins[i] = mg_bin_of_cell(grid, mg_cell_of_level(grid, level->index), i);
    record.covered.axes = grid->axis_count > 0 ? &batch->generation->options.cover : NULL;
    record.covered.bins = bins;
    mg_buffer buttons = {0};
    mg_record_set_verdict(&record, &worker->values.solution, &buttons);
    mg_record_put(&level->record, &record);
    mg_buffer_free(&buttons);
    free(pieces);
}

static mg_status put_picture(mg_generated_level *level, const mg_level *tiles, const mg_game *game,
                             const mg_diag *diag)
{
    mg_image image;
    mg_status status = mg_render_game_level(&image, tiles, game, diag);
    if (status == MG_OK)
        status = mg_image_put_png(&level->picture, &image, diag);
    mg_image_free(&image);
    return status;
}

static bool fetch(void *context, void *item)
{
    run *r = context;
    job *j = item;
    const mg_batch *batch = r->batch;
    for (j->count = 0; j->count < r->levels_per_job && r->fetched < batch->count; r->fetched++)
        j->levels[j->count++].index =
            batch->numbers ? batch->numbers[r->fetched] : batch->first + r->fetched;
    return j->count > 0;
}

static mg_status generate_and_encode(mg_generated_level *level, const mg_batch *batch,
                                     mg_level_worker *worker, const mg_diag *diag)
{
    mg_spell_level_name(level->name, level->index);
    mg_buffer_clear(&level->text);
    mg_buffer_clear(&level->record);
    mg_buffer_clear(&level->picture);
    mg_strings_free(&level->log);
    mg_status status = mg_generate_one(worker, batch, level, diag);
    if (status != MG_OK || level->is_skipped)
        return status;
    mg_level_put_text(&level->text, &worker->assembly.level);
    put_record(level, batch, worker);
    return batch->pictures
               ? put_picture(level, &worker->assembly.level, &batch->generation->context.game, diag)
               : MG_OK;
}

static void work(const void *context, void *worker, void *item)
{
    const mg_batch *batch = ((const run *)context)->batch;
    job *j = item;
    mg_diag diag = mg_buffering_diag(&j->messages);
    size_t done = 0;
    mg_level_worker_start(worker, batch, j->levels, j->count);
    for (j->status = MG_OK; j->status == MG_OK && done < j->count; done++)
        j->status = generate_and_encode(&j->levels[done], batch, worker, &diag);
    j->count = done;
}

static mg_status deliver(void *context, void *item)
{
    run *r = context;
    job *j = item;
    mg_status status = MG_OK;
    for (size_t i = 0; i < j->count && status == MG_OK; i++) {
        r->made += !j->levels[i].is_skipped;
        r->any_unproved |= j->levels[i].was_unproved;
        if (r->batch->observe)
            r->batch->observe(r->batch->observer, &j->levels[i]);
        if (i + 1 == j->count) {
            mg_diag_buffer_flush(&j->messages, r->diag);
            status = j->status;
        }
        if (status == MG_OK)
            status = r->sink(r->sink_context, &j->levels[i]);
    }
    return status;
}

static void free_job(void *item)
{
    job *j = item;
    for (size_t i = 0; i < MG_MAX_PREFETCH; i++)
        free_level(&j->levels[i]);
    mg_diag_buffer_flush(&j->messages, NULL);
}

static void free_worker(void *worker)
{
    mg_level_worker_free(worker);
}

mg_status mg_batch_run(const mg_batch *batch, mg_level_sink sink, void *context,
                       const mg_diag *diag)
{
    int32_t most = batch->generation->generator->prefetch ? MG_MAX_PREFETCH : 1;
    int64_t share = batch->count / mg_max(1, batch->threads);
    run r = {.batch = batch,
             .levels_per_job = (size_t)mg_max(1, share < most ? (int32_t)share : most),
             .sink = sink,
             .sink_context = context,
             .diag = diag};
    mg_pipeline pipeline = {&r,       sizeof(job), sizeof(mg_level_worker), fetch, work, deliver,
                            free_job, free_worker};
    mg_status status = mg_pipeline_run(
        &pipeline, batch->count < batch->threads ? (int32_t)batch->count : batch->threads);
    if (status != MG_OK || r.made > 0 || !batch->generation->cover || batch->may_be_empty)
        return status;
    if (r.any_unproved)
        return mg_unmet(diag, MG_NOWHERE,
                        "no draw that reached its cell could be won; raise --budget");
    return mg_report_nothing_covered(batch->generation->cover, diag);
}
