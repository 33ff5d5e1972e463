/* The steps of route analysis. Each graph runs from MG_GRAPH_START to MG_GRAPH_FLAG. */
#ifndef MARIOGEN_ROUTES_STEPS_H
#define MARIOGEN_ROUTES_STEPS_H

#include "mariogen/routes/route_tree.h"

/** Makes `out` the graph without the vertices that the paper's two rules remove. */
void mg_compress(mg_graph *out, const mg_graph *graph);

/** Who must be passed on the way from a root; or, `backward`, on the way to it. */
typedef struct {
    mg_indexes parents; /* the nearest such vertex; the root's is itself, and -1 is for no way */
    mg_indexes order;   /* the vertices that have a way, each after its parent */
} mg_dominators;

/** Edges for which `dropped` is true do not count. */
void mg_find_dominators(mg_dominators *out, const mg_graph *graph, const bool *dropped,
                        bool backward);

void mg_dominators_free(mg_dominators *dominators);

/** Says for each edge whether it is shown to lie on no simple path, as a new array. `forward` gets
 *  the dominators of what is left. */
bool *mg_find_useless_edges(const mg_graph *graph, mg_dominators *forward);

/** The tree of a graph, as a sequence. */
mg_route_node mg_decompose(const mg_graph *graph);

void mg_route_node_free(mg_route_node *segment);

#endif
