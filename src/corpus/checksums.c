#include "checksums.h"

#include <inttypes.h>

#include "mariogen/base/json.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"

enum {
    MAX_MANIFEST_BYTES = 1 << 30 /* bytes */
};

char *mg_file_name(mg_file_id id)
{
    if (id == MG_RECORDS_FILE)
        return mg_strdup(MG_RECORDS);
    return mg_format(MG_LEVEL_NAME ".%s", id / 2, id % 2 ? "png" : "txt");
}

bool mg_file_id_of(mg_file_id *id, const char *name)
{
    const char *digits = name + strcspn(name, "0123456789");
    bool numbered = *digits && strspn(digits, "0123456789") <= 15;
    *id = numbered ? mg_file_of(strtoll(digits, NULL, 10), mg_ends_with(name, ".png"))
                   : MG_RECORDS_FILE;
    char *spelt = mg_file_name(*id);
    bool ours = strcmp(spelt, name) == 0;
    free(spelt);
    return ours;
}

uint64_t mg_checksum_lines(uint64_t checksum, const mg_buffer *lines)
{
    for (const char *line = mg_buffer_text(lines); *line;) {
        size_t length = strcspn(line, "\n");
        checksum = mg_mix(checksum, mg_hash(line, length));
        line += length + (line[length] == '\n');
    }
    return checksum;
}

uint64_t mg_generated_level_checksum(const mg_generated_level *product, bool picture)
{
    return picture ? mg_hash(product->picture.data, product->picture.length)
                   : mg_checksum_lines(0, &product->text);
}

static uint64_t checksum_of_text(const mg_source *source, const char *path)
{
    uint64_t checksum = 0;
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    if (mg_line_reader_open(&lines, source, path, NULL) == MG_OK)
        while (mg_line_reader_next(lines, &line))
            checksum = mg_mix(checksum, mg_hash(line.data, line.length));
    mg_buffer_free(&line);
    return mg_line_reader_close(lines) == MG_OK ? checksum : 0;
}

uint64_t mg_file_checksum(const mg_source *source, const char *folder, mg_file_id id)
{
    char *name = mg_file_name(id);
    char *path = mg_path_join(folder, name);
    uint64_t checksum = 0;
    mg_buffer bytes = {0};
    if (source->kind(source, path) == MG_PATH_FILE) {
        if (id == MG_RECORDS_FILE || id % 2 == 0)
            checksum = checksum_of_text(source, path);
        else if (mg_read_bytes(&bytes, source, path, MAX_MANIFEST_BYTES, NULL) == MG_OK)
            checksum = mg_hash(bytes.data, bytes.length);
    }
    mg_buffer_free(&bytes);
    free(path);
    free(name);
    return checksum;
}

static int compare_entries(const void *a, const void *b)
{
    mg_file_id x = ((const mg_entry *)a)->file;
    mg_file_id y = ((const mg_entry *)b)->file;
    return (x > y) - (x < y);
}

void mg_entries_sort(mg_entries *entries)
{
    if (entries->count > 0)
        qsort(entries->items, entries->count, sizeof(mg_entry), compare_entries);
}

const mg_entry *mg_entries_find(const mg_entries *entries, mg_file_id file)
{
    size_t low = 0;
    for (size_t high = entries->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (entries->items[middle].file < file)
            low = middle + 1;
        else
            high = middle;
    }
    return low < entries->count && entries->items[low].file == file ? &entries->items[low] : NULL;
}

bool mg_entries_have(const mg_entries *entries, mg_entry entry)
{
    const mg_entry *at = mg_entries_find(entries, entry.file);
    for (; at && at < entries->items + entries->count && at->file == entry.file; at++)
        if (at->checksum == entry.checksum)
            return true;
    return false;
}

static void add_entry(mg_entries *entries, const char *name, const char *checksum)
{
    mg_entry entry = {0};
    if (checksum && mg_file_id_of(&entry.file, name)) {
        entry.checksum = strtoull(checksum, NULL, 16);
        MG_PUSH(entries, entry);
    }
}

void mg_entries_add_listed(mg_entries *entries, const cJSON *files)
{
    const cJSON *file = NULL;
    cJSON_ArrayForEach(file, files)
        add_entry(entries, file->string ? file->string : "", cJSON_GetStringValue(file));
}

mg_status mg_entries_add_found(mg_entries *entries, const mg_source *source, const char *folder,
                               const mg_diag *diag)
{
    mg_strings names = {0};
    mg_status status = source->list(source, &names, folder, diag);
    for (size_t i = 0; i < names.count; i++)
        add_entry(entries, names.items[i], "0");
    mg_entries_sort(entries);
    mg_strings_free(&names);
    return status;
}

static uint64_t number_in(const cJSON *object, const char *key, int base)
{
    const char *digits = cJSON_GetStringValue(mg_json_member(object, key));
    return digits ? strtoull(digits, NULL, base) : 0;
}

static mg_status read_manifest(mg_ledger *out, const mg_source *source, const char *path,
                               const mg_diag *diag)
{
    mg_buffer text = {0};
    mg_json *json = NULL;
    mg_status status = MG_OK;
    out->kind = MG_FOREIGN_MANIFEST;
    if (source->kind(source, path) == MG_PATH_FILE &&
        mg_read_text(&text, source, path, MAX_MANIFEST_BYTES, NULL) == MG_OK &&
        mg_json_parse(&json, mg_buffer_text(&text), MG_IN_FILE(path), NULL) == MG_OK) {
        const cJSON *root = mg_json_root(json);
        const char *tool = cJSON_GetStringValue(mg_json_member(root, "tool"));
        if (tool && strcmp(tool, "mariogen") == 0)
            out->kind = MG_FINISHED;
        if (out->kind == MG_FINISHED && !mg_json_check_format(json))
            status = mg_fail(diag, MG_IN_FILE(path),
                             "this corpus is in a newer format; upgrade mariogen, or write to "
                             "another folder");
        out->seed = number_in(root, "seed", 10);
        out->recipe = number_in(root, "recipe", 16);
        if (out->kind == MG_FINISHED)
            mg_entries_add_listed(&out->entries, mg_json_member(root, "files"));
    }
    mg_json_free(json);
    mg_buffer_free(&text);
    return status;
}

/* A last line that was cut short names no file, or a checksum that no file has. */
static void read_journal(mg_ledger *out, const mg_source *source, const char *path)
{
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    if (mg_line_reader_open(&lines, source, path, NULL) == MG_OK &&
        mg_line_reader_next(lines, &line)) {
        char *rest = line.data;
        out->kind = MG_UNFINISHED;
        out->seed = strtoull(rest, &rest, 10);
        out->recipe = strtoull(rest, &rest, 16);
        out->first = strtoll(rest, &rest, 10);
        out->count = strtoll(rest, &rest, 10);
        while (mg_line_reader_next(lines, &line))
            if ((rest = strchr(line.data, ' ')) != NULL)
                add_entry(&out->entries, rest + 1, line.data);
    }
    (void)mg_line_reader_close(lines);
    mg_buffer_free(&line);
}

mg_status mg_ledger_read(mg_ledger *out, const mg_source *source, const char *folder,
                         const mg_diag *diag)
{
    *out = (mg_ledger){0};
    char *manifest = mg_path_join(folder, MG_MANIFEST);
    char *journal = mg_path_join(folder, MG_JOURNAL);
    mg_status status = MG_OK;
    if (source->kind(source, manifest) != MG_PATH_MISSING)
        status = read_manifest(out, source, manifest, diag);
    if (out->kind != MG_FOREIGN_MANIFEST && source->kind(source, journal) == MG_PATH_FILE)
        read_journal(out, source, journal);
    mg_entries_sort(&out->entries);
    free(manifest);
    free(journal);
    return status;
}

void mg_journal_put_head(mg_buffer *out, const mg_batch *batch)
{
    mg_buffer_printf(out, "%" PRIu64 " %016" PRIx64 " %" PRId64 " %" PRId64 "\n", batch->seed,
                     mg_batch_recipe(batch), batch->first, batch->count);
}

void mg_journal_put_entry(mg_buffer *out, mg_entry entry)
{
    char *name = mg_file_name(entry.file);
    mg_buffer_printf(out, "%016" PRIx64 " %s\n", entry.checksum, name);
    free(name);
}
