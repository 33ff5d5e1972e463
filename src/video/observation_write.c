/* Writing what was observed: each level, the path through it, its sections and the player's
 * figures. The frames are read back as often as needed, and never held. */
#include <errno.h>
#include <inttypes.h>
#include <math.h>

#include "mariogen/level/player_path.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"
#include "mariogen/sim/replay_path.h"
#include "mariogen/solve/solve.h"
#include "observation.h"

enum {
    OTHER_SECTION = 10, /* per cent of the tiles in view that differ, as in Guzdial and Riedl */
    MAX_ROOM_WIDTH = 2, /* screens */
    STRIDE = 4,         /* pixels that Mario must move before it counts, so that jitter does not */
};

typedef struct {
    const mg_observation *observation;
    const mg_level *level;
    mg_atomic_file *file;    /* NULL while sections are only counted */
    mg_frame_position first; /* of the section in hand */
    int64_t frames;          /* in it */
    double duration;         /* of it, in periods of the video's rate */
    double total_duration;   /* of every level */
    int64_t sections;        /* in every level */
} sectioner;

typedef struct {
    mg_atomic_file file;
    mg_play_stats play;
    mg_player_path proof;
    const mg_observation *observation;
    int64_t frames;
    double duration; /* in periods of the video's rate */
    int32_t attempt;
    bool started; /* in this attempt */
    mg_cell last;
    int32_t leftmost;
    int32_t rightmost;
    double proved; /* pixels of the proof, over the columns of each attempt */
} walker;

static void put_line(mg_atomic_file *file, const char *format, ...) MG_PRINTF(2, 3);
static void put_line(mg_atomic_file *file, const char *format, ...)
{
    mg_buffer line = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&line, format, args);
    va_end(args);
    (void)mg_atomic_file_add(file, line.data, line.length);
    mg_buffer_free(&line);
}

static double duration_of(const mg_observation *observation, const mg_frame_position *sighting)
{
    return observation->durations.count > 0 ? observation->durations.items[sighting->frame] : 1;
}

static int32_t column_of(const mg_frame_position *sighting)
{
    return (sighting->camera + MG_TILE_PIXELS / 2) / MG_TILE_PIXELS;
}

static bool is_other_section(const sectioner *s, const mg_frame_position *now)
{
    int32_t columns = s->observation->view_width / MG_TILE_PIXELS;
    int32_t shown = 0;
    int32_t different = 0;
    for (int32_t i = 0; column_of(now) != column_of(&s->first) && i < columns * s->level->height;
         i++) {
        char a = mg_level_at(s->level, column_of(&s->first) + i % columns, i / columns);
        char b = mg_level_at(s->level, column_of(now) + i % columns, i / columns);
        shown += a != MG_AIR || b != MG_AIR;
        different += a != b;
    }
    return now->attempt != s->first.attempt || different * 100 > shown * OTHER_SECTION;
}

static void end_section(sectioner *s)
{
    if (s->frames > 0 && s->file)
        put_line(s->file, "%" PRId64 ",%" PRId64 ",%.2f,%d,%d,%d\n", s->first.frame, s->frames,
                 s->duration / s->observation->fps, column_of(&s->first),
                 s->observation->view_width / MG_TILE_PIXELS,
                 s->duration * (double)s->sections > s->total_duration);
    if (!s->file) {
        s->sections += s->frames > 0;
        s->total_duration += s->duration;
    }
    s->frames = 0;
    s->duration = 0;
}

static void add_to_section(void *context, const mg_frame_position *sighting)
{
    sectioner *s = context;
    if (s->frames > 0 && is_other_section(s, sighting))
        end_section(s);
    if (s->frames++ == 0)
        s->first = *sighting;
    s->duration += duration_of(s->observation, sighting);
}

static bool find_sections(sectioner *s, size_t level)
{
    s->level = mg_observed_level(s->observation, level);
    bool read = mg_each_frame_position(s->observation, level, add_to_section, s);
    end_section(s);
    return read;
}

static double distance_between(mg_cell a, mg_cell b)
{
    return hypot(a.column - b.column, a.row - b.row);
}

static void end_attempt(walker *w)
{
    for (size_t i = 1; w->started && i < w->proof.count; i++) {
        mg_path_point a = w->proof.items[i - 1];
        mg_path_point b = w->proof.items[i];
        if (b.x > w->leftmost && b.x <= w->rightmost)
            w->proved += distance_between((mg_cell){a.x, a.y}, (mg_cell){b.x, b.y});
    }
    w->started = false;
}

static void walk(void *context, const mg_frame_position *sighting)
{
    walker *w = context;
    mg_cell at = {sighting->x, sighting->y};
    if (w->frames++ == 0 || sighting->attempt != w->attempt) {
        end_attempt(w);
        w->attempt = sighting->attempt;
        w->play.attempts++;
    }
    w->duration += duration_of(w->observation, sighting);
    if (!sighting->seen)
        return;
    put_line(&w->file, "%" PRId64 ",%d,%d\n", sighting->frame, at.column, at.row);
    if (!w->started) {
        w->started = true;
        w->last = at;
        w->leftmost = w->rightmost = at.column;
    }
    w->rightmost = mg_max(w->rightmost, at.column);
    if (distance_between(at, w->last) >= STRIDE) {
        w->play.distance += distance_between(at, w->last) / MG_TILE_PIXELS;
        w->last = at;
    }
}

static mg_player_path prove(const mg_level *level)
{
    mg_solver *solver = mg_solver_new();
    mg_solution solution = {0};
    mg_player_path trace = {0};
    mg_solve(solver, &solution, level, (mg_solve_options){0});
    if (solution.verdict == MG_PLAYABLE)
        mg_path_of_buttons(&trace, level, &solution.buttons);
    mg_solution_free(&solution);
    mg_solver_free(solver);
    return trace;
}

static mg_status finish(mg_atomic_file *file, bool read, mg_output *output)
{
    if (read)
        return mg_output_commit(output, file);
    mg_atomic_file_discard(file);
    return mg_cannot("read", "a temporary file", errno, output->diag);
}

static void open_table(mg_atomic_file *file, const char *base, const char *ending,
                       const char *header)
{
    char *path = mg_format("%s%s", base, ending);
    mg_atomic_file_open(file, path, NULL);
    put_line(file, "%s\n", header);
    free(path);
}

static mg_status write_path(mg_play_stats *play, const mg_observation *observation, size_t level,
                            const char *base, mg_output *output)
{
    const mg_level *tiles = mg_observed_level(observation, level);
    walker w = {.proof = prove(tiles), .observation = observation};
    open_table(&w.file, base, MG_PATH_ENDING, "frame,x,y");
    bool read = mg_each_frame_position(observation, level, walk, &w);
    end_attempt(&w);
    *play = w.play;
    play->seconds = w.duration / observation->fps;
    play->distance_ratio = w.proved > 0 ? play->distance * MG_TILE_PIXELS / w.proved : (double)NAN;
    play->bonus_room = level > 0 && level + 1 < observation->levels.count &&
                       tiles->width * MG_TILE_PIXELS <= MAX_ROOM_WIDTH * observation->view_width;
    free(w.proof.items);
    return finish(&w.file, read, output);
}

static mg_status write_level(mg_play_stats *play, sectioner *s, size_t level, const char *base,
                             mg_output *output)
{
    mg_buffer text = {0};
    char *path = mg_format("%s.txt", base);
    mg_level_put_text(&text, mg_observed_level(s->observation, level));
    mg_status status = mg_output_write(output, path, text.data, text.length);
    mg_buffer_free(&text);
    free(path);
    if (status == MG_OK)
        status = write_path(play, s->observation, level, base, output);
    if (status != MG_OK)
        return status;
    mg_atomic_file file;
    open_table(&file, base, MG_SECTIONS_ENDING,
               "frame,frames,seconds,column,width,high_interaction");
    s->file = &file;
    bool read = find_sections(s, level);
    s->file = NULL;
    return finish(&file, read, output);
}

static mg_status write_figures(const mg_play_stats *plays, size_t count, const char *base,
                               mg_output *output)
{
    mg_atomic_file file;
    open_table(&file, base, MG_PLAYER_ENDING,
               "level,attempts,seconds,distance,distance_ratio,bonus_room");
    for (size_t i = 0; i < count; i++) {
        put_line(&file, "%zu,%d,%.2f,%.1f,", i, plays[i].attempts, plays[i].seconds,
                 plays[i].distance);
        if (!isnan(plays[i].distance_ratio))
            put_line(&file, "%.3f", plays[i].distance_ratio);
        put_line(&file, ",%d\n", plays[i].bonus_room);
    }
    return mg_output_commit(output, &file);
}

mg_status mg_observation_write(mg_play_stats *plays, const mg_observation *observation,
                               const char *folder, const char *stem, mg_output *output)
{
    size_t count = observation->levels.count;
    char *video = mg_path_join(folder, stem);
    sectioner s = {.observation = observation};
    mg_status status = mg_make_folder(folder, output->diag);
    for (size_t i = 0; i < count; i++)
        (void)find_sections(&s, i);
    for (size_t i = 0; i < count && status == MG_OK; i++) {
        char *base = mg_format("%s-%zu", video, i);
        status = write_level(&plays[i], &s, i, base, output);
        free(base);
    }
    if (status == MG_OK)
        status = write_figures(plays, count, video, output);
    free(video);
    return status;
}
