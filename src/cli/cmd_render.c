#include "commands.h"

#include "art_files.h"
#include "guard.h"
#include "mariogen/grammar/library.h"
#include "render.h"

static mg_status export_sprites(const mg_render_args *args, const mg_invocation *call)
{
    const char *folder = args->output;
    mg_warn_of_no_effect(call, MG_WORDS("game", "dialect", "legend", "transpose"),
                         "with --sprites");
    if (!folder || call->operand_count > 0)
        return mg_fail(
            call->diag, MG_NOWHERE,
            "--sprites writes a folder; give only -o DIR, or draw with a set by --art DIR");
    mg_art_files files = {0};
    mg_status status = mg_export_sprites(&files, call->diag);
    if (status == MG_OK)
        status = mg_write_art_files(&files, folder, args->guard);
    mg_art_files_free(&files);
    return status;
}

static mg_status render(const mg_render_args *args, const mg_invocation *call)
{
    if (args->sprites)
        return export_sprites(args, call);
    if (args->sheet ||
        (call->operand_count > 0 && mg_holds_structures(call->source, call->operands[0])))
        return mg_render_library(args, call);
    if (call->operand_count == 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "there is nothing to draw; name levels or a library, or add --sheet for "
                       "the built-in library");
    return mg_render_levels(args, call);
}

static mg_status render_in_own_art(mg_render_args *args, const mg_invocation *call)
{
    if (!args->output)
        return mg_fail(call->diag, MG_NOWHERE, "art is drawn only in pictures; add -o FILE.png");
    mg_sprite_set set;
    mg_status status = mg_sprite_set_read(&set, call->source, args->art_folder, call->diag);
    if (status == MG_OK) {
        for (size_t i = 0; i < set.sprites.count; i++)
            mg_output_protect(args->guard, set.sprites.items[i].path);
        args->art = mg_own_art_new(&set);
        status = render(args, call);
        mg_own_art_warn_of_missing(args->art, call->diag);
        mg_own_art_free(args->art);
    }
    mg_sprite_set_free(&set);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    mg_render_args args = *(const mg_render_args *)parsed;
    mg_output guard = mg_guard_inputs(call, parsed);
    args.guard = &guard;
    if (args.output &&
        (args.sprites || (!mg_is_one_picture(args.output) && !mg_ends_with(args.output, ".gif"))))
        mg_warn_if_named_like_a_file(args.output, "one picture is a .png or a .gif", call->diag);
    mg_status status = args.art_folder ? render_in_own_art(&args, call) : render(&args, call);
    mg_output_close(&guard);
    return status;
}

#define FIELD(member) offsetof(mg_render_args, member)
static const mg_option options[] = {
    {.name = "output",
     .is_output = true,
     .letter = 'o',
     .kind = MG_ARG_FILE,
     .offset = FIELD(output),
     .placeholder = "FILE|DIR",
     .summary = "a `.png` file or `-` for one picture of everything, a folder for one each, or a "
                "`.gif` of one level being won; "
                "without it, levels are drawn in the terminal"},
    {.name = "path",
     .offset = FIELD(path),
     .conflicts = MG_WORDS("sheet"),
     .summary = "draw a run from `play`, or the path that `observe` wrote beside a level, or else "
                "its proof, or mark "
                "where progress stops; in another game, the route"},
    {.name = "graph",
     .offset = FIELD(graph),
     .conflicts = MG_WORDS("sheet", "path"),
     .summary = "draw the moves, the class of each vertex, and the cheapest route"},
    {.name = "pieces",
     .offset = FIELD(pieces),
     .conflicts = MG_WORDS("sheet"),
     .summary = "outline and name the structures of a generated level"},
    {.name = "sheet",
     .offset = FIELD(sheet),
     .summary =
         "read `.txt` files and maps as structures; with no files, draw the built-in library"},
    {.name = "sprites",
     .offset = FIELD(sprites),
     .conflicts = MG_WORDS("sheet", "path", "graph", "pieces"),
     .summary = "write the art as a sprite set, for `observe` or to repaint for `--art`"},
    {.name = "art",
     .kind = MG_ARG_FOLDER,
     .offset = FIELD(art_folder),
     .conflicts = MG_WORDS("sprites", "game"),
     .summary = "draw with your own sprite set, in the format that `--sprites` writes"},
    {MG_GAME_OPTION(FIELD(reading))},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen render levels/plains.txt -o plains.png --path", "Draw a level and a way to win it."},
    {"mariogen render levels -o pictures", "Draw each level of a folder."},
    {"mariogen render out/level-000000.txt --pieces", "Show a level's pieces in the terminal."},
    {"mariogen render lib -o sheet.png", "Draw a library, with names and connectors."},
    {"mariogen render --sprites -o art", "Write the art as files to repaint."},
    {"mariogen render levels/plains.txt --art art -o mine.png", "Draw a level with those files."},
    {0},
};

const mg_command mg_render_command = {
    .name = "render",
    .summary = "draw levels, or a contact sheet of a library",
    .operands = {"LEVELS...", MG_OPERAND_LEVELS, 0, MG_NO_LIMIT, NULL},
    .description = MG_WORDS(
        "Writes PNG pictures at 16 pixels a tile. Several levels in one file stand one under "
        "another. A library, or some of its `.json` files, gives a contact sheet."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(mg_render_args),
    .reads_levels = true,
    .run = run,
};
