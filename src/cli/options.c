#include "options.h"

#include <assert.h>
#include <getopt.h>
#include <string.h>

#include "option_lookup.h"

/* What getopt_long returns besides an option's letter. */
enum {
    GOT_END = -1,
    GOT_OPERAND = 1,
    GOT_LONG = 2,
    GOT_NO_VALUE = ':',
    GOT_UNKNOWN = '?',
};

typedef struct {
    const mg_command *command;
    int argc;
    char *const *argv;
    const mg_diag *diag;
    mg_arguments *result;
    const mg_option *open_paths; /* the latest option, if it is an MG_ARG_PATHS */
} parser;

/* The option that `name` or `name=value` spells in full. */
static const mg_option *find_long(const mg_command *command, const char *text)
{
    return mg_find_option(command, text, strcspn(text, "="));
}

static bool is_long(const char *word)
{
    return word[0] == '-' && word[1] == '-';
}

static bool is_option(const mg_command *command, const char *word)
{
    if (is_long(word))
        return word[2] == '\0' || find_long(command, word + 2);
    return word[0] == '-' && mg_find_letter(command, word[1]) && word[2] == '\0';
}

/* Help wins over any mistake beside it, since it is what one adds after making a mistake. */
static bool asks_for_help(int argc, char *const *argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0)
            return true;
    return false;
}

/* The option that `name` is the start of, if there is only one, or else the nearest in spelling. */
static const char *guess_option(const mg_command *command, const char *name)
{
    MG_LIST(const char *) names = {0};
    const char *completed = NULL;
    size_t completions = 0;
    MG_EACH_OPTION(option, command) {
        MG_PUSH(&names, option->name);
        if (name[0] != '\0' && strncmp(option->name, name, strlen(name)) == 0) {
            completed = option->name;
            completions++;
        }
    }
    const char *guess = completions == 1 ? completed : mg_closest(name, names.items, names.count);
    free(names.items);
    return guess;
}

static mg_status unknown_option(const parser *p, const char *word)
{
    const char *command = p->command->name;
    char *typed = mg_strndup(word, strcspn(word, "="));
    const char *guess = guess_option(p->command, typed + strspn(typed, "-"));
    if (guess)
        mg_fail(p->diag, MG_NOWHERE, "%s has no option %s; did you mean --%s?", command, typed,
                guess);
    else
        mg_fail(p->diag, MG_NOWHERE, "%s has no option %s; see 'mariogen %s --help'", command,
                typed, command);
    free(typed);
    return MG_ERROR;
}

/* `instead` is the option that stands where a value should, or NULL. */
static mg_status missing_value(const parser *p, const mg_option *option, const char *label,
                               const char *instead)
{
    mg_buffer message = {0};
    mg_buffer_printf(&message, "%s needs %s", label,
                     option->kind == MG_ARG_PAIR ? "two values" : "a value");
    if (instead)
        mg_buffer_printf(&message, " before %s", instead);
    mg_buffer_printf(&message, "; write %s ", label);
    mg_put_placeholder(&message, option);
    mg_fail(p->diag, MG_NOWHERE, "%s", message.data);
    mg_buffer_free(&message);
    return MG_ERROR;
}

/* Gathers and stores the values of the option that getopt_long has just found in `word`. */
static mg_status take_values(parser *p, const mg_option *option, const char *label,
                             const char *word)
{
    const char *values[2] = {optarg, NULL};
    if (option->kind != MG_ARG_FLAG) {
        /* `--name=--png` is the way to give a value that looks like an option. */
        bool separate = optarg == p->argv[optind - 1];
        if (separate && is_option(p->command, optarg))
            return missing_value(p, option, label, optarg);
        if (!separate && !is_long(word) && optarg[0] == '=')
            return mg_fail(p->diag, MG_NOWHERE, "%s takes no equals sign; write %s %s", label,
                           label, optarg + 1);
    }
    if (option->kind == MG_ARG_PAIR) {
        values[1] = optind < p->argc ? p->argv[optind++] : NULL;
        if (!values[1] || is_option(p->command, values[1]))
            return missing_value(p, option, label, values[1]);
    }
    bool *given = &p->result->given[option - p->command->options];
    if (*given && option->kind == MG_ARG_FLAG)
        mg_warn(p->diag, MG_NOWHERE, "%s is given twice; once is enough", label);
    else if (*given && !mg_option_repeats(option))
        mg_warn(p->diag, MG_NOWHERE,
                "%s is given twice, and only the last counts; leave out the other", label);
    *given = true;
    return mg_store_values(p->result->args, option, label, values, p->diag);
}

/* The option is looked up afresh, because getopt_long accepts any unique abbreviation, which a new
 * option would later break, and reads `-output` as `-o utput`. */
static const mg_option *identify(const mg_command *command, int code, const char *word)
{
    if (is_long(word))
        return find_long(command, word + 2);
    if (strcspn(word, "=") > 2 && find_long(command, word + 1))
        return NULL;
    return mg_find_letter(command, code == GOT_NO_VALUE ? optopt : code);
}

static mg_status take_option(parser *p, int code, const char *word)
{
    const mg_option *option = identify(p->command, code, word);
    if (!option)
        return unknown_option(p, word);
    p->open_paths = option->kind == MG_ARG_PATHS ? option : NULL;

    mg_status status = MG_OK;
    char *label =
        is_long(word) ? mg_format("--%s", option->name) : mg_format("-%c", option->letter);
    if (code == GOT_UNKNOWN)
        status = mg_fail(p->diag, MG_NOWHERE, "%s takes no value; write it alone", label);
    else if (code == GOT_NO_VALUE)
        status = missing_value(p, option, label, NULL);
    else if (option == &mg_help_option)
        p->result->wants_help = true;
    else
        status = take_values(p, option, label, word);
    free(label);
    return status;
}

static void take_operand(parser *p, const char *word)
{
    MG_PUSH(&p->result->operands, word);
    if (p->open_paths)
        p->result->globbed = p->open_paths;
}

static mg_status take_words(parser *p)
{
    /* '-' returns operands in place whatever POSIXLY_CORRECT says; ':' leaves messages to us. */
    mg_buffer letters = {0};
    mg_buffer_puts(&letters, "-:");
    MG_LIST(struct option) names = {0};
    MG_EACH_OPTION(option, p->command) {
        bool flag = option->kind == MG_ARG_FLAG;
        MG_PUSH(&names, (struct option){option->name, flag ? no_argument : required_argument, NULL,
                                        GOT_LONG});
        if (option->letter)
            mg_buffer_printf(&letters, "%c%s", option->letter, flag ? "" : ":");
    }
    MG_PUSH(&names, (struct option){0});

    mg_status status = MG_OK;
    optind = 0; /* 1 would keep the state of an earlier parse */
    for (int at = 1; status == MG_OK; at = optind) {
        int code = getopt_long(p->argc, p->argv, letters.data, names.items, NULL);
        if (code == GOT_END)
            break;
        if (code == GOT_OPERAND)
            take_operand(p, optarg);
        else
            status = take_option(p, code, p->argv[at]);
    }
    for (int after_dashes = optind; status == MG_OK && after_dashes < p->argc; after_dashes++)
        MG_PUSH(&p->result->operands, p->argv[after_dashes]);
    free(names.items);
    mg_buffer_free(&letters);
    return status;
}

/* Reports a mistake whose fix is the usage line. Frees `what`. */
static mg_status misused(const parser *p, char *what)
{
    mg_buffer usage = {0};
    mg_put_usage(&usage, p->command);
    mg_fail(p->diag, MG_NOWHERE, "%s; usage: %s", what, usage.data);
    mg_buffer_free(&usage);
    free(what);
    return MG_ERROR;
}

static mg_status check_operands(const parser *p)
{
    const char *command = p->command->name;
    const mg_operands *wanted = &p->command->operands;
    const mg_arguments *got = p->result;
    if (got->operands.count < wanted->min)
        return misused(p, mg_format("%s needs %s", command, wanted->usage));
    if (got->operands.count > wanted->max && got->globbed)
        return mg_fail(p->diag, MG_NOWHERE,
                       "--%s takes one path, but more follow it; name their folder, or repeat --%s "
                       "before each",
                       got->globbed->name, got->globbed->name);

    mg_status status = MG_OK;
    for (size_t i = 0; i < got->operands.count && status == MG_OK; i++) {
        const char *operand = got->operands.items[i];
        if (i >= wanted->max)
            status = misused(p, mg_format("'%s' is one argument too many", operand));
        else if (operand[0] == '\0')
            status =
                mg_fail(p->diag, MG_NOWHERE, "an argument is empty; is a shell variable unset?");
        else if (wanted->kind == MG_OPERAND_CHOICE)
            status = mg_check_choice(command, operand, wanted->choices, p->diag);
    }
    return status;
}

static mg_status settle_options(const parser *p)
{
    for (size_t i = 0; i < mg_option_count(p->command); i++) {
        const mg_option *option = &p->command->options[i];
        if (!p->result->given[i] && option->required)
            return misused(p, mg_format("%s needs --%s", p->command->name, option->name));
        if (!p->result->given[i] && option->default_value)
            mg_store_default(p->result->args, option, option->default_value);
    }
    return mg_check_option_rules(p->command->options, p->result->given, MG_NOWHERE, p->diag);
}

mg_status mg_arguments_parse(mg_arguments *out, const mg_command *command, int argc,
                             char *const *argv, const mg_diag *diag)
{
    *out = (mg_arguments){
        .wants_help = asks_for_help(argc, argv),
        .args = MG_NEW(char, command->args_size),
        .given = MG_NEW(bool, mg_option_count(command)),
    };
    parser p = {.command = command, .argc = argc, .argv = argv, .diag = diag, .result = out};
    mg_status status = out->wants_help ? MG_OK : take_words(&p);
    if (status != MG_OK || out->wants_help)
        return status;
    status = check_operands(&p);
    return status == MG_OK ? settle_options(&p) : status;
}

void mg_arguments_free(mg_arguments *arguments, const mg_command *command)
{
    mg_release_values(arguments->args, command->options);
    free(arguments->args);
    free(arguments->given);
    free(arguments->operands.items);
    *arguments = (mg_arguments){0};
}

bool mg_given(const mg_invocation *call, const char *name)
{
    const mg_option *option = mg_find_option(call->command, name, strlen(name));
    assert(option && option != &mg_help_option);
    return call->given[option - call->command->options];
}
