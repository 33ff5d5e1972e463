/* Reading game descriptions. docs/games.md has the format. */
#include "mariogen/level/game.h"

#include "built_in_games.h"
#include "game_read_hard_moves.h"
#include "mariogen/base/paths.h"

enum {
    MAX_FILE_BYTES = 1 << 20 /* bytes */
};

static const char *const hues[] = {"grey",   "slate", "sand",  "brown", "clay", "red",
                                   "orange", "gold",  "green", "teal",  "blue", "violet"};

static uint8_t usual_hue(mg_tile_kind kind)
{
    static const char *const by_kind[MG_KINDS] = {
        [MG_KIND_SOLID] = "slate", [MG_KIND_PLATFORM] = "green", [MG_KIND_BREAKABLE] = "clay",
        [MG_KIND_LADDER] = "sand", [MG_KIND_HAZARD] = "red",     [MG_KIND_ENEMY] = "violet",
        [MG_KIND_ITEM] = "gold",   [MG_KIND_DOOR] = "blue",      [MG_KIND_GOAL] = "gold",
    };
    uint8_t hue = 0;
    while (by_kind[kind] && strcmp(hues[hue], by_kind[kind]) != 0)
        hue++;
    return hue;
}

static bool copy_name(char *name, const char *text, const char *forbidden)
{
    size_t length = strlen(text);
    for (size_t i = 0; i < length; i++)
        if (text[i] < ' ' || text[i] > '~' || strchr(forbidden, text[i]))
            return false;
    if (length == 0 || length >= MG_NAME_BYTES)
        return false;
    memcpy(name, text, length + 1);
    return true;
}

/* A row of these is plain text in JSON, and is never taken for a separator or a record. */
static bool is_symbol(const char *text)
{
    return text[0] > ' ' && text[0] <= '~' && !text[1] && !strchr("\"\\{};,`", text[0]);
}

static void read_tile(mg_game *description, mg_json *json, const cJSON *entry)
{
    static const char *const keys[] = {"is", "name", "colour", "opens"};
    if (!is_symbol(entry->string)) {
        mg_json_reject(json, entry,
                       "'%s' is no symbol; use one character of ASCII, other than a space or one "
                       "of \" \\ { } ; , `",
                       entry->string);
        return;
    }
    bool brief = cJSON_IsString(entry);
    if (!brief && !mg_json_object(json, entry, keys, MG_COUNT_OF(keys)))
        return;
    const cJSON *is = brief ? entry : mg_json_member(entry, "is");
    size_t kind = 0;
    if (!is)
        mg_json_reject(json, entry, "\"is\" is missing; add it, as in \"is\": \"solid\"");
    if (!mg_json_choice(json, is, mg_kind_names + 1, MG_KINDS - 1, &kind))
        return;
    mg_symbol symbol = {.kind = (mg_tile_kind)(kind + 1), .own = entry->string[0]};
    size_t hue = usual_hue(symbol.kind);
    const char *name = mg_kind_names[symbol.kind];
    mg_json_choice(json, mg_json_member(entry, "colour"), hues, MG_COUNT_OF(hues), &hue);
    mg_json_string(json, mg_json_member(entry, "name"), &name);
    if (!copy_name(symbol.name, name, ""))
        mg_json_reject(json, entry, "give a \"name\" of 1 to %d characters of ASCII",
                       MG_NAME_BYTES - 1);
    symbol.hue = (uint8_t)hue;
    description->symbols[(unsigned char)symbol.own] = symbol;
    description->order[strlen(description->order)] = symbol.own;
}

static void pair_up(mg_game *description, mg_json *json, const cJSON *tiles)
{
    bool opened[MG_SYMBOLS] = {false};
    const cJSON *entry = NULL;
    cJSON_ArrayForEach(entry, tiles) {
        mg_symbol *symbol = &description->symbols[(unsigned char)entry->string[0]];
        const cJSON *opens = mg_json_member(entry, "opens");
        const char *gate = cJSON_IsString(opens) ? opens->valuestring : "";
        if (symbol->kind != MG_KIND_SWITCH && !opens)
            continue;
        if (symbol->kind != MG_KIND_SWITCH || !is_symbol(gate) ||
            mg_symbol_of(description, *gate)->kind != MG_KIND_GATE ||
            opened[(unsigned char)*gate]) {
            mg_json_reject(json, opens ? opens : entry,
                           "each switch \"opens\" a gate of its own; give that gate's symbol");
        } else if (description->pairs == MG_MAX_SWITCHES) {
            mg_json_reject(json, entry, "a game has at most %d switches; remove this one",
                           MG_MAX_SWITCHES);
        } else {
            opened[(unsigned char)*gate] = true;
            symbol->pair = description->symbols[(unsigned char)*gate].pair =
                (uint8_t)description->pairs++;
        }
    }
    cJSON_ArrayForEach(entry, tiles) {
        if (mg_json_status(json) == MG_OK && !opened[(unsigned char)entry->string[0]] &&
            mg_symbol_of(description, entry->string[0])->kind == MG_KIND_GATE)
            mg_json_reject(json, entry, "nothing opens this gate; add a switch that \"opens\" it");
    }
}

static void read_tiles(mg_game *description, mg_json *json)
{
    static const mg_tile_kind needed[] = {MG_KIND_EMPTY, MG_KIND_SOLID, MG_KIND_START,
                                          MG_KIND_GOAL};
    const cJSON *tiles = mg_json_member(mg_json_root(json), "tiles");
    if (!cJSON_IsObject(tiles)) {
        mg_json_reject(json, tiles ? tiles : mg_json_root(json),
                       "\"tiles\" gives each symbol's meaning; write it as {\"-\": \"empty\", "
                       "\"#\": \"solid\"}");
        return;
    }
    const cJSON *entry = NULL;
    cJSON_ArrayForEach(entry, tiles)
        read_tile(description, json, entry);
    if (mg_json_status(json) != MG_OK)
        return;
    pair_up(description, json, tiles);
    for (size_t i = 0; i < MG_COUNT_OF(needed); i++)
        if (!mg_first_symbol(description, 0, needed[i]))
            mg_json_reject(json, tiles, "no symbol is \"%s\"; add one that is",
                           mg_kind_names[needed[i]]);
}

static void read_pair_of(mg_json *json, const char *key, const char *const names[2],
                         const int32_t most[2], int32_t *const values[2])
{
    const cJSON *object = mg_json_member(mg_json_root(json), key);
    if (mg_json_object(json, object, names, 2))
        for (size_t i = 0; i < 2; i++)
            mg_json_integer(json, mg_json_member(object, names[i]), 1, most[i], values[i]);
}

static void read_rules(mg_game_rules *rules, mg_json *json, const char *path)
{
    static const char *const views[] = {"side", "above"};
    const cJSON *root = mg_json_root(json);
    size_t view = 0;
    *rules = (mg_game_rules){.screen_width = 16, .screen_height = 15};
    mg_json_choice(json, mg_json_member(root, "view"), views, MG_COUNT_OF(views), &view);
    rules->from_above = view == 1;
    read_pair_of(json, "screen", (const char *[]){"width", "height"},
                 (int32_t[]){MG_MAX_SCREEN_SIDE, MG_MAX_SCREEN_SIDE},
                 (int32_t *[]){&rules->screen_width, &rules->screen_height});
    read_pair_of(json, "jump", (const char *[]){"up", "across"},
                 (int32_t[]){MG_MAX_JUMP_UP, MG_MAX_JUMP_ACROSS},
                 (int32_t *[]){&rules->jump_up, &rules->jump_across});
    if (mg_json_status(json) == MG_OK && !rules->from_above &&
        (rules->jump_up == 0 || rules->jump_across == 0))
        mg_json_reject(json, root,
                       "a game seen from the side needs a jump; add \"jump\": {\"up\": 3, "
                       "\"across\": 4}");
    char *stem = mg_path_stem(path);
    const char *name = stem;
    mg_json_string(json, mg_json_member(root, "name"), &name);
    if (!copy_name(rules->name, name, " +/:\"\\") || strcmp(name, MG_MARIO_NAME) == 0)
        mg_json_reject(json, root,
                       "'%s' cannot be this game's name; give a \"name\" of up to %d letters, "
                       "digits and dashes, other than " MG_MARIO_NAME,
                       name, MG_NAME_BYTES - 1);
    free(stem);
}

static mg_status read_file(mg_game *out, const mg_source *source, const char *path,
                           const mg_diag *diag)
{
    static const char *const keys[] = {"format", "name",  "view",      "screen",
                                       "jump",   "tiles", "hard_moves"};
    *out = (mg_game){.game_count = 1};
    mg_json *json = NULL;
    mg_status status = mg_json_read_file(&json, source, path, MAX_FILE_BYTES, diag);
    if (status == MG_OK && mg_json_check_format(json) &&
        mg_json_object(json, mg_json_root(json), keys, MG_COUNT_OF(keys))) {
        read_tiles(out, json);
        read_rules(&out->games[0], json, path);
        if (mg_json_status(json) == MG_OK)
            mg_read_hard_moves(out, json, mg_json_member(mg_json_root(json), "hard_moves"));
        memcpy(out->name, out->games[0].name, MG_NAME_BYTES);
    }
    if (status == MG_OK)
        status = mg_json_status(json);
    mg_json_free(json);
    return status;
}

static const mg_memory_file *find_built_in(const char *name, size_t length)
{
    for (size_t i = 0; i < mg_game_files_count; i++)
        if (strncmp(mg_game_files[i].name, name, length) == 0 &&
            strcmp(mg_game_files[i].name + length, ".json") == 0)
            return &mg_game_files[i];
    return NULL;
}

bool mg_is_built_in_game(const char *which)
{
    size_t length = strcspn(which, "+");
    bool mario = length == strlen(MG_MARIO_NAME) && strncmp(which, MG_MARIO_NAME, length) == 0;
    return (mario || find_built_in(which, length)) &&
           (!which[length] || mg_is_built_in_game(which + length + 1));
}

static mg_status no_such_game(const char *which, const mg_diag *diag)
{
    mg_buffer names = {0};
    for (size_t i = 0; i < mg_game_files_count; i++)
        mg_buffer_printf(&names, ", %.*s", (int)strcspn(mg_game_files[i].name, "."),
                         mg_game_files[i].name);
    mg_fail(diag, MG_NOWHERE,
            "there is no game or file called '%s'; use " MG_MARIO_NAME
            "%s, or a description's path",
            which, names.data);
    mg_buffer_free(&names);
    return MG_ERROR;
}

static mg_status read_one(mg_game *out, const mg_source *source, const char *which,
                          const mg_diag *diag)
{
    const mg_memory_file *file = find_built_in(which, strlen(which));
    if (file) {
        mg_memory_folder folder = mg_memory_folder_of("", file, 1);
        return read_file(out, &folder.source, file->name, diag);
    }
    *out = mg_mario;
    if (strcmp(which, MG_MARIO_NAME) == 0)
        return MG_OK;
    if (!source || source->kind(source, which) == MG_PATH_MISSING)
        return no_such_game(which, diag);
    return read_file(out, source, which, diag);
}

mg_strings mg_split_games(const mg_source *source, const char *which)
{
    mg_strings parts = {0};
    bool whole = source && strchr(which, '+') && !mg_is_built_in_game(which) &&
                 source->kind(source, which) != MG_PATH_MISSING;
    do {
        size_t length = whole ? strlen(which) : strcspn(which, "+");
        MG_PUSH(&parts, mg_strndup(which, length));
        which += length;
    } while (*which++);
    return parts;
}

mg_status mg_game_read(mg_game *out, const mg_source *source, const char *which,
                       const mg_diag *diag)
{
    mg_strings parts = mg_split_games(source, which);
    mg_status status = MG_OK;
    *out = (mg_game){0};
    for (size_t i = 0; i < parts.count && status == MG_OK; i++) {
        mg_game game;
        status = read_one(&game, source, parts.items[i], diag);
        if (status == MG_OK)
            status = mg_game_blend(out, &game, diag);
    }
    mg_strings_free(&parts);
    return status;
}

bool mg_find_game(mg_game *out, const mg_game *given, const char *name)
{
    int32_t index = mg_game_index(given, name);
    if (index >= 0)
        *out = mg_game_part(given, index);
    return index >= 0 || (!strchr(name, '+') && mg_is_built_in_game(name) &&
                          mg_game_read(out, NULL, name, NULL) == MG_OK);
}
