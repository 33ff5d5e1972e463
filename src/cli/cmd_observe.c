#include "commands.h"

#include <inttypes.h>
#include <math.h>

#include "common.h"
#include "guard.h"
#include "mariogen/base/paths.h"
#include "mariogen/report/table_writer.h"
#include "mariogen/video/observe.h"
#include "progress.h"

typedef struct {
    mg_reading_args reading;
    const char *sprites;
    const char *output;
    const char *map;
    double fps;
} arguments;

typedef struct {
    const arguments *args;
    const mg_invocation *call;
    mg_sprites *sprites;
    mg_named_level map;
    mg_table_writer table;
    mg_strings stems;
    mg_output output;
} job;

static void show_progress(void *progress, int64_t frames)
{
    mg_progress_update(progress, frames);
}

/* A row of Summerville et al.'s Table 1. */
static void add_row(mg_table_writer *table, const char *video, const mg_play_stats *plays,
                    size_t count)
{
    double levels = 0;
    double seconds = 0;
    double ratios = 0;
    double rated = 0;
    for (size_t i = 0; i < count; i++) {
        bool counts = !plays[i].bonus_room && !isnan(plays[i].distance_ratio);
        levels += !plays[i].bonus_room;
        seconds += plays[i].seconds;
        ratios += counts ? plays[i].distance_ratio : 0;
        rated += counts;
    }
    const double numbers[] = {levels, seconds / levels, rated > 0 ? ratios / rated : (double)NAN,
                              (double)count - levels};
    mg_table_put_text(table, NULL, video);
    for (size_t i = 0; i < MG_COUNT_OF(numbers); i++)
        mg_table_put_number(table, NULL, numbers[i]);
}

static mg_status reserve_stem(job *s, const char *video)
{
    char *stem = mg_path_stem(video);
    MG_PUSH(&s->stems, stem);
    for (size_t i = 0; i + 1 < s->stems.count; i++)
        if (strcmp(s->stems.items[i], stem) == 0)
            return mg_fail(
                s->call->diag, MG_IN_FILE(video),
                "another video is called '%s' too, and would share its files; rename one", stem);
    return MG_OK;
}

static mg_status observe_one(job *s, const char *video)
{
    const mg_invocation *call = s->call;
    if (reserve_stem(s, video) != MG_OK)
        return MG_ERROR;
    mg_progress progress = mg_progress_start(call->console, 0, false);
    progress.unit = "frames";
    mg_observe_options options = {s->args->map ? &s->map.level : NULL, s->args->fps, show_progress,
                                  &progress};
    mg_observation *observation = NULL;
    mg_status status = mg_observe(&observation, video, s->sprites, options, call->diag);
    if (status != MG_OK) {
        mg_progress_finish(&progress, 0, NULL);
        return status;
    }
    size_t count = mg_observed_count(observation);
    int64_t frames = mg_observed_frames(observation);
    mg_play_stats *plays = MG_NEW(mg_play_stats, count);
    char *summary = mg_format("%s: %zu level%s in %" PRId64 " frames", video, count,
                              mg_plural((int64_t)count), frames);
    status = mg_observation_write(plays, observation, s->args->output,
                                  s->stems.items[s->stems.count - 1], &s->output);
    mg_progress_finish(&progress, frames, status == MG_OK ? summary : NULL);
    if (status == MG_OK)
        add_row(&s->table, video, plays, count);
    free(summary);
    free(plays);
    mg_observation_free(observation);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    static const char *const columns[] = {"video", "levels", "mean_seconds", "distance_ratio",
                                          "bonus_rooms"};
    const arguments *args = parsed;
    job s = {.args = args,
             .call = call,
             .output = mg_guard_inputs(call, args),
             .table = {.columns = columns,
                       .column_count = MG_COUNT_OF(columns),
                       .width = mg_console_width(call->console)}};
    mg_warn_if_named_like_a_file(args->output, "observe writes several files for each video",
                                 call->diag);
    if (!args->map)
        mg_warn_of_no_effect(call, MG_WORDS("dialect", "legend", "transpose"), "without --map");
    mg_status ready = mg_sprites_read(&s.sprites, call->source, args->sprites, call->diag);
    if (ready == MG_OK && args->map)
        ready = mg_read_level(&s.map, call->source, call->alphabet, args->map, call->diag);
    mg_status status = ready;
    for (size_t i = 0; ready == MG_OK && i < call->operand_count; i++)
        status = mg_worst(status, observe_one(&s, call->operands[i]));
    mg_buffer text = {0};
    mg_table_flush(&s.table, &text);
    status = mg_worst(status, mg_console_put(call->console, &text));
    mg_buffer_free(&text);
    mg_table_writer_free(&s.table);
    mg_strings_free(&s.stems);
    mg_named_level_free(&s.map);
    mg_sprites_free(s.sprites);
    mg_output_close(&s.output);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "sprites",
     .required = true,
     .kind = MG_ARG_FOLDER,
     .offset = FIELD(sprites),
     .summary = "what the game's tiles and characters look like"},
    {.name = "output",
     .is_output = true,
     .letter = 'o',
     .required = true,
     .kind = MG_ARG_FOLDER,
     .offset = FIELD(output),
     .summary = "where to write the levels, paths, sections and figures"},
    {.name = "map",
     .kind = MG_ARG_FILE,
     .offset = FIELD(map),
     .placeholder = "LEVEL",
     .summary = "align the path to this level, and write it in place of what is seen of it"},
    {.name = "fps",
     .kind = MG_ARG_REAL,
     .offset = FIELD(fps),
     .real_low = 1,
     .high = 1000,
     .summary = "frames in a second of play, if the file misstates that"},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen render levels/plains.txt -o play.gif", "Film a level being won."},
    {"mariogen render --sprites -o art", "Export the art that it is drawn in."},
    {"mariogen observe play.gif --sprites art -o seen", "Get the level and the path back."},
    {0},
};

const mg_command mg_observe_command = {
    .name = "observe",
    .summary = "get levels and play traces from gameplay video",
    .operands = {"VIDEO...", MG_OPERAND_LEVELS, 1, MG_NO_LIMIT, NULL},
    .description = MG_WORDS(
        "Finds the picture's crop, scale and tile grid, follows the camera and the player, and "
        "votes on each tile across the frames. It splits at cuts and deaths, and merges retries. "
        "It needs `ffmpeg`.",
        "For each level that a video `STEM` shows, it writes `STEM-N.txt`, `STEM-N.path.csv` and "
        "`STEM-N.sections.csv`; and for the video, `STEM.player.csv`. A video that cannot be used "
        "is reported, the rest are observed, and the exit status is 2."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
