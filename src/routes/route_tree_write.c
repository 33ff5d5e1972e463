/* Route analysis as JSON, as DOT and as marks on a picture. */
#include "mariogen/routes/route_tree.h"

#include "mariogen/base/json.h"

static const char *const move_names[MG_MOVES] = {"", "walk", "fall", "jump", "climb"};
static const char *const segment_names[] = {"move", "sequence", "choice", "mesh"};
static const mg_colour class_colours[MG_VERTEX_CLASSES] = {MG_RED,    MG_BLUE,   MG_GOLD,
                                                           MG_ORANGE, MG_VIOLET, MG_GREY};

static bool is_shown(const mg_graph *graph, size_t vertex)
{
    return vertex != MG_GRAPH_PIT && graph->vertices.items[vertex].column >= 0;
}

/* The goal may be in the start's cell, so it has a name of its own. */
static void put_vertex(mg_buffer *out, const mg_route_tree *routes, int32_t vertex)
{
    mg_cell cell = routes->graph.vertices.items[vertex];
    if (vertex == MG_GRAPH_FLAG) {
        mg_buffer_puts(out, "\"goal\"");
        return;
    }
    mg_buffer_puts(out, "\"C");
    mg_buffer_put_integer(out, cell.column);
    mg_buffer_putc(out, '_');
    mg_buffer_put_integer(out, cell.row);
    mg_buffer_putc(out, '"');
}

static void write_vertex(mg_json_writer *json, const char *key, const mg_route_tree *routes,
                         int32_t vertex)
{
    put_vertex(mg_json_begin_value(json, key), routes, vertex);
}

static void write_cost(mg_json_writer *json, int32_t cost)
{
    mg_json_write_number(json, "difficulty", mg_difficulty_of_cost(cost));
}

/* The caller closes the object. */
static void open_with_ends(mg_json_writer *json, const char *key, const mg_route_tree *routes,
                           int32_t from, int32_t to)
{
    mg_json_open_object(json, key, MG_JSON_COMPACT);
    write_vertex(json, "from", routes, from);
    write_vertex(json, "to", routes, to);
}

static void write_node(mg_json_writer *json, const char *key, const mg_route_tree *routes,
                       const mg_route_node *node)
{
    open_with_ends(json, key, routes, node->from, node->to);
    mg_json_write_string(json, "kind", segment_names[node->kind]);
    write_cost(json, node->cost);
    if (node->parts.count > 0) {
        mg_json_open_array(json, "parts", MG_JSON_COMPACT);
        for (size_t i = 0; i < node->parts.count; i++)
            write_node(json, NULL, routes, &node->parts.items[i]);
        mg_json_close(json);
    }
    mg_json_close(json);
}

static void write_graph(mg_json_writer *json, const mg_route_tree *routes)
{
    const mg_graph *graph = &routes->graph;
    mg_json_open_array(json, "vertices", MG_JSON_COMPACT);
    for (size_t i = 0; i < graph->vertices.count; i++) {
        if (!is_shown(graph, i))
            continue;
        mg_json_open_object(json, NULL, MG_JSON_COMPACT);
        write_vertex(json, "id", routes, (int32_t)i);
        mg_json_write_integer(json, "column", graph->vertices.items[i].column);
        mg_json_write_integer(json, "row", graph->vertices.items[i].row);
        mg_json_write_string(json, "class", mg_vertex_class_names[routes->classes.items[i]]);
        mg_json_close(json);
    }
    mg_json_close(json);
    mg_json_open_array(json, "edges", MG_JSON_COMPACT);
    for (size_t i = 0; i < graph->edges.count; i++) {
        const mg_graph_edge *edge = &graph->edges.items[i];
        open_with_ends(json, NULL, routes, edge->from, edge->to);
        mg_json_write_string(json, "move", move_names[edge->move]);
        write_cost(json, edge->cost);
        mg_json_close(json);
    }
    mg_json_close(json);
}

static void write_dead_end(mg_json_writer *json, const mg_route_tree *routes,
                           const mg_dead_end_path *path)
{
    const mg_indexes *vertices = &path->vertices;
    open_with_ends(json, NULL, routes, vertices->items[0], vertices->items[vertices->count - 1]);
    write_cost(json, path->cost);
    mg_json_open_array(json, "route", MG_JSON_COMPACT);
    for (size_t i = 0; i < vertices->count; i++)
        write_vertex(json, NULL, routes, vertices->items[i]);
    mg_json_close(json);
    mg_json_close(json);
}

void mg_route_tree_put_json(mg_buffer *out, const mg_route_tree *routes, const char *name,
                            int32_t cost)
{
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_COMPACT);
    mg_json_write_integer(&json, "format", MG_JSON_FORMAT);
    mg_json_write_string(&json, "name", name);
    write_cost(&json, cost);
    write_graph(&json, routes);
    if (routes->tree.parts.count > 0)
        write_node(&json, "tree", routes, &routes->tree);
    else
        mg_json_write_string(&json, "tree", NULL);
    mg_json_open_array(&json, "dead_ends", MG_JSON_COMPACT);
    for (size_t i = 0; i < routes->dead_end_paths.count; i++)
        write_dead_end(&json, routes, &routes->dead_end_paths.items[i]);
    mg_json_close(&json);
    mg_json_finish(&json);
}

void mg_route_tree_put_dot(mg_buffer *out, const mg_route_tree *routes, const char *name)
{
    const mg_graph *graph = &routes->graph;
    mg_buffer_puts(out, "digraph routes {\n  label=");
    mg_buffer_put_dot(out, name);
    mg_buffer_puts(out, ";\n  layout=neato;\n  outputorder=edgesfirst;\n"
                        "  node [style=filled, fontname=Helvetica, fontsize=9, margin=0];\n"
                        "  edge [fontname=Helvetica, fontsize=8, color=gray50, arrowsize=0.6];\n");
    for (size_t i = 0; i < graph->vertices.count; i++) {
        if (!is_shown(graph, i))
            continue;
        mg_vertex_class class = routes->classes.items[i];
        mg_buffer_puts(out, "  ");
        put_vertex(out, routes, (int32_t)i);
        mg_buffer_printf(out, " [class=\"%s\", fillcolor=\"#%06x\", pos=\"%d,%d!\"];\n",
                         mg_vertex_class_names[class], mg_palette[class_colours[class] - 1],
                         graph->vertices.items[i].column, -graph->vertices.items[i].row);
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        const mg_graph_edge *edge = &graph->edges.items[i];
        mg_buffer_puts(out, "  ");
        put_vertex(out, routes, edge->from);
        mg_buffer_puts(out, " -> ");
        put_vertex(out, routes, edge->to);
        mg_buffer_printf(out, " [label=\"" MG_DIFFICULTY_FORMAT "\"];\n",
                         mg_difficulty_of_cost(edge->cost));
    }
    mg_buffer_puts(out, "}\n");
}

void mg_annotate_route_tree(mg_annotations *annotations, const mg_route_tree *routes)
{
    const mg_graph *moves = &routes->moves;
    for (size_t i = 0; i < moves->edges.count; i++) {
        const mg_graph_edge *edge = &moves->edges.items[i];
        mg_annotations_move(annotations, moves->vertices.items[edge->from], edge->landing,
                            edge->move == MG_MOVE_JUMP, MG_PEN_FAINT);
    }
    for (size_t i = 0; i < routes->graph.vertices.count; i++)
        if (is_shown(&routes->graph, i))
            MG_PUSH(&annotations->dots, (mg_dot){routes->graph.vertices.items[i],
                                                 class_colours[routes->classes.items[i]]});
    for (size_t i = 0; i < MG_VERTEX_CLASSES; i++)
        MG_PUSH(&annotations->keys, (mg_colour_key){mg_vertex_class_names[i], class_colours[i]});
}

void mg_annotate_moves(mg_annotations *annotations, const mg_route_moves *route_moves)
{
    for (size_t i = 0; i < route_moves->count; i++)
        mg_annotations_move(annotations, route_moves->items[i].from, route_moves->items[i].to,
                            route_moves->items[i].move == MG_MOVE_JUMP, MG_PEN_BOLD);
}
