/* cJSON would print all the tiles on one line; a designer needs to see the picture. */
#include "mariogen/grammar/structure.h"

#include "mariogen/base/json.h"

static const char *before_item(size_t index)
{
    return index > 0 ? ",\n    " : "\n    ";
}

static void put_connectors(mg_buffer *out, const mg_structure *structure)
{
    mg_buffer_puts(out, ",\n  \"connectors\": [");
    for (size_t i = 0; i < structure->connectors.count; i++) {
        mg_connector connector = structure->connectors.items[i];
        mg_buffer_printf(out, "%s{\"side\": \"%s\", \"at\": %d}", before_item(i),
                         mg_side_names[connector.side], connector.at);
    }
    mg_buffer_puts(out, structure->connectors.count > 0 ? "\n  ]" : "]");
}

static void put_joins(mg_buffer *out, const mg_structure *structure)
{
    for (size_t i = 0; i < structure->joins.count; i++) {
        mg_buffer_puts(out, i > 0 ? ", " : ",\n  \"joins\": {");
        mg_json_put_string(out, structure->joins.items[i].to);
        mg_buffer_puts(out, ": ");
        mg_json_put_number(out, structure->joins.items[i].weight);
    }
    mg_buffer_puts(out, structure->joins.count > 0 ? "}" : "");
}

static void put_origins(mg_buffer *out, const mg_structure *structure)
{
    mg_buffer_printf(out, ",\n  \"frequency\": %zu,\n  \"origin\": [", structure->origins.count);
    for (size_t i = 0; i < structure->origins.count; i++) {
        const mg_origin *origin = &structure->origins.items[i];
        mg_buffer_printf(out, "%s{\"level\": ", before_item(i));
        mg_json_put_string(out, origin->level);
        mg_buffer_printf(out, ", \"column\": %d, \"row\": %d}", origin->corner.column,
                         origin->corner.row);
    }
    mg_buffer_puts(out, "\n  ]");
}

static void put_position(mg_buffer *out, const mg_structure *structure)
{
    put_connectors(out, structure);
    if (structure->ceiling != MG_NO_CEILING)
        mg_buffer_printf(out, ",\n  \"ceiling\": %d", structure->ceiling);
    else if (mg_structure_infer_ceiling(structure) != MG_NO_CEILING)
        mg_buffer_puts(out, ",\n  \"ceiling\": false");
}

void mg_structure_put_json(mg_buffer *out, const mg_structure *structure)
{
    const mg_level *tiles = &structure->tiles;
    mg_buffer_printf(out, "{\n  \"format\": %d,\n", MG_JSON_FORMAT);
    if (structure->game[0])
        mg_buffer_printf(out, "  \"game\": \"%s\",\n  \"tiles\": [", structure->game);
    else
        mg_buffer_printf(out, "  \"row\": %d,\n  \"tiles\": [", structure->row);
    for (int32_t row = 0; row < tiles->height; row++)
        mg_buffer_printf(out, "%s\"%.*s\"", before_item((size_t)row), tiles->width,
                         mg_level_row(tiles, row));
    mg_buffer_puts(out, "\n  ]");
    if (!structure->game[0])
        put_position(out, structure);
    mg_buffer_puts(out, ",\n  \"weight\": ");
    mg_json_put_number(out, structure->weight);
    if (structure->limit > 0)
        mg_buffer_printf(out, ",\n  \"limit\": %d", structure->limit);
    put_joins(out, structure);
    mg_buffer_puts(out, ",\n  \"tags\": [");
    for (size_t i = 0; i < structure->tags.count; i++) {
        mg_buffer_puts(out, i > 0 ? ", " : "");
        mg_json_put_string(out, structure->tags.items[i]);
    }
    mg_buffer_putc(out, ']');
    if (structure->origins.count > 0)
        put_origins(out, structure);
    mg_buffer_puts(out, "\n}\n");
}
