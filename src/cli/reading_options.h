/* --dialect, --legend and --game, for every command that reads levels. */
#ifndef MARIOGEN_CLI_READING_OPTIONS_H
#define MARIOGEN_CLI_READING_OPTIONS_H

#include "command.h"
#include "mariogen/level/alphabet.h"

typedef struct {
    size_t dialect;
    const char *legend;
    const char *game;
} mg_reading_args;

/* `field` is the offset of an mg_reading_args. */

#define MG_DIALECT_OPTION(field)                                                                   \
    {                                                                                              \
        .name = "dialect", .kind = MG_ARG_CHOICE,                                                  \
        .offset = (field) + offsetof(mg_reading_args, dialect), .placeholder = "NAME",             \
        .choices = mg_dialect_names,                                                               \
        .summary = "whose integers or symbols the levels are in: `marioai` (the default), "        \
                   "`mariogan`, `gamegan` or `mariodiffusion`"                                     \
    }

#define MG_LEGEND_OPTION(field)                                                                    \
    {                                                                                              \
        .name = "legend", .kind = MG_ARG_FILE,                                                     \
        .offset = (field) + offsetof(mg_reading_args, legend),                                     \
        .summary = "JSON that maps the symbols or integers of another alphabet to tiles"           \
    }

#define MG_GAME_OPTION(field)                                                                      \
    {                                                                                              \
        .name = "game", .kind = MG_ARG_FILE, .offset = (field) + offsetof(mg_reading_args, game),  \
        .placeholder = "NAME|FILE", .conflicts = MG_WORDS("dialect", "legend"),                    \
        .summary = "what the symbols mean, if not Mario's: `crypt`, `kid-icarus`, `megaman`, "     \
                   "`metroid`, `zelda`, a description's file, or several joined by `+`"            \
    }

#endif
