/* How alike sections are. */
#ifndef MARIOGEN_SHAPES_SIMILARITY_H
#define MARIOGEN_SHAPES_SIMILARITY_H

#include "nodes.h"

/** A section's tiles, in a form that is quick to compare. */
typedef struct {
    uint32_t rows[MG_SCREEN_ROWS]; /* what is not air */
    int32_t filled;                /* bits in those */
    char tiles[MG_SCREEN_ROWS][MG_MAX_SECTION_WIDTH];
} mg_section_bits;

/** The sections seen so far. All zeros is none; free `items`. */
typedef MG_LIST(mg_section_bits) mg_seen_sections;

/** Adds a section, unless it is a near duplicate: one with 90% of its tiles where another has them,
 *  as they stand or slid sideways. */
bool mg_add_if_new(mg_seen_sections *seen, const mg_level *tiles);

/** Adds it whatever it is like. */
void mg_add_seen_section(mg_seen_sections *seen, const mg_level *tiles);

/** The median over `count` sections of the paper's measure of style: the mean number of steps from
 *  a tile to one of its type in the nearest section of the model. 0 if there are none. */
double mg_style_distance(const mg_shapes *shapes, const mg_structure *sections, size_t count);

#endif
