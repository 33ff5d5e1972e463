#include "mariogen/base/paths.h"

char *mg_path_join(const char *folder, const char *name)
{
    return mg_format("%s%s%s", folder, mg_ends_with(folder, "/") ? "" : "/", name);
}

const char *mg_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *mg_path_stem(const char *path)
{
    const char *name = mg_path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? mg_strndup(name, (size_t)(dot - name)) : mg_strdup(name);
}

static void take_step(mg_buffer *out, const char *name, size_t length)
{
    const char *text = mg_buffer_text(out);
    const char *last = mg_path_name(text);
    bool up = length == 2 && strncmp(name, "..", 2) == 0;
    if (length == 0 || (length == 1 && name[0] == '.') || (up && strcmp(text, "/") == 0))
        return;
    if (up && out->data && *last && strcmp(last, "..") != 0) {
        size_t start = (size_t)(last - text);
        out->length = start > 1 ? start - 1 : start;
        out->data[out->length] = '\0';
        return;
    }
    if (*last)
        mg_buffer_putc(out, '/');
    mg_buffer_add(out, name, length);
}

static void take_steps(mg_buffer *out, const char *path)
{
    while (*path) {
        size_t length = strcspn(path, "/");
        take_step(out, path, length);
        path += length + (path[length] == '/');
    }
}

char *mg_path_follow(const char *folder, const char *path)
{
    mg_buffer out = {0};
    mg_buffer_puts(&out, folder[0] == '/' ? "/" : "");
    take_steps(&out, folder);
    take_steps(&out, path);
    char *result = mg_strdup(mg_buffer_text(&out));
    mg_buffer_free(&out);
    return result;
}

char *mg_path_parent(const char *path)
{
    size_t length = (size_t)(mg_path_name(path) - path);
    return mg_strndup(path, length > 1 ? length - 1 : length);
}

const char *mg_path_within(const char *folder, const char *path)
{
    size_t length = strlen(folder);
    if (strncmp(folder, path, length) != 0)
        return NULL;
    if (path[length] == '/')
        return path + length + 1;
    return length == 0 || folder[length - 1] == '/' || !path[length] ? path + length : NULL;
}

char *mg_path_between(const char *folder, const char *path)
{
    mg_buffer way = {0};
    char *shared = mg_strdup(folder);
    const char *rest = NULL;
    while ((rest = mg_path_within(shared, path)) == NULL) {
        char *parent = mg_path_parent(shared);
        free(shared);
        shared = parent;
        take_steps(&way, "..");
    }
    take_steps(&way, rest);
    char *result = mg_strdup(way.length > 0 ? way.data : ".");
    mg_buffer_free(&way);
    free(shared);
    return result;
}

static int compare_names(const void *a, const void *b)
{
    return mg_natural_compare(*(char *const *)a, *(char *const *)b);
}

void mg_sort_names(mg_strings *names, size_t first)
{
    if (names->count > first)
        qsort(names->items + first, names->count - first, sizeof *names->items, compare_names);
}
