/* The tree for Graphviz. */
#include "tree.h"

static const char *look_of(mg_node_kind kind)
{
    if (kind == MG_NODE_SEQUENCE)
        return "shape=box, fillcolor=orange";
    if (kind == MG_NODE_SELECTOR)
        return "shape=octagon, fillcolor=lightskyblue";
    if (kind == MG_NODE_PARALLEL)
        return "shape=parallelogram, fillcolor=gold";
    if (kind <= MG_NODE_INCLUDE)
        return "shape=hexagon, fillcolor=white";
    return kind <= MG_NODE_TEST ? "shape=diamond" : "shape=ellipse";
}

/* Returns the node's number. */
static size_t put_node(mg_buffer *out, const mg_plan_node *node, size_t *count)
{
    size_t own = (*count)++;
    mg_buffer_printf(out, "  n%zu [label=", own);
    mg_buffer_put_dot(out, node->label);
    mg_buffer_printf(out, ", %s];\n", look_of(node->kind));
    for (size_t i = 0; i < node->children.count; i++) {
        size_t child = put_node(out, &node->children.items[i], count);
        mg_buffer_printf(out, "  n%zu -> n%zu;\n", own, child);
    }
    return own;
}

void mg_plan_put_dot(mg_buffer *out, const mg_plan *plan)
{
    size_t count = 0;
    mg_buffer_puts(out, "digraph plan {\n  rankdir=LR;\n"
                        "  node [style=filled, fillcolor=gray90, fontname=Helvetica];\n");
    (void)put_node(out, &plan->root, &count);
    mg_buffer_puts(out, "}\n");
}
