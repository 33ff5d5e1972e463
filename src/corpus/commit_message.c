#include "commit_message.h"

#include "mariogen/corpus/drift.h"
#include "provenance.h"

enum {
    MAX_CAUSES = 20
};

static void put_count(mg_buffer *out, int64_t count, const char *what, bool *first)
{
    if (count == 0)
        return;
    if (*first)
        mg_buffer_printf(out, "%" PRId64 " level%s %s", count, mg_plural(count), what);
    else
        mg_buffer_printf(out, ", %" PRId64 " %s", count, what);
    *first = false;
}

static void put_subject(mg_buffer *out, const mg_corpus *corpus, const char *path,
                        const mg_file_entries *files)
{
    int64_t changed = 0;
    int64_t added = 0;
    int64_t removed = 0;
    for (size_t i = 0; i < files->count; i++) {
        mg_file_entry entry = files->items[i];
        const mg_file_entry *old = mg_entries_find(&corpus->found, entry.file);
        added += entry.file % 2 == 0 && !old;
        changed += entry.file % 2 == 0 && old && old->checksum != entry.checksum;
    }
    for (size_t i = 0; i < corpus->found.count; i++) {
        mg_file_entry entry = corpus->found.items[i];
        removed += entry.file % 2 == 0 && mg_outcome_of_file(corpus, entry, NULL) == MG_REMOVED;
    }
    mg_buffer_puts(out, corpus->found.count > 0 ? "Update " : "Generate ");
    mg_buffer_put_visible(out, *path ? path : "the corpus");
    mg_buffer_puts(out, ": ");
    bool first = true;
    put_count(out, changed, "changed", &first);
    put_count(out, added, "added", &first);
    put_count(out, removed, "removed", &first);
    mg_buffer_puts(out, first ? "no level changed\n" : "\n");
}

static void put_causes(mg_buffer *out, const mg_corpus *corpus)
{
    const mg_manifest *previous = &corpus->previous;
    const mg_batch *batch = corpus->batch;
    mg_strings causes = {0};
    if (previous->options.seed != batch->seed)
        MG_PUSH(&causes, mg_format("the seed was %" PRIu64, previous->options.seed));
    if (!mg_manifest_has_options(previous, batch))
        MG_PUSH(&causes, mg_strdup("the options changed"));
    mg_manifest_put_causes(&causes, previous, corpus->options.inputs);
    for (size_t i = 0; i < causes.count && i < MAX_CAUSES; i++) {
        mg_buffer_puts(out, i == 0 ? "\n- " : "- ");
        mg_buffer_put_visible(out, causes.items[i]);
        mg_buffer_putc(out, '\n');
    }
    if (causes.count > MAX_CAUSES)
        mg_buffer_printf(out, "- and %zu more\n", causes.count - MAX_CAUSES);
    mg_strings_free(&causes);
}

void mg_put_commit_message(mg_buffer *out, const mg_corpus *corpus, const char *path,
                           const mg_file_entries *files)
{
    const mg_batch *batch = corpus->batch;
    put_subject(out, corpus, path, files);
    if (corpus->previous.json)
        put_causes(out, corpus);
    mg_buffer_printf(out, "\nGenerator: mariogen %s, revision %d\nSeed: %" PRIu64 "\n",
                     MARIOGEN_VERSION, MG_GENERATOR_REVISION, batch->seed);
    const mg_provenance *provenance = corpus->options.inputs->items[0].provenance;
    if (provenance->commit.hex[0])
        mg_buffer_printf(out, "Source: %s%s\n", provenance->commit.hex,
                         provenance->git_state == MG_DIRTY ? " with uncommitted changes" : "");
}
