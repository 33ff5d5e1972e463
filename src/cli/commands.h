/* To add a command, define it in cmd_NAME.c, declare it here and list it in commands.c. */
#ifndef MARIOGEN_CLI_COMMANDS_H
#define MARIOGEN_CLI_COMMANDS_H

#include "command.h"

extern const mg_command mg_extract_command;
extern const mg_command mg_match_command;
extern const mg_command mg_generate_command;
extern const mg_command mg_play_command;
extern const mg_command mg_analyze_command;
extern const mg_command mg_diff_command;
extern const mg_command mg_replay_command;
extern const mg_command mg_render_command;
extern const mg_command mg_convert_command;
extern const mg_command mg_tune_command;
extern const mg_command mg_observe_command;
extern const mg_command mg_train_command;
extern const mg_command mg_help_command;
extern const mg_command mg_completion_command;
extern const mg_command mg_manual_command;

extern const mg_program mg_mariogen;

#endif
