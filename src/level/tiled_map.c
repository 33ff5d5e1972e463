/* A map has layers of global tile ids, or gids, where 0 is an empty cell. The visible layers are
 * laid over each other in order. */
#include "tiled_map.h"

#include <math.h>

#include "inflate.h"
#include "little_endian.h"
#include "mariogen/base/base64.h"
#include "mariogen/base/hash_map.h"
#include "mariogen/base/paths.h"

enum {
    MAX_TILESET_BYTES = 8 << 20,
    GID_BYTES = 4,
    GID_MASK = 0x0fffffff, /* the other bits flip and turn a tile's picture */
};

typedef struct {
    mg_json *json;
    const cJSON *root;
    const mg_grid *grid;
    mg_hash_map classes;  /* from a gid to the tile that its tileset calls it */
    mg_hash_map exported; /* the same for our own tileset, which no legend changes */
    mg_level level;
    int32_t layers; /* that have been drawn */
} map;

static const char *text_in(const cJSON *object, const char *key)
{
    const char *text = cJSON_GetStringValue(mg_json_member(object, key));
    return text ? text : "";
}

static double number_in(const cJSON *object, const char *key)
{
    const cJSON *number = mg_json_member(object, key);
    return cJSON_IsNumber(number) ? number->valuedouble : 0;
}

static const cJSON *first_in(const cJSON *object, const char *key)
{
    const cJSON *list = mg_json_member(object, key);
    return cJSON_IsArray(list) ? list->child : NULL;
}

bool mg_is_tiled_map(const cJSON *root)
{
    return cJSON_IsArray(mg_json_member(root, "layers")) &&
           (mg_json_member(root, "tilewidth") || strcmp(text_in(root, "type"), "map") == 0);
}

/* Tiled 1.9 has "class" where other versions have "type". */
static char tile_of_class(const cJSON *object)
{
    return mg_tile_called(text_in(object, *text_in(object, "type") ? "type" : "class"));
}

static void add_classes(map *m, const cJSON *set, double first_gid)
{
    bool is_ours = strcmp(text_in(set, "name"), MG_TILESET_NAME) == 0;
    for (const cJSON *tile = first_in(set, "tiles"); tile; tile = tile->next) {
        double gid = first_gid + number_in(tile, "id");
        if (gid >= 1 && gid <= GID_MASK && tile_of_class(tile))
            mg_hash_map_set(is_ours ? &m->exported : &m->classes, (uint64_t)gid,
                            tile_of_class(tile));
    }
}

/* The first `kept` bytes of the map's path stay as they are. */
static char *path_beside(const char *map_path, size_t kept, const char *name)
{
    char *folder = mg_path_parent(map_path + kept);
    bool is_below = *folder && name[0] != '/' && !strstr(name, "..");
    char *rest = is_below ? mg_path_join(folder, name) : mg_path_follow(folder, name);
    char *path = mg_format("%.*s%s", (int)kept, map_path, rest);
    free(rest);
    free(folder);
    return path;
}

/* The path of the file that a tileset is in, which the caller frees. That of a map at `REV:path` is
 * at the same revision. */
static char *tileset_path(const map *m, const cJSON *set)
{
    const mg_source *source = m->grid->source;
    const char *file = mg_json_location(m->json, set).file;
    const char *map_path = file ? file : "";
    const char *colon = strrchr(map_path, ':');
    if (colon && source) {
        char *path = path_beside(map_path, (size_t)(colon + 1 - map_path), text_in(set, "source"));
        if (source->kind(source, path) == MG_PATH_FILE)
            return path;
        free(path);
    }
    return path_beside(map_path, 0, text_in(set, "source"));
}

static bool read_tileset_file(map *m, const cJSON *set, const mg_diag *diag)
{
    const mg_source *source = m->grid->source;
    char *path = tileset_path(m, set);
    mg_json *file = NULL;
    bool ok = source && !mg_ends_with(path, ".tsx") && source->kind(source, path) == MG_PATH_FILE &&
              mg_json_read_file(&file, source, path, MAX_TILESET_BYTES, diag) == MG_OK;
    if (ok)
        add_classes(m, mg_json_root(file), number_in(set, "firstgid"));
    mg_json_free(file);
    free(path);
    return ok;
}

/* A tileset that cannot be read is no mistake until one of its tiles is needed. */
static void read_classes(map *m)
{
    for (const cJSON *set = first_in(m->root, "tilesets"); set; set = set->next) {
        if (*text_in(set, "source"))
            (void)read_tileset_file(m, set, NULL);
        else
            add_classes(m, set, number_in(set, "firstgid"));
    }
}

static bool refuse_gid(map *m, const cJSON *place, uint32_t gid, mg_cell cell)
{
    const cJSON *owner = NULL;
    for (const cJSON *set = first_in(m->root, "tilesets"); set; set = set->next)
        if (number_in(set, "firstgid") <= gid)
            owner = set;
    const char *file = text_in(owner, "source");
    char *advice = NULL;
    if (!*file || read_tileset_file(m, owner, m->grid->diag))
        advice = mg_strdup("give it a class such as \"ground\" in its tileset");
    else
        advice = mg_format("its tileset %.200s %s, so embed that in the map", file,
                           mg_ends_with(file, ".tsx") ? "is XML" : "cannot be read");
    mg_json_reject(m->json, place,
                   "Tiled's tile %u, at column %d of row %d, stands for none of ours; %s, or "
                   "map the numbers with --legend FILE, as in {\"%u\": \"ground\"}",
                   gid, cell.column, cell.row, advice, gid);
    free(advice);
    return false;
}

/* A dialect alone will not do, since its 0 is a tile and Tiled's is none. */
static bool draw_gid(map *m, const cJSON *place, uint32_t gid, mg_cell cell)
{
    const mg_alphabet *alphabet = m->grid->alphabet;
    gid &= GID_MASK;
    if (gid == 0)
        return true;
    char tile = (char)mg_hash_map_get(&m->exported, gid);
    if (!tile && alphabet && alphabet->has_legend)
        tile = mg_alphabet_tile_of_number(alphabet, gid);
    if (!tile)
        tile = (char)mg_hash_map_get(&m->classes, gid);
    if (!tile)
        return refuse_gid(m, place, gid, cell);
    if (tile != MG_AIR)
        mg_level_set(&m->level, cell.column, cell.row, tile);
    return true;
}

static mg_cell cell_at(const map *m, size_t index)
{
    return (mg_cell){(int32_t)index % m->level.width, (int32_t)index / m->level.width};
}

static bool refuse_size(map *m, const cJSON *data)
{
    return mg_json_reject(m->json, data,
                          "this layer does not have the map's %d by %d tiles; save the map again",
                          m->level.width, m->level.height);
}

static bool draw_list(map *m, const cJSON *data)
{
    if (cJSON_GetArraySize(data) != m->level.width * m->level.height)
        return refuse_size(m, data);
    size_t index = 0;
    int64_t gid = 0;
    for (const cJSON *item = data->child; item; item = item->next)
        if (!mg_json_large_integer(m->json, item, 0, UINT32_MAX, &gid) ||
            !draw_gid(m, item, (uint32_t)gid, cell_at(m, index++)))
            return false;
    return true;
}

static bool decode_base64(mg_buffer *out, const char *text)
{
    static const char digits[] = MG_BASE64_DIGITS;
    uint32_t bits = 0;
    int32_t count = 0;
    for (; *text && *text != '='; text++) {
        const char *digit = strchr(digits, *text);
        if (!digit)
            return false;
        bits = (bits & 0xff) << 6 | (uint32_t)(digit - digits);
        count += 6;
        if (count >= 8) {
            count -= 8;
            mg_buffer_putc(out, (char)(bits >> count));
        }
    }
    return true;
}

static bool draw_base64(map *m, const cJSON *data, const char *compression)
{
    if (*compression && strcmp(compression, "zlib") != 0 && strcmp(compression, "gzip") != 0)
        return mg_json_reject(m->json, data,
                              "this layer is compressed with %.20s; in Tiled's map properties, "
                              "set the tile layer format to CSV",
                              compression);
    size_t count = (size_t)m->level.width * (size_t)m->level.height;
    mg_buffer packed = {0};
    mg_buffer gids = {0};
    bool ok = decode_base64(&packed, data->valuestring);
    mg_stream *stream = mg_unpacking_stream(mg_buffer_text(&packed), packed.length,
                                            *compression ? MG_PACKED_WRAPPED : MG_PACKED_NOT, NULL);
    ok = ok && mg_read_up_to(&gids, stream, count * GID_BYTES + 1);
    stream->close(stream);
    if (!ok)
        mg_json_reject(m->json, data, "this layer's data is damaged; save the map again");
    else if (gids.length != count * GID_BYTES)
        ok = refuse_size(m, data);
    for (size_t i = 0; ok && i < count; i++)
        ok = draw_gid(m, data, (uint32_t)mg_little_endian(gids.data + i * GID_BYTES, GID_BYTES),
                      cell_at(m, i));
    mg_buffer_free(&gids);
    mg_buffer_free(&packed);
    return ok;
}

static bool draw_tile_layer(map *m, const cJSON *layer)
{
    const cJSON *data = mg_json_member(layer, "data");
    m->layers++;
    if (cJSON_IsString(data))
        return draw_base64(m, data, text_in(layer, "compression"));
    return cJSON_IsArray(data) ? draw_list(m, data) : refuse_size(m, layer);
}

/* An object goes in the cell at its middle. The y of one with a picture is that of its foot. */
static bool find_cell(const map *m, const cJSON *object, mg_cell *cell)
{
    double half = number_in(object, "height") / 2;
    double x = number_in(object, "x") + number_in(object, "width") / 2;
    double y = number_in(object, "y") + (mg_json_member(object, "gid") ? -half : half);
    double column = floor(x / number_in(m->root, "tilewidth"));
    double row = floor(y / number_in(m->root, "tileheight"));
    if (!(column >= 0 && column < m->level.width && row >= 0 && row < m->level.height))
        return false;
    *cell = (mg_cell){(int32_t)column, (int32_t)row};
    return true;
}

static bool is_one_tile(const map *m, const cJSON *object)
{
    return number_in(object, "width") < 2 * number_in(m->root, "tilewidth") &&
           number_in(object, "height") < 2 * number_in(m->root, "tileheight");
}

static bool draw_objects(map *m, const cJSON *layer)
{
    int32_t left_out = 0;
    for (const cJSON *object = first_in(layer, "objects"); object; object = object->next) {
        const cJSON *picture = mg_json_member(object, "gid");
        int64_t gid = 0;
        mg_cell cell;
        if (!find_cell(m, object, &cell) || !is_one_tile(m, object) ||
            !(picture || tile_of_class(object)))
            left_out++;
        else if (tile_of_class(object))
            mg_level_set(&m->level, cell.column, cell.row, tile_of_class(object));
        else if (!mg_json_large_integer(m->json, picture, 0, UINT32_MAX, &gid) ||
                 !draw_gid(m, picture, (uint32_t)gid, cell))
            return false;
    }
    if (left_out > 0)
        mg_warn(m->grid->diag, mg_json_location(m->json, layer),
                "the layer \"%.40s\" has %d object%s that cannot be read; make each one tile of "
                "the map, with a picture or a class such as \"goomba\"",
                text_in(layer, "name"), left_out, mg_plural(left_out));
    return true;
}

static bool draw_layers(map *m, const cJSON *parent)
{
    bool ok = true;
    for (const cJSON *layer = first_in(parent, "layers"); layer && ok; layer = layer->next) {
        const char *type = text_in(layer, "type");
        if (strcmp(type, "imagelayer") == 0)
            continue;
        if (cJSON_IsFalse(mg_json_member(layer, "visible")))
            mg_warn(m->grid->diag, mg_json_location(m->json, layer),
                    "the layer \"%.40s\" is hidden, so it is left out; show it in Tiled to have "
                    "it read",
                    text_in(layer, "name"));
        else if (strcmp(type, "group") == 0)
            ok = draw_layers(m, layer);
        else if (strcmp(type, "objectgroup") == 0)
            ok = draw_objects(m, layer);
        else
            ok = draw_tile_layer(m, layer);
    }
    return ok;
}

static bool read_size(map *m)
{
    const char *orientation = text_in(m->root, "orientation");
    if (*orientation && strcmp(orientation, "orthogonal") != 0)
        return mg_json_reject(m->json, m->root, "this Tiled map is %.20s; give an orthogonal one",
                              orientation);
    if (cJSON_IsTrue(mg_json_member(m->root, "infinite")))
        return mg_json_reject(m->json, m->root,
                              "this Tiled map is infinite, so it has no edges; turn off Infinite "
                              "in its properties, and save it again");
    if (mg_other_game(m->grid->alphabet))
        return mg_json_reject(m->json, m->root,
                              "a Tiled map can only be read as Mario's tiles; leave out --game");
    const cJSON *columns = mg_json_member(m->root, "width");
    const cJSON *rows = mg_json_member(m->root, "height");
    int32_t width = 0;
    int32_t height = 0;
    if (!columns || !rows)
        return mg_json_reject(m->json, m->root,
                              "this Tiled map lacks \"width\" or \"height\"; save it again");
    if (!mg_json_integer(m->json, columns, 1, MG_MAX_COLUMNS, &width) ||
        !mg_json_integer(m->json, rows, 1, mg_min(MG_MAX_ROWS, MG_MAX_TILES / width), &height))
        return false;
    mg_level_reset(&m->level, width, height);
    return true;
}

static void draw_map(map *m)
{
    read_classes(m);
    if (read_size(m) && draw_layers(m, m->root) && m->layers == 0)
        mg_json_reject(m->json, m->root, "this Tiled map shows no layer of tiles; add one");
    mg_hash_map_free(&m->classes);
    mg_hash_map_free(&m->exported);
}

mg_status mg_tiled_map_read(mg_level *out, mg_json *json, const mg_source *source,
                            const mg_alphabet *legend, const mg_diag *diag)
{
    map m = {.json = json,
             .root = mg_json_root(json),
             .grid = &(mg_grid){.alphabet = legend, .diag = diag, .source = source}};
    draw_map(&m);
    *out = m.level;
    return mg_json_status(json);
}

void mg_add_tiled_map(mg_grid *grid, mg_json *json, const cJSON *root)
{
    map m = {.json = json, .root = root, .grid = grid};
    draw_map(&m);
    grid->kind = MG_ROWS_DRAWN;
    grid->status = mg_json_status(json);
    for (int32_t row = 0; row < m.level.height; row++)
        mg_grid_add_tiles(grid, mg_level_row(&m.level, row), m.level.width,
                          mg_json_location(json, root));
    mg_level_free(&m.level);
}
