/* The coefficients of difficulty. docs/tuning.md lists them. */
#include "mariogen/routes/difficulty.h"

#include "mariogen/base/json.h"

enum {
    MAX_FILE_BYTES = 1 << 20, /* bytes */
    MAX_VALUE = 1000,         /* points */
    OTHER_ENEMY = 200,
};

static int32_t usual_threat(const mg_game *game, const mg_symbol *symbol)
{
    static const struct {
        const char *symbols;
        int32_t cost;
    } in_mario[] = {{"gE", 100}, {"krTB*", 150}, {"G", 200}, {"KRy", 250}, {"Y", 350}};
    if (strcmp(game->games[symbol->game].name, MG_MARIO_NAME) != 0)
        return symbol->kind == MG_KIND_ENEMY ? OTHER_ENEMY : 0;
    for (size_t i = 0; i < MG_COUNT_OF(in_mario); i++)
        if (strchr(in_mario[i].symbols, symbol->own))
            return in_mario[i].cost;
    return 0;
}

mg_difficulty_model mg_default_difficulty_model(const mg_game *game)
{
    mg_difficulty_model difficulty_model = {*game,
                                            {[MG_COST_TILE] = 2,
                                             [MG_COST_FALL] = 5,
                                             [MG_COST_JUMP] = 20,
                                             [MG_COST_GAP] = 50,
                                             [MG_COST_GAP_TILE] = 40,
                                             [MG_COST_ROOF_TILE] = 200},
                                            {0}};
    for (const char *symbol = game->order; *symbol; symbol++)
        difficulty_model.threats[(unsigned char)*symbol] =
            usual_threat(game, mg_symbol_of(game, *symbol));
    return difficulty_model;
}

static void read_cost(mg_json *json, const cJSON *value, int32_t *cost)
{
    double points = 0;
    if (mg_json_number(json, value, 0, MAX_VALUE, &points))
        *cost = (int32_t)(points * MG_COST_PER_DIFFICULTY + 0.5);
}

static void reject_threat(mg_json *json, const cJSON *entry, const char *game,
                          const char *const *names, size_t count)
{
    const char *closest = mg_closest(entry->string, names, count);
    mg_buffer advice = {0};
    if (closest)
        mg_buffer_printf(&advice, "did you mean '%s'?", closest);
    else
        mg_buffer_puts(&advice,
                       count > 0 ? "give a symbol, or one of " : "it has none, so leave this out");
    for (size_t i = 0; !closest && i < count; i++)
        mg_buffer_printf(&advice, "%s%s", i > 0 ? ", " : "", names[i]);
    mg_json_reject(json, entry, "'%s' is no enemy in %s; %s", entry->string, game, advice.data);
    mg_buffer_free(&advice);
}

static void read_threat(mg_difficulty_model *difficulty_model, mg_json *json, const cJSON *entry)
{
    const mg_game *game = &difficulty_model->game;
    const char *names[MG_SYMBOLS] = {0};
    size_t count = 0;
    bool found = false;
    for (const char *own = game->order; *own; own++) {
        const mg_symbol *symbol = mg_symbol_of(game, *own);
        if (usual_threat(game, symbol) == 0)
            continue;
        size_t known = 0;
        while (known < count && strcmp(names[known], symbol->name) != 0)
            known++;
        names[known] = symbol->name;
        count += known == count;
        if (strcmp(entry->string, symbol->name) == 0 ||
            (entry->string[0] == *own && !entry->string[1])) {
            read_cost(json, entry, &difficulty_model->threats[(unsigned char)*own]);
            found = true;
        }
    }
    if (!found)
        reject_threat(json, entry, game->name, names, count);
}

static void read_members(mg_difficulty_model *difficulty_model, mg_json *json)
{
    static const char *const keys[] = {"tile",     "fall",      "jump",    "gap",
                                       "gap_tile", "roof_tile", "enemies", "format"};
    const cJSON *root = mg_json_root(json);
    if (!mg_json_check_format(json) || !mg_json_object(json, root, keys, MG_COUNT_OF(keys)))
        return;
    for (size_t i = 0; i < MG_COEFFICIENTS; i++)
        read_cost(json, mg_json_member(root, keys[i]), &difficulty_model->moves[i]);
    const cJSON *enemies = mg_json_member(root, "enemies");
    if (enemies && !cJSON_IsObject(enemies))
        mg_json_reject(json, enemies,
                       "\"enemies\" gives each its coefficient; write it as {\"goomba\": 2}");
    else if (enemies)
        for (const cJSON *entry = enemies->child; entry; entry = entry->next)
            read_threat(difficulty_model, json, entry);
}

mg_status mg_difficulty_model_read(mg_difficulty_model *difficulty_model, const mg_source *source,
                                   const char *path, const mg_diag *diag)
{
    mg_json *json = NULL;
    mg_status status = mg_json_read_file(&json, source, path, MAX_FILE_BYTES, diag);
    if (status == MG_OK) {
        read_members(difficulty_model, json);
        status = mg_json_status(json);
    }
    mg_json_free(json);
    return status;
}
