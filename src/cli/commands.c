#include "commands.h"

/* In the order of the help and the manual. */
static const mg_command *const commands[] = {
    &mg_extract_command, &mg_match_command,      &mg_generate_command, &mg_play_command,
    &mg_analyze_command, &mg_diff_command,       &mg_replay_command,   &mg_render_command,
    &mg_convert_command, &mg_tune_command,       &mg_observe_command,  &mg_train_command,
    &mg_help_command,    &mg_completion_command, &mg_manual_command,   NULL,
};

static const char *const description[] = {
    "mariogen cuts example Super Mario levels into structures, works out which of them can be "
    "joined, and assembles new levels from them.",
    "Options and other arguments may come in any order, and `--` ends the options. Long options "
    "are spelt in full. Every command takes `-h` or `--help`.",
    "Any input may be `REV:path`, a file or folder read straight from the history of the git "
    "repository that you are in. A path that exists on disk always wins.",
    "Results go to standard output. Messages go to standard error, as "
    "`file:line:column: what; the fix`.",
    NULL,
};

static const mg_example examples[] = {
    {"mariogen generate --count 5 --png -o out", "Make five levels, with pictures."},
    {"mariogen play out -o out.html", "Make a page to play them in."},
    {"mariogen extract levels/plains.txt -o lib", "Cut a level into structures to edit."},
    {"mariogen generate lib", "Print a level made from them."},
    {"mariogen manual | man -l -", "Read the whole manual."},
    {0},
};

static const mg_manual_section sections[] = {
    {"Exit status", MG_WORDS("`0`: done.", "`1`: a check did not hold, or generation gave up.",
                             "`2`: bad usage, bad input or an I/O error.")},
    {"Environment", MG_WORDS("Messages are coloured only on a terminal, and never when `NO_COLOR` "
                             "is set and not empty.",
                             "`play` opens its page with the command in `BROWSER`, or else with "
                             "the desktop's browser. The page is in a new folder under `TMPDIR`.")},
    {0},
};

const mg_program mg_mariogen = {
    .version = MARIOGEN_VERSION,
    .summary = "cut example Mario levels into structures and assemble new ones",
    .description = description,
    .commands = commands,
    .examples = examples,
    .sections = sections,
};
