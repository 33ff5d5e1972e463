#include "commands.h"

#include <string.h>

#include "common.h"
#include "guard.h"
#include "mariogen/grammar/library.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/disk.h"
#include "mariogen/os/files.h"
#include "mariogen/render/animation.h"
#include "mariogen/render/render.h"
#include "mariogen/render/sprite_export.h"
#include "mariogen/routes/route_tree.h"
#include "mariogen/sim/recorded_run.h"
#include "mariogen/sim/replay_path.h"

typedef struct {
    mg_reading_args reading;
    const char *output;
    bool sheet;
    bool path;
    bool pieces;
    bool graph;
    bool sprites;
    mg_output *guard;
} arguments;

static bool is_one_file(const char *output)
{
    return strcmp(output, "-") == 0 || mg_ends_with(output, ".png") ||
           mg_disk.kind(&mg_disk, output) == MG_PATH_SPECIAL;
}

/* Writes and frees the picture. `name` is for when the output is a folder. */
static mg_status save(mg_image *image, const arguments *args, const char *name,
                      const mg_invocation *call)
{
    const char *output = args->output;
    mg_buffer png = {0};
    mg_status status = mg_image_put_png(&png, image, call->diag);
    mg_image_free(image);
    if (status == MG_OK && strcmp(output, "-") == 0) {
        status = mg_console_put(call->console, &png);
    } else if (status == MG_OK) {
        char *path = is_one_file(output) ? mg_strdup(output) : mg_path_join(output, name);
        status = mg_make_parent(path, call->diag);
        if (status == MG_OK)
            status = mg_output_write(args->guard, path, png.data, png.length);
        free(path);
    }
    mg_buffer_free(&png);
    return status;
}

static char *describe(const mg_structure *structure)
{
    static const char *const roles[] = {"", "start, ", "finish, "};
    return mg_format("%sweight %g", roles[mg_structure_role(structure)], structure->weight);
}

static mg_status draw_sheet(mg_image *image, const mg_library *library, const mg_invocation *call)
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
            mg_find_game(&games[i], call->game, mg_structure_game(s)) ? &games[i] : &mg_mario};
    }
    mg_status status = mg_render_sheet(image, entries, library->count, call->diag);
    free(games);
    mg_strings_free(&notes);
    free(entries);
    return status;
}

static mg_status add_structures(mg_library *all, const char *path, const mg_invocation *call)
{
    if (call->source->kind(call->source, path) != MG_PATH_FOLDER) {
        mg_structure structure;
        mg_status status =
            mg_structure_read(&structure, call->source, call->game, path, call->diag);
        MG_PUSH(all, structure);
        return status;
    }
    mg_library library;
    mg_status status = mg_library_read(&library, call->source, call->game, path, call->diag);
    for (size_t i = 0; i < library.count; i++)
        MG_PUSH(all, library.items[i]);
    free(library.items);
    return status;
}

static mg_status render_sheet(const arguments *args, const mg_invocation *call)
{
    mg_warn_of_no_effect(call,
                         MG_WORDS("path", "graph", "pieces", "dialect", "legend", "transpose"),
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
    if (status == MG_OK)
        status = draw_sheet(&image, &library, call);
    if (status == MG_OK)
        status = save(&image, args, "sheet.png", call);
    mg_library_free(&library);
    return status;
}

/* What is reused from level to level. */
typedef struct {
    mg_solver *solver;
    mg_record_finder records;
} workspace;

/* What an overlay points into, beside its level. All zeros is an empty one. */
typedef struct {
    mg_solution solution;
    mg_player_path path;
    mg_annotations annotations;
    mg_status status;
} overlay_data;

static void free_overlay_data(overlay_data *notes)
{
    mg_solution_free(&notes->solution);
    free(notes->path.items);
    mg_annotations_free(&notes->annotations);
}

static void annotate_routes(mg_annotations *annotations, const mg_named_level *named, bool graph,
                            const mg_invocation *call)
{
    mg_difficulty_model difficulty_model = mg_default_difficulty_model(call->game);
    mg_analyze_options analysis = {.needs = MG_NEEDS_CHEAPEST_ROUTE,
                                   .difficulty_model = &difficulty_model};
    mg_analyzer analyzer = {0};
    mg_metric_values values = {0};
    mg_route_tree routes = {0};
    mg_analyze(&analyzer, &values, named->name, &named->level, &analysis);
    if (values.reason)
        mg_warn(call->diag, MG_IN_FILE(named->name), "no route is drawn, since %s", values.reason);
    if (graph && mg_find_route_tree(&routes, &named->level, &difficulty_model))
        mg_annotate_route_tree(annotations, &routes);
    else if (graph)
        mg_warn(call->diag, MG_IN_FILE(named->name), MG_TOO_MANY_MOVES);
    mg_annotate_moves(annotations, &analyzer.cheapest_route.route_moves);
    mg_route_tree_free(&routes);
    mg_metric_values_free(&values);
    mg_analyzer_free(&analyzer);
}

static void solve(workspace *w, mg_solution *solution, mg_named_level *named,
                  const mg_invocation *call)
{
    mg_solve(w->solver, solution, &named->level,
             (mg_solve_options){.clock = mg_clock_of(&w->records, named)});
    if (solution->verdict != MG_PLAYABLE)
        mg_warn(call->diag, MG_IN_FILE(named->name), "%s (%s); the path ends where progress stops",
                mg_verdict_names[solution->verdict], solution->reason.data);
}

/* True if the player did not win. */
static bool follow_run(overlay_data *notes, const mg_named_level *named, const mg_diag *diag)
{
    mg_recorded_run run = {0};
    mg_status status = mg_recorded_run_read(&run, named, diag);
    notes->path.count = 0;
    notes->status = mg_worst(notes->status, status);
    bool stops =
        status == MG_OK && mg_recorded_run_play(&run, named, &notes->path).outcome != MG_WIN;
    mg_recorded_run_free(&run);
    return stops;
}

static mg_overlay overlay_for(const arguments *args, workspace *w, overlay_data *notes,
                              mg_named_level *named, const mg_invocation *call)
{
    const mg_diag *diag = call->diag;
    mg_solution *solution = &notes->solution;
    mg_overlay overlay = {.annotations = &notes->annotations};
    bool proves = args->path && mg_is_mario(call->game);
    mg_annotations_free(&notes->annotations);
    if (args->pieces) {
        mg_find_record(&w->records, named);
        overlay.names = (const char *const *)named->pieces.items;
        overlay.areas = named->areas.items;
        overlay.piece_count = named->pieces.count;
        if (overlay.piece_count == 0)
            mg_warn(diag, MG_IN_FILE(named->name),
                    "its pieces are not on record; give a level that is in a folder from generate, "
                    "or its JSON Lines");
    }
    if (args->graph || (args->path && !proves))
        annotate_routes(&notes->annotations, named, args->graph, call);
    if (!proves)
        return overlay;
    overlay.path = &notes->path;
    if (named->run.is_set) {
        overlay.stops = follow_run(notes, named, diag);
        return overlay;
    }
    char *observed = mg_companion_of(call->source, named->name, MG_PATH_ENDING);
    if (observed) {
        notes->status = mg_worst(notes->status,
                                 mg_player_path_read(&notes->path, call->source, observed, diag));
        free(observed);
        return overlay;
    }
    solve(w, solution, named, call);
    overlay.stops = !mg_path_of_buttons(&notes->path, &named->level, &solution->buttons);
    return overlay;
}

static mg_status draw_level(mg_image *image, const mg_level *level, mg_overlay overlay,
                            const mg_invocation *call)
{
    mg_status status = mg_render_game_level(image, level, call->game, call->diag);
    if (status == MG_OK)
        mg_draw_overlay(image, &overlay);
    return status;
}

static mg_status render_stack(const arguments *args, workspace *w, const mg_invocation *call)
{
    mg_levels read = {0};
    mg_image image;
    mg_status status = mg_read_levels(&read, call->source, call->alphabet, call->operands,
                                      call->operand_count, call->diag);
    mg_level *levels = MG_NEW(mg_level, read.count);
    const char **names = MG_NEW(const char *, read.count);
    overlay_data *notes = MG_NEW(overlay_data, read.count);
    mg_overlay *overlays = MG_NEW(mg_overlay, read.count);
    size_t folder = mg_shared_folder_length(&read);
    for (size_t i = 0; i < read.count && status == MG_OK; i++) {
        levels[i] = read.items[i].level;
        names[i] = read.items[i].name + folder;
        overlays[i] = overlay_for(args, w, &notes[i], &read.items[i], call);
        status = notes[i].status;
    }
    if (status == MG_OK && read.count == 1)
        status = draw_level(&image, levels, overlays[0], call);
    else if (status == MG_OK)
        status =
            mg_render_stack(&image, levels, call->game, names, overlays, read.count, call->diag);
    if (status == MG_OK)
        status = save(&image, args, NULL, call);
    for (size_t i = 0; i < read.count; i++)
        free_overlay_data(&notes[i]);
    free(overlays);
    free(notes);
    free(names);
    free(levels);
    mg_levels_free(&read);
    return status;
}

static mg_status print_level(const mg_named_level *named, mg_overlay overlay,
                             const mg_invocation *call)
{
    mg_console *console = call->console;
    mg_buffer text = {0};
    mg_buffer_put_visible(&text, named->name);
    mg_buffer_puts(&text, ", ");
    mg_render_text(&text, &named->level, call->game, &overlay, mg_console_width(console),
                   mg_wants_colour(console->out));
    mg_status status = mg_console_put(console, &text);
    mg_buffer_free(&text);
    return status;
}

static mg_status render_each(const arguments *args, workspace *w, const mg_invocation *call)
{
    mg_reader *reader = mg_reader_open(call->source, call->alphabet, call->operands,
                                       call->operand_count, call->diag);
    mg_named_level named = {0};
    mg_unique_names taken = {0};
    overlay_data notes = {0};
    mg_status status = MG_OK;
    while (status == MG_OK && mg_reader_next(reader, &named)) {
        mg_overlay overlay = overlay_for(args, w, &notes, &named, call);
        if (!args->output) {
            status = print_level(&named, overlay, call);
            continue;
        }
        mg_image image;
        char *name = mg_output_file_name(&taken, named.name, "png");
        status = draw_level(&image, &named.level, overlay, call);
        if (status == MG_OK)
            status = save(&image, args, name, call);
        free(name);
    }
    status = mg_worst(status, notes.status);
    free_overlay_data(&notes);
    mg_hash_map_free(&taken);
    mg_named_level_free(&named);
    return mg_worst(status, mg_reader_close(reader));
}

static mg_status export_sprites(const arguments *args, const mg_invocation *call)
{
    const char *folder = args->output;
    mg_warn_of_no_effect(call, MG_WORDS("game", "dialect", "legend", "transpose"),
                         "with --sprites");
    if (!folder || call->operand_count > 0)
        return mg_fail(call->diag, MG_NOWHERE, "--sprites writes a folder; give only -o DIR");
    mg_art_files files = {0};
    mg_status status = mg_export_sprites(&files, call->diag);
    if (status == MG_OK)
        status = mg_make_folder(folder, call->diag);
    for (size_t i = 0; i < files.count; i++) {
        char *path = mg_path_join(folder, files.items[i].name);
        if (status == MG_OK)
            status = mg_output_write(args->guard, path, files.items[i].bytes.data,
                                     files.items[i].bytes.length);
        free(path);
        free(files.items[i].name);
        mg_buffer_free(&files.items[i].bytes);
    }
    free(files.items);
    return status;
}

/* The player's, if the record is of one; otherwise the solver's. */
static mg_status choose_run(mg_recorded_run *run, workspace *w, mg_named_level *named,
                            const mg_invocation *call)
{
    if (named->run.is_set)
        return mg_recorded_run_read(run, named, call->diag);
    mg_solution solution = {0};
    solve(w, &solution, named, call);
    *run = (mg_recorded_run){solution.buttons, MG_SMALL, mg_level_start(&named->level)};
    solution.buttons = (mg_buttons){0};
    mg_solution_free(&solution);
    return MG_OK;
}

static mg_status render_animation(const arguments *args, workspace *w, const mg_invocation *call)
{
    const char *output = args->output;
    mg_warn_of_no_effect(call, MG_WORDS("graph", "pieces"), "on a .gif");
    if (call->operand_count > 1 || !mg_is_mario(call->game))
        return mg_fail(call->diag, MG_NOWHERE,
                       "a .gif shows one level of Mario being played; name one");
    mg_named_level named;
    mg_recorded_run run = {0};
    mg_buffer gif = {0};
    mg_status status =
        mg_read_level(&named, call->source, call->alphabet, call->operands[0], call->diag);
    if (status == MG_OK)
        status = choose_run(&run, w, &named, call);
    if (status == MG_OK)
        status = mg_render_animation(&gif, &named.level, &run, call->diag);
    if (status == MG_OK)
        status = mg_make_parent(output, call->diag);
    if (status == MG_OK)
        status = mg_output_write(args->guard, output, gif.data, gif.length);
    mg_buffer_free(&gif);
    mg_recorded_run_free(&run);
    mg_named_level_free(&named);
    return status;
}

static mg_status render(const arguments *args, const mg_invocation *call)
{
    if (args->sprites)
        return export_sprites(args, call);
    if (args->sheet ||
        (call->operand_count > 0 && mg_holds_structures(call->source, call->operands[0])))
        return render_sheet(args, call);
    if (call->operand_count == 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "there is nothing to draw; name levels or a library, or add --sheet for "
                       "the built-in library");
    if (!args->output && (args->graph || (args->path && !mg_is_mario(call->game))))
        return mg_fail(call->diag, MG_NOWHERE,
                       "routes are drawn only in pictures; add -o FILE.png");
    workspace *w =
        &(workspace){mg_solver_new(), {.source = call->source, .with_pieces = args->pieces}};
    mg_status status = MG_OK;
    if (args->output && mg_ends_with(args->output, ".gif"))
        status = render_animation(args, w, call);
    else if (args->output && is_one_file(args->output))
        status = render_stack(args, w, call);
    else
        status = render_each(args, w, call);
    mg_solver_free(w->solver);
    mg_record_finder_free(&w->records);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    arguments args = *(const arguments *)parsed;
    mg_output guard = mg_guard_inputs(call, parsed);
    args.guard = &guard;
    if (args.output &&
        (args.sprites || (!is_one_file(args.output) && !mg_ends_with(args.output, ".gif"))))
        mg_warn_if_named_like_a_file(args.output, "one picture is a .png or a .gif", call->diag);
    mg_status status = render(&args, call);
    mg_output_close(&guard);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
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
     .summary = "read `.txt` files as structures; with no files, draw the built-in library"},
    {.name = "sprites",
     .offset = FIELD(sprites),
     .conflicts = MG_WORDS("sheet", "path", "graph", "pieces"),
     .summary = "write the art as a sprite set for `observe`"},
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
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
