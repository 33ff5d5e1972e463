/* Lists of words, and the rules between options. */
#include "mariogen/base/option.h"

#include <assert.h>
#include <string.h>

size_t mg_word_count(const char *const *words)
{
    size_t count = 0;
    while (words && words[count])
        count++;
    return count;
}

size_t mg_word_index(const char *const *words, const char *word)
{
    size_t index = 0;
    while (words && words[index] && strcmp(words[index], word) != 0)
        index++;
    return index;
}

void mg_put_words(mg_buffer *out, const char *const *words, const char *between, const char *last)
{
    for (size_t i = 0; words && words[i]; i++) {
        if (i > 0)
            mg_buffer_puts(out, words[i + 1] ? between : last);
        mg_buffer_puts(out, words[i]);
    }
}

bool mg_option_repeats(const mg_option *option)
{
    return option->kind == MG_ARG_PATHS || option->kind == MG_ARG_TEXTS;
}
void mg_put_advice(mg_buffer *out, const char *typed, const char *const *words)
{
    const char *closest = mg_closest(typed, words, mg_word_count(words));
    if (closest) {
        mg_buffer_printf(out, "did you mean %s?", closest);
    } else {
        mg_buffer_puts(out, "use ");
        mg_put_words(out, words, ", ", " or ");
    }
}

mg_status mg_check_choice(const char *label, const char *typed, const char *const *choices,
                          const mg_diag *diag)
{
    if (mg_word_index(choices, typed) < mg_word_count(choices))
        return MG_OK;
    mg_buffer advice = {0};
    mg_put_advice(&advice, typed, choices);
    mg_fail(diag, MG_NOWHERE, "%s does not take '%s'; %s", label, typed, advice.data);
    mg_buffer_free(&advice);
    return MG_ERROR;
}

bool mg_has_word(const char *const *words, const char *word)
{
    return mg_word_index(words, word) < mg_word_count(words);
}

size_t mg_option_index(const mg_option *table, const char *name)
{
    size_t index = 0;
    while (table[index].name && strcmp(table[index].name, name) != 0)
        index++;
    assert(table[index].name);
    return index;
}

bool mg_options_conflict(const mg_option *a, const mg_option *b)
{
    return mg_has_word(a->conflicts, b->name) || mg_has_word(b->conflicts, a->name);
}

static mg_status check_need(const mg_option_need *need, const mg_option *table, const bool *given,
                            mg_location location, const mg_diag *diag)
{
    for (const char *const *name = need->any_of; name && *name; name++)
        if (given[mg_option_index(table, *name)])
            return MG_OK;
    return need->any_of ? mg_fail(diag, location, "%s", need->message) : MG_OK;
}

mg_status mg_check_option_rules(const mg_option *table, const bool *given, mg_location location,
                                const mg_diag *diag)
{
    for (size_t i = 0; table && table[i].name; i++)
        for (size_t earlier = 0; given[i] && earlier < i; earlier++)
            if (given[earlier] && mg_options_conflict(&table[earlier], &table[i]))
                return mg_fail(diag, location, "--%s and --%s do not go together; drop one",
                               table[earlier].name, table[i].name);
    for (size_t i = 0; table && table[i].name; i++)
        for (size_t j = 0; given[i] && j < MG_COUNT_OF(table[i].needs); j++)
            if (check_need(&table[i].needs[j], table, given, location, diag) != MG_OK)
                return MG_ERROR;
    return MG_OK;
}
