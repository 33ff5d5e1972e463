#include "loss.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "mariogen/base/paths.h"
#include "mariogen/generate/command_line.h"
#include "mariogen/os/output.h"
#include "provenance.h"

static void protect_inputs(mg_output *guard, const mg_tracked_inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        const mg_provenance *provenance = inputs->items[i].provenance;
        if (provenance->kind == MG_INPUT_STREAM)
            mg_output_protect(guard, inputs->items[i].path);
        for (size_t j = 0; j < provenance->files.count && provenance->kind != MG_INPUT_BUILT_IN;
             j++) {
            char *path = mg_provenance_path(provenance, provenance->files.items[j].name);
            mg_output_protect(guard, path);
            free(path);
        }
    }
}

static mg_status check_file(const mg_output *guard, const mg_corpus *corpus, const char *name)
{
    char *path = mg_path_join(corpus->options.folder, name);
    mg_status status = mg_output_check(guard, path);
    free(path);
    return status;
}

mg_status mg_check_for_loss(const mg_corpus *corpus)
{
    mg_output guard = {.diag = corpus->diag,
                       .advice = "an input of this run, which would replace or remove it; give -o "
                                 "another folder, or add --force"};
    mg_status status = check_file(&guard, corpus, MG_MANIFEST);
    if (!corpus->options.force && corpus->found.count > 0)
        protect_inputs(&guard, corpus->options.inputs);
    for (size_t i = 0; i < corpus->found.count && status == MG_OK; i++) {
        mg_file_outcome outcome = mg_outcome_of_file(corpus, corpus->found.items[i], NULL);
        if (outcome != MG_REPLACED && outcome != MG_REMOVED)
            continue;
        char *name = mg_file_name(corpus->found.items[i].file);
        status = check_file(&guard, corpus, name);
        free(name);
    }
    mg_output_close(&guard);
    return status;
}

static void put_command(mg_buffer *out, const mg_manifest *manifest)
{
    mg_inputs inputs = {0};
    for (size_t i = 0; i < manifest->inputs.count; i++)
        MG_PUSH(&inputs.list, mg_input_of(&manifest->inputs.items[i]));
    mg_put_command_line(out, &manifest->options, &inputs);
    free(inputs.list.items);
    int64_t first = manifest->levels.items[0];
    if (first > 0)
        mg_buffer_printf(out, " --first %" PRId64, first);
    mg_buffer_printf(out, " --count %" PRId64 " -o DIR",
                     manifest->levels.items[manifest->levels.count - 1] - first + 1);
}

void mg_report_loss(const mg_corpus *corpus)
{
    const mg_manifest *previous = &corpus->previous;
    bool other_seed = previous->json && previous->options.seed != corpus->batch->seed;
    int64_t removed[2] = {0}; /* levels, and pictures */
    int64_t replaced = 0;
    for (size_t i = 0; i < corpus->found.count; i++) {
        mg_file_entry entry = corpus->found.items[i];
        mg_file_outcome outcome = mg_outcome_of_file(corpus, entry, NULL);
        removed[entry.file % 2] += outcome == MG_REMOVED;
        replaced += other_seed && outcome == MG_REPLACED && entry.file % 2 == 0;
    }
    if (removed[0] + removed[1] + replaced == 0)
        return;
    mg_buffer text = {0};
    const int64_t counts[] = {removed[0], removed[1], replaced};
    static const char *const phrases[][2] = {
        {"removed", "level"}, {"removed", "picture"}, {"replaced", "level"}};
    for (size_t i = 0; i < MG_COUNT_OF(counts); i++)
        if (counts[i] > 0)
            mg_buffer_printf(&text, "%s%s %" PRId64 " %s%s", text.length > 0 ? " and " : "",
                             phrases[i][0], counts[i], phrases[i][1], mg_plural(counts[i]));
    mg_buffer_printf(&text, " of an earlier run in %s; ", corpus->options.folder);
    mg_strings changes = {0};
    if (previous->json) {
        mg_compare_inputs(&changes, &previous->inputs, corpus->options.inputs, NULL);
        mg_buffer_printf(&text, "to make them again%s, run: ",
                         changes.count > 0 ? ", with its inputs as they were" : "");
        put_command(&text, previous);
    } else {
        mg_buffer_printf(&text, "to make them again, repeat it with --seed %" PRIu64,
                         corpus->known.seed);
    }
    mg_note(corpus->diag, "%s", text.data);
    mg_strings_free(&changes);
    mg_buffer_free(&text);
}
