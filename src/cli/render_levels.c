#include "render.h"

#include "mariogen/os/files.h"
#include "mariogen/render/animation.h"
#include "progress.h"
#include "render_overlay.h"

static mg_status draw_level(mg_image *image, const mg_level *level, mg_overlay overlay,
                            mg_own_art *art, const mg_invocation *call)
{
    mg_status status = mg_render_in_art(image, level, call->game, art, call->diag);
    if (status == MG_OK)
        mg_draw_overlay(image, &overlay);
    return status;
}

static mg_status render_stack(const mg_render_args *args, mg_render_workspace *w,
                              const mg_invocation *call)
{
    mg_levels read = {0};
    mg_image image;
    mg_status status = mg_read_levels(&read, call->source, call->alphabet, call->operands,
                                      call->operand_count, call->diag);
    mg_level *levels = MG_NEW(mg_level, read.count);
    const char **names = MG_NEW(const char *, read.count);
    mg_overlay_data *notes = MG_NEW(mg_overlay_data, read.count);
    mg_overlay *overlays = MG_NEW(mg_overlay, read.count);
    size_t folder = mg_shared_folder_length(&read);
    mg_progress progress = mg_progress_start(call->console, (int64_t)read.count, false);
    for (size_t i = 0; i < read.count && status == MG_OK; i++) {
        levels[i] = read.items[i].level;
        names[i] = read.items[i].name + folder;
        overlays[i] = mg_overlay_for(args, w, &notes[i], &read.items[i], call);
        status = notes[i].status;
        mg_progress_update(&progress, (int64_t)i + 1);
    }
    if (progress.wanted && status == MG_OK && read.count > 1)
        mg_console_status(call->console, "making one picture of the levels");
    if (status == MG_OK && read.count == 1)
        status = draw_level(&image, levels, overlays[0], args->art, call);
    else if (status == MG_OK)
        status = mg_render_stack(&image, levels, call->game, args->art, names, overlays, read.count,
                                 call->diag);
    if (status == MG_OK)
        status = mg_save_picture(&image, args, NULL, call);
    mg_progress_finish(&progress, (int64_t)read.count, NULL);
    for (size_t i = 0; i < read.count; i++)
        mg_overlay_data_free(&notes[i]);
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

static mg_status save_level(const mg_named_level *named, mg_overlay overlay, mg_unique_names *taken,
                            const mg_render_args *args, const mg_invocation *call)
{
    mg_image image;
    char *name = mg_output_file_name(taken, named->name, "png");
    mg_status status = draw_level(&image, &named->level, overlay, args->art, call);
    if (status == MG_OK)
        status = mg_save_picture(&image, args, name, call);
    free(name);
    return status;
}

static mg_status render_each(const mg_render_args *args, mg_render_workspace *w,
                             const mg_invocation *call)
{
    mg_reader *reader = mg_reader_open(call->source, call->alphabet, call->operands,
                                       call->operand_count, call->diag);
    mg_named_level named = {0};
    mg_unique_names taken = {0};
    mg_overlay_data notes = {0};
    mg_progress progress = mg_progress_start(call->console, 0, !args->output);
    int64_t done = 0;
    mg_status status = MG_OK;
    while (status == MG_OK && mg_reader_next(reader, &named)) {
        mg_overlay overlay = mg_overlay_for(args, w, &notes, &named, call);
        status = args->output ? save_level(&named, overlay, &taken, args, call)
                              : print_level(&named, overlay, call);
        mg_progress_update(&progress, ++done);
    }
    mg_progress_finish(&progress, done, NULL);
    status = mg_worst(status, notes.status);
    mg_overlay_data_free(&notes);
    mg_hash_map_free(&taken);
    mg_named_level_free(&named);
    return mg_worst(status, mg_reader_close(reader));
}

static void show_frames(void *observer, int64_t done, int64_t total)
{
    mg_progress *progress = observer;
    progress->total = total;
    mg_progress_update(progress, done);
}

static mg_status render_animation(const mg_render_args *args, mg_render_workspace *w,
                                  const mg_invocation *call)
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
        status = mg_choose_run(&run, w, &named, call);
    mg_progress progress = mg_progress_start(call->console, 0, false);
    mg_animation_options options = {args->art, show_frames, &progress};
    if (status == MG_OK)
        status = mg_render_animation(&gif, &named.level, &run, options, call->diag);
    mg_progress_finish(&progress, progress.total, NULL);
    if (status == MG_OK)
        status = mg_make_parent(output, call->diag);
    if (status == MG_OK)
        status = mg_output_write(args->guard, output, gif.data, gif.length);
    mg_buffer_free(&gif);
    mg_recorded_run_free(&run);
    mg_named_level_free(&named);
    return status;
}

mg_status mg_render_levels(const mg_render_args *args, const mg_invocation *call)
{
    if (!args->output && (args->graph || (args->path && !mg_is_mario(call->game))))
        return mg_fail(call->diag, MG_NOWHERE,
                       "routes are drawn only in pictures; add -o FILE.png");
    mg_render_workspace *w = &(mg_render_workspace){
        mg_solver_new(), {.source = call->source, .with_pieces = args->pieces}};
    mg_status status = MG_OK;
    if (args->output && mg_ends_with(args->output, ".gif"))
        status = render_animation(args, w, call);
    else if (args->output && mg_is_one_picture(args->output))
        status = render_stack(args, w, call);
    else
        status = render_each(args, w, call);
    mg_solver_free(w->solver);
    mg_record_finder_free(&w->records);
    return status;
}
