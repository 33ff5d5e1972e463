/* Writes a library without undoing anybody's work. The file .extracted remembers what was
 * written, which tells an edited file from one that an earlier extraction left. */
#include "mariogen/grammar/library.h"

#include <inttypes.h>
#include <string.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/base/random.h"
#include "mariogen/grammar/example_names.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"

#define CHECKSUMS_FILE ".extracted"
#define PENDING "# pending " /* begins the line of a change that may not have been made */

enum {
    HASH_DIGITS = 16,
    MAX_FILE_BYTES = 64 << 20, /* bytes */
};

typedef struct {
    char *file;
    uint64_t hash;    /* of the text that was written */
    uint64_t example; /* as example_of gives it */
    bool current;     /* this extraction makes it too */
} entry;

typedef struct {
    const char *folder;
    const mg_strings *stems;
    bool force;
    const mg_diag *diag;
    mg_library_changes *changes;
    MG_LIST(entry) entries;
    mg_hash_map examples; /* that are being cut */
    size_t earlier;       /* entries that were read, which are in order of `file` */
} writer;

static int compare_entries(const void *a, const void *b)
{
    return strcmp(((const entry *)a)->file, ((const entry *)b)->file);
}

static void sort_entries(writer *w)
{
    if (w->entries.count > 0)
        qsort(w->entries.items, w->entries.count, sizeof(entry), compare_entries);
}

/* Through the text reader, so that a checkout's line ends do not count as an edit. False if there
 * is no such file. */
static bool hash_file(const char *folder, const char *file, uint64_t *hash)
{
    char *path = mg_path_join(folder, file);
    mg_path_kind kind = mg_disk.kind(&mg_disk, path);
    mg_buffer text = {0};
    if (kind == MG_PATH_FILE)
        (void)mg_read_text(&text, &mg_disk, path, MAX_FILE_BYTES, NULL);
    *hash = mg_hash(text.data, text.length);
    mg_buffer_free(&text);
    free(path);
    return kind != MG_PATH_MISSING;
}

static bool parse_entry(entry *item, const char *line)
{
    char *end = NULL;
    *item = (entry){.hash = strtoull(line, &end, 16)};
    item->example = strtoull(end, &end, 16);
    if (end != line + (ptrdiff_t)(2 * HASH_DIGITS + 1) || *end != ' ' || strchr(end, '/'))
        return false;
    item->file = mg_strdup(end + 1);
    return true;
}

/* An interrupted run's change counts if the file shows that it was made. A hash of 0 is a removal.
 * Such lines come first, and `settled` makes the file's older line be passed over. */
static void read_entry(writer *w, mg_hash_map *settled, const char *line)
{
    bool pending = strncmp(line, PENDING, strlen(PENDING)) == 0;
    entry item;
    if (!parse_entry(&item, line + (pending ? strlen(PENDING) : 0)))
        return;
    uint64_t found = 0;
    bool counts =
        !pending || (hash_file(w->folder, item.file, &found) ? found == item.hash : item.hash == 0);
    if (counts && mg_hash_map_add(settled, mg_hash_text(item.file), 1) == 1 && item.hash != 0)
        MG_PUSH(&w->entries, item);
    else
        free(item.file);
}

/* If that file is missing or damaged, it only makes more files count as edited. */
static void read_entries(writer *w, const char *path)
{
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    bool any_left = false;
    if (mg_disk.kind(&mg_disk, path) != MG_PATH_FILE ||
        mg_line_reader_open(&lines, &mg_disk, path, NULL) != MG_OK)
        return;
    mg_hash_map settled = {0};
    while (mg_line_reader_next(lines, &line))
        read_entry(w, &settled, line.data);
    mg_hash_map_free(&settled);
    for (size_t i = 0; i < w->entries.count && !any_left; i++)
        any_left = hash_file(w->folder, w->entries.items[i].file, &(uint64_t){0});
    (void)mg_line_reader_close(lines);
    mg_buffer_free(&line);
    /* Deleting every file clears the folder; it is no choice of pieces to respect. */
    while (!any_left && w->entries.count > 0)
        free(w->entries.items[--w->entries.count].file);
    sort_entries(w);
    w->earlier = w->entries.count;
}

/* An example is known by its file name, unless another had that name first. */
static uint64_t example_of(const writer *w, const mg_structure *structure)
{
    if (structure->origins.count == 0)
        return mg_hash_text("");
    const mg_origin *origin = structure->origins.items;
    mg_unique_names none = {0};
    char *plain = mg_example_stem(&none, origin->level);
    const char *stem = w->stems ? w->stems->items[origin->example] : plain;
    uint64_t example = mg_hash_text(strcmp(stem, plain) == 0 ? origin->level : stem);
    mg_hash_map_free(&none);
    free(plain);
    return example;
}

static mg_status write_structure(writer *w, const mg_structure *structure)
{
    mg_buffer text = {0};
    mg_structure_put_json(&text, structure);
    entry fresh = {mg_format("%s.json", structure->name), mg_hash(text.data, text.length),
                   example_of(w, structure), true};
    char *path = mg_path_join(w->folder, fresh.file);
    entry *known = w->earlier > 0 ? bsearch(&fresh, w->entries.items, w->earlier, sizeof(entry),
                                            compare_entries)
                                  : NULL;
    uint64_t found = 0;
    bool exists = hash_file(w->folder, fresh.file, &found);
    bool touched = exists ? found != fresh.hash && !(known && found == known->hash) : known != NULL;

    mg_status status = MG_OK;
    if (touched && !w->force) {
        mg_warn(w->diag, MG_IN_FILE(path), "%s by hand, so it stays that way; --force %s it",
                exists ? "edited" : "deleted", exists ? "overwrites" : "restores");
        w->changes->kept++;
    } else {
        status = mg_write_file(path, text.data, text.length, w->diag);
        w->changes->written += status == MG_OK;
    }
    if (known) {
        known->current = true;
        known->example = fresh.example;
        if (status == MG_OK && (!touched || w->force))
            known->hash = fresh.hash;
        free(fresh.file);
    } else if (status == MG_OK) {
        MG_PUSH(&w->entries, fresh);
    } else {
        free(fresh.file);
    }
    free(path);
    mg_buffer_free(&text);
    return status;
}

/* Removes a file that an earlier cut of the same example left, and forgets it. */
static mg_status remove_if_stale(writer *w, entry *item)
{
    if (item->current || mg_hash_map_get(&w->examples, item->example) == 0)
        return MG_OK;
    char *path = mg_path_join(w->folder, item->file);
    uint64_t found = 0;
    bool exists = hash_file(w->folder, item->file, &found);
    mg_status status = MG_OK;
    if (exists && found != item->hash && !w->force) {
        mg_warn(w->diag, MG_IN_FILE(path), "edited by hand, so it stays; --force removes it");
        w->changes->kept++;
    } else {
        status = mg_remove_file(path, w->diag);
        w->changes->removed += exists && status == MG_OK;
        if (status == MG_OK)
            item->file[0] = '\0';
    }
    free(path);
    return status;
}

static void put_entry(mg_buffer *out, const char *prefix, uint64_t hash, uint64_t example,
                      const char *file)
{
    mg_buffer_printf(out, "%s%016" PRIx64 " %016" PRIx64 " %s\n", prefix, hash, example, file);
}

/* Lists every change that is about to be made, so that a run which is cut short leaves no file that
 * looks edited. */
static void put_pending(mg_buffer *out, writer *w, const mg_library *library)
{
    mg_buffer text = {0};
    mg_hash_map written = {0};
    for (size_t i = 0; i < library->count; i++) {
        mg_buffer_clear(&text);
        mg_structure_put_json(&text, &library->items[i]);
        char *file = mg_format("%s.json", library->items[i].name);
        uint64_t example = example_of(w, &library->items[i]);
        put_entry(out, PENDING, mg_hash(text.data, text.length), example, file);
        mg_hash_map_set(&w->examples, example, 1);
        mg_hash_map_set(&written, mg_hash_text(file), 1);
        free(file);
    }
    for (size_t i = 0; i < w->entries.count; i++) {
        const entry *item = &w->entries.items[i];
        if (mg_hash_map_get(&w->examples, item->example) &&
            !mg_hash_map_get(&written, mg_hash_text(item->file)))
            put_entry(out, PENDING, 0, item->example, item->file);
    }
    mg_hash_map_free(&written);
    mg_buffer_free(&text);
}

/* `pending` is the library that is about to be written, or NULL once it has been. */
static mg_status write_entries(writer *w, const char *path, const mg_library *pending)
{
    mg_buffer text = {0};
    mg_buffer_puts(&text, "# What mariogen extract wrote here, so that it can spare your edits.\n");
    if (pending)
        put_pending(&text, w, pending);
    sort_entries(w);
    for (size_t i = 0; i < w->entries.count; i++) {
        const entry *item = &w->entries.items[i];
        if (item->file[0])
            put_entry(&text, "", item->hash, item->example, item->file);
    }
    mg_status status = mg_write_file(path, text.data, text.length, w->diag);
    mg_buffer_free(&text);
    return status;
}

mg_status mg_library_write(mg_library_changes *changes, const mg_library *library,
                           const mg_strings *stems, const char *folder, bool force,
                           const mg_diag *diag)
{
    *changes = (mg_library_changes){0};
    writer w = {.folder = folder, .stems = stems, .force = force, .diag = diag, .changes = changes};
    char *entries_path = mg_path_join(folder, CHECKSUMS_FILE);
    read_entries(&w, entries_path);
    mg_status status = write_entries(&w, entries_path, library);
    for (size_t i = 0; i < library->count && status == MG_OK; i++) {
        mg_report_progress(diag, "writing structures", (int64_t)i, (int64_t)library->count);
        status = write_structure(&w, &library->items[i]);
    }
    for (size_t i = 0; i < w.earlier && status == MG_OK; i++)
        status = remove_if_stale(&w, &w.entries.items[i]);
    if (status == MG_OK)
        status = write_entries(&w, entries_path, NULL);
    for (size_t i = 0; i < w.entries.count; i++)
        free(w.entries.items[i].file);
    free(w.entries.items);
    mg_hash_map_free(&w.examples);
    free(entries_path);
    return status;
}
