/* The descriptions in structures/games, which the build compiles in. */
#ifndef MARIOGEN_LEVEL_BUILT_IN_GAMES_H
#define MARIOGEN_LEVEL_BUILT_IN_GAMES_H

#include "mariogen/base/source.h"

extern const mg_memory_file mg_game_files[];
extern const size_t mg_game_files_count;

#endif
