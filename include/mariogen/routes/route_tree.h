/* Mourato et al.'s analysis of the ways through a level. They list every simple path, which takes
 * exponential time; this uses dominators. docs/tuning.md says where the two differ. */
#ifndef MARIOGEN_ROUTES_ROUTE_TREE_H
#define MARIOGEN_ROUTES_ROUTE_TREE_H

#include "mariogen/render/annotations.h"
#include "mariogen/routes/difficulty.h"

typedef enum {
    MG_MANDATORY,
    MG_OPTIONAL,
    MG_DEAD_END,
    MG_PATH_TO_DEAD_END,
    MG_VAIN,
    MG_UNREACHABLE,
    MG_VERTEX_CLASSES,
} mg_vertex_class;

/** Such as "path-to-dead-end". */
extern const char *const mg_vertex_class_names[MG_VERTEX_CLASSES];

typedef enum {
    MG_ROUTE_MOVE,     /* one edge; it has no parts */
    MG_ROUTE_SEQUENCE, /* its parts one after another */
    MG_ROUTE_CHOICE,   /* any one of its parts, which share only their ends */
    MG_ROUTE_MESH,     /* ways that cross; its parts are the cheapest for each first move */
} mg_route_node_kind;

typedef struct mg_route_node mg_route_node;
struct mg_route_node {
    mg_route_node_kind kind;
    int32_t from; /* vertex, as is `to` */
    int32_t to;
    int32_t cost; /* of the cheapest way */
    MG_LIST(mg_route_node) parts;
};

/** The cheapest way into a blind branch. */
typedef struct {
    mg_indexes vertices; /* from where it leaves the main routes */
    int32_t cost;
} mg_dead_end_path;

/** All zeros is an empty one. Vertices are those of `graph`, in which MG_GRAPH_PIT is unused. */
typedef struct {
    mg_graph moves; /* before compression; empty unless they came from a level */
    mg_graph graph;
    MG_LIST(mg_vertex_class) classes;
    mg_route_node tree; /* a sequence, with no parts if there is no route */
    MG_LIST(mg_dead_end_path) dead_end_paths;
} mg_route_tree;

/** Replaces `out` with the analysis of a level, taking its gates to be open. False if the level has
 *  too many moves. */
bool mg_find_route_tree(mg_route_tree *out, const mg_level *level,
                        const mg_difficulty_model *difficulty_model);

/** The same for any graph with costs in which no edge leaves MG_GRAPH_FLAG. */
void mg_route_tree_of_graph(mg_route_tree *out, const mg_graph *moves);

void mg_route_tree_free(mg_route_tree *routes);

/** Adds one line of JSON. `cost` is the level's, or MG_NO_ROUTE. */
void mg_route_tree_put_json(mg_buffer *out, const mg_route_tree *routes, const char *name,
                            int32_t cost);

void mg_route_tree_put_dot(mg_buffer *out, const mg_route_tree *routes, const char *name);

/** Adds every move, and a dot for each vertex that is left after compression. */
void mg_annotate_route_tree(mg_annotations *annotations, const mg_route_tree *routes);

/** Adds a route in bold. */
void mg_annotate_moves(mg_annotations *annotations, const mg_route_moves *route_moves);

#endif
