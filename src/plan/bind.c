/* Resolving a plan's names against its library and its blackboard. */
#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/metrics/patterns.h"
#include "tree.h"

typedef struct {
    mg_plan *plan;
    const mg_library *library;
    const mg_game *game;
    const mg_diag *diag;
    mg_status status;
} binder;

#define REJECT(b, place, ...) ((b)->status = mg_fail((b)->diag, (place), __VA_ARGS__))

/* `tiles` are the structure's, in the symbols of `game`. */
static mg_strings earned_tags(const mg_structure *structure, const mg_level *tiles,
                              const mg_game *game)
{
    mg_structure untagged = {.tiles = structure->tiles, .row = structure->row};
    mg_cell cell;
    if (mg_structure_is_mario(structure))
        mg_structure_infer_tags(&untagged);
    for (mg_tile_kind kind = MG_KIND_PLATFORM;
         !mg_structure_is_mario(structure) && kind <= MG_KIND_DOOR; kind++)
        if (mg_find_kind(game, tiles, kind, &cell))
            MG_PUSH(&untagged.tags, mg_strdup(mg_kind_names[kind]));
    return untagged.tags;
}

static mg_structure_facts facts_of(const mg_structure *structure, const mg_game *game)
{
    const mg_level *own = &structure->tiles;
    mg_structure_facts facts = {.game = mg_game_index(game, mg_structure_game(structure)),
                                .key = mg_hash_text(structure->name)};
    char symbols[MG_SYMBOLS] = {0};
    if (facts.game < 0)
        return facts;
    for (const char *symbol = game->order; *symbol; symbol++)
        if (mg_symbol_of(game, *symbol)->game == facts.game)
            symbols[(unsigned char)mg_symbol_of(game, *symbol)->own] =
                mg_without_marker(game, *symbol);
    /* Mario's pieces leave out the sky, which a screen must have. */
    int32_t sky = !mg_structure_is_mario(structure) ? 0 : structure->row;
    facts.tiles = mg_level_cut(
        own, (mg_rect){0, -sky, own->width,
                       !mg_structure_is_mario(structure) ? own->height : MG_SCREEN_ROWS - sky});
    for (int32_t i = 0; i < facts.tiles.width * facts.tiles.height; i++)
        facts.tiles.tiles[i] = symbols[(unsigned char)facts.tiles.tiles[i] % MG_SYMBOLS];
    facts.sides = mg_find_screen_openings(&facts.tiles, game);
    facts.inferred_tags = earned_tags(structure, &facts.tiles, game);
    if (mg_is_mario(game))
        facts.patterns = mg_structure_patterns(structure);
    return facts;
}

static bool is_pattern(const char *tag)
{
    for (size_t i = 0; i < MG_PATTERNS; i++)
        if (strcmp(tag, mg_pattern_infos[i].tag) == 0 ||
            strcmp(tag, mg_pattern_infos[i].family) == 0)
            return true;
    return false;
}

/* A tag that extract could have written is no slip, even if this library happens to lack it. */
static bool is_usual_tag(const char *tag)
{
    for (size_t kind = MG_KIND_EMPTY; kind < MG_KINDS; kind++)
        if (strcmp(tag, mg_kind_names[kind]) == 0)
            return true;
    return is_pattern(tag) || strcmp(tag, "pipe") == 0 || strcmp(tag, "piranha") == 0 ||
           strcmp(tag, "cannon") == 0;
}

static void check_word(binder *b, mg_word word, bool tag)
{
    char *selector = mg_format("%s%s", tag ? MG_TAG_PREFIX : "", word.text);
    mg_buffer advice = {0};
    if (!(tag && is_usual_tag(word.text)) && !mg_library_has(b->library, selector, &advice))
        REJECT(b, word.place, "%s", advice.data);
    mg_buffer_free(&advice);
    free(selector);
}

static size_t count_tags(const mg_structure *structure, const mg_words *tags)
{
    size_t count = 0;
    for (size_t i = 0; i < tags->count; i++)
        count += mg_structure_has_tag(structure, tags->items[i].text);
    return count;
}

/* A piece that was made or edited by hand may lack the tag for what is in it. */
static bool is_banned(const mg_choice *choice, const mg_structure *structure,
                      const mg_structure_facts *facts)
{
    return count_tags(structure, &choice->without) > 0 ||
           count_tags(&(mg_structure){.tags = facts->inferred_tags}, &choice->without) > 0;
}

static bool suits(const mg_choice *choice, const mg_structure *structure,
                  const mg_structure_facts *facts)
{
    bool named = choice->names.count == 0;
    for (size_t i = 0; i < choice->names.count; i++)
        named |= strcmp(choice->names.items[i].text, structure->name) == 0;
    return named && facts->game >= 0 && structure->weight > 0 &&
           (!choice->game.text || strcmp(choice->game.text, mg_structure_game(structure)) == 0) &&
           (choice->tags.count == 0 || count_tags(structure, &choice->tags) > 0) &&
           count_tags(structure, &choice->all) == choice->all.count &&
           !is_banned(choice, structure, facts) &&
           (facts->sides.sides & choice->open) == choice->open;
}

static void bind_choice(binder *b, mg_plan_node *node)
{
    mg_choice *choice = &node->choice;
    const mg_words *lists[] = {&choice->names, &choice->tags, &choice->all, &choice->without};
    mg_status before = b->status;
    b->status = MG_OK;
    for (size_t i = 0; i < MG_COUNT_OF(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++)
            check_word(b, lists[i]->items[j], i > 0);
    if (choice->game.text && mg_game_index(b->game, choice->game.text) < 0)
        REJECT(b, choice->game.place,
               "%s is not in the game %s; add it to the plan's \"game\" with a +",
               choice->game.text, b->game->name);
    if (node->kind == MG_NODE_ROOM && mg_is_mario(b->game))
        REJECT(b, node->place,
               "Mario's levels are one line, with no rooms; use \"place\", or "
               "another --game");
    choice->allowed = MG_NEW(bool, b->library->count);
    choice->banned = MG_NEW(bool, b->library->count);
    bool any = false;
    for (size_t i = 0; i < b->library->count; i++) {
        any |= choice->allowed[i] = suits(choice, &b->library->items[i], &b->plan->facts[i]);
        choice->banned[i] = is_banned(choice, &b->library->items[i], &b->plan->facts[i]);
    }
    if (!any && b->status == MG_OK)
        mg_warn(b->diag, node->place,
                "nothing in the library suits '%s', so it always fails; add such a piece",
                node->label);
    b->status = mg_worst(b->status, before);
}

static void reject_key(binder *b, mg_word word, const char *key, bool or_field)
{
    MG_LIST(const char *) keys = {0};
    for (size_t i = 0; i < b->plan->blackboard.count; i++)
        MG_PUSH(&keys, b->plan->blackboard.items[i].key);
    MG_PUSH(&keys, "pieces");
    MG_PUSH(&keys, "columns");
    const char *closest = mg_closest(key, keys.items, keys.count - (or_field ? 0 : 2));
    if (closest)
        REJECT(b, word.place, "the blackboard has no '%s'; did you mean '%s'?", key, closest);
    else
        REJECT(b, word.place,
               "the blackboard has no '%s'; give it a value under \"blackboard\" or with --set%s",
               key, or_field ? ", or test pieces, columns, tag:TAG or a metric of the tiles" : "");
    free(keys.items);
}

static int32_t use_key(const binder *b, const char *key)
{
    int32_t slot = mg_find_key(b->plan, key);
    if (slot != MG_NO_KEY)
        b->plan->blackboard.items[slot].is_read = true;
    return slot;
}

static void bind_amount(binder *b, mg_amount *amount)
{
    amount->slot = amount->key.text ? use_key(b, amount->key.text) : MG_NO_KEY;
    if (amount->key.text && amount->slot == MG_NO_KEY)
        reject_key(b, amount->key, amount->key.text, false);
}

static void bind_test(binder *b, mg_test *test)
{
    mg_requirement *requirement = &test->requirement;
    const char *field = requirement->field;
    const mg_metric *metric = mg_find_metric(field, "", NULL);
    test->slot = use_key(b, field);
    test->selector = mg_selector_of_field(field);
    if (strcmp(field, "pieces") == 0) {
        test->subject = MG_OF_PIECES;
    } else if (strcmp(field, "columns") == 0 || strcmp(field, "width") == 0) {
        test->subject = MG_OF_COLUMNS;
    } else if (test->selector) {
        bool tag = test->selector == field;
        test->subject = MG_OF_USES;
        check_word(
            b, (mg_word){tag ? field + strlen(MG_TAG_PREFIX) : test->selector, test->typed.place},
            tag);
    } else if (metric && mg_is_mario(b->game) &&
               (metric->needs & (MG_NEEDS_TILES | MG_NEEDS_PATTERNS))) {
        test->subject = MG_OF_METRIC;
        requirement->metric = metric;
    } else if (test->slot == MG_NO_KEY) {
        reject_key(b, test->typed, field, true);
    }
    if (test->slot != MG_NO_KEY && test->subject != MG_OF_BLACKBOARD)
        REJECT(b, test->typed.place,
               "'%s' is both a field of the level and a key of the blackboard; rename the key",
               field);
    if (isnan(requirement->low) &&
        (test->subject != MG_OF_BLACKBOARD || requirement->relation > MG_NOT_EQUAL))
        REJECT(b, test->typed.place, "'%s' is no number; compare %s with one", requirement->value,
               field);
}

static bool can_change(const mg_plan_node *node, const mg_test *test)
{
    bool changes = test->subject != MG_OF_BLACKBOARD && mg_is_action_on_pieces(node);
    for (size_t i = 0; test->subject == MG_OF_BLACKBOARD && i < node->assignments.count; i++)
        changes |= node->assignments.items[i].slot == test->slot;
    for (size_t i = 0; node->kind != MG_NODE_INVERT && i < node->children.count; i++)
        changes |= can_change(&node->children.items[i], test);
    return changes;
}

static void bind_node(binder *b, mg_plan_node *node)
{
    for (size_t i = 0; i < node->children.count; i++)
        bind_node(b, &node->children.items[i]);
    bind_amount(b, &node->amount);
    if (mg_is_action_on_pieces(node))
        bind_choice(b, node);
    if (node->test.typed.text)
        bind_test(b, &node->test);
    if (b->status == MG_OK && node->kind == MG_NODE_REPEAT && node->test.typed.text &&
        !can_change(node, &node->test))
        REJECT(b, node->test.typed.place,
               "this loop has no end, since nothing in it changes %s; %s, or give it \"times\"",
               node->test.requirement.field,
               node->test.subject == MG_OF_BLACKBOARD ? "add a \"set\" or an \"add\""
                                                      : "place something");
}

static void apply_settings(binder *b, const mg_strings *settings)
{
    for (size_t i = 0; i < settings->count; i++) {
        const char *typed = settings->items[i];
        const char *text = strchr(typed, '=');
        if (!text || text == typed) {
            REJECT(b, MG_NOWHERE, "--set does not take '%s'; write it as key=value", typed);
            continue;
        }
        char *key = mg_strndup(typed, (size_t)(text++ - typed));
        int32_t slot = mg_add_key(b->plan, key);
        double number = mg_plain_number(text, strlen(text));
        b->plan->blackboard.items[slot].value = (mg_value){isnan(number) ? text : NULL, number};
        b->plan->blackboard.items[slot].is_set = true;
        b->plan->blackboard.items[slot].place = MG_IN_FILE(b->plan->files.items[0]);
        free(key);
    }
}

mg_status mg_plan_bind(mg_plan *plan, mg_plan_context bound, const mg_diag *diag)
{
    binder b = {plan, bound.library, bound.game, diag, MG_OK};
    plan->bound = bound;
    plan->facts = MG_NEW(mg_structure_facts, b.library->count);
    for (; plan->fact_count < b.library->count; plan->fact_count++)
        plan->facts[plan->fact_count] = facts_of(&b.library->items[plan->fact_count], b.game);
    apply_settings(&b, bound.settings);
    bind_node(&b, &plan->root);
    if (b.status == MG_OK)
        b.status = mg_check_blackboard(plan, diag);
    for (size_t i = 0; i < plan->blackboard.count; i++)
        if (plan->blackboard.items[i].is_set && !plan->blackboard.items[i].is_read)
            mg_warn(diag, MG_IN_FILE(plan->files.items[0]),
                    "nothing in this plan reads '%s', so --set has no effect; check its spelling",
                    plan->blackboard.items[i].key);
    return b.status;
}
