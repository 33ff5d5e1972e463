#include "mariogen/corpus/run.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "mariogen/generate/option_table.h"
#include "mariogen/generate/recorded_options.h"
#include "mariogen/os/fresh_seed.h"
#include "mariogen/os/pipeline.h"
#include "update.h"

static void track_typed_inputs(mg_run *run)
{
    const mg_source *source = mg_git_source(run->git);
    mg_typed_inputs typed = mg_list_typed_inputs(&run->options, source);
    for (size_t i = 0; i < typed.count; i++)
        mg_track_input(&run->current, typed.items[i].role, typed.items[i].path, run->git);
    mg_typed_inputs_free(&typed);
    if (run->options.reading.game)
        run->options.reading.game = run->game_names =
            mg_games_without_paths(run->options.reading.game, source);
}

static mg_input open_built_in(void *owner, const char *role)
{
    mg_run *run = owner;
    mg_tracked_inputs *inputs = &run->current;
    mg_track_input(inputs, role, NULL, run->git);
    if (run->options.output)
        mg_inputs_record(inputs);
    mg_tracked_input added = inputs->items[inputs->count - 1];
    /* A manifest lists the library first, unless a plan chose it. */
    if (!run->options.plan) {
        memmove(inputs->items + 1, inputs->items, (inputs->count - 1) * sizeof added);
        inputs->items[0] = added;
    }
    return mg_input_of(&added);
}

/* With --first or --count, the run is a shard of the recorded one. */
static mg_status choose_recorded_levels(mg_run *run, const mg_diag *diag)
{
    const mg_manifest *manifest = &run->manifest;
    mg_batch *batch = &run->batch;
    mg_batch all = {.numbers = manifest->levels.items, .count = (int64_t)manifest->levels.count};
    if (!mg_is_given(&run->options, "first"))
        batch->first = all.numbers[0];
    run->corpus.shard |= mg_is_given(&run->options, "count");
    if (!run->corpus.shard) {
        batch->numbers = all.numbers;
        batch->count = all.count;
    }
    for (int64_t i = batch->first; run->corpus.shard && i < batch->first + batch->count; i++)
        if (!mg_batch_has(&all, i))
            return mg_fail(diag, MG_IN_FILE(manifest->path),
                           "there is no level %" PRId64 " in this corpus, which runs from %" PRId64
                           " to %" PRId64 "; change --first or --count",
                           i, all.numbers[0], all.numbers[all.count - 1]);
    return MG_OK;
}

static mg_status follow_manifest(mg_run *run, const mg_diag *diag)
{
    mg_generate_options *options = &run->options;
    mg_manifest *manifest = &run->manifest;
    mg_status status =
        options->update
            ? mg_read_manifest_to_update(manifest, run->git, options->output, options->commit, diag)
            : mg_manifest_read(manifest, run->git,
                               options->check ? options->output : options->manifest, diag);
    if (status != MG_OK || choose_recorded_levels(run, diag) != MG_OK)
        return MG_ERROR;
    mg_adopt_recorded_options(options, &manifest->options);
    options->png |= manifest->options.png && options->output;
    if (!options->manifest)
        return mg_load_current_inputs(&run->current, manifest, run->git, diag);
    run->corpus.inputs = &manifest->inputs;
    status = mg_load_recorded_inputs(manifest, run->git, diag);
    if (status == MG_OK)
        mg_note_old_inputs(manifest, run->git, diag);
    return status;
}

mg_status mg_run_open(mg_run *out, const mg_generate_options *options, mg_git *git,
                      const mg_diag *diag)
{
    bool follows = mg_option_following_manifest(options) != NULL;
    *out = (mg_run){
        .options = *options,
        .inputs = {.open_built_in = open_built_in, .owner = out},
        .git = git,
        .batch = {.generation = &out->generation,
                  .first = options->first,
                  .count = options->count,
                  .threads = mg_thread_count(options->jobs)},
        .corpus = {.folder = options->output,
                   .inputs = &out->current,
                   .shard = mg_is_given(options, "first"),
                   .force = options->force,
                   .update = options->update,
                   .any_seed = !follows && !mg_is_given(options, "seed")},
    };
    if (!follows)
        track_typed_inputs(out);
    else if (follow_manifest(out, diag) != MG_OK)
        return MG_ERROR;
    if (options->output)
        mg_inputs_record(&out->current);
    for (size_t i = 0; i < out->corpus.inputs->count; i++)
        MG_PUSH(&out->inputs.list, mg_input_of(&out->corpus.inputs->items[i]));
    out->batch.seed = out->corpus.any_seed ? mg_fresh_seed() : out->options.seed;
    out->batch.may_be_empty = out->corpus.shard || options->check || options->manifest;
    out->batch.pictures = out->options.png;
    mg_status status = mg_generation_load(&out->generation, &out->options, &out->inputs, diag);
    if (status == MG_OK && options->output && !options->check)
        mg_find_input_commits(&out->current, diag);
    return status;
}

void mg_run_free(mg_run *run)
{
    mg_generation_free(&run->generation);
    free(run->inputs.list.items);
    free(run->game_names);
    mg_tracked_inputs_free(&run->current);
    mg_manifest_free(&run->manifest);
}
