#include "mariogen/level/reader.h"

#include <string.h>

#include "level_file.h"
#include "mariogen/base/paths.h"

enum {
    MAX_FOLDER_DEPTH = 16,
    MAX_FOLDERS = 100000, /* under one path; links can multiply a few without end */
};

struct mg_reader {
    const mg_source *source;
    const mg_diag *diag;
    mg_status status;
    const char *const *paths; /* those not yet begun */
    size_t paths_left;
    mg_strings files; /* of the path being read */
    size_t folders;
    size_t next_file;
    mg_level_file *file;
    bool live;
};

void mg_named_level_free(mg_named_level *named)
{
    free(named->name);
    mg_level_free(&named->level);
    mg_strings_free(&named->pieces);
    free(named->areas.items);
    *named = (mg_named_level){0};
}

void mg_levels_free(mg_levels *levels)
{
    for (size_t i = 0; i < levels->count; i++)
        mg_named_level_free(&levels->items[i]);
    free(levels->items);
    *levels = (mg_levels){0};
}

/* A folder from `generate` has each level twice. The text is what people edit, so it counts. */
static bool has_generated_text(const mg_strings *names)
{
    for (size_t i = 0; i < names->count; i++)
        if (strncmp(names->items[i], "level-", 6) == 0 && mg_ends_with(names->items[i], ".txt"))
            return true;
    return false;
}

static mg_status add_folder(mg_reader *reader, const char *folder, int32_t depth)
{
    const mg_source *source = reader->source;
    if (depth > MAX_FOLDER_DEPTH)
        return mg_fail(reader->diag, MG_IN_FILE(folder),
                       "folders nest more than %d deep; remove the link that leads back to itself",
                       MAX_FOLDER_DEPTH);
    if (++reader->folders > MAX_FOLDERS)
        return mg_fail(reader->diag, MG_IN_FILE(folder),
                       "there are more than %d folders here; name fewer at a time", MAX_FOLDERS);
    mg_strings names = {0};
    mg_status status = source->list(source, &names, folder, reader->diag);
    bool generated = has_generated_text(&names);
    for (size_t i = 0; i < names.count && status == MG_OK; i++) {
        const char *name = names.items[i];
        if (mg_is_companion_file(name) || (generated && strcmp(name, "levels.jsonl") == 0))
            continue;
        char *path = mg_path_join(folder, name);
        mg_path_kind kind = source->kind(source, path);
        if (kind == MG_PATH_FOLDER)
            status = add_folder(reader, path, depth + 1);
        else if (kind != MG_PATH_SPECIAL)
            MG_PUSH(&reader->files, mg_strdup(path));
        free(path);
    }
    mg_strings_free(&names);
    return status;
}

static bool is_observed_table(const char *path)
{
    return mg_ends_with(path, MG_PATH_ENDING) || mg_ends_with(path, MG_SECTIONS_ENDING) ||
           mg_ends_with(path, MG_PLAYER_ENDING);
}

static mg_status begin_path(mg_reader *reader, const char *path)
{
    mg_strings_free(&reader->files);
    reader->next_file = 0;
    reader->folders = 0;
    mg_path_kind kind = reader->source->kind(reader->source, path);
    reader->live = kind == MG_PATH_SPECIAL;
    if (kind == MG_PATH_FILE && is_observed_table(path))
        return mg_fail(reader->diag, MG_IN_FILE(path),
                       "this table from 'observe' is no level, and is found beside its level when "
                       "needed; name the folder, or only its .txt files");
    if (kind != MG_PATH_FOLDER) {
        MG_PUSH(&reader->files, mg_strdup(path));
        return MG_OK;
    }
    mg_status status = add_folder(reader, path, 0);
    if (status != MG_OK)
        mg_strings_free(&reader->files);
    else if (reader->files.count == 0)
        status = mg_fail(reader->diag, MG_IN_FILE(path),
                         "this folder holds no levels; name one with level files in it");
    return status;
}

mg_reader *mg_reader_open(const mg_source *source, const char *const *paths, size_t count,
                          const mg_diag *diag)
{
    mg_reader *reader = MG_NEW(mg_reader, 1);
    *reader = (mg_reader){.source = source, .diag = diag, .paths = paths, .paths_left = count};
    return reader;
}

bool mg_reader_step(mg_reader *reader, mg_named_level *out)
{
    for (;;) {
        mg_status status = MG_OK;
        if (reader->file) {
            if (mg_level_file_next(reader->file, out))
                return true;
            status = mg_level_file_close(reader->file);
            reader->file = NULL;
        } else if (reader->next_file < reader->files.count) {
            const char *path = reader->files.items[reader->next_file++];
            status = mg_level_file_open(&reader->file, reader->source, path, reader->diag);
        } else if (reader->paths_left > 0) {
            reader->paths_left--;
            status = begin_path(reader, *reader->paths++);
        } else {
            return false;
        }
        reader->status = mg_worst(reader->status, status);
    }
}

bool mg_reader_next(mg_reader *reader, mg_named_level *out)
{
    while (mg_reader_step(reader, out))
        if (out->level.width > 0)
            return true;
    return false;
}

bool mg_reader_is_live(const mg_reader *reader)
{
    return reader->live;
}

mg_status mg_reader_close(mg_reader *reader)
{
    mg_status status = mg_worst(reader->status, mg_level_file_close(reader->file));
    mg_strings_free(&reader->files);
    free(reader);
    return status;
}

mg_status mg_read_levels(mg_levels *levels, const mg_source *source, const char *const *paths,
                         size_t count, const mg_diag *diag)
{
    mg_reader *reader = mg_reader_open(source, paths, count, diag);
    mg_named_level next = {0};
    while (mg_reader_next(reader, &next)) {
        MG_PUSH(levels, next);
        next = (mg_named_level){0};
    }
    mg_named_level_free(&next);
    return mg_reader_close(reader);
}

mg_status mg_read_level(mg_named_level *out, const mg_source *source, const char *path,
                        const mg_diag *diag)
{
    *out = (mg_named_level){0};
    mg_reader *reader = mg_reader_open(source, &path, 1, diag);
    mg_named_level second = {0};
    mg_status status = MG_OK;
    if (mg_reader_next(reader, out) && mg_reader_next(reader, &second))
        status = mg_fail(diag, MG_IN_FILE(path),
                         "there are several levels here; give one, in its own file or by a pipe");
    mg_named_level_free(&second);
    return mg_worst(status, mg_reader_close(reader));
}

bool mg_is_companion_file(const char *name)
{
    static const char *const starts[] = {"README", "Readme", "readme", "LICENSE", "COPYING"};
    static const char *const ends[] = {
        "manifest.json", "Thumbs.db", "desktop.ini", "__MACOSX", ".md",   ".png",
        ".jpg",          ".jpeg",     ".gif",        ".svg",     ".html", ".dot",
        ".csv",          ".tsv",      ".orig",       ".bak",     "~",
    };
    for (size_t i = 0; i < MG_COUNT_OF(starts); i++)
        if (strncmp(name, starts[i], strlen(starts[i])) == 0)
            return true;
    for (size_t i = 0; i < MG_COUNT_OF(ends); i++)
        if (mg_ends_with(name, ends[i]))
            return true;
    return false;
}

char *mg_level_stem(const char *name)
{
    const char *file = mg_path_name(name);
    const char *index = strrchr(file, '#');
    if (index && (!index[1] || index[1 + strspn(index + 1, "0123456789")]))
        index = NULL;
    char *bare = mg_strndup(file, index ? (size_t)(index - file) : strlen(file));
    char *stem = mg_path_stem(strcmp(bare, "-") == 0 ? "level" : bare);
    char *whole = index ? mg_format("%s-%s", stem, index + 1) : mg_strdup(stem);
    free(stem);
    free(bare);
    return whole;
}
