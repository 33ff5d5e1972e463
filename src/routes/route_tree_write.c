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

static void put_cost(mg_buffer *out, int32_t cost)
{
    mg_buffer_puts(out, ",\"difficulty\":");
    mg_put_cost_json(out, cost);
}

static void put_ends(mg_buffer *out, const mg_route_tree *routes, int32_t from, int32_t to)
{
    mg_buffer_puts(out, "{\"from\":");
    put_vertex(out, routes, from);
    mg_buffer_puts(out, ",\"to\":");
    put_vertex(out, routes, to);
}

static void put_segment(mg_buffer *out, const mg_route_tree *routes, const mg_route_node *segment)
{
    put_ends(out, routes, segment->from, segment->to);
    mg_buffer_printf(out, ",\"kind\":\"%s\"", segment_names[segment->kind]);
    put_cost(out, segment->cost);
    for (size_t i = 0; i < segment->parts.count; i++) {
        mg_buffer_puts(out, i > 0 ? "," : ",\"parts\":[");
        put_segment(out, routes, &segment->parts.items[i]);
    }
    mg_buffer_puts(out, segment->parts.count > 0 ? "]}" : "}");
}

static void put_graph(mg_buffer *out, const mg_route_tree *routes)
{
    const mg_graph *graph = &routes->graph;
    mg_buffer_puts(out, ",\"vertices\":[");
    for (size_t i = 0; i < graph->vertices.count; i++) {
        if (!is_shown(graph, i))
            continue;
        mg_buffer_puts(out, i > 0 ? ",{\"id\":" : "{\"id\":");
        put_vertex(out, routes, (int32_t)i);
        mg_buffer_printf(out, ",\"column\":%d,\"row\":%d,\"class\":\"%s\"}",
                         graph->vertices.items[i].column, graph->vertices.items[i].row,
                         mg_vertex_class_names[routes->classes.items[i]]);
    }
    mg_buffer_puts(out, "],\"edges\":[");
    for (size_t i = 0; i < graph->edges.count; i++) {
        const mg_graph_edge *edge = &graph->edges.items[i];
        mg_buffer_puts(out, i > 0 ? "," : "");
        put_ends(out, routes, edge->from, edge->to);
        mg_buffer_printf(out, ",\"move\":\"%s\"", move_names[edge->move]);
        put_cost(out, edge->cost);
        mg_buffer_putc(out, '}');
    }
    mg_buffer_putc(out, ']');
}

static void put_spur(mg_buffer *out, const mg_route_tree *routes, const mg_dead_end_path *spur)
{
    const mg_indexes *vertices = &spur->vertices;
    put_ends(out, routes, vertices->items[0], vertices->items[vertices->count - 1]);
    put_cost(out, spur->cost);
    for (size_t i = 0; i < vertices->count; i++) {
        mg_buffer_puts(out, i > 0 ? "," : ",\"route\":[");
        put_vertex(out, routes, vertices->items[i]);
    }
    mg_buffer_puts(out, "]}");
}

void mg_route_tree_put_json(mg_buffer *out, const mg_route_tree *routes, const char *name,
                            int32_t cost)
{
    mg_buffer_printf(out, "{\"format\":%d,\"name\":", MG_JSON_FORMAT);
    mg_json_put_string(out, name);
    put_cost(out, cost);
    put_graph(out, routes);
    mg_buffer_puts(out, ",\"tree\":");
    if (routes->tree.parts.count > 0)
        put_segment(out, routes, &routes->tree);
    else
        mg_buffer_puts(out, "null");
    mg_buffer_puts(out, ",\"dead_ends\":[");
    for (size_t i = 0; i < routes->dead_end_paths.count; i++) {
        mg_buffer_puts(out, i > 0 ? "," : "");
        put_spur(out, routes, &routes->dead_end_paths.items[i]);
    }
    mg_buffer_puts(out, "]}\n");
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

void mg_annotations_routes(mg_annotations *annotations, const mg_route_tree *routes)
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

void mg_annotations_legs(mg_annotations *annotations, const mg_route_moves *route_moves)
{
    for (size_t i = 0; i < route_moves->count; i++)
        mg_annotations_move(annotations, route_moves->items[i].from, route_moves->items[i].to,
                            route_moves->items[i].move == MG_MOVE_JUMP, MG_PEN_BOLD);
}
