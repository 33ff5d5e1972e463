#include "convert_array.h"

#include "mariogen/level/level_array.h"
#include "mariogen/os/files.h"

static mg_status write_array(const mg_level_array *array, const char *path, mg_output *output)
{
    mg_atomic_file file;
    mg_buffer part = {0};
    mg_atomic_file_open(&file, path, NULL);
    mg_level_array_put_header(&part, array);
    for (size_t i = 0; i < array->levels.count; i++) {
        mg_level_array_put_level(&part, array, i);
        if (!mg_atomic_file_add(&file, part.data, part.length))
            break;
        mg_buffer_clear(&part);
    }
    mg_buffer_free(&part);
    return mg_output_commit(output, &file);
}

static mg_status write_files(const mg_level_array *array, const char *path, const char *legend_path,
                             mg_output *output, const mg_invocation *call)
{
    mg_buffer legend = {0};
    mg_level_array_put_legend(&legend, array);
    mg_status status = mg_make_parent(path, call->diag);
    if (status == MG_OK)
        status = write_array(array, path, output);
    if (status == MG_OK)
        status = mg_output_write(output, legend_path, legend.data, legend.length);
    if (status == MG_OK && array->is_padded)
        mg_note(call->diag,
                "the levels differ in size, so they are padded with %d to %d rows and "
                "%d columns",
                array->padding, array->height, array->width);
    mg_buffer_free(&legend);
    return status;
}

mg_status mg_convert_to_array(mg_reader *reader, const mg_alphabet *numbering,
                              const char *destination, mg_output *output, const mg_invocation *call)
{
    char *path = mg_ends_with(destination, ".npy") ? mg_strdup(destination)
                                                   : mg_path_join(destination, "levels.npy");
    char *legend_path = mg_legend_path_beside(path);
    mg_level_array array = mg_level_array_new(numbering);
    mg_named_level named = {0};
    mg_status status = mg_output_check(output, path);
    if (status == MG_OK)
        status = mg_output_check(output, legend_path);
    while (status == MG_OK && mg_reader_next(reader, &named))
        status = mg_level_array_add(&array, &named.level, named.name, call->diag);
    if (status == MG_OK && array.levels.count > 0)
        status = write_files(&array, path, legend_path, output, call);
    mg_named_level_free(&named);
    mg_level_array_free(&array);
    free(legend_path);
    free(path);
    return status;
}
