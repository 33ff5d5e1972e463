#include "mariogen/corpus/checksums.h"

#include <inttypes.h>

#include "mariogen/base/json.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"

enum {
    MAX_PICTURE_BYTES = 1 << 30
};

char *mg_file_name(mg_file_id id)
{
    if (id == MG_RECORDS_FILE)
        return mg_strdup(MG_RECORDS);
    return mg_level_file_name(id / 2, id % 2 != 0);
}

static bool parse_file_name(mg_file_id *id, const char *name)
{
    int64_t number = 0;
    bool picture = false;
    bool is_level = mg_parse_level_file_name(name, &number, &picture);
    *id = is_level ? mg_file_of(number, picture) : MG_RECORDS_FILE;
    return is_level || strcmp(name, MG_RECORDS) == 0;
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

uint64_t mg_generated_level_checksum(const mg_generated_level *level, bool picture)
{
    return picture ? mg_hash(level->picture.data, level->picture.length)
                   : mg_checksum_lines(0, &level->text);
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
        else if (mg_read_bytes(&bytes, source, path, MAX_PICTURE_BYTES, NULL) == MG_OK)
            checksum = mg_hash(bytes.data, bytes.length);
    }
    mg_buffer_free(&bytes);
    free(path);
    free(name);
    return checksum;
}

static int compare_entries(const void *a, const void *b)
{
    mg_file_id x = ((const mg_file_entry *)a)->file;
    mg_file_id y = ((const mg_file_entry *)b)->file;
    return (x > y) - (x < y);
}

void mg_entries_sort(mg_file_entries *entries)
{
    if (entries->count > 0)
        qsort(entries->items, entries->count, sizeof(mg_file_entry), compare_entries);
}

const mg_file_entry *mg_entries_find(const mg_file_entries *entries, mg_file_id file)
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

bool mg_entries_have(const mg_file_entries *entries, mg_file_entry entry)
{
    const mg_file_entry *at = mg_entries_find(entries, entry.file);
    for (; at && at < entries->items + entries->count && at->file == entry.file; at++)
        if (at->checksum == entry.checksum)
            return true;
    return false;
}

void mg_entries_add(mg_file_entries *entries, const char *name, const char *checksum)
{
    mg_file_entry entry = {0};
    if (checksum && parse_file_name(&entry.file, name)) {
        entry.checksum = strtoull(checksum, NULL, 16);
        MG_PUSH(entries, entry);
    }
}

void mg_entries_add_listed(mg_file_entries *entries, const cJSON *files)
{
    const cJSON *file = NULL;
    cJSON_ArrayForEach(file, files)
        mg_entries_add(entries, file->string ? file->string : "", cJSON_GetStringValue(file));
}

mg_status mg_entries_add_found(mg_file_entries *entries, const mg_source *source,
                               const char *folder, const mg_diag *diag)
{
    mg_strings names = {0};
    mg_status status = source->list(source, &names, folder, diag);
    for (size_t i = 0; i < names.count; i++)
        mg_entries_add(entries, names.items[i], "0");
    mg_entries_sort(entries);
    mg_strings_free(&names);
    return status;
}

static int compare_numbers(const void *a, const void *b)
{
    int64_t x = *(const int64_t *)a;
    int64_t y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

void mg_numbers_sort(mg_level_numbers *numbers)
{
    if (numbers->count == 0)
        return;
    qsort(numbers->items, numbers->count, sizeof(int64_t), compare_numbers);
    size_t kept = 1;
    for (size_t i = 1; i < numbers->count; i++)
        if (numbers->items[i] != numbers->items[kept - 1])
            numbers->items[kept++] = numbers->items[i];
    numbers->count = kept;
}

bool mg_numbers_have(const mg_level_numbers *numbers, int64_t level)
{
    return mg_batch_has(&(mg_batch){.numbers = numbers->items, .count = (int64_t)numbers->count},
                        level);
}
