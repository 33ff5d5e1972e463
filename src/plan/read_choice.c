/* Reading which pieces an action may place. */
#include "tree.h"

/* By mg_side. */
static const char side_letters[] = "LDRU";

static void read_words(mg_words *words, mg_json *json, const cJSON *value)
{
    bool listed = cJSON_IsArray(value);
    if (listed && !value->child)
        mg_json_reject(json, value, "this list is empty; put something in it, or leave it out");
    for (const cJSON *item = listed ? value->child : value; item;
         item = listed ? item->next : NULL) {
        mg_word word = {.place = mg_json_location(json, item)};
        if (mg_json_string(json, item, &word.text))
            MG_PUSH(words, word);
    }
}

static void read_sides(unsigned *sides, mg_json *json, const cJSON *value)
{
    const char *letters = NULL;
    if (!mg_json_string(json, value, &letters))
        return;
    if (!*letters || letters[strspn(letters, side_letters)])
        mg_json_reject(json, value,
                       "'%s' names no sides; write some of U, D, L and R, as in \"LR\"", letters);
    else
        for (; *letters; letters++)
            *sides |= 1U << (strchr(side_letters, *letters) - side_letters);
}

void mg_read_choice(mg_choice *choice, mg_json *json, const cJSON *object)
{
    if (cJSON_IsString(object)) {
        size_t prefix = strlen(MG_TAG_PREFIX);
        bool tag = strncmp(object->valuestring, MG_TAG_PREFIX, prefix) == 0;
        mg_word word = {object->valuestring + (tag ? prefix : 0), mg_json_location(json, object)};
        MG_PUSH(tag ? &choice->tags : &choice->names, word);
        return;
    }
    const cJSON *game = mg_json_member(object, "game");
    read_words(&choice->names, json, mg_json_member(object, "names"));
    read_words(&choice->tags, json, mg_json_member(object, "tags"));
    read_words(&choice->all, json, mg_json_member(object, "all"));
    read_words(&choice->without, json, mg_json_member(object, "without"));
    read_sides(&choice->open, json, mg_json_member(object, "open"));
    if (mg_json_string(json, game, &choice->game.text))
        choice->game.place = mg_json_location(json, game);
}

static void put_words(mg_buffer *out, size_t start, const char *lead, const mg_words *words,
                      const char *between)
{
    for (size_t i = 0; i < words->count; i++)
        mg_buffer_printf(out, "%s%s%s", i > 0 ? between : (out->length > start ? ", " : " "),
                         i > 0 ? "" : lead, words->items[i].text);
}

void mg_put_choice(mg_buffer *out, const mg_choice *choice)
{
    size_t start = out->length;
    if (choice->game.text)
        mg_buffer_printf(out, " %s", choice->game.text);
    put_words(out, start, "", &choice->names, " or ");
    put_words(out, start, "", &choice->tags, " or ");
    put_words(out, start, "", &choice->all, " and ");
    put_words(out, start, "no ", &choice->without, " or ");
    if (choice->open)
        mg_buffer_puts(out, out->length > start ? ", open " : " open ");
    for (const char *letter = "UDLR"; *letter; letter++)
        if (choice->open >> (strchr(side_letters, *letter) - side_letters) & 1)
            mg_buffer_putc(out, *letter);
}

void mg_choice_free(mg_choice *choice)
{
    free(choice->names.items);
    free(choice->tags.items);
    free(choice->all.items);
    free(choice->without.items);
    free(choice->allowed);
    free(choice->banned);
}
