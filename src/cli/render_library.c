#include "render.h"

#include "mariogen/grammar/library.h"

static char *describe(const mg_structure *structure)
{
    static const char *const roles[] = {"", "start, ", "finish, "};
    return mg_format("%sweight %g", roles[mg_structure_role(structure)], structure->weight);
}

static mg_status draw_sheet(mg_image *image, const mg_library *library, mg_own_art *art,
                            const mg_invocation *call)
{
    mg_game *games = MG_NEW(mg_game, library->count);
    mg_sheet_entry *entries = MG_NEW(mg_sheet_entry, library->count);
    mg_strings notes = {0};
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *s = &library->items[i];
        MG_PUSH(&notes, describe(s));
        entries[i] = (mg_sheet_entry){
            s->name,
            notes.items[i],
            &s->tiles,
            s->row,
            s->ceiling != MG_NO_CEILING,
            s->connectors.items,
            s->connectors.count,
            mg_find_game(&games[i], call->game, mg_structure_game(s)) ? &games[i] : &mg_mario,
            art};
    }
    mg_status status = mg_render_sheet(image, entries, library->count, call->diag);
    free(games);
    mg_strings_free(&notes);
    free(entries);
    return status;
}

static mg_status add_structures(mg_library *all, const char *path, const mg_invocation *call)
{
    const mg_alphabet *legend = call->alphabet->has_legend ? call->alphabet : NULL;
    if (call->source->kind(call->source, path) != MG_PATH_FOLDER) {
        mg_structure structure;
        mg_status status =
            mg_structure_read_as(&structure, call->source, call->game, legend, path, call->diag);
        MG_PUSH(all, structure);
        return status;
    }
    mg_library library;
    mg_status status =
        mg_library_read_as(&library, call->source, call->game, legend, path, false, call->diag);
    for (size_t i = 0; i < library.count; i++)
        MG_PUSH(all, library.items[i]);
    free(library.items);
    return status;
}

mg_status mg_render_library(const mg_render_args *args, const mg_invocation *call)
{
    mg_warn_of_no_effect(call, MG_WORDS("path", "graph", "pieces", "dialect", "transpose"),
                         "on a library");
    if (!args->output)
        return mg_fail(call->diag, MG_NOWHERE, "a contact sheet is a picture; add -o FILE.png");
    mg_library library = {0};
    mg_image image;
    mg_status status = MG_OK;
    if (call->operand_count == 0)
        status = mg_library_read_built_in(&library, call->diag);
    for (size_t i = 0; i < call->operand_count; i++)
        status = mg_worst(status, add_structures(&library, call->operands[i], call));
    if (status == MG_OK && args->reading.legend)
        mg_library_check_legend_is_used(&library, call->diag);
    if (status == MG_OK)
        status = draw_sheet(&image, &library, args->art, call);
    if (status == MG_OK)
        status = mg_save_picture(&image, args, "sheet.png", call);
    mg_library_free(&library);
    return status;
}
