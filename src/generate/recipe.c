/* Recipes are saved in manifests and journals, so what is hashed here must never change for options
 * that were released. */
#include "mariogen/base/random.h"
#include "mariogen/generate/generation.h"
#include "mariogen/generate/recorded_options.h"

uint64_t mg_recipe_without_game_files(const mg_generation *generation)
{
    mg_buffer text = {0};
    mg_write_recorded_options(&(mg_json_writer){.out = &text}, NULL, &generation->options,
                              generation->generator, true);
    if (generation->options.redo)
        mg_level_put_text(&text, &generation->redo.level);
    uint64_t recipe = mg_mix(mg_hash(text.data, text.length), MG_GENERATOR_REVISION);
    if (generation->generator->checksum)
        recipe = mg_mix(recipe, generation->generator->checksum(generation->state));
    const mg_library *library = generation->context.pieces;
    for (size_t i = 0; i < library->count; i++) {
        mg_buffer_clear(&text);
        mg_buffer_puts(&text, library->items[i].name);
        mg_structure_put_json(&text, &library->items[i]);
        recipe = mg_mix(recipe, mg_hash(text.data, text.length));
    }
    mg_buffer_free(&text);
    return recipe;
}

static uint64_t game_checksum(const mg_game *game)
{
    mg_buffer text = {0};
    for (int32_t i = 0; i < game->game_count; i++) {
        const mg_game_rules *rules = &game->games[i];
        mg_buffer_printf(&text, "%s %d %d %d %d %d\n", rules->name, rules->from_above,
                         rules->jump_up, rules->jump_across, rules->screen_width,
                         rules->screen_height);
    }
    for (const char *taken = game->order; *taken; taken++) {
        const mg_symbol *symbol = mg_symbol_of(game, *taken);
        mg_buffer_printf(&text, "%c%c %s %s %d %d\n", *taken, symbol->own,
                         mg_kind_names[symbol->kind], symbol->name, symbol->pair, symbol->game);
    }
    uint64_t checksum = mg_hash(text.data, text.length);
    mg_buffer_free(&text);
    return checksum;
}

uint64_t mg_recipe(const mg_generation *generation)
{
    uint64_t recipe = mg_recipe_without_game_files(generation);
    const mg_generate_context *context = &generation->context;
    return mg_find_input(context->inputs, "game") ? mg_mix(recipe, game_checksum(&context->game))
                                                  : recipe;
}
