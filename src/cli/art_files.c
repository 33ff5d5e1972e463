#include "art_files.h"

#include "mariogen/os/files.h"

mg_status mg_write_art_files(const mg_art_files *files, const char *folder, mg_output *output)
{
    mg_strings paths = {0};
    mg_status status = MG_OK;
    for (size_t i = 0; i < files->count && status == MG_OK; i++) {
        MG_PUSH(&paths, mg_path_join(folder, files->items[i].name));
        status = mg_output_check(output, paths.items[i]);
    }
    if (status == MG_OK)
        status = mg_make_folder(folder, output->diag);
    for (size_t i = 0; i < paths.count && status == MG_OK; i++)
        status = mg_output_write(output, paths.items[i], files->items[i].bytes.data,
                                 files->items[i].bytes.length);
    mg_strings_free(&paths);
    return status;
}
