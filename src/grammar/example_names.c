#include "mariogen/grammar/example_names.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/level/folder_walk.h"
#include "mariogen/os/files.h"

#define ATTRIBUTE "user.mariogen.example"
#define STEM_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

enum {
    MAX_STEM = 100 /* bytes */
};

/* Letters, digits, `-` and `_` alone: safe in any shell, file system or output format. */
char *mg_example_stem(mg_unique_names *taken, const char *name)
{
    char *base = mg_level_stem(name);
    char *stem = mg_format("%.*s", MAX_STEM, base);
    free(base);
    for (char *c = stem; *c; c++)
        if (!strchr(STEM_CHARACTERS, *c) || (*c == '-' && c == stem))
            *c = '_';
    char *wanted = mg_format("%s%s", mg_is_companion_file(stem) ? "_" : "", stem);
    char *unique = mg_unique_name(taken, wanted);
    free(wanted);
    free(stem);
    return unique;
}

/* The attribute reads "CHECKSUM STEM PATH". */
static void read_attribute(mg_named_examples *known, mg_hash_map *seen, const char *text)
{
    char *stem = NULL;
    uint64_t checksum = strtoull(text, &stem, 16);
    const char *path = *stem == ' ' ? strchr(++stem, ' ') : NULL;
    if (!path)
        return;
    size_t length = (size_t)(path - stem);
    if (length > 0 && strspn(stem, STEM_CHARACTERS) == length &&
        mg_hash_map_add(seen, mg_hash(stem, length), 1) == 1)
        MG_PUSH(known, (mg_named_example){mg_strndup(stem, length), mg_strdup(path + 1), checksum});
}

static void read_known(mg_named_examples *known, const char *folder)
{
    mg_strings names = {0};
    mg_hash_map seen = {0};
    (void)mg_disk.list(&mg_disk, &names, folder, NULL);
    for (size_t i = 0; i < names.count; i++) {
        char *path = mg_path_join(folder, names.items[i]);
        char *text = mg_get_attribute(path, ATTRIBUTE);
        if (text)
            read_attribute(known, &seen, text);
        free(text);
        free(path);
    }
    mg_hash_map_free(&seen);
    mg_strings_free(&names);
}

/* `path` may end in the `#index` of a level within its file. */
static bool is_on_disk(const char *path)
{
    const char *index = strrchr(mg_path_name(path), '#');
    char *file = mg_strndup(path, index ? (size_t)(index - path) : strlen(path));
    bool found = mg_disk.kind(&mg_disk, path) == MG_PATH_FILE ||
                 mg_disk.kind(&mg_disk, file) == MG_PATH_FILE;
    free(file);
    return found;
}

/* An example from a pipe or from git has no path here, and is known by its file name alone. */
static mg_named_example describe(const mg_named_level *example, const char *absolute_folder)
{
    const mg_level *level = &example->level;
    mg_named_example described = {
        .checksum = mg_hash(level->tiles, (size_t)level->width * (size_t)level->height)};
    if (!is_on_disk(example->name))
        return described;
    char *parent = mg_path_parent(example->name);
    char *home = mg_path_absolute(parent);
    char *absolute = mg_path_join(home, mg_path_name(example->name));
    described.path = mg_path_between(absolute_folder, absolute);
    free(absolute);
    free(home);
    free(parent);
    return described;
}

/* Gives each new example the stem that its path or its tiles had, and reserves the stems of the
 * other examples that still exist. */
static void reuse_stems(mg_named_examples *cut, mg_unique_names *taken,
                        const mg_named_examples *known, const char *folder)
{
    mg_hash_map by_path = {0};
    mg_hash_map by_tiles = {0};
    for (size_t i = 0; i < cut->count; i++) {
        const char *path = cut->items[i].path;
        if (path) {
            mg_hash_map_set(&by_path, mg_hash_text(path), (int64_t)i + 1);
            mg_hash_map_set(&by_tiles,
                            mg_mix(cut->items[i].checksum, mg_hash_text(mg_path_name(path))),
                            (int64_t)i + 1);
        }
    }
    for (int32_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < known->count; i++) {
            const mg_named_example *old = &known->items[i];
            int64_t same_path = mg_hash_map_get(&by_path, mg_hash_text(old->path));
            if ((pass == 0) != (same_path > 0))
                continue;
            int64_t same =
                pass == 0
                    ? same_path
                    : mg_hash_map_get(&by_tiles,
                                      mg_mix(old->checksum, mg_hash_text(mg_path_name(old->path))));
            char *path = mg_path_join(folder, old->path);
            if (same > 0 && !cut->items[same - 1].stem)
                cut->items[same - 1].stem = mg_unique_name(taken, old->stem);
            else if (is_on_disk(path))
                free(mg_unique_name(taken, old->stem));
            free(path);
        }
    }
    mg_hash_map_free(&by_path);
    mg_hash_map_free(&by_tiles);
}

void mg_name_examples(mg_strings *stems, mg_named_examples *named, const mg_levels *examples,
                      const char *folder)
{
    char *absolute = mg_path_absolute(folder);
    mg_named_examples earlier = {0};
    mg_unique_names in_folder = {0};
    mg_unique_names in_this_run = {0};
    read_known(&earlier, folder);
    for (size_t i = 0; i < examples->count; i++)
        MG_PUSH(named, describe(&examples->items[i], absolute));
    reuse_stems(named, &in_folder, &earlier, folder);
    for (size_t i = 0; i < named->count; i++)
        if (named->items[i].stem)
            free(mg_unique_name(&in_this_run, named->items[i].stem));
    for (size_t i = 0; i < named->count; i++) {
        mg_named_example *example = &named->items[i];
        const char *name = examples->items[i].name;
        if (!example->stem && example->path) {
            char *wanted = mg_example_stem(&in_folder, name);
            example->stem = mg_unique_name(&in_this_run, wanted);
            free(wanted);
        } else if (!example->stem) {
            example->stem = mg_example_stem(&in_this_run, name);
        }
        MG_PUSH(stems, mg_strdup(example->stem));
    }
    mg_hash_map_free(&in_this_run);
    mg_hash_map_free(&in_folder);
    mg_named_examples_free(&earlier);
    free(absolute);
}

void mg_mark_structures(const mg_named_examples *named, const mg_library *library,
                        const char *folder)
{
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *structure = &library->items[i];
        const mg_named_example *example = &named->items[structure->origins.items[0].example];
        if (!example->path)
            continue;
        char *file = mg_format("%s/%s.json", folder, structure->name);
        char *text =
            mg_format("%016" PRIx64 " %s %s", example->checksum, example->stem, example->path);
        mg_set_attribute(file, ATTRIBUTE, text);
        free(text);
        free(file);
    }
}

void mg_named_examples_free(mg_named_examples *known)
{
    for (size_t i = 0; i < known->count; i++) {
        free(known->items[i].stem);
        free(known->items[i].path);
    }
    free(known->items);
    *known = (mg_named_examples){0};
}
