/* Choosing and building a structure's variants. */
#ifndef MARIOGEN_GRAMMAR_VARIANT_H
#define MARIOGEN_GRAMMAR_VARIANT_H

#include "mariogen/grammar/structure.h"

enum {
    MG_MAX_UNCHANGED = 9 /* columns */
};

/** Each choice depends only on `key` and its own letter, so an edit to one leaves the others.
 * Half of the time a height or a small width stays as it is drawn in the file, if its range allows.
 */
mg_variant mg_pick_variant(const mg_structure *structure, uint64_t key);

/** Changes as few sizes as it takes for no more than MG_MAX_UNCHANGED columns in a row to be as
 * they are drawn, so far as there are marks to change. */
void mg_change_long_stretches(mg_variant *variant, const mg_structure *structure);

int32_t mg_variant_width(const mg_structure *structure, const mg_variant *variant);

/** The widths that its variants can have. */
mg_range mg_variant_widths(const mg_structure *structure);

/** Stretches or shrinks the variant until its width is within `wanted`. False if it cannot be. */
bool mg_fit_variant(mg_variant *variant, const mg_structure *structure, mg_range wanted);

/** How far a column can grow or shrink without losing a tile. */
mg_range mg_room_to_grow(const mg_structure *structure, int32_t column);

/** Whether a seam, which lies to the left of that column, parts the halves of a pipe. */
bool mg_cuts_pipe(const mg_level *tiles, int32_t seam);

/** A structure that does not vary. It owns its tiles and its connectors, which
 * mg_built_variant_free releases, and borrows all else. Unless `chosen` is NULL, the tile that each
 * choice gave is added to it, column by column. */
mg_structure mg_build_variant(const mg_structure *structure, const mg_variant *variant,
                              mg_buffer *chosen);

/** The same with one change to a structure that does not vary: columns `left` to `right` - 1 become
 * `size` wide, or grow by `size` rows. */
mg_structure mg_build_resized(const mg_structure *structure, mg_resize_kind kind, int32_t left,
                              int32_t right, int32_t size);

void mg_built_variant_free(mg_structure *built);

/** Adds an account such as "mirrored a=4 p=+1 tiles=SQg". */
void mg_variant_put_text(mg_buffer *out, const mg_structure *structure, const mg_variant *variant,
                         const char *chosen);

/** The tile that continues `symbol` downward: a pipe's body under its top, a trunk under a tree. */
char mg_tile_under(char symbol);

#endif
