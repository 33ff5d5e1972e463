/* A structure's file. Manifests and libraries record checksums of this text, so its layout is
 * fixed. */
#include "mariogen/grammar/structure.h"

#include "design_keys.h"

static void write_connectors(mg_json_writer *json, const mg_structure *structure)
{
    mg_json_open_array(json, "connectors", MG_JSON_LINES);
    for (size_t i = 0; i < structure->connectors.count; i++) {
        mg_connector connector = structure->connectors.items[i];
        mg_json_open_object(json, NULL, MG_JSON_ONE_LINE);
        mg_json_write_string(json, "side", mg_side_names[connector.side]);
        mg_json_write_integer(json, "at", connector.at);
        mg_json_close(json);
    }
    mg_json_close(json);
}

static void write_ceiling(mg_json_writer *json, const mg_structure *structure)
{
    if (structure->ceiling != MG_NO_CEILING)
        mg_json_write_integer(json, "ceiling", structure->ceiling);
    else if (mg_structure_infer_ceiling(structure) != MG_NO_CEILING)
        mg_json_write_bool(json, "ceiling", false);
}

static void write_joins(mg_json_writer *json, const mg_structure *structure)
{
    mg_json_open_object(json, "joins", MG_JSON_ONE_LINE);
    for (size_t i = 0; i < structure->joins.count; i++)
        mg_json_write_number(json, structure->joins.items[i].to, structure->joins.items[i].weight);
    mg_json_close(json);
}

static void write_origins(mg_json_writer *json, const mg_structure *structure)
{
    mg_json_write_integer(json, "frequency", (int64_t)structure->origins.count);
    mg_json_open_array(json, "origin", MG_JSON_LINES);
    for (size_t i = 0; i < structure->origins.count; i++) {
        const mg_origin *origin = &structure->origins.items[i];
        mg_json_open_object(json, NULL, MG_JSON_ONE_LINE);
        mg_json_write_string(json, "level", origin->level);
        mg_json_write_integer(json, "column", origin->corner.column);
        mg_json_write_integer(json, "row", origin->corner.row);
        mg_json_close(json);
    }
    mg_json_close(json);
}

void mg_structure_put_json(mg_buffer *out, const mg_structure *structure)
{
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_LINES);
    mg_json_write_integer(&json, "format", MG_JSON_FORMAT);
    if (mg_structure_is_mario(structure))
        mg_json_write_integer(&json, "row", structure->row);
    else
        mg_json_write_string(&json, "game", structure->game);
    mg_write_varied_tiles(&json, structure);
    if (mg_structure_is_mario(structure)) {
        write_connectors(&json, structure);
        write_ceiling(&json, structure);
    }
    mg_write_placing(&json, structure);
    mg_json_write_number(&json, "weight", structure->weight);
    if (structure->limit > 0)
        mg_json_write_integer(&json, "limit", structure->limit);
    if (structure->joins.count > 0)
        write_joins(&json, structure);
    mg_json_write_strings(&json, "tags", &structure->tags, MG_JSON_ONE_LINE);
    if (structure->origins.count > 0)
        write_origins(&json, structure);
    mg_json_finish(&json);
}
