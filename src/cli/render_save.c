#include "render.h"

#include "mariogen/os/files.h"

bool mg_is_one_picture(const char *output)
{
    return strcmp(output, "-") == 0 || mg_ends_with(output, ".png") ||
           mg_disk.kind(&mg_disk, output) == MG_PATH_SPECIAL;
}

mg_status mg_save_picture(mg_image *image, const mg_render_args *args, const char *name,
                          const mg_invocation *call)
{
    const char *output = args->output;
    mg_buffer png = {0};
    mg_status status = mg_image_put_png(&png, image, call->diag);
    mg_image_free(image);
    if (status == MG_OK && strcmp(output, "-") == 0) {
        status = mg_console_put(call->console, &png);
    } else if (status == MG_OK) {
        char *path = mg_is_one_picture(output) ? mg_strdup(output) : mg_path_join(output, name);
        status = mg_make_parent(path, call->diag);
        if (status == MG_OK)
            status = mg_output_write(args->guard, path, png.data, png.length);
        free(path);
    }
    mg_buffer_free(&png);
    return status;
}
