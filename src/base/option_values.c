/* Turns the text of an option's value into its field. */
#include "mariogen/base/option.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

#include "mariogen/base/number.h"

/* strtoull would let spaces and a minus sign through. */
static bool read_digits(const char *text, uint64_t *out)
{
    uint64_t number = 0;
    do {
        if (*text < '0' || *text > '9')
            return false;
        uint64_t digit = (uint64_t)(*text - '0');
        if (number > (UINT64_MAX - digit) / 10)
            return false;
        number = number * 10 + digit;
    } while (*++text);
    *out = number;
    return true;
}

static mg_status store_integer(int64_t *field, const mg_option *option, const char *label,
                               const char *text, const mg_diag *diag)
{
    bool negative = text[0] == '-';
    uint64_t magnitude = 0;
    if (read_digits(text + negative, &magnitude) && magnitude <= INT64_MAX) {
        *field = negative ? -(int64_t)magnitude : (int64_t)magnitude;
        if (*field >= option->low && *field <= option->high)
            return MG_OK;
    }
    return mg_fail(diag, MG_NOWHERE,
                   "%s does not take '%s'; give a whole number from %" PRId64 " to %" PRId64, label,
                   text, option->low, option->high);
}

static mg_status store_real(double *field, const mg_option *option, const char *label,
                            const char *text, const mg_diag *diag)
{
    const char *rest = text;
    if (mg_read_decimal(&rest, field) && !*rest && *field >= option->real_low &&
        *field <= (double)option->high)
        return MG_OK;
    return mg_fail(diag, MG_NOWHERE, "%s does not take '%s'; give a number from %g to %" PRId64,
                   label, text, option->real_low, option->high);
}

static mg_status store_seed(uint64_t *field, const char *label, const char *text,
                            const mg_diag *diag)
{
    if (read_digits(text, field))
        return MG_OK;
    return mg_fail(diag, MG_NOWHERE,
                   "%s does not take '%s'; give a whole number from 0 to %" PRIu64, label, text,
                   UINT64_MAX);
}

static bool takes_path(const mg_option *option)
{
    return option->kind == MG_ARG_FILE || option->kind == MG_ARG_FOLDER ||
           option->kind == MG_ARG_PATHS;
}

mg_status mg_store_values(void *args, const mg_option *option, const char *label,
                          const char *const values[2], const mg_diag *diag)
{
    void *field = mg_option_field(args, option);
    const char *text = values[0];
    if (takes_path(option) && text[0] == '\0')
        return mg_fail(diag, MG_NOWHERE, "the path after %s is empty; is a shell variable unset?",
                       label);
    switch (option->kind) {
    case MG_ARG_FLAG:
        *(bool *)field = true;
        break;
    case MG_ARG_INTEGER:
        return store_integer(field, option, label, text, diag);
    case MG_ARG_REAL:
        return store_real(field, option, label, text, diag);
    case MG_ARG_SEED:
        return store_seed(field, label, text, diag);
    case MG_ARG_TEXT:
    case MG_ARG_FILE:
    case MG_ARG_FOLDER:
        *(const char **)field = text;
        break;
    case MG_ARG_CHOICE:
        *(size_t *)field = mg_word_index(option->choices, text);
        return mg_check_choice(label, text, option->choices, diag);
    case MG_ARG_PATHS:
    case MG_ARG_TEXTS:
        MG_PUSH((mg_strings *)field, mg_strdup(text));
        break;
    case MG_ARG_PAIR:
        ((const char **)field)[0] = values[0];
        ((const char **)field)[1] = values[1];
        break;
    }
    return MG_OK;
}

void mg_store_default(void *args, const mg_option *option, const char *value)
{
    mg_status status = mg_store_values(args, option, option->name, (const char *[2]){value}, NULL);
    assert(status == MG_OK);
    (void)status;
}

void mg_release_values(void *args, const mg_option *table)
{
    for (const mg_option *option = table; option && option->name; option++)
        if (mg_option_repeats(option))
            mg_strings_free(mg_option_field(args, option));
}

size_t mg_option_size(const mg_option *option)
{
    static const size_t sizes[] = {
        [MG_ARG_FLAG] = sizeof(bool),        [MG_ARG_INTEGER] = sizeof(int64_t),
        [MG_ARG_REAL] = sizeof(double),      [MG_ARG_SEED] = sizeof(uint64_t),
        [MG_ARG_TEXT] = sizeof(char *),      [MG_ARG_FILE] = sizeof(char *),
        [MG_ARG_FOLDER] = sizeof(char *),    [MG_ARG_CHOICE] = sizeof(size_t),
        [MG_ARG_PATHS] = sizeof(mg_strings), [MG_ARG_TEXTS] = sizeof(mg_strings),
        [MG_ARG_PAIR] = 2 * sizeof(char *),
    };
    return sizes[option->kind];
}

bool mg_option_is_set(const void *args, const mg_option *option)
{
    const unsigned char *bytes = mg_option_value(args, option);
    for (size_t i = 0; i < mg_option_size(option); i++)
        if (bytes[i] != 0)
            return true;
    return false;
}
