#include "mariogen/level/folder_walk.h"

#include <string.h>

#include "editor_files.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/level/corpus_layout.h"
#include "mariogen/level/reader.h"
#include "mariogen/level/record.h"
#include "mariogen/level/tiled.h"

enum {
    MAX_NAMED = 8, /* files in a message */
    MAX_FOLDER_DEPTH = 16,
    MAX_FOLDERS = 100000, /* under one path; links can multiply a few without end */
};

typedef struct {
    const mg_source *source;
    const mg_diag *diag;
    mg_strings *files;
    mg_strings *passed_over;
    size_t folders;
} walk;

static bool ends_with_any(const char *name, const char *const *endings, size_t count)
{
    if (mg_ends_with(name, ".txt"))
        return false; /* as most names do, and no ending here does */
    for (size_t i = 0; i < count; i++)
        if (mg_ends_with(name, endings[i]))
            return true;
    return false;
}

/* What nobody would expect to be read. */
static bool is_never_a_level(const char *name)
{
    static const char *const starts[] = {"README", "Readme", "readme", "LICENSE", "COPYING"};
    static const char *const endings[] = {
        MG_MANIFEST,      MG_LEGEND_ENDING, MG_TILESET_FILE, "Thumbs.db",    "desktop.ini",
        "__MACOSX",       ".png",           ".jpg",          ".jpeg",        ".gif",
        ".svg",           ".html",          ".dot",          MG_PATH_ENDING, MG_SECTIONS_ENDING,
        MG_PLAYER_ENDING,
    };
    for (size_t i = 0; i < MG_COUNT_OF(starts); i++)
        if (strncmp(name, starts[i], strlen(starts[i])) == 0)
            return true;
    return ends_with_any(name, endings, MG_COUNT_OF(endings));
}

/* A table or a page may hold a level, but beside levels it is more often about them. */
bool mg_is_companion_file(const char *name)
{
    static const char *const endings[] = {".md", ".csv", ".tsv", ".orig", ".bak", "~"};
    return ends_with_any(name, endings, MG_COUNT_OF(endings)) || is_never_a_level(name);
}

const char *mg_editor_advice_in_library(const char *name)
{
    /* These go with the maps that are read. */
    static const char *const endings[] = {".tsx", ".tsj", ".tiled-project"};
    return ends_with_any(name, endings, MG_COUNT_OF(endings)) ? NULL
                                                              : mg_editor_advice_by_name(name);
}

/* Programs, documents, archives and the like. */
static bool is_of_another_kind(const char *name)
{
    static const char *const endings[] = {
        ".py",  ".pyc", ".ipynb", ".sh",   ".java", ".yaml", ".yml", ".toml",
        ".xml", ".pdf", ".docx",  ".rtf",  ".zip",  ".gz",   ".tar", ".tgz",
        ".pth", ".h5",  ".mp4",   ".webm", ".webp", ".bmp",
    };
    return ends_with_any(name, endings, MG_COUNT_OF(endings)) || mg_editor_advice_by_name(name);
}

static int compare_with_name(const void *key, const void *name)
{
    return mg_natural_compare(key, *(char *const *)name);
}

static bool is_listed(const mg_strings *names, const char *name)
{
    return bsearch(name, names->items, names->count, sizeof *names->items, compare_with_name);
}

static bool has_text_file(const mg_strings *names, const char *record)
{
    char *name = mg_record_name(record);
    char *file = mg_format("%s.txt", name ? name : "");
    bool listed = name && is_listed(names, file);
    free(file);
    free(name);
    return listed;
}

/* A corpus has each level twice, and the text is what counts, since that is what people edit. So
 * the records are passed over if they are those of the folder's text files. In a corpus with its
 * manifest, a record with no text is a level that somebody deleted on purpose. */
static bool repeats_text_files(const walk *w, const mg_strings *names, const char *path)
{
    bool any_text = false;
    for (size_t i = 0; i < names->count && !any_text; i++)
        any_text = mg_ends_with(names->items[i], ".txt");
    bool has_manifest = is_listed(names, MG_MANIFEST);
    size_t with_text = 0;
    size_t without = 0;
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    if (any_text && mg_line_reader_open(&lines, w->source, path, NULL) == MG_OK)
        while (!(has_manifest && with_text > 0) && mg_line_reader_next(lines, &line))
            if (line.length > 0)
                ++*(has_text_file(names, line.data) ? &with_text : &without);
    (void)mg_line_reader_close(lines);
    mg_buffer_free(&line);
    if (with_text > 0 && without > 0 && !has_manifest)
        mg_warn(w->diag, MG_IN_FILE(path),
                "the .txt files beside this are read in its place, which leaves out %zu of its "
                "levels; name this file to read them",
                without);
    return with_text > 0;
}

static mg_status add_folder(walk *w, const char *folder, int32_t depth)
{
    const mg_source *source = w->source;
    if (depth > MAX_FOLDER_DEPTH)
        return mg_fail(w->diag, MG_IN_FILE(folder),
                       "folders nest more than %d deep; remove the link that leads back to itself",
                       MAX_FOLDER_DEPTH);
    if (++w->folders > MAX_FOLDERS)
        return mg_fail(w->diag, MG_IN_FILE(folder),
                       "there are more than %d folders here; name fewer at a time", MAX_FOLDERS);
    mg_strings names = {0};
    mg_status status = source->list(source, &names, folder, w->diag);
    for (size_t i = 0; i < names.count && status == MG_OK; i++) {
        const char *name = names.items[i];
        if (is_never_a_level(name))
            continue;
        char *path = mg_path_join(folder, name);
        mg_path_kind kind = source->kind(source, path);
        if (kind == MG_PATH_SPECIAL || mg_is_companion_file(name) ||
            (kind != MG_PATH_FOLDER && is_of_another_kind(name)))
            MG_PUSH(w->passed_over, mg_strdup(path));
        else if (kind == MG_PATH_FOLDER)
            status = add_folder(w, path, depth + 1);
        else if (strcmp(name, MG_RECORDS) != 0 || !repeats_text_files(w, &names, path))
            MG_PUSH(w->files, mg_strdup(path));
        free(path);
    }
    mg_strings_free(&names);
    return status;
}

mg_status mg_sort_folder_files(mg_strings *files, mg_strings *passed_over, const mg_source *source,
                               const char *folder, const mg_diag *diag)
{
    return add_folder(&(walk){source, diag, files, passed_over, 0}, folder, 0);
}

void mg_warn_of_passed_over(const char *folder, const mg_strings *paths, const mg_diag *diag)
{
    mg_buffer names = {0};
    for (size_t i = 0; i < paths->count && i < MAX_NAMED; i++) {
        const char *name = paths->items[i] + strlen(folder);
        mg_buffer_printf(&names, "%s%s", i > 0 ? ", " : "", name + (*name == '/'));
    }
    if (paths->count > MAX_NAMED)
        mg_buffer_printf(&names, " and %zu more", paths->count - MAX_NAMED);
    if (paths->count > 0)
        mg_warn(diag, MG_IN_FILE(folder),
                "passed over %s, going by the name%s; to read such a file, name it", names.data,
                mg_plural((int64_t)paths->count));
    mg_buffer_free(&names);
}

void mg_warn_of_stray_file(const char *path, const mg_diag *diag)
{
    mg_warn(diag, MG_IN_FILE(path),
            "there is no level in this file, so it is passed over; name it to see why");
}

mg_status mg_list_level_files(mg_strings *files, const mg_source *source, const char *folder,
                              const mg_diag *diag)
{
    mg_strings passed_over = {0};
    mg_status status = mg_sort_folder_files(files, &passed_over, source, folder, diag);
    mg_strings_free(&passed_over);
    return status;
}
