/* The grammar as text, JSON and DOT. */
#include "mariogen/grammar/match.h"

#include <inttypes.h>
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

/* An estimate is rounded to two digits, so that it does not look exact. */
static void put_count(mg_buffer *out, const mg_matching *matching, int64_t count)
{
    int64_t unit = 1;
    while (matching->is_estimate && count / unit >= 100)
        unit *= 10;
    mg_buffer_printf(out, "%s%" PRId64, matching->is_estimate ? "about " : "",
                     (count + unit / 2) / unit * unit);
}

void mg_matching_put_summary(mg_buffer *out, const mg_matching *matching)
{
    size_t structures = 0;
    size_t unusable = 0;
    for (size_t i = 0; i < matching->nodes.count; i++) {
        const mg_match_node *node = &matching->nodes.items[i];
        structures += !node->built_in;
        unusable += !node->built_in && node->unusable;
    }
    mg_buffer_printf(out, "%zu structure%s, ", structures, mg_plural((int64_t)structures));
    put_count(out, matching, matching->joins);
    mg_buffer_printf(out, " join%s (", mg_plural(matching->joins));
    put_count(out, matching, matching->vertical_joins);
    mg_buffer_printf(out, " vertical), %zu unusable\n", unusable);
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

static void begin_json(mg_json_writer *json, const mg_matching *matching)
{
    mg_json_open_object(json, NULL, MG_JSON_LINES);
    mg_json_write_integer(json, "format", MG_JSON_FORMAT);
    mg_json_write_string(json, "derived", DERIVED);
    mg_json_write_bool(json, "paper", matching->method == MG_METHOD_PAPER);
    mg_json_open_array(json, "structures", MG_JSON_LINES);
    for (size_t i = 0; i < matching->nodes.count; i++)
        write_node(json, &matching->nodes.items[i]);
    mg_json_close(json);
    mg_json_open_array(json, "joins", MG_JSON_LINES);
}

/* Graphviz reads escapes and HTML entities in a label. */
static void begin_dot(mg_buffer *out, const mg_matching *matching)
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
}

static void put_dot_join(mg_buffer *out, const mg_matching *matching, const mg_join *join)
{
    mg_buffer_puts(out, "  ");
    mg_buffer_put_dot(out, name_of(matching, join->from));
    mg_buffer_puts(out, " -> ");
    mg_buffer_put_dot(out, name_of(matching, join->to));
    mg_buffer_puts(out,
                   mg_side_is_horizontal(join->side) ? ";\n" : " [color=blue, style=dashed];\n");
}

typedef struct {
    const mg_matching *matching;
    mg_grammar_format format;
    mg_text_sink sink;
    void *context;
    mg_buffer text; /* that the sink has not had yet */
    mg_json_writer json;
} writer;

static mg_status write_joins(void *context, const mg_joins_found *joins)
{
    writer *w = context;
    for (size_t i = 0; i < joins->count; i++) {
        if (w->format == MG_GRAMMAR_AS_JSON)
            write_join(&w->json, w->matching, &joins->items[i]);
        else
            put_dot_join(&w->text, w->matching, &joins->items[i]);
    }
    mg_status status = w->sink(w->context, &w->text);
    mg_buffer_clear(&w->text);
    return status;
}

mg_status mg_matching_write(mg_matching *matching, mg_grammar_format format, int32_t threads,
                            mg_text_sink sink, void *context, const mg_diag *diag)
{
    writer w = {.matching = matching, .format = format, .sink = sink, .context = context};
    w.json.out = &w.text;
    if (format == MG_GRAMMAR_AS_JSON)
        begin_json(&w.json, matching);
    else
        begin_dot(&w.text, matching);
    mg_status status = mg_find_joins(matching, threads, write_joins, &w, diag);
    if (format == MG_GRAMMAR_AS_JSON) {
        mg_json_close(&w.json);
        mg_json_finish(&w.json);
    } else {
        mg_buffer_puts(&w.text, "}\n");
    }
    if (status == MG_OK)
        status = sink(context, &w.text);
    mg_buffer_free(&w.text);
    return status;
}

static mg_status add_to_file(void *file, const mg_buffer *part)
{
    return mg_atomic_file_add(file, part->data, part->length) ? MG_OK : MG_ERROR;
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

mg_status mg_matching_save(mg_matching *matching, const char *folder, int32_t threads,
                           const mg_diag *diag)
{
    char *path = mg_path_join(folder, MG_GRAMMAR_FILE);
    mg_path_kind kind = mg_disk.kind(&mg_disk, path);
    mg_status status = MG_OK;
    if (kind != MG_PATH_MISSING && (kind != MG_PATH_FILE || !is_ours(path))) {
        status = mg_fail(diag, MG_IN_FILE(path),
                         "this name is kept for the grammar, but match did not write this file; "
                         "rename or remove it");
    } else {
        mg_atomic_file file;
        mg_atomic_file_open(&file, path, NULL);
        /* Only the file can fail, and committing it reports that. */
        (void)mg_matching_write(matching, MG_GRAMMAR_AS_JSON, threads, add_to_file, &file, diag);
        status = mg_atomic_file_commit(&file, diag);
    }
    free(path);
    return status;
}
