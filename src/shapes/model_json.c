/* The model as JSON, which docs/shapes.md describes. */
#include "nodes.h"

#include "mariogen/os/atomic_file.h"
#include "mariogen/training/model.h"

enum {
    MAX_CEILING_ROW = MG_SCREEN_ROWS * 3 / 8 - 1, /* the last row where mg_level_ceiling looks */
    MAX_NAME = 1024,                              /* bytes */
};

static void write_section(mg_json_writer *json, const mg_section *section)
{
    mg_json_open_object(json, NULL, MG_JSON_LINES);
    mg_json_write_string(json, "level", section->level);
    mg_json_write_integer(json, "column", section->column);
    if (section->ceiling != MG_NO_CEILING)
        mg_json_write_integer(json, "ceiling", section->ceiling);
    mg_level_write_json(json, "tiles", &section->tiles, MG_JSON_LINES);
    mg_json_open_array(json, "shapes", MG_JSON_ONE_LINE);
    for (size_t i = 0; i < section->shapes.count; i++)
        mg_json_write_integer(json, NULL, section->shapes.items[i].s_node);
    mg_json_close(json);
    mg_json_close(json);
}

static void write_cluster(mg_json_writer *json, const mg_cluster *cluster)
{
    mg_json_open_object(json, NULL, MG_JSON_LINES);
    mg_json_open_array(json, "s_nodes", MG_JSON_LINES);
    for (size_t i = 0; i < cluster->s_nodes.count; i++) {
        mg_s_node node = cluster->s_nodes.items[i];
        mg_json_open_object(json, NULL, MG_JSON_ONE_LINE);
        mg_json_write_chars(json, "tile", &mg_tile_symbols[node.type], 1);
        mg_json_write_integer(json, "l_node", node.l_node);
        mg_json_close(json);
    }
    mg_json_close(json);
    mg_json_open_array(json, "sections", MG_JSON_LINES);
    for (size_t i = 0; i < cluster->sections.count; i++)
        write_section(json, &cluster->sections.items[i]);
    mg_json_close(json);
    mg_json_close(json);
}

void mg_shapes_write_json(mg_json_writer *json, const char *key, const mg_shapes *shapes)
{
    mg_json_open_object(json, key, MG_JSON_ONE_LINE);
    mg_json_open_array(json, "clusters", MG_JSON_LINES);
    for (size_t i = 0; i < shapes->clusters.count; i++)
        write_cluster(json, &shapes->clusters.items[i]);
    mg_json_close(json);
    mg_json_close(json);
}

mg_status mg_shapes_save(const mg_shapes *shapes, const mg_training_set *trained_on, uint64_t seed,
                         const char *path, const mg_diag *diag)
{
    mg_buffer text = {0};
    mg_json_writer json = {.out = &text};
    mg_model_write_head(&json, MG_SHAPES_MODEL, trained_on, seed, NULL);
    mg_shapes_write_json(&json, MG_SHAPES_MODEL, shapes);
    mg_json_finish(&json);
    mg_status status = mg_write_file(path, text.data, text.length, diag);
    mg_buffer_free(&text);
    return status;
}

static const cJSON *required(mg_json *json, const cJSON *object, const char *name)
{
    const cJSON *member = mg_json_member(object, name);
    if (!member)
        mg_json_reject(json, object, "\"%s\" is missing; restore it, or train the model again",
                       name);
    return member;
}

/* The member, if it is an array of a length in range; or else NULL, with a report. */
static const cJSON *required_list(mg_json *json, const cJSON *object, const char *name,
                                  int32_t fewest, int32_t most)
{
    const cJSON *list = required(json, object, name);
    if (!mg_json_array(json, list))
        return NULL;
    int32_t length = cJSON_GetArraySize(list);
    if (length >= fewest && length <= most)
        return list;
    mg_json_reject(json, list, "\"%s\" has %d item%s; give %s %d, or train the model again", name,
                   length, mg_plural(length), length < fewest ? "at least" : "at most",
                   length < fewest ? fewest : most);
    return NULL;
}

static bool is_shape_tile(char symbol)
{
    return mg_tile_is(symbol, MG_TILE_MATTER | MG_TILE_COIN);
}

static bool read_s_node(mg_cluster *cluster, mg_json *json, const cJSON *object)
{
    static const char *const keys[] = {"tile", "l_node"};
    mg_s_node node = {0};
    const char *tile = NULL;
    if (!mg_json_object(json, object, keys, MG_COUNT_OF(keys)) ||
        !mg_json_string(json, required(json, object, "tile"), &tile) ||
        !mg_json_integer(json, required(json, object, "l_node"), 0, MG_MAX_L_NODES - 1,
                         &node.l_node))
        return false;
    if (strlen(tile) != 1 || !is_shape_tile(tile[0]))
        return mg_json_reject(json, mg_json_member(object, "tile"),
                              "no shape is made of this; give one tile's symbol, such as \"X\"");
    node.type = mg_shape_type(tile[0]);
    MG_PUSH(&cluster->s_nodes, node);
    return true;
}

static bool read_row(mg_level *tiles, int32_t row, mg_json *json, const cJSON *line)
{
    const char *text = NULL;
    if (!mg_json_string(json, line, &text))
        return false;
    size_t width = strlen(text);
    if (width < 1 || width > MG_MAX_SECTION_WIDTH)
        return mg_json_reject(json, line, "this row has %zu tiles; give 1 to %d", width,
                              MG_MAX_SECTION_WIDTH);
    if (row == 0)
        mg_level_reset(tiles, (int32_t)width, MG_SCREEN_ROWS);
    if (width != (size_t)tiles->width)
        return mg_json_reject(json, line, "this row has %zu tiles; give %d, as in the first", width,
                              tiles->width);
    for (size_t i = 0; i < width; i++)
        if (text[i] != MG_AIR && !is_shape_tile(text[i]))
            return mg_json_reject(
                json, line, "character %zu of this row is no tile of a section; use - for air",
                i + 1);
    memcpy(mg_level_row(tiles, row), text, width);
    return true;
}

static bool read_tiles(mg_section *section, mg_json *json, const cJSON *object)
{
    const cJSON *lines = required_list(json, object, "tiles", MG_SCREEN_ROWS, MG_SCREEN_ROWS);
    if (!lines)
        return false;
    int32_t row = 0;
    for (const cJSON *line = lines->child; line; line = line->next)
        if (!read_row(&section->tiles, row++, json, line))
            return false;
    return mg_find_shapes(section) ||
           mg_json_reject(json, lines, "these tiles make %zu shapes; draw 1 to %d",
                          section->shapes.count, MG_MAX_SHAPES);
}

static bool read_shapes(mg_section *section, const mg_cluster *cluster, mg_json *json,
                        const cJSON *object)
{
    int32_t count = (int32_t)section->shapes.count;
    const cJSON *list = required_list(json, object, "shapes", count, count);
    if (!list)
        return false;
    const cJSON *number = list->child;
    for (int32_t i = 0; i < count; i++, number = number->next) {
        mg_shape *shape = &section->shapes.items[i];
        if (!mg_json_integer(json, number, 0, (int32_t)cluster->s_nodes.count - 1, &shape->s_node))
            return false;
        if (cluster->s_nodes.items[shape->s_node].type != shape->type)
            return mg_json_reject(json, number,
                                  "the shape at column %d, row %d is of '%c', and S node %d is "
                                  "not; give one that is, or train the model again",
                                  shape->area.left, shape->area.top, mg_tile_symbols[shape->type],
                                  shape->s_node);
    }
    return true;
}

static bool read_section(mg_section *section, const mg_cluster *cluster, mg_json *json,
                         const cJSON *object)
{
    static const char *const keys[] = {"level", "column", "ceiling", "tiles", "shapes"};
    const char *level = NULL;
    if (!mg_json_object(json, object, keys, MG_COUNT_OF(keys)) ||
        !mg_json_string(json, required(json, object, "level"), &level))
        return false;
    if (strlen(level) > MAX_NAME)
        return mg_json_reject(json, mg_json_member(object, "level"),
                              "this name is too long; give at most %d bytes", MAX_NAME);
    section->level = mg_strdup(level);
    mg_json_integer(json, required(json, object, "column"), 0, MG_MAX_COLUMNS, &section->column);
    mg_json_integer(json, mg_json_member(object, "ceiling"), 0, MAX_CEILING_ROW, &section->ceiling);
    return read_tiles(section, json, object) && read_shapes(section, cluster, json, object);
}

/* `*total` counts the sections of all clusters. */
static bool read_cluster(mg_cluster *cluster, int32_t *total, mg_json *json, const cJSON *object)
{
    static const char *const keys[] = {"s_nodes", "sections"};
    if (!mg_json_object(json, object, keys, MG_COUNT_OF(keys)))
        return false;
    const cJSON *s_nodes = required_list(json, object, "s_nodes", 1, MG_MAX_S_NODES);
    const cJSON *sections = required_list(json, object, "sections", 1, MG_MAX_SECTIONS);
    if (!s_nodes || !sections)
        return false;
    for (const cJSON *item = s_nodes->child; item; item = item->next)
        if (!read_s_node(cluster, json, item))
            return false;
    for (const cJSON *item = sections->child; item; item = item->next) {
        if (++*total > MG_MAX_SECTIONS)
            return mg_json_reject(json, item, "a model holds at most %d sections; remove some",
                                  MG_MAX_SECTIONS);
        MG_PUSH(&cluster->sections, (mg_section){.ceiling = MG_NO_CEILING});
        if (!read_section(&cluster->sections.items[cluster->sections.count - 1], cluster, json,
                          item))
            return false;
    }
    mg_weigh_connections(cluster);
    return true;
}

mg_shapes *mg_shapes_from_json(mg_json *json, const cJSON *object)
{
    static const char *const keys[] = {"clusters"};
    if (!object) {
        mg_json_reject(json, mg_json_root(json), "the shapes are missing; train the model again");
        return NULL;
    }
    if (!mg_json_object(json, object, keys, MG_COUNT_OF(keys)))
        return NULL;
    const cJSON *clusters = required_list(json, object, "clusters", 1, MG_MAX_SECTIONS);
    if (!clusters)
        return NULL;
    mg_shapes *shapes = MG_NEW(mg_shapes, 1);
    int32_t total = 0;
    for (const cJSON *item = clusters->child; item; item = item->next) {
        MG_PUSH(&shapes->clusters, (mg_cluster){0});
        if (!read_cluster(&shapes->clusters.items[shapes->clusters.count - 1], &total, json, item))
            break;
    }
    if (mg_json_status(json) == MG_OK)
        return shapes;
    mg_shapes_free(shapes);
    return NULL;
}
