/* Drift. Each level has three checksums: as recorded, as found and as made today. Which of them
 * agree tells an edit from a change of inputs. */
#include "mariogen/corpus/drift.h"
#include "mariogen/base/paths.h"
#include "mariogen/corpus/checksums.h"
#include "mariogen/corpus/manifest.h"

typedef struct {
    const mg_manifest *manifest;
    const mg_source *source;
    char *folder;
    mg_file_entries found;
    mg_drift *drift;
    uint64_t records; /* as made today */
    bool remade_differently;
} checker;

bool mg_manifest_agrees(const mg_manifest *manifest, const mg_generated_level *level)
{
    if (level->is_skipped)
        return mg_numbers_have(&manifest->skipped, level->index);
    mg_file_entry entry = {mg_file_of(level->index, false),
                           mg_generated_level_checksum(level, false)};
    return mg_entries_have(&manifest->files, entry);
}

static void report(checker *c, mg_file_id file, const char *what)
{
    char *name = mg_file_name(file);
    char *path = mg_path_join(c->folder, name);
    MG_PUSH(&c->drift->files, mg_format("%s: %s", path, what));
    free(path);
    free(name);
}

/* `today` is the checksum that the file should have. */
static void compare_file(checker *c, mg_file_id file, uint64_t today)
{
    if (!mg_entries_find(&c->found, file)) {
        report(c, file, "missing");
        return;
    }
    mg_file_entry entry = {file, mg_file_checksum(c->source, c->folder, file)};
    if (entry.checksum == today)
        return;
    bool is_edited = !mg_entries_have(&c->manifest->files, entry);
    c->drift->has_edits |= is_edited;
    report(c, file,
           is_edited ? "changed: it was edited since it was generated"
                     : "changed: it is generated differently now");
}

static mg_status compare_level(void *context, const mg_generated_level *level)
{
    checker *c = context;
    c->records = mg_checksum_lines(c->records, &level->record);
    c->remade_differently |= !mg_manifest_agrees(c->manifest, level);
    mg_file_id file = mg_file_of(level->index, false);
    bool was_skipped = mg_numbers_have(&c->manifest->skipped, level->index);
    if (level->is_skipped && !was_skipped)
        report(c, file, "changed: its cell is not reached now");
    else if (!level->is_skipped && was_skipped)
        report(c, file, "missing: its cell is reached now");
    else if (!level->is_skipped)
        compare_file(c, file, mg_generated_level_checksum(level, false));
    return MG_OK;
}

/* Pictures and records need only be as they were written. Another zlib packs a picture differently
 * and a better solver finds other buttons, but the levels are the same. */
static void compare_the_rest(checker *c)
{
    const mg_file_entries *listed = &c->manifest->files;
    for (size_t i = 0; i < listed->count; i++)
        if (listed->items[i].file % 2 != 0)
            compare_file(c, listed->items[i].file, listed->items[i].checksum);
    for (size_t i = 0; i < c->found.count; i++)
        if (!mg_entries_find(listed, c->found.items[i].file))
            report(c, c->found.items[i].file, "extra: the manifest does not list it");
}

void mg_manifest_put_causes(mg_strings *causes, const mg_manifest *manifest,
                            const mg_tracked_inputs *inputs)
{
    mg_compare_inputs(causes, &manifest->inputs, inputs, NULL);
    if (manifest->revision != MG_GENERATOR_REVISION)
        MG_PUSH(causes, mg_format("the generator revision was %d, in mariogen %s, and is now %d",
                                  manifest->revision, manifest->version, MG_GENERATOR_REVISION));
}

mg_status mg_manifest_check(mg_drift *out, const mg_manifest *manifest, const mg_batch *batch,
                            const mg_tracked_inputs *inputs, const mg_source *source,
                            const mg_diag *diag)
{
    *out = (mg_drift){0};
    checker c = {.manifest = manifest,
                 .source = source,
                 .folder = mg_path_parent(manifest->path),
                 .drift = out};
    mg_batch levels = *batch;
    levels.pictures = false;
    mg_manifest_put_causes(&out->causes, manifest, inputs);
    mg_status status = mg_entries_add_found(&c.found, source, c.folder, diag);
    if (status == MG_OK)
        status = mg_batch_run(&levels, compare_level, &c, diag);
    if (status == MG_OK) {
        compare_the_rest(&c);
        if (c.remade_differently && out->causes.count == 0)
            MG_PUSH(&out->causes, mg_format("no input changed, so %s was edited or this is not "
                                            "the mariogen %s that wrote it",
                                            manifest->path, manifest->version));
        if (!c.remade_differently &&
            !mg_entries_have(&manifest->files, (mg_file_entry){MG_RECORDS_FILE, c.records}))
            MG_PUSH(&out->causes, mg_strdup("the proofs or pieces in " MG_RECORDS " would differ"));
        status = out->files.count > 0 ? MG_UNMET : MG_OK;
    }
    free(c.found.items);
    free(c.folder);
    return status;
}
