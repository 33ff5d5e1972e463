#include "game_read_hard_moves.h"

#define KIND(name) (1U << MG_KIND_##name)

/* The keys that list symbols, and the kinds of tile that each can mean something for. */
static const struct {
    const char *key;
    mg_hard_use use;
    unsigned kinds;
    const char *kinds_in_words;
} lists[] = {
    {"enter", MG_HARD_ENTER,
     KIND(SOLID) | KIND(PLATFORM) | KIND(BREAKABLE) | KIND(HAZARD) | KIND(OUTSIDE),
     "solid, platform, breakable, hazard or outside"},
    {"stand_on", MG_HARD_STAND_ON, KIND(HAZARD) | KIND(ENEMY), "hazard or enemy"},
    {"push", MG_HARD_PUSH, KIND(SOLID), "solid"},
    {"stairs", MG_HARD_STAIRS, KIND(EMPTY) | KIND(ITEM) | KIND(DOOR), "empty, item or door"},
    {"room_floors", MG_HARD_ROOM_FLOOR, KIND(HAZARD), "hazard"},
};

static void read_lists(mg_game *description, mg_json *json, const cJSON *hard_moves)
{
    for (size_t i = 0; i < MG_COUNT_OF(lists); i++) {
        const cJSON *list = mg_json_member(hard_moves, lists[i].key);
        const char *symbols = "";
        mg_json_string(json, list, &symbols);
        for (; *symbols; symbols++) {
            if (!strchr(description->order, *symbols)) {
                mg_json_reject(json, list,
                               "\"%s\" has a character that is not in \"tiles\"; write symbols "
                               "from %s, with nothing between them",
                               lists[i].key, description->order);
                break;
            }
            mg_symbol *symbol = &description->symbols[(unsigned char)*symbols];
            if (lists[i].kinds >> symbol->kind & 1)
                symbol->hard_uses |= (uint8_t)lists[i].use;
            else
                mg_json_reject(json, list, "'%c' is %s; \"%s\" takes only tiles that are %s",
                               *symbols, mg_kind_names[symbol->kind], lists[i].key,
                               lists[i].kinds_in_words);
        }
    }
}

static void reject_other_view(mg_json *json, const cJSON *hard_moves, bool from_above)
{
    const char *const *keys =
        from_above ? (const char *const[]){"jump", "stand_on", "over_top", "ladder_reach", NULL}
                   : (const char *const[]){"bridge", "push", "room_floors", NULL};
    for (; *keys; keys++)
        if (mg_json_member(hard_moves, *keys))
            mg_json_reject(json, mg_json_member(hard_moves, *keys),
                           "\"%s\" is for a game seen from %s; leave it out", *keys,
                           from_above ? "the side" : "above");
}

void mg_read_hard_moves(mg_game *description, mg_json *json, const cJSON *hard_moves)
{
    static const char *const keys[] = {"jump",   "wrap",       "over_top", "ladder_reach",
                                       "bridge", "enter",      "stand_on", "push",
                                       "stairs", "room_floors"};
    static const char *const jump_keys[] = {"up", "across"};
    mg_game_rules *rules = &description->games[0];
    mg_hard_moves *hard = &rules->hard;
    if (!mg_json_object(json, hard_moves, keys, MG_COUNT_OF(keys)))
        return;
    hard->exist = true;
    reject_other_view(json, hard_moves, rules->from_above);
    const cJSON *jump = mg_json_member(hard_moves, "jump");
    if (mg_json_object(json, jump, jump_keys, MG_COUNT_OF(jump_keys))) {
        mg_json_integer(json, mg_json_member(jump, "up"), rules->jump_up, MG_MAX_JUMP_UP,
                        &hard->jump_up);
        mg_json_integer(json, mg_json_member(jump, "across"), rules->jump_across,
                        MG_MAX_JUMP_ACROSS, &hard->jump_across);
    }
    mg_json_bool(json, mg_json_member(hard_moves, "wrap"), &hard->wraps);
    mg_json_bool(json, mg_json_member(hard_moves, "over_top"), &hard->over_top);
    mg_json_integer(json, mg_json_member(hard_moves, "bridge"), 0, MG_MAX_JUMP_ACROSS,
                    &hard->bridge);
    mg_json_integer(json, mg_json_member(hard_moves, "ladder_reach"), 0, MG_MAX_JUMP_UP,
                    &hard->ladder_reach);
    read_lists(description, json, hard_moves);
}
