#include "known_files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/generate/option_table.h"

#define SKIPPED "skipped " /* begins a line of a journal, in place of a checksum */

static uint64_t number_in(const cJSON *object, const char *key, int base)
{
    const char *digits = cJSON_GetStringValue(mg_json_member(object, key));
    return digits ? strtoull(digits, NULL, base) : 0;
}

/* Even a manifest with mistakes in it says which files are ours. */
static mg_status read_manifest(mg_known_files *out, mg_json *json, const char *path,
                               const mg_diag *diag)
{
    const cJSON *root = json ? mg_json_root(json) : NULL;
    const char *tool = cJSON_GetStringValue(mg_json_member(root, "tool"));
    out->kind = tool && strcmp(tool, "mariogen") == 0 ? MG_FINISHED : MG_FOREIGN_MANIFEST;
    if (out->kind == MG_FOREIGN_MANIFEST)
        return MG_OK;
    if (!mg_json_check_format(json))
        return mg_fail(
            diag, MG_IN_FILE(path),
            "this corpus is in a newer format; upgrade mariogen, or write to another folder");
    out->seed = number_in(root, "seed", 10);
    out->recipe = number_in(root, "recipe", 16);
    mg_entries_add_listed(&out->entries, mg_json_member(root, "files"));
    const cJSON *skipped = mg_json_member(root, "skipped");
    const cJSON *level = NULL;
    cJSON_ArrayForEach(level, skipped) {
        if (cJSON_IsNumber(level) && level->valuedouble >= 0 &&
            level->valuedouble <= 2 * MG_MAX_LEVELS)
            MG_PUSH(&out->skipped, (int64_t)level->valuedouble);
    }
    return MG_OK;
}

/* A last line that was cut short names no file, or a checksum that no file has. */
static void read_journal(mg_known_files *out, const mg_source *source, const char *path)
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
            if (strncmp(line.data, SKIPPED, strlen(SKIPPED)) == 0)
                MG_PUSH(&out->skipped, strtoll(line.data + strlen(SKIPPED), NULL, 10));
            else if ((rest = strchr(line.data, ' ')) != NULL)
                mg_entries_add(&out->entries, rest + 1, line.data);
    }
    (void)mg_line_reader_close(lines);
    mg_buffer_free(&line);
}

mg_status mg_known_files_read(mg_known_files *out, const mg_source *source, const char *folder,
                              mg_json *manifest, const mg_diag *diag)
{
    *out = (mg_known_files){0};
    char *path = mg_path_join(folder, MG_MANIFEST);
    char *journal = mg_path_join(folder, MG_JOURNAL);
    mg_status status = MG_OK;
    if (source->kind(source, path) != MG_PATH_MISSING)
        status = read_manifest(out, manifest, path, diag);
    if (out->kind != MG_FOREIGN_MANIFEST && source->kind(source, journal) == MG_PATH_FILE)
        read_journal(out, source, journal);
    mg_entries_sort(&out->entries);
    mg_numbers_sort(&out->skipped);
    free(path);
    free(journal);
    return status;
}

void mg_journal_put_head(mg_buffer *out, const mg_batch *batch)
{
    mg_buffer_printf(out, "%" PRIu64 " %016" PRIx64 " %" PRId64 " %" PRId64 "\n", batch->seed,
                     mg_recipe(batch->generation), batch->first, batch->count);
}

void mg_journal_put_entry(mg_buffer *out, mg_file_entry entry)
{
    char *name = mg_file_name(entry.file);
    mg_buffer_printf(out, "%016" PRIx64 " %s\n", entry.checksum, name);
    free(name);
}

void mg_journal_put_skipped(mg_buffer *out, int64_t level)
{
    mg_buffer_printf(out, SKIPPED "%" PRId64 "\n", level);
}
