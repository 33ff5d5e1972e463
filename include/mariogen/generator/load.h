/* Steps that generators share when they load their inputs. */
#ifndef MARIOGEN_GENERATOR_LOAD_H
#define MARIOGEN_GENERATOR_LOAD_H

#include "mariogen/generator/generator.h"

/** Sets the context's game, and its alphabet to match. `names` are joined by `+`, with a `*` for
 * each description that is an input. `named_in` is the file to blame for an unknown name. */
mg_status mg_load_game(mg_generate_context *context, const char *names, const char *named_in,
                       const mg_diag *diag);

/** Fills the context's library from its folder, from the examples of --from, or else from the
 * built-in library for its game. */
mg_status mg_load_library(mg_generate_context *context, const mg_diag *diag);

/** Drops the structures of other games from the library, if the game is Mario. */
mg_status mg_drop_other_games(mg_generate_context *context, const mg_diag *diag);

#endif
