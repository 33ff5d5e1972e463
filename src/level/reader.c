#include "mariogen/level/reader.h"

#include <string.h>

#include "level_file.h"
#include "mariogen/base/paths.h"
#include "mariogen/level/folder_walk.h"

struct mg_reader {
    const mg_source *source;
    const mg_alphabet *alphabet;
    const mg_diag *diag;
    mg_status status;
    const char *const *paths; /* those not yet begun */
    size_t paths_left;
    mg_strings files;   /* of the path being read */
    const char *folder; /* that path, if it is one */
    size_t strays;      /* among those files */
    size_t next_file;
    mg_level_file *file;
    bool live;
};

static bool is_observed_table(const char *path)
{
    return mg_ends_with(path, MG_PATH_ENDING) || mg_ends_with(path, MG_SECTIONS_ENDING) ||
           mg_ends_with(path, MG_PLAYER_ENDING);
}

static mg_status refuse_folder(const mg_reader *reader)
{
    return mg_fail(reader->diag, MG_IN_FILE(reader->folder),
                   "this folder holds no levels; name one with level files in it");
}

static mg_status begin_folder(mg_reader *reader, const char *path)
{
    mg_strings passed_over = {0};
    reader->folder = path;
    mg_status status =
        mg_sort_folder_files(&reader->files, &passed_over, reader->source, path, reader->diag);
    if (status == MG_OK)
        mg_warn_of_passed_over(path, &passed_over, reader->diag);
    else
        mg_strings_free(&reader->files);
    mg_strings_free(&passed_over);
    return status == MG_OK && reader->files.count == 0 ? refuse_folder(reader) : status;
}

static mg_status end_file(mg_reader *reader)
{
    bool is_stray = mg_level_file_is_stray(reader->file);
    mg_status status = mg_level_file_close(reader->file);
    reader->file = NULL;
    if (!is_stray)
        return status;
    mg_warn_of_stray_file(reader->files.items[reader->next_file - 1], reader->diag);
    return ++reader->strays == reader->files.count ? refuse_folder(reader) : status;
}

static mg_status begin_path(mg_reader *reader, const char *path)
{
    mg_strings_free(&reader->files);
    reader->next_file = 0;
    reader->folder = NULL;
    reader->strays = 0;

    mg_path_kind kind = reader->source->kind(reader->source, path);
    reader->live = kind == MG_PATH_SPECIAL;
    if (kind == MG_PATH_FILE && is_observed_table(path))
        return mg_fail(reader->diag, MG_IN_FILE(path),
                       "this table from 'observe' is no level, and is found beside its level when "
                       "needed; name the folder, or only its .txt files");
    if (kind == MG_PATH_FOLDER)
        return begin_folder(reader, path);
    MG_PUSH(&reader->files, mg_strdup(path));
    return MG_OK;
}

mg_reader *mg_reader_open(const mg_source *source, const mg_alphabet *alphabet,
                          const char *const *paths, size_t count, const mg_diag *diag)
{
    mg_reader *reader = MG_NEW(mg_reader, 1);
    *reader = (mg_reader){
        .source = source, .alphabet = alphabet, .diag = diag, .paths = paths, .paths_left = count};
    return reader;
}

bool mg_reader_step(mg_reader *reader, mg_named_level *out)
{
    for (;;) {
        mg_status status = MG_OK;
        if (reader->file) {
            if (mg_level_file_next(reader->file, out))
                return true;
            status = end_file(reader);
        } else if (reader->next_file < reader->files.count) {
            const char *path = reader->files.items[reader->next_file++];
            status = mg_level_file_open(&reader->file, reader->source, reader->alphabet, path,
                                        reader->folder != NULL, reader->diag);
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

mg_status mg_read_levels(mg_levels *levels, const mg_source *source, const mg_alphabet *alphabet,
                         const char *const *paths, size_t count, const mg_diag *diag)
{
    mg_reader *reader = mg_reader_open(source, alphabet, paths, count, diag);
    mg_named_level next = {0};
    while (mg_reader_next(reader, &next)) {
        MG_PUSH(levels, next);
        next = (mg_named_level){0};
    }
    mg_named_level_free(&next);
    return mg_reader_close(reader);
}

mg_status mg_read_level(mg_named_level *out, const mg_source *source, const mg_alphabet *alphabet,
                        const char *path, const mg_diag *diag)
{
    *out = (mg_named_level){0};
    mg_reader *reader = mg_reader_open(source, alphabet, &path, 1, diag);
    mg_named_level second = {0};
    mg_status status = MG_OK;
    if (mg_reader_next(reader, out) && mg_reader_next(reader, &second))
        status = mg_fail(diag, MG_IN_FILE(path),
                         "there are several levels here; give one, in its own file or by a pipe");
    mg_named_level_free(&second);
    return mg_worst(status, mg_reader_close(reader));
}

bool mg_is_stray_file(const mg_source *source, const mg_alphabet *alphabet, const char *path)
{
    mg_level_file *file = NULL;
    mg_named_level first = {0};
    bool is_stray = mg_level_file_open(&file, source, alphabet, path, true, NULL) == MG_OK &&
                    !mg_level_file_next(file, &first) && mg_level_file_is_stray(file);
    mg_named_level_free(&first);
    (void)mg_level_file_close(file);
    return is_stray;
}
