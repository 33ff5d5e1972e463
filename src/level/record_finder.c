#include "mariogen/level/record_finder.h"

#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/level/corpus_layout.h"
#include "mariogen/level/record.h"

static uint64_t key_of(const char *path, const char *name)
{
    return mg_mix(mg_hash_text(path), mg_hash_text(name));
}

static void keep_record(mg_record_finder *finder, const char *line)
{
    char *name = mg_record_name(line);
    if (name && mg_hash_map_get(&finder->positions, key_of(finder->path, name)) == 0) {
        mg_buffer extras = {0};
        mg_record_keep_extras(&extras, line, finder->with_pieces);
        MG_PUSH(&finder->extras, extras.data);
        mg_hash_map_set(&finder->positions, key_of(finder->path, name),
                        (int64_t)finder->extras.count);
    }
    free(name);
}

/* Reads on until the record with that key is known, or to the end if `key` is NULL. */
static void read_until(mg_record_finder *finder, const uint64_t *key)
{
    mg_buffer line = {0};
    while (finder->lines && !(key && mg_hash_map_get(&finder->positions, *key) > 0)) {
        if (mg_line_reader_next(finder->lines, &line)) {
            keep_record(finder, mg_buffer_text(&line));
        } else {
            (void)mg_line_reader_close(finder->lines);
            finder->lines = NULL;
        }
    }
    mg_buffer_free(&line);
}

/* The file before is read to its end, so that only one is ever open and none is read twice. */
static void open_records(mg_record_finder *finder, const char *path)
{
    if (mg_hash_map_add(&finder->opened, mg_hash_text(path), 1) > 1 ||
        finder->source->kind(finder->source, path) != MG_PATH_FILE)
        return;
    read_until(finder, NULL);
    free(finder->path);
    finder->path = mg_strdup(path);
    (void)mg_line_reader_open(&finder->lines, finder->source, finder->path, NULL);
}

void mg_find_record(mg_record_finder *finder, mg_named_level *named)
{
    if (named->pieces.count > 0 || !mg_ends_with(named->name, ".txt"))
        return;
    char *path = mg_records_path_beside(named->name);
    char *stem = mg_path_stem(named->name);
    uint64_t key = key_of(path, stem);
    open_records(finder, path);
    if (finder->path && strcmp(finder->path, path) == 0)
        read_until(finder, &key);
    int64_t position = mg_hash_map_get(&finder->positions, key);
    mg_json *json = NULL;
    if (position > 0 &&
        mg_json_parse_bounded(&json, finder->extras.items[position - 1], MG_NOWHERE, NULL) == MG_OK)
        mg_record_read_extras(named, json, mg_json_root(json));
    mg_json_free(json);
    free(stem);
    free(path);
}

void mg_record_finder_free(mg_record_finder *finder)
{
    (void)mg_line_reader_close(finder->lines);
    mg_hash_map_free(&finder->opened);
    mg_hash_map_free(&finder->positions);
    mg_strings_free(&finder->extras);
    free(finder->path);
}
