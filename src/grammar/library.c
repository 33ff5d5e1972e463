#include "mariogen/grammar/library.h"

#include <string.h>

#include "mariogen/base/diag_buffer.h"
#include "mariogen/base/paths.h"
#include "mariogen/grammar/built_in_libraries.h"
#include "mariogen/grammar/composed_library.h"
#include "mariogen/level/folder_walk.h"
#include "mariogen/level/reader.h"

void mg_library_free(mg_library *library)
{
    for (size_t i = 0; i < library->count; i++)
        mg_structure_free(&library->items[i]);
    free(library->items);
    *library = (mg_library){0};
}

static bool is_structure_file(const char *name)
{
    return (mg_ends_with(name, ".json") || mg_ends_with(name, ".txt") ||
            mg_ends_with(name, ".tmj")) &&
           strcmp(name, MG_GRAMMAR_FILE) != 0 && !mg_is_companion_file(name);
}

static int compare_names(const void *a, const void *b)
{
    return mg_natural_compare(((const mg_structure *)a)->name, ((const mg_structure *)b)->name);
}

void mg_library_sort(mg_library *library)
{
    if (library->count > 0)
        qsort(library->items, library->count, sizeof *library->items, compare_names);
}

static mg_status sort_by_name(mg_library *library, const char *folder, const mg_diag *diag)
{
    if (library->count == 0)
        return mg_fail(diag, MG_IN_FILE(folder),
                       "this folder holds no structures (.json, .txt or .tmj files); fill it with "
                       "'mariogen extract LEVELS -o %s'",
                       folder);
    mg_library_sort(library);
    mg_status status = MG_OK;
    for (size_t i = 1; i < library->count; i++)
        if (compare_names(&library->items[i - 1], &library->items[i]) == 0)
            status = mg_fail(diag, MG_IN_FILE(folder),
                             "two files make a structure called '%s'; rename or remove one",
                             library->items[i].name);
    return status;
}

bool mg_library_has(const mg_library *library, const char *selector, mg_buffer *suggestion)
{
    for (size_t i = 0; i < library->count; i++)
        if (mg_structure_is(&library->items[i], selector))
            return true;
    bool tag = strncmp(selector, MG_TAG_PREFIX, strlen(MG_TAG_PREFIX)) == 0;
    const char *word = selector + (tag ? strlen(MG_TAG_PREFIX) : 0);
    MG_LIST(const char *) words = {0};
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *structure = &library->items[i];
        for (size_t j = 0; j < (tag ? structure->tags.count : 1); j++)
            MG_PUSH(&words, tag ? structure->tags.items[j] : structure->name);
    }
    const char *closest = mg_closest(word, words.items, words.count);
    mg_buffer_printf(suggestion, "no structure %s '%s'; ", tag ? "has the tag" : "is called", word);
    if (closest)
        mg_buffer_printf(suggestion, "did you mean '%s'?", closest);
    else
        mg_buffer_puts(suggestion, tag ? "add it to a structure's \"tags\""
                                       : "give the name of one of the library's files");
    free(words.items);
    return false;
}

/* Only a warning, so that deleting a file never breaks the others. */
static void check_join_names(const mg_library *library, const mg_diag *diag)
{
    mg_buffer advice = {0};
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *structure = &library->items[i];
        size_t joins = structure->joins.count;
        for (size_t j = 0; j < joins + structure->next.count; j++) {
            const mg_join_weight *join =
                j < joins ? &structure->joins.items[j] : &structure->next.items[j - joins];
            mg_buffer_clear(&advice);
            if (!mg_library_has(library, join->to, &advice))
                mg_warn(diag, (mg_location){structure->path, join->line, join->column}, "%s",
                        advice.data);
        }
    }
    mg_buffer_free(&advice);
}

/* A text file with no rows in it is somebody's notes, and no structure with mistakes. */
static mg_status add_file(mg_library *library, const mg_source *source, const mg_game *game,
                          const mg_alphabet *legend, const char *path, const mg_diag *diag)
{
    mg_diag_buffer messages = {0};
    mg_diag held_back = mg_buffering_diag(&messages);
    mg_structure structure;
    mg_status status = mg_structure_read_as(&structure, source, game, legend, path, &held_back);
    bool is_stray =
        status != MG_OK && mg_ends_with(path, ".txt") && mg_is_stray_file(source, NULL, path);
    mg_diag_buffer_flush(&messages, is_stray ? NULL : diag);
    if (!is_stray) {
        MG_PUSH(library, structure);
        return status;
    }
    mg_warn(diag, MG_IN_FILE(path),
            "there are no rows of tiles in this file, so it is passed over; call it README.txt if "
            "it holds notes");
    mg_structure_free(&structure);
    return MG_OK;
}

mg_status mg_library_read(mg_library *out, const mg_source *source, const mg_game *game,
                          const char *folder, const mg_diag *diag)
{
    return mg_library_read_as(out, source, game, NULL, folder, false, diag);
}

mg_status mg_library_read_as(mg_library *out, const mg_source *source, const mg_game *game,
                             const mg_alphabet *legend, const char *folder, bool composed,
                             const mg_diag *diag)
{
    *out = (mg_library){0};
    if (source->kind(source, folder) == MG_PATH_FILE)
        return mg_fail(diag, MG_IN_FILE(folder),
                       "a library is a folder of structures; to start from a level, use "
                       "'mariogen extract' or 'mariogen generate --from', and from a model, "
                       "'mariogen generate --model'");
    mg_strings names = {0};
    mg_status listed = source->list(source, &names, folder, diag);
    mg_status status = listed;
    for (size_t i = 0; i < names.count; i++) {
        mg_report_progress(diag, "reading structures", (int64_t)i, (int64_t)names.count);
        char *path = mg_path_join(folder, names.items[i]);
        mg_path_kind kind = source->kind(source, path);
        if (kind == MG_PATH_FOLDER && !mg_is_companion_file(names.items[i]))
            mg_warn(diag, MG_IN_FILE(path),
                    "a library's subfolders are not read; move any structures in this one up to "
                    "use them");
        else if (mg_editor_advice_in_library(path))
            mg_warn(diag, MG_IN_FILE(path),
                    "%s; 'mariogen convert' makes a structure of any export",
                    mg_editor_advice_in_library(path));
        else if (kind != MG_PATH_SPECIAL && is_structure_file(names.items[i]))
            status = mg_worst(status, add_file(out, source, game, legend, path, diag));
        free(path);
    }
    mg_strings_free(&names);
    if (composed || mg_library_is_composed(out))
        mg_library_compose(out);
    check_join_names(out, diag);
    return listed == MG_OK ? mg_worst(status, sort_by_name(out, folder, diag)) : listed;
}

void mg_library_check_legend_is_used(const mg_library *library, const mg_diag *diag)
{
    for (size_t i = 0; i < library->count; i++)
        if (library->items[i].is_map)
            return;
    mg_warn(diag, MG_NOWHERE,
            "--legend has no effect on a library with no Tiled map; leave it out");
}

mg_status mg_library_read_built_in(mg_library *out, const mg_diag *diag)
{
    mg_memory_folder folder =
        mg_memory_folder_of("built-in", mg_default_library_files, mg_default_library_files_count);
    return mg_library_read(out, &folder.source, &mg_mario, folder.path, diag);
}

mg_status mg_library_keep_mario(mg_library *library, const char *folder, const mg_diag *diag)
{
    size_t kept = 0;
    for (size_t i = 0; i < library->count; i++)
        kept += mg_structure_is_mario(&library->items[i]);
    if (kept == 0)
        return mg_fail(diag, MG_IN_FILE(folder),
                       "these are segments of %s, which only a plan joins; use 'mariogen generate "
                       "%s --plan FILE'",
                       library->items[0].game, folder);
    kept = 0;
    for (size_t i = 0; i < library->count; i++) {
        if (!mg_structure_is_mario(&library->items[i]))
            mg_structure_free(&library->items[i]);
        else
            library->items[kept++] = library->items[i];
    }
    library->count = kept;
    return MG_OK;
}

bool mg_holds_structures(const mg_source *source, const char *path)
{
    mg_strings names = {0};
    if (source->kind(source, path) == MG_PATH_FOLDER)
        (void)source->list(source, &names, path, NULL);
    else
        MG_PUSH(&names, mg_strdup(mg_path_name(path)));
    bool found = false;
    for (size_t i = 0; i < names.count && !found; i++)
        found = mg_ends_with(names.items[i], ".json") && is_structure_file(names.items[i]);
    mg_strings_free(&names);
    return found;
}
