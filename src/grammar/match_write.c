/* The grammar as text, JSON and DOT. */
#include "mariogen/grammar/match.h"

#include <math.h>
#include <string.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/disk.h"

/* Marks the file as ours to overwrite. */
#define DERIVED "by mariogen match; safe to delete"

static const char *name_of(const mg_matching *matching, size_t node)
{
    return matching->nodes.items[node].structure->name;
}

void mg_matching_put_text(mg_buffer *out, const mg_matching *matching)
{
    size_t structures = 0;
    size_t unusable = 0;
    size_t vertical = 0;
    for (size_t i = 0; i < matching->nodes.count; i++) {
        const mg_match_node *node = &matching->nodes.items[i];
        structures += !node->built_in;
        unusable += !node->built_in && node->unusable;
    }
    for (size_t i = 0; i < matching->joins.count; i++)
        vertical += !mg_side_is_horizontal(matching->joins.items[i].side);
    mg_buffer_printf(out, "%zu structure%s, %zu join%s (%zu vertical), %zu unusable\n", structures,
                     mg_plural((int64_t)structures), matching->joins.count,
                     mg_plural((int64_t)matching->joins.count), vertical, unusable);
    for (size_t i = 0; i < matching->nodes.count; i++) {
        const mg_match_node *node = &matching->nodes.items[i];
        if (!node->unusable)
            continue;
        mg_buffer_put_visible(out, node->structure->name);
        mg_buffer_puts(out, " can never be used: ");
        mg_buffer_put_visible(out, node->unusable);
        mg_buffer_putc(out, '\n');
    }
}

static void write_node(mg_json_writer *json, const mg_match_node *node)
{
    static const char *const roles[] = {"body", "start", "finish"};
    mg_json_open_object(json, NULL, MG_JSON_ONE_LINE);
    mg_json_write_string(json, "name", node->structure->name);
    mg_json_write_string(json, "role", roles[mg_structure_role(node->structure)]);
    mg_json_write_bool(json, "built_in", node->built_in);
    mg_json_write_bool(json, "usable", !node->unusable);
    if (node->unusable)
        mg_json_write_string(json, "reason", node->unusable);
    mg_json_close(json);
}

static void write_join(mg_json_writer *json, const mg_matching *matching, const mg_join *join)
{
    mg_json_open_object(json, NULL, MG_JSON_ONE_LINE);
    mg_json_write_string(json, "from", name_of(matching, join->from));
    mg_json_write_string(json, "side", mg_side_names[join->side]);
    mg_json_write_string(json, "to", name_of(matching, join->to));
    mg_json_write_integer(json, "column", join->offset.column);
    mg_json_write_integer(json, "row", join->offset.row);
    mg_json_close(json);
}

void mg_matching_put_json(mg_buffer *out, const mg_matching *matching)
{
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_LINES);
    mg_json_write_integer(&json, "format", MG_JSON_FORMAT);
    mg_json_write_string(&json, "derived", DERIVED);
    mg_json_write_bool(&json, "paper", matching->method == MG_METHOD_PAPER);
    mg_json_open_array(&json, "structures", MG_JSON_LINES);
    for (size_t i = 0; i < matching->nodes.count; i++)
        write_node(&json, &matching->nodes.items[i]);
    mg_json_close(&json);
    mg_json_open_array(&json, "joins", MG_JSON_LINES);
    for (size_t i = 0; i < matching->joins.count; i++)
        write_join(&json, matching, &matching->joins.items[i]);
    mg_json_close(&json);
    mg_json_finish(&json);
}

/* Graphviz reads escapes and HTML entities in a label. */
void mg_matching_put_dot(mg_buffer *out, const mg_matching *matching)
{
    static const char *const fills[] = {"white", "palegreen", "gold"};
    mg_buffer_puts(out, "digraph grammar {\n  layout=neato;\n  splines=line;\n"
                        "  outputorder=edgesfirst;\n"
                        "  node [shape=box, style=filled, fontname=Helvetica];\n"
                        "  edge [color=\"#00000040\"];\n");
    for (size_t i = 0; i < matching->nodes.count; i++) {
        const mg_match_node *node = &matching->nodes.items[i];
        mg_buffer_puts(out, "  ");
        mg_buffer_put_dot(out, node->structure->name);
        /* Nearly everything joins, which defeats Graphviz's layouts; a ring stays readable. */
        double count = (double)matching->nodes.count;
        double angle = 2 * M_PI * (double)i / count;
        double radius = 1 + count / 4; /* inches */
        mg_buffer_printf(out, " [fillcolor=%s, pos=\"%.2f,%.2f!\"];\n",
                         node->unusable ? "lightpink" : fills[mg_structure_role(node->structure)],
                         radius * sin(angle), radius * cos(angle));
    }
    for (size_t i = 0; i < matching->joins.count; i++) {
        const mg_join *join = &matching->joins.items[i];
        mg_buffer_puts(out, "  ");
        mg_buffer_put_dot(out, name_of(matching, join->from));
        mg_buffer_puts(out, " -> ");
        mg_buffer_put_dot(out, name_of(matching, join->to));
        mg_buffer_puts(out, mg_side_is_horizontal(join->side) ? ";\n"
                                                              : " [color=blue, style=dashed];\n");
    }
    mg_buffer_puts(out, "}\n");
}

static bool is_ours(const char *path)
{
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    bool ours = false;
    if (mg_line_reader_open(&lines, &mg_disk, path, NULL) == MG_OK)
        while (!ours && mg_line_reader_number(lines) < 8 && mg_line_reader_next(lines, &line))
            ours = strstr(line.data, DERIVED) != NULL;
    (void)mg_line_reader_close(lines);
    mg_buffer_free(&line);
    return ours;
}

mg_status mg_matching_save(const mg_matching *matching, const char *folder, const mg_diag *diag)
{
    char *path = mg_path_join(folder, MG_GRAMMAR_FILE);
    mg_path_kind kind = mg_disk.kind(&mg_disk, path);
    mg_status status = MG_OK;
    if (kind != MG_PATH_MISSING && (kind != MG_PATH_FILE || !is_ours(path))) {
        status = mg_fail(diag, MG_IN_FILE(path),
                         "this name is kept for the grammar, but match did not write this file; "
                         "rename or remove it");
    } else {
        mg_buffer text = {0};
        mg_matching_put_json(&text, matching);
        status = mg_write_file(path, text.data, text.length, diag);
        mg_buffer_free(&text);
    }
    free(path);
    return status;
}
