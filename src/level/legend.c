/* Legends: {"=": "ground"} and {"0": "X"}; the same the other way round, {"ground": "="} and
 * {"X": 0}; and a list of tiles in the order of their numbers. */
#include "alphabet_lookup.h"

#include "mariogen/base/json.h"

enum {
    MAX_FILE_BYTES = 256 << 10, /* bytes */
    MAX_TILE_NAMES = 128,       /* one for each character of ASCII */
    MAX_DIGITS = 9,
    MAX_NUMBER = 999999999,
};

typedef struct {
    mg_alphabet *alphabet;
    mg_json *json;
    mg_strings symbols; /* that have been given a tile */
} legend;

/* The tile that `text` spells or names; 0 after a report at `place`. */
static char read_tile(mg_json *json, const cJSON *place, const char *text)
{
    if (mg_tile_called(text))
        return mg_tile_called(text);
    const char *names[MAX_TILE_NAMES] = {0};
    size_t count = 0;
    for (; mg_tile_symbols[count]; count++)
        names[count] = mg_tile_name(mg_tile_symbols[count]);
    const char *closest = mg_closest(text, names, count);
    if (closest)
        mg_json_reject(json, place, "\"%.40s\" is no tile; did you mean \"%s\"?", text, closest);
    else
        mg_json_reject(json, place,
                       "\"%.40s\" is no tile; give a name such as \"brick\", or one of %s", text,
                       mg_tile_symbols);
    return 0;
}

static bool is_integer(const char *text)
{
    const char *digits = text + (*text == '-');
    size_t count = strspn(digits, "0123456789");
    return count > 0 && count <= MAX_DIGITS && !digits[count] && (*digits != '0' || !text[1]);
}

static bool is_character(const char *text)
{
    return *text && strlen(text) == mg_utf8_length(text);
}

static bool is_new(legend *l, const cJSON *place, const char *symbol)
{
    for (size_t i = 0; i < l->symbols.count; i++)
        if (strcmp(l->symbols.items[i], symbol) == 0)
            return mg_json_reject(l->json, place, "%s is given a tile twice; keep one", symbol);
    if (l->symbols.count == MG_MAX_LEGEND_ENTRIES)
        return mg_json_reject(l->json, place, "a legend has at most %d entries; remove some",
                              MG_MAX_LEGEND_ENTRIES);
    MG_PUSH(&l->symbols, mg_strdup(symbol));
    return true;
}

/* A digit is both a character and an integer. */
static void map_symbol(legend *l, const cJSON *place, const char *symbol, char tile)
{
    mg_alphabet *alphabet = l->alphabet;
    if (!is_new(l, place, symbol))
        return;
    if (is_integer(symbol)) {
        int32_t number = (int32_t)strtol(symbol, NULL, 10);
        alphabet->has_numbers = true;
        if (number >= 0 && number < MG_TILE_NUMBERS) {
            alphabet->numbers[number] = tile;
        } else {
            alphabet->other_numbers[alphabet->other_number_count].number = number;
            alphabet->other_numbers[alphabet->other_number_count++].tile = tile;
        }
    }
    if (is_character(symbol) && symbol[1] == '\0') {
        alphabet->ascii[(unsigned char)symbol[0]] = tile;
    } else if (is_character(symbol)) {
        alphabet->others[alphabet->other_count].bytes = mg_pack_character(symbol, strlen(symbol));
        alphabet->others[alphabet->other_count++].tile = tile;
    }
}

static void map_number(legend *l, const cJSON *place, int32_t number, char tile)
{
    char *symbol = mg_format("%d", number);
    map_symbol(l, place, symbol, tile);
    free(symbol);
}

static bool is_symbol(const char *text)
{
    return is_character(text) || is_integer(text);
}

static void read_symbol_to_tile(legend *l, const cJSON *entry)
{
    const char *tile = NULL;
    if (!is_symbol(entry->string))
        mg_json_reject(l->json, entry,
                       "the key \"%.40s\" is no symbol; make it one character of the level, or an "
                       "integer",
                       entry->string);
    else if (mg_json_string(l->json, entry, &tile))
        map_symbol(l, entry, entry->string, read_tile(l->json, entry, tile));
}

/* One symbol or integer for the tile. */
static void read_spelling(legend *l, const cJSON *value, char tile)
{
    int32_t number = 0;
    if (cJSON_IsString(value) && is_symbol(value->valuestring))
        map_symbol(l, value, value->valuestring, tile);
    else if (!cJSON_IsNumber(value))
        mg_json_reject(l->json, value,
                       "this is no symbol; give one character of the level, or an integer");
    else if (mg_json_integer(l->json, value, -MAX_NUMBER, MAX_NUMBER, &number))
        map_number(l, value, number, tile);
}

static void read_tile_to_symbols(legend *l, const cJSON *entry)
{
    char tile = read_tile(l->json, entry, entry->string);
    if (!cJSON_IsArray(entry))
        read_spelling(l, entry, tile);
    for (const cJSON *value = cJSON_IsArray(entry) ? entry->child : NULL; value;
         value = value->next)
        read_spelling(l, value, tile);
}

static void read_list(legend *l, const cJSON *list)
{
    int32_t number = 0;
    const char *tile = NULL;
    for (const cJSON *item = list->child; item; item = item->next, number++)
        if (mg_json_string(l->json, item, &tile))
            map_number(l, item, number, read_tile(l->json, item, tile));
}

/* The way round that makes sense of more entries. A symbol to its tile wins a tie, unless it would
 * turn air into a hidden block, which is what "1" and "2" are as tiles. */
static void read_object(legend *l, const cJSON *entries, const cJSON *format)
{
    int32_t lead = 0; /* of tile to symbol */
    for (const cJSON *entry = entries->child; entry; entry = entry->next) {
        const cJSON *value = cJSON_IsArray(entry) ? entry->child : entry;
        const char *text = cJSON_GetStringValue(value);
        if (entry == format)
            continue;
        lead += cJSON_IsNumber(value) || (text && is_symbol(text) && mg_tile_called(entry->string));
        lead -= text && mg_tile_called(text) && is_symbol(entry->string);
    }
    const cJSON *air = mg_json_member(entries, "-");
    if (lead == 0 && cJSON_IsString(air) && is_integer(air->valuestring)) {
        mg_json_reject(l->json, air,
                       "either %s stands for air, or '-' stands for a hidden block; write the "
                       "number without quotes, or the tile by its name",
                       air->valuestring);
        return;
    }
    for (const cJSON *entry = entries->child; entry; entry = entry->next)
        if (entry != format)
            (lead > 0 ? read_tile_to_symbols : read_symbol_to_tile)(l, entry);
}

static void read_entries(mg_alphabet *alphabet, mg_json *json)
{
    static const char *const keys[] = {"format", "tiles", "stubs"};
    const cJSON *root = mg_json_root(json);
    const cJSON *format = mg_json_member(root, "format");
    const cJSON *entries = mg_json_member(root, "tiles");
    if (!entries)
        entries = root;
    else if (mg_json_object(json, root, keys, MG_COUNT_OF(keys)))
        mg_json_bool(json, mg_json_member(root, "stubs"), &alphabet->has_stubs);
    int count = cJSON_GetArraySize(entries) - (format && entries == root);
    bool is_list = cJSON_IsArray(entries) && cJSON_IsString(entries->child);
    if (!is_list && (!cJSON_IsObject(entries) || count == 0)) {
        mg_json_reject(json, entries,
                       "this is no legend; map each symbol to a tile, as in "
                       "{\"a\": \"-\", \"b\": \"ground\"}");
        return;
    }
    if (count > MG_MAX_LEGEND_ENTRIES) {
        mg_json_reject(json, entries, "a legend has at most %d entries; remove some",
                       MG_MAX_LEGEND_ENTRIES);
        return;
    }
    legend l = {.alphabet = alphabet, .json = json};
    alphabet->has_legend = true;
    if (is_list)
        read_list(&l, entries);
    else
        read_object(&l, entries, format);
    mg_strings_free(&l.symbols);
}

char *mg_legend_path_beside(const char *array_path)
{
    bool has_ending = mg_ends_with(array_path, ".npy") || mg_ends_with(array_path, ".npz");
    size_t length = strlen(array_path) - (has_ending ? strlen(".npy") : 0);
    return mg_format("%.*s" MG_LEGEND_ENDING, (int)length, array_path);
}

mg_status mg_legend_read(mg_alphabet *alphabet, const mg_source *source, const char *path,
                         const mg_diag *diag)
{
    mg_json *json = NULL;
    mg_status status = mg_json_read_file(&json, source, path, MAX_FILE_BYTES, diag);
    if (status == MG_OK) {
        if (mg_json_check_format(json))
            read_entries(alphabet, json);
        status = mg_json_status(json);
    }
    mg_json_free(json);
    return status;
}
