#include "mariogen/base/memory.h"

#include <stdio.h>
#include <string.h>

#include "mariogen/base/diag.h"

/* The one place outside the command line that prints or exits. */
static _Noreturn void out_of_memory(void)
{
    (void)fputs("mariogen: out of memory\n", stderr);
    _Exit(MG_ERROR);
}

void *mg_alloc(size_t count, size_t size)
{
    void *items = calloc(count ? count : 1, size);
    if (!items)
        out_of_memory();
    return items;
}

void *mg_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    if (needed > SIZE_MAX / 2 / size)
        out_of_memory();
    size_t room = *capacity < 8 ? 16 : *capacity * 2;
    if (room < needed)
        room = needed;
    void *grown = realloc(items, room * size);
    if (!grown)
        out_of_memory();
    *capacity = room;
    return grown;
}

char *mg_strndup(const char *text, size_t length)
{
    char *copy = MG_NEW(char, length + 1);
    memcpy(copy, text, length);
    return copy;
}

char *mg_strdup(const char *text)
{
    return mg_strndup(text, strlen(text));
}
