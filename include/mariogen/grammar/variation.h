/* The ways in which a structure may differ from one use to the next. One outcome of them all is a
 * *variant*. docs/structures.md has the keys that spell them. */
#ifndef MARIOGEN_GRAMMAR_VARIATION_H
#define MARIOGEN_GRAMMAR_VARIATION_H

#include "mariogen/base/text.h"

enum {
    MG_MAX_RESIZES = 52, /* a letter each */
    MG_MAX_STRETCH = 64, /* columns */
    MG_NO_MARK = '.',
};

/** From `low` to `high`, both included. */
typedef struct {
    int32_t low;
    int32_t high;
} mg_range;

typedef enum {
    MG_STRETCH, /* each run of marked columns takes a width from the range */
    MG_GROW,    /* what stands or floats in the marked columns rises by that many rows */
    MG_RESIZE_KINDS,
} mg_resize_kind;

/** "stretch" and "grow". */
extern const char *const mg_resize_names[MG_RESIZE_KINDS];

/** What happens to the columns that have one letter under them. */
typedef struct {
    char mark;
    mg_resize_kind kind;
    mg_range range;
    int32_t runs;    /* of marked columns */
    int32_t columns; /* in all of them */
} mg_resize;

/** A symbol that stands for one of several tiles. */
typedef struct {
    char symbol;
    char *tiles; /* a tile that is listed twice is twice as likely */
} mg_tile_choice;

/** Owns everything it points to. All zeros is no variation. */
typedef struct {
    MG_LIST(mg_tile_choice) choices;
    char *symbols; /* the tiles as the file spells them, row after row; NULL without choices */
    MG_LIST(mg_resize) resizes;
    char *marks[MG_RESIZE_KINDS]; /* a letter or MG_NO_MARK for each column; or NULL */
    bool mirror;
} mg_variation;

void mg_variation_free(mg_variation *variation);

static inline bool mg_varies(const mg_variation *variation)
{
    return variation->choices.count > 0 || variation->resizes.count > 0 || variation->mirror;
}

/** The tiles that `symbol` stands for, or NULL. */
static inline const char *mg_choices_for(const mg_variation *variation, char symbol)
{
    for (size_t i = 0; i < variation->choices.count; i++)
        if (variation->choices.items[i].symbol == symbol)
            return variation->choices.items[i].tiles;
    return NULL;
}

/** Gives a column of a structure `width` columns wide to the resize with that index. Columns must
 * be marked from left to right. */
void mg_mark_column(mg_variation *variation, size_t index, int32_t column, int32_t width);

/** The choices that make one variant of a structure. */
typedef struct {
    uint64_t key; /* picks the tiles */
    bool mirrored;
    int8_t sizes[MG_MAX_RESIZES]; /* for each of the structure's resizes */
} mg_variant;

#endif
