#include "guard.h"

#include <string.h>

#include "mariogen/base/paths.h"
#include "mariogen/level/folder_walk.h"
#include "mariogen/os/disk.h"
#include "mariogen/os/files.h"

static bool may_hold_levels(const char *name)
{
    return !mg_is_companion_file(name);
}

static void protect_option(mg_output *output, const mg_option *option, const void *value)
{
    if (option->kind == MG_ARG_PATHS) {
        const mg_strings *paths = value;
        for (size_t i = 0; i < paths->count; i++)
            mg_output_protect(output, paths->items[i]);
    } else if (option->kind == MG_ARG_FILE) {
        /* --game may join several files with `+`. Splitting leaves any path that exists whole. */
        mg_strings parts = mg_split_games(&mg_disk, *(const char *const *)value);
        for (size_t i = 0; i < parts.count; i++)
            if (strcmp(option->name, "game") != 0 || !mg_is_built_in_game(parts.items[i]))
                mg_output_protect(output, parts.items[i]);
        mg_strings_free(&parts);
    }
}

mg_output mg_guard_inputs(const mg_invocation *call, const void *args)
{
    mg_output output = {.diag = call->diag, .is_read_in_folder = may_hold_levels};
    for (size_t i = 0; i < call->operand_count; i++)
        mg_output_protect(&output, call->operands[i]);
    for (const mg_option *option = call->command->options; option->name; option++)
        if (!option->is_output && mg_option_is_set(args, option))
            protect_option(&output, option, mg_option_value(args, option));
    return output;
}

mg_status mg_prepare_report(const mg_output *guard, const char *path)
{
    const mg_diag *diag = guard->diag;
    mg_path_kind kind = mg_disk.kind(&mg_disk, path);
    bool device = kind == MG_PATH_SPECIAL && strcmp(path, "-") != 0;
    /* Whoever takes --report for a flag would otherwise lose the level that follows it. */
    if (!device && !mg_ends_with(path, ".html") && !mg_ends_with(path, ".htm"))
        return mg_fail(diag, MG_NOWHERE,
                       "--report: '%s' is no name for a page; give one that ends in .html", path);
    if (kind == MG_PATH_FOLDER)
        return mg_fail(diag, MG_IN_FILE(path), "this is a folder; give --report a file to write");
    return mg_make_parent(path, diag) == MG_OK ? mg_output_check(guard, path) : MG_ERROR;
}

void mg_warn_if_named_like_a_file(const char *folder, const char *advice, const mg_diag *diag)
{
    static const char *const endings[] = {
        ".txt",  ".json", ".jsonl", ".csv", ".npy",  ".npz", ".png", ".gif", ".svg", ".jpg",
        ".jpeg", ".webp", ".bmp",   ".pdf", ".html", ".mp4", ".tmj", ".tmx", ".zip"};
    for (size_t i = 0; folder && i < MG_COUNT_OF(endings); i++)
        if (mg_ends_with(folder, endings[i]) && mg_disk.kind(&mg_disk, folder) == MG_PATH_MISSING)
            mg_warn(diag, MG_IN_FILE(folder),
                    "this becomes a folder, though it is named like a file; %s", advice);
}
