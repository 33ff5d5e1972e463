/* Writes a library without undoing anybody's work. The file .extracted remembers what was
 * written, which tells an edited file from one that an earlier extraction left. */
#include "mariogen/grammar/library.h"

#include <inttypes.h>
#include <string.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/base/random.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"

#define LEDGER ".extracted"

enum {
    HASH_DIGITS = 16,
    MAX_FILE_BYTES = 64 << 20, /* bytes */
};

typedef struct {
    char *file;
    uint64_t hash;    /* of the text that was written */
    uint64_t example; /* hash of the name of the example that it came from */
    bool current;     /* this extraction makes it too */
} entry;

typedef struct {
    const char *folder;
    bool force;
    const mg_diag *diag;
    mg_library_changes *changes;
    MG_LIST(entry) ledger;
    size_t earlier; /* entries that were read, which are in order of `file` */
} writer;

static int compare_entries(const void *a, const void *b)
{
    return strcmp(((const entry *)a)->file, ((const entry *)b)->file);
}

static void sort_ledger(writer *w)
{
    if (w->ledger.count > 0)
        qsort(w->ledger.items, w->ledger.count, sizeof(entry), compare_entries);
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

/* If that file is missing or damaged, it only makes more files count as edited. */
static void read_ledger(writer *w, const char *path)
{
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    bool any_left = false;
    if (mg_disk.kind(&mg_disk, path) != MG_PATH_FILE ||
        mg_line_reader_open(&lines, &mg_disk, path, NULL) != MG_OK)
        return;
    while (mg_line_reader_next(lines, &line)) {
        char *end = NULL;
        entry item = {.hash = strtoull(line.data, &end, 16)};
        item.example = strtoull(end, &end, 16);
        if (end != line.data + (ptrdiff_t)(2 * HASH_DIGITS + 1) || *end != ' ' || strchr(end, '/'))
            continue;
        item.file = mg_strdup(end + 1);
        uint64_t unused = 0;
        any_left = any_left || hash_file(w->folder, item.file, &unused);
        MG_PUSH(&w->ledger, item);
    }
    (void)mg_line_reader_close(lines);
    mg_buffer_free(&line);
    /* Deleting every file clears the folder; it is no choice of pieces to respect. */
    while (!any_left && w->ledger.count > 0)
        free(w->ledger.items[--w->ledger.count].file);
    sort_ledger(w);
    w->earlier = w->ledger.count;
}

static uint64_t example_of(const mg_structure *structure)
{
    return mg_hash_text(structure->origins.count > 0 ? structure->origins.items[0].level : "");
}

static mg_status write_structure(writer *w, const mg_structure *structure)
{
    mg_buffer text = {0};
    mg_structure_put_json(&text, structure);
    entry fresh = {mg_format("%s.json", structure->name), mg_hash(text.data, text.length),
                   example_of(structure), true};
    char *path = mg_path_join(w->folder, fresh.file);
    entry *known = w->earlier > 0 ? bsearch(&fresh, w->ledger.items, w->earlier, sizeof(entry),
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
        if (status == MG_OK && (!touched || w->force))
            known->hash = fresh.hash;
        free(fresh.file);
    } else {
        MG_PUSH(&w->ledger, fresh);
    }
    free(path);
    mg_buffer_free(&text);
    return status;
}

static bool was_cut_again(const mg_library *library, uint64_t example)
{
    for (size_t i = 0; i < library->count; i++)
        if (example_of(&library->items[i]) == example)
            return true;
    return false;
}

/* Removes a file that an earlier cut of the same example left, and forgets it. */
static mg_status remove_if_stale(writer *w, entry *item, const mg_library *library)
{
    if (item->current || !was_cut_again(library, item->example))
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

static mg_status write_ledger(writer *w, const char *path)
{
    mg_buffer text = {0};
    mg_buffer_puts(&text, "# What mariogen extract wrote here, so that it can spare your edits.\n");
    sort_ledger(w);
    for (size_t i = 0; i < w->ledger.count; i++) {
        const entry *item = &w->ledger.items[i];
        if (item->file[0])
            mg_buffer_printf(&text, "%016" PRIx64 " %016" PRIx64 " %s\n", item->hash, item->example,
                             item->file);
    }
    mg_status status = mg_write_file(path, text.data, text.length, w->diag);
    mg_buffer_free(&text);
    return status;
}

mg_status mg_library_write(mg_library_changes *changes, const mg_library *library,
                           const char *folder, bool force, const mg_diag *diag)
{
    *changes = (mg_library_changes){0};
    writer w = {.folder = folder, .force = force, .diag = diag, .changes = changes};
    char *ledger_path = mg_path_join(folder, LEDGER);
    mg_status status = mg_make_folder(folder, diag);
    read_ledger(&w, ledger_path);
    for (size_t i = 0; i < library->count && status == MG_OK; i++)
        status = write_structure(&w, &library->items[i]);
    for (size_t i = 0; i < w.earlier && status == MG_OK; i++)
        status = remove_if_stale(&w, &w.ledger.items[i], library);
    if (status == MG_OK)
        status = write_ledger(&w, ledger_path);
    for (size_t i = 0; i < w.ledger.count; i++)
        free(w.ledger.items[i].file);
    free(w.ledger.items);
    free(ledger_path);
    return status;
}
