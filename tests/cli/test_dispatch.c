#include "support.h"

#include <string.h>

#include "cli/dispatch.h"
#include "sample.h"

typedef struct {
    mg_status status;
    char *out;
    char *err;
} outcome;

/* `line` is split at each space, so two in a row give an empty word. */
static outcome run(const char *line)
{
    char *words = mg_format("mariogen%s%s", *line ? " " : "", line);
    MG_LIST(char *) argv = {0};
    MG_PUSH(&argv, words);
    for (char *space = strchr(words, ' '); space; space = strchr(space + 1, ' ')) {
        *space = '\0';
        MG_PUSH(&argv, space + 1);
    }
    MG_PUSH(&argv, NULL);

    outcome result = {0};
    size_t sizes[2];
    mg_console console;
    mg_console_open(&console, open_memstream(&result.out, &sizes[0]),
                    open_memstream(&result.err, &sizes[1]));
    result.status = mg_dispatch(&sample_program, (int)argv.count - 1, argv.items, &console);
    assert_int_equal(mg_console_close(&console), MG_OK);
    assert_int_equal(fclose(console.err), 0);
    free(argv.items);
    free(words);
    return result;
}

static void outcome_free(outcome *result)
{
    free(result->out);
    free(result->err);
}

static void accepts(const char *line, const char *printed)
{
    outcome result = run(line);
    assert_string_equal(result.err, "");
    assert_int_equal(result.status, MG_OK);
    assert_contains(result.out, printed);
    outcome_free(&result);
}

static void refuses(const char *line, const char *message)
{
    outcome result = run(line);
    assert_contains(result.err, message);
    assert_string_equal(strchr(result.err, '\n'), "\n");
    assert_string_equal(result.out, "");
    assert_int_equal(result.status, MG_ERROR);
    outcome_free(&result);
}

TEST(fallbacks_fill_what_is_not_given)
{
    accepts("mix", "png=0 count=30 shift=0 seed=0 format=1 ");
    accepts("mix --seed 0", "format=1 given=seed ");
    accepts("mix --count 30", "format=1 given=count ");
}

TEST(every_kind_reaches_its_field)
{
    accepts("mix --png --count=7 --shift -5 --seed 18446744073709551615 --format jsonl",
            "png=1 count=7 shift=-5 seed=18446744073709551615 format=2 ");
    accepts("mix -pn7 -o out --title  --plan -", "count=7 shift=0 seed=0 format=1 title= plan=- "
                                                 "output=out ");
    accepts("mix --from a --require x>1 --from=b --require y=2",
            "from=a from=b require=x>1 require=y=2 ");
    accepts("mix --explain x y lib", "a=x b=y operand=lib ");
    accepts("mix --explain=x y", "a=x b=y ");
}

TEST(an_option_given_twice_takes_the_last_value_with_a_warning)
{
    outcome result = run("mix -n 1 -n 2");
    assert_contains(result.out, "count=2 ");
    assert_contains(result.err, "-n is given twice");
    assert_int_equal(result.status, MG_OK);
    outcome_free(&result);
}

TEST(the_status_is_the_commands)
{
    outcome result = run("mix --width 13");
    assert_int_equal(result.status, MG_UNMET);
    outcome_free(&result);
}

TEST(numbers_are_checked)
{
    static const char *const counts[] = {
        "0", "100", "-1", "+1", "", "-", "1x", "1.0", "0x1", "\t1", "18446744073709551617"};
    for (size_t i = 0; i < MG_COUNT_OF(counts); i++) {
        char *line = mg_format("mix --count %s", counts[i]);
        refuses(line, "; give a whole number from 1 to 99");
        free(line);
    }
    refuses("mix -n x", "mariogen: -n does not take 'x'");
    refuses("mix --width 9223372036854775808", "--width does not take");
    refuses("mix --seed -1", "--seed does not take '-1'");
    refuses("mix --seed 18446744073709551616", "from 0 to 18446744073709551615");
}

TEST(slips_get_a_suggestion)
{
    refuses("mxi", "'mxi' is not a command; did you mean mix?");
    refuses("help mxi", "did you mean mix?");
    refuses("frobnicate", "use mix, cut, help, completion or manual");
    refuses("--verison", "did you mean --version?");
    refuses("--png mix", "a command must come before --png");
    refuses("mix --sede 1", "mix has no option --sede; did you mean --seed?");
    refuses("mix --zebra", "see 'mariogen mix --help'");
    refuses("mix -z", "mix has no option -z");
    refuses("mix -pz", "mix has no option -pz");
    refuses("mix --format json", "--format does not take 'json'; did you mean jsonl?");
    refuses("mix --format png", "use dot, text or jsonl");
    refuses("completion bsah", "did you mean bash?");
}

TEST(abbreviations_and_misspelt_dashes_are_refused)
{
    refuses("mix --wid 5", "did you mean --width?");
    refuses("mix --w=5", "no option --w; did you mean --width?");
    refuses("mix --wid", "did you mean --width?");
    refuses("mix --s 5", "no option --s;");
    refuses("mix --=5", "no option --;");
    refuses("mix -seed 5", "did you mean --seed?");
    refuses("mix -output x", "did you mean --output?");
    refuses("mix -o=x", "-o takes no equals sign; write -o x");
}

TEST(a_missing_value_is_noticed)
{
    refuses("mix --seed", "--seed needs a value; write --seed N");
    refuses("mix -po", "-o needs a value; write -o DIR");
    refuses("mix --seed --png", "--seed needs a value before --png");
    refuses("mix --title -n 3", "--title needs a value before -n");
    refuses("mix -o --count=3", "-o needs a value before --count=3");
    refuses("mix -o -- x", "-o needs a value before --");
    refuses("mix --explain a", "--explain needs two values; write --explain A B");
    refuses("mix --explain a --png", "needs two values before --png");
    refuses("mix --png=yes", "--png takes no value");
    refuses("mix --help=yes", "--help takes no value");
    accepts("mix --title=--png", "title=--png ");
}

TEST(an_empty_path_is_refused)
{
    refuses("mix -o ", "the path after -o is empty");
    refuses("mix --plan=", "the path after --plan is empty");
    refuses("mix --from a --from ", "the path after --from is empty");
    refuses("cut  -o x", "an argument is empty");
}

TEST(operands_and_options_mix_in_any_environment)
{
    static const char line[] = "cut a -o x - b -- -o --help";
    static const char read[] = "output=x operand=a operand=- operand=b operand=-o operand=--help ";
    accepts(line, read);
    assert_int_equal(setenv("POSIXLY_CORRECT", "1", 1), 0);
    accepts(line, read);
    assert_int_equal(unsetenv("POSIXLY_CORRECT"), 0);
}

TEST(counts_requirements_and_conflicts_hold)
{
    refuses("cut -o x", "cut needs LEVELS...; usage: mariogen cut LEVELS... -o DIR\n");
    refuses("cut a", "cut needs --output");
    refuses("mix a b", "'b' is one argument too many; usage: mariogen mix [DIR] [OPTION]...");
    refuses("mix --width 5 -n 3", "--count and --width do not go together");
    accepts("mix --width 5", "count=30 ");
}

TEST(a_glob_after_a_path_option_is_noticed)
{
    refuses("mix --from a b c", "--from takes one path, but more follow it");
    accepts("mix --from a b", "operand=b globbed=from ");
    accepts("mix --from a --png b", "operand=b given=");
    accepts("mix --from a -- b", "operand=b given=");
}

TEST(help_is_never_far)
{
    accepts("", "\n  mix         mix Mario's levels\n");
    accepts("--help", "Commands:");
    accepts("help", "Commands:");
    accepts("--version", "mariogen 1.2.3\n");
    accepts("cut -h", "  -o, --output DIR        where (required)\n");
    accepts("mix -ph", "Usage: mariogen mix");
    accepts("mix --zebra --help", "that the help has to carry\nit over");
    accepts("help mix", "how many (1 to 99; default 30; not with `--width`)\n");
    accepts("--help mix", "Examples:\n  mariogen mix --title 'a b'\n      Name it.\n");
}

TEST(manuals_escape_their_markup)
{
    accepts("manual", "draw [it]: Mario\\(aqs \\fBa\\eb\\fR *view*\n");
    accepts("manual", "\n\\&.dotfiles");
    accepts("manual", "\\fB\\-o, \\-\\-output DIR\\fR");
    accepts("manual --format markdown", "| draw \\[it]: Mario's `a\\b` \\*view\\* |\n");
    accepts("manual --format markdown", "| `--format dot\\|text\\|jsonl` | how (default text) |\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fallbacks_fill_what_is_not_given),
        cmocka_unit_test(every_kind_reaches_its_field),
        cmocka_unit_test(an_option_given_twice_takes_the_last_value_with_a_warning),
        cmocka_unit_test(the_status_is_the_commands),
        cmocka_unit_test(numbers_are_checked),
        cmocka_unit_test(slips_get_a_suggestion),
        cmocka_unit_test(abbreviations_and_misspelt_dashes_are_refused),
        cmocka_unit_test(a_missing_value_is_noticed),
        cmocka_unit_test(an_empty_path_is_refused),
        cmocka_unit_test(operands_and_options_mix_in_any_environment),
        cmocka_unit_test(counts_requirements_and_conflicts_hold),
        cmocka_unit_test(a_glob_after_a_path_option_is_noticed),
        cmocka_unit_test(help_is_never_far),
        cmocka_unit_test(manuals_escape_their_markup),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
