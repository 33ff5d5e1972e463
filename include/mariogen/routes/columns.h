/* A run of a level's columns. */
#ifndef MARIOGEN_ROUTES_COLUMNS_H
#define MARIOGEN_ROUTES_COLUMNS_H

#include <stdbool.h>

#include "mariogen/base/memory.h"

/** All zeros is none. */
typedef struct {
    int32_t left;
    int32_t right; /* the first column past it */
} mg_columns;

static inline bool mg_columns_are_empty(mg_columns columns)
{
    return columns.left >= columns.right;
}

static inline bool mg_columns_hold(mg_columns columns, int32_t column)
{
    return column >= columns.left && column < columns.right;
}

/** The shortest run that has both. */
static inline mg_columns mg_columns_union(mg_columns a, mg_columns b)
{
    if (mg_columns_are_empty(a) || mg_columns_are_empty(b))
        return mg_columns_are_empty(a) ? b : a;
    return (mg_columns){mg_min(a.left, b.left), mg_max(a.right, b.right)};
}

static inline mg_columns mg_columns_with(mg_columns columns, int32_t column)
{
    return mg_columns_union(columns, (mg_columns){column, column + 1});
}

#endif
