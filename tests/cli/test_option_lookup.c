/* The rules that the real commands' tables must keep, which no compiler checks. */
#include "support.h"

#include <string.h>

#include "cli/commands.h"
#include "cli/option_lookup.h"

static void check_summary(const char *summary)
{
    require(summary && *summary);
    assert_false(mg_ends_with(summary, "."));
}

/* Completion scripts use these without quoting. */
static void check_plain(const char *word)
{
    assert_string_equal(word + strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789-"), "");
}

static void check_fallback(const mg_command *command, const mg_option *option)
{
    assert_false(option->required || option->kind == MG_ARG_FLAG || option->kind == MG_ARG_PAIR);
    void *args = MG_NEW(char, command->args_size);
    const char *values[2] = {option->default_value, NULL};
    assert_int_equal(mg_store_values(args, option, option->name, values, NULL), MG_OK);
    mg_release_values(args, command->options);
    free(args);
}

static void check_option(const mg_command *command, const mg_option *option)
{
    check_plain(option->name);
    check_summary(option->summary);
    assert_ptr_equal(mg_find_option(command, option->name, strlen(option->name)), option);
    if (option->letter)
        assert_ptr_equal(mg_find_letter(command, option->letter), option);
    assert_int_equal(option->kind == MG_ARG_INTEGER || option->kind == MG_ARG_REAL,
                     option->low < option->high);
    assert_int_equal(option->kind == MG_ARG_CHOICE, option->choices != NULL);
    for (const char *const *choice = option->choices; choice && *choice; choice++)
        check_plain(*choice);
    for (const char *const *other = option->conflicts; other && *other; other++)
        assert_non_null(mg_find_option(command, *other, strlen(*other)));
    if (option->default_value)
        check_fallback(command, option);
}

TEST(every_command_is_complete)
{
    for (const mg_command *const *each = mg_mariogen.commands; *each; each++) {
        const mg_command *command = *each;
        check_plain(command->name);
        check_summary(command->summary);
        assert_ptr_equal(mg_find_command(&mg_mariogen, command->name), command);
        assert_true(command->run && command->examples && command->examples[0].line);
        assert_true(command->operands.min <= command->operands.max);
        assert_int_equal(command->operands.max > 0, command->operands.usage != NULL);
    }
}

TEST(every_option_is_sound)
{
    for (const mg_command *const *command = mg_mariogen.commands; *command; command++) {
        MG_EACH_OPTION(option, *command)
            check_option(*command, option);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_is_complete),
        cmocka_unit_test(every_option_is_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
