#include "alphabet_lookup.h"

#include "mariogen/base/json.h"

enum {
    MAX_FILE_BYTES = 256 << 10, /* bytes */
    MAX_TILE_NAMES = 128,       /* one for each character of ASCII */
};

/* The tile that a value spells or names; 0 after a report. */
static char read_tile(mg_json *json, const cJSON *value)
{
    const char *text = NULL;
    if (!mg_json_string(json, value, &text))
        return 0;
    if (mg_tile_is(text[0], MG_TILE_KNOWN) && text[1] == '\0')
        return text[0];
    const char *names[MAX_TILE_NAMES] = {0};
    size_t count = 0;
    for (; mg_tile_symbols[count]; count++) {
        names[count] = mg_tile_name(mg_tile_symbols[count]);
        if (strcmp(names[count], text) == 0)
            return mg_tile_symbols[count];
    }
    const char *closest = mg_closest(text, names, count);
    if (closest)
        mg_json_reject(json, value, "\"%.40s\" is no tile; did you mean \"%s\"?", text, closest);
    else
        mg_json_reject(json, value,
                       "\"%.40s\" is no tile; give a name such as \"brick\", or one of %s", text,
                       mg_tile_symbols);
    return 0;
}

/* -1 unless the key is an integer that a grid may hold. */
static int32_t number_of(const char *key)
{
    size_t digits = strspn(key, "0123456789");
    if (digits == 0 || digits > 3 || key[digits] || (digits > 1 && key[0] == '0'))
        return -1;
    long number = strtol(key, NULL, 10);
    return number < MG_TILE_NUMBERS ? (int32_t)number : -1;
}

/* A digit is both a character and an integer. */
static void read_entry(mg_alphabet *alphabet, mg_json *json, const cJSON *entry)
{
    const char *key = entry->string;
    size_t length = strlen(key);
    bool character = length == mg_utf8_length(key);
    int32_t number = number_of(key);
    if (!character && number < 0) {
        mg_json_reject(json, entry,
                       "the key \"%.40s\" is no symbol; make it one character of the level, or an "
                       "integer from 0 to %d",
                       key, MG_TILE_NUMBERS - 1);
        return;
    }
    char tile = read_tile(json, entry);
    if (number >= 0) {
        alphabet->numbers[number] = tile;
        alphabet->has_numbers = true;
    }
    if (length == 1) {
        alphabet->ascii[(unsigned char)key[0]] = tile;
    } else if (character) {
        alphabet->others[alphabet->other_count].bytes = mg_pack_character(key, length);
        alphabet->others[alphabet->other_count++].tile = tile;
    }
}

static void read_entries(mg_alphabet *alphabet, mg_json *json)
{
    static const char *const keys[] = {"format", "tiles"};
    const cJSON *root = mg_json_root(json);
    const cJSON *format = mg_json_member(root, "format");
    const cJSON *entries = mg_json_member(root, "tiles");
    if (entries)
        mg_json_object(json, root, keys, MG_COUNT_OF(keys));
    else
        entries = root;
    int count = cJSON_GetArraySize(entries) - (format && entries == root);
    if (!cJSON_IsObject(entries) || count == 0) {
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
    const cJSON *entry = NULL;
    cJSON_ArrayForEach(entry, entries)
        if (entry != format)
            read_entry(alphabet, json, entry);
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
