/* The recursion of the paper's Figure 7, which grows a section from one shape. */
#ifndef MARIOGEN_SHAPES_GROW_H
#define MARIOGEN_SHAPES_GROW_H

#include "nodes.h"

/** A (G, D) pair, and the section whose tiles it is made of. */
typedef struct {
    const mg_shape *shape;
    const mg_section *section;
} mg_shape_source;

typedef MG_LIST(mg_shape_source) mg_shape_sources;

/** An L node, spelt out. It points into its cluster. */
typedef struct {
    MG_LIST(const mg_section *) n_nodes;    /* the sections that its S nodes come from */
    mg_shape_sources pairs[MG_SHAPE_TYPES]; /* of every S node with a shape in those sections */
} mg_l_node;

mg_l_node mg_l_node_of(const mg_cluster *cluster, int32_t number);
void mg_l_node_free(mg_l_node *node);

/** Replaces `*out` with the first whole section that grows from `first`, trying pairs in an order
 *  that `key` sets. It has the size and the ceiling of the section of `first`. False if none is
 *  found within a budget of steps. */
bool mg_grow_section(mg_level *out, const mg_l_node *node, mg_shape_source first,
                     mg_section_options options, uint64_t key);

#endif
