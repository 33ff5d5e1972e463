#include "mariogen/generator/load.h"

#include <string.h>

#include "mariogen/grammar/extract.h"
#include "mariogen/level/reader.h"
#include "mariogen/os/disk.h"

mg_status mg_load_game(mg_generate_context *context, const char *names, const char *named_in,
                       const mg_diag *diag)
{
    mg_strings parts = mg_split_games(NULL, names);
    mg_game blend = {0};
    const mg_input *file = NULL;
    mg_status status = MG_OK;
    for (size_t i = 0; i < parts.count && status == MG_OK; i++) {
        const char *name = parts.items[i];
        mg_game game;
        if (mg_is_built_in_game(name))
            status = mg_game_read(&game, &mg_disk, name, diag);
        else if (strcmp(name, "*") == 0 &&
                 (file = mg_next_input(context->inputs, "game", file)) != NULL)
            status = mg_game_read(&game, file->source, file->path, diag);
        else
            status = mg_fail(diag, MG_IN_FILE(named_in),
                             "no game called '%s' is built in; add --game FILE", name);
        if (status == MG_OK)
            status = mg_game_blend(&blend, &game, diag);
    }
    mg_strings_free(&parts);
    if (status != MG_OK)
        return status;
    context->game = blend;
    if (!mg_is_mario(&blend))
        context->alphabet = mg_alphabet_of_game(&context->game);
    context->alphabet.is_transposed = context->options->reading.transpose;
    return MG_OK;
}

static mg_status cut_examples(mg_generate_context *context, const mg_diag *diag)
{
    const mg_game *game = &context->game;
    if (game->game_count > 1)
        return mg_fail(
            diag, MG_NOWHERE,
            "--from takes one game's levels; for a blend, extract each game into the same folder");
    mg_extract_options options = {.reach = MG_DEFAULT_REACH,
                                  .paper = context->options->paper,
                                  .compose = context->options->compose,
                                  .game = game};
    if (!mg_is_mario(game)) {
        options.screen_width = game->games[0].screen_width;
        options.screen_height = game->games[0].screen_height;
    }
    mg_levels examples = {0};
    mg_status status = MG_OK;
    for (const mg_input *input = NULL;
         (input = mg_next_input(context->inputs, "from", input)) != NULL;)
        status = mg_worst(status, mg_read_levels(&examples, input->source, &context->alphabet,
                                                 &input->path, 1, diag));
    if (status == MG_OK)
        status = mg_extract(&context->library, &examples, options, diag);
    mg_levels_free(&examples);
    return status;
}

mg_status mg_load_library(mg_generate_context *context, const mg_diag *diag)
{
    const mg_inputs *inputs = context->inputs;
    if (mg_find_input(inputs, "from"))
        return cut_examples(context, diag);
    const mg_input *given = mg_find_input(inputs, MG_LIBRARY_ROLE);
    if (!given)
        given = mg_find_input(inputs, MG_SEGMENTS_ROLE);
    if (!given)
        given = mg_find_input(inputs, MG_COMPOSED_ROLE);
    bool compose = context->options->compose;
    const char *role = MG_SEGMENTS_ROLE;
    if (mg_is_mario(&context->game))
        role = compose ? MG_COMPOSED_ROLE : MG_LIBRARY_ROLE;
    mg_input folder = given ? *given : inputs->open_built_in(inputs->owner, role);
    /* A structure that names no game is Mario's, unless --game was given. */
    const mg_game *game = context->options->reading.game ? &context->game : &mg_mario;
    const mg_alphabet *legend = context->alphabet.has_legend ? &context->alphabet : NULL;
    mg_status status = mg_library_read_as(&context->library, folder.source, game, legend,
                                          folder.path, compose, diag);
    if (status == MG_OK && legend && !mg_find_input(inputs, "keep"))
        mg_library_check_legend_is_used(&context->library, diag);
    return status;
}

mg_status mg_drop_other_games(mg_generate_context *context, const mg_diag *diag)
{
    const mg_input *folder = mg_find_input(context->inputs, MG_LIBRARY_ROLE);
    if (!mg_is_mario(&context->game))
        return MG_OK;
    return mg_library_keep_mario(&context->library, folder ? folder->path : NULL, diag);
}
