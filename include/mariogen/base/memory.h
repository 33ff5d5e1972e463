/* Allocation that cannot fail: with no memory left the process ends with status 2. Readers bound
 * their input before they allocate. Everything here is released with free(). */
#ifndef MARIOGEN_BASE_MEMORY_H
#define MARIOGEN_BASE_MEMORY_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define MG_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/** `count` zeroed items. Never NULL, even for a count of 0. */
void *mg_alloc(size_t count, size_t size) __attribute__((returns_nonnull));

/** Returns `items` with room for `needed` of them, updating `*capacity`. New room is not zeroed. */
void *mg_grow(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

char *mg_strdup(const char *text) __attribute__((returns_nonnull));
char *mg_strndup(const char *text, size_t length) __attribute__((returns_nonnull));

#define MG_NEW(type, count) ((type *)mg_alloc((size_t)(count), sizeof(type)))

/** A growable array; all zeros is an empty one. */
#define MG_LIST(type)                                                                              \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* These evaluate their arguments more than once. */

#define MG_RESERVE(list, needed)                                                                   \
    ((list)->items = mg_grow((list)->items, &(list)->capacity, (needed), sizeof *(list)->items))

/** Makes a list `length` items of zeros. */
#define MG_ZERO_FILL(list, length)                                                                 \
    memset(MG_RESERVE(list, length), 0, ((list)->count = (length)) * sizeof *(list)->items)

#define MG_PUSH(list, ...)                                                                         \
    do {                                                                                           \
        if ((list)->count == (list)->capacity)                                                     \
            MG_RESERVE(list, (list)->count + 1);                                                   \
        (list)->items[(list)->count] = (__VA_ARGS__);                                              \
        (list)->count++;                                                                           \
    } while (0)

static inline int32_t mg_min(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t mg_max(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

#endif
