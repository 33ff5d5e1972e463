#include "mariogen/generate/watched_files.h"

#include <string.h>

#include "generators.h"
#include "mariogen/base/paths.h"
#include "mariogen/generate/recorded_options.h"
#include "mariogen/level/folder_walk.h"
#include "mariogen/os/disk.h"

mg_status mg_check_watchable(const mg_generate_options *options, const mg_diag *diag)
{
    mg_typed_inputs inputs = mg_list_typed_inputs(options, &mg_disk);
    mg_status status = MG_OK;
    if (inputs.count == 0)
        status = mg_fail(diag, MG_NOWHERE,
                         "--watch needs something that can change; name a library, or add --from");
    for (size_t i = 0; i < inputs.count; i++) {
        mg_path_kind kind = mg_disk.kind(&mg_disk, inputs.items[i].path);
        if (kind == MG_PATH_MISSING || kind == MG_PATH_SPECIAL)
            status = mg_fail(diag, MG_IN_FILE(inputs.items[i].path),
                             "this cannot be watched; name a file or folder that exists");
    }
    mg_typed_inputs_free(&inputs);
    return status;
}

/* A library's subfolders are not read. */
static void list_library(mg_strings *files, const char *folder)
{
    mg_strings names = {0};
    (void)mg_disk.list(&mg_disk, &names, folder, NULL);
    for (size_t i = 0; i < names.count; i++)
        if (!mg_is_companion_file(names.items[i]) && strcmp(names.items[i], MG_GRAMMAR_FILE) != 0)
            MG_PUSH(files, mg_path_join(folder, names.items[i]));
    mg_strings_free(&names);
}

void mg_list_files_of_input(mg_strings *files, const mg_typed_input *input)
{
    if (mg_disk.kind(&mg_disk, input->path) != MG_PATH_FOLDER)
        MG_PUSH(files, mg_strdup(input->path));
    else if (input->kind == MG_NAMES_LEVELS)
        (void)mg_list_level_files(files, &mg_disk, input->path, NULL);
    else
        list_library(files, input->path);
    for (const mg_generator *const *row = mg_generators; *row; row++)
        if ((*row)->list_included_files && strcmp((*row)->chosen_by, input->role) == 0)
            (*row)->list_included_files(files, input->path);
}

mg_strings mg_list_watched_files(const mg_generate_options *options)
{
    mg_typed_inputs inputs = mg_list_typed_inputs(options, &mg_disk);
    mg_strings files = {0};
    for (size_t i = 0; i < inputs.count; i++)
        mg_list_files_of_input(&files, &inputs.items[i]);
    mg_typed_inputs_free(&inputs);
    return files;
}
