/* Going through a video once, frame by frame. */
#include <errno.h>

#include "decoder.h"
#include "geometry.h"
#include "mariogen/os/files.h"
#include "observation.h"
#include "voting.h"

enum {
    MIN_SOLIDS = 4,     /* tiles in a picture, for a scene to begin */
    MIN_FRAMES = 5,     /* that differ, for one to count */
    MIN_ROW = 6,        /* pixels of a row that must be in the picture */
    MAX_BLINK = 8,      /* frames without the player that are filled in */
    STILL = 40,         /* the most that a row may change in a frame that repeats the last */
    DEFAULT_DOUBT = 14, /* pixels that Mario may be from where his speed would take him */
    FORGOTTEN = 30,     /* frames without Mario, after which he may be anywhere */
};

/* Over all the frames of play, for telling whether the sprites are this game's. */
typedef struct {
    int64_t explained;   /* cells that are not sky */
    int64_t unexplained; /* cells that are not sky */
    int64_t with_player; /* frames */
    int64_t without;     /* frames */
} census;

typedef struct {
    mg_observation *result;
    mg_observe_options options;
    mg_geometry geometry;
    mg_recogniser recogniser;
    mg_detector detector;
    mg_picture before;
    mg_picture now;
    mg_picture background;
    mg_view view;
    census seen;

    bool playing;
    mg_shot shot;
    mg_detection player; /* as last found, in the scene's pixels */
    mg_cell pace;
    int32_t unseen; /* frames since then that differed */
    bool in_sight;
    mg_cell start;                            /* where Mario first stood, or has column INT32_MAX */
    mg_frame_position pending[MAX_BLINK + 2]; /* Mario's last sighting and the frames since */
    size_t pending_count;
} watcher;

static void flush(watcher *w, size_t keep)
{
    size_t count = w->pending_count - keep;
    (void)fwrite(w->pending, sizeof *w->pending, count, w->result->frame_file);
    memmove(w->pending, w->pending + count, keep * sizeof *w->pending);
    w->pending_count = keep;
}

/* Mario blinks when hurt, and passes behind things, so a short gap is bridged by a straight line.
 */
static void record(watcher *w)
{
    mg_frame_position *line = w->pending;
    int32_t last = (int32_t)w->pending_count++;
    line[last] = (mg_frame_position){w->result->frames, (int32_t)w->result->attempts.count,
                                     w->shot.camera.x,  w->in_sight,
                                     w->player.x,       w->player.y - w->shot.top};
    for (int32_t i = 1; w->in_sight && line[0].seen && i < last; i++) {
        line[i].seen = true;
        line[i].x = line[0].x + (line[last].x - line[0].x) * i / last;
        line[i].y = line[0].y + (line[last].y - line[0].y) * i / last;
    }
    if (w->in_sight || w->pending_count == MG_COUNT_OF(w->pending))
        flush(w, 1);
}

static void end_scene(watcher *w)
{
    if (!w->playing)
        return;
    mg_attempt attempt = {.level = -1};
    flush(w, 0);
    if (w->shot.frames >= MIN_FRAMES) {
        mg_level seen = mg_shot_level(&w->shot);
        int32_t column = w->start.column - w->shot.first_column;
        if (w->start.column < INT32_MAX && mg_level_at(&seen, column, w->start.row) == MG_AIR)
            mg_level_set(&seen, column, w->start.row, MG_START);
        attempt = mg_merge_attempt(w->result, seen, w->shot.first_column, w->options.map);
    }
    MG_PUSH(&w->result->attempts, attempt);
    mg_shot_free(&w->shot);
    w->playing = false;
}

static void begin_scene(watcher *w, const double *phases)
{
    int32_t down = w->geometry.down;
    double evidence = 0;
    for (size_t i = 0; i < MG_TILE_PIXELS; i++)
        evidence += phases[i];
    if (evidence == 0)
        return;
    int32_t top = down >= MIN_ROW ? down - MG_TILE_PIXELS : down;
    w->shot = (mg_shot){
        .rows = (w->now.height - top + MG_TILE_PIXELS - MIN_ROW) / MG_TILE_PIXELS,
        .top = top,
        .camera = {mg_within_tile(-mg_find_grid(&w->recogniser, &w->now, down).across), 0}};
    mg_view_shot(&w->view, &w->shot, &w->recogniser, &w->now);
    w->playing = w->view.solids >= MIN_SOLIDS;
    w->player = (mg_detection){0};
    w->start.column = INT32_MAX;
}

/* Returns Mario in the picture's pixels. */
static mg_detection follow_player(watcher *w)
{
    int32_t camera = w->shot.camera.x;
    mg_detection expected = w->unseen < FORGOTTEN ? w->player : (mg_detection){0};
    w->unseen++;
    expected.x += w->pace.column * mg_min(w->unseen, 4) - camera;
    expected.y += w->unseen == 1 ? w->pace.row / 2 : 0;
    mg_detection found = mg_find_player(&w->detector, expected, DEFAULT_DOUBT + 6 * w->unseen);
    w->in_sight = found.sprite != NULL;
    if (!w->in_sight)
        return found;
    w->pace = (mg_cell){0, 0};
    if (expected.sprite && abs(found.x - expected.x) <= MG_TILE_PIXELS)
        w->pace = (mg_cell){(found.x + camera - w->player.x) / w->unseen,
                            (found.y - w->player.y) / w->unseen};
    w->player = found;
    w->player.x += camera;
    w->unseen = 0;
    mg_cell under = {mg_floor_to_tile(w->player.x),
                     mg_floor_to_tile(found.y - w->shot.top + MG_TILE_PIXELS / 4)};
    const mg_cell_votes *floor = mg_votes_at(&w->shot, under);
    if (w->start.column == INT32_MAX && floor &&
        mg_tile_is(mg_winning_symbol(floor), MG_TILE_FOOTING))
        w->start = mg_next_cell(under, MG_UP);
    return found;
}

static void take_census(watcher *w)
{
    ++*(w->in_sight ? &w->seen.with_player : &w->seen.without);
    for (size_t i = 0; i < w->view.tile_images.count; i++) {
        if ((int32_t)i % w->shot.rows * MG_TILE_PIXELS + w->shot.top < MG_SCORE_LINE)
            continue;
        w->seen.explained += w->view.tile_images.items[i] >= 0;
        w->seen.unexplained += w->view.tile_images.items[i] == MG_UNKNOWN_IMAGE;
    }
}

static void study(watcher *w)
{
    double phases[MG_TILE_PIXELS];
    if (mg_find_sky(&w->recogniser, &w->now))
        end_scene(w);
    mg_score_phases(phases, &w->recogniser, &w->now, w->geometry.down);
    if (w->playing) {
        mg_follow_camera(&w->shot.camera, &w->before, &w->now, phases);
        mg_view_shot(&w->view, &w->shot, &w->recogniser, &w->now);
        bool too_long = w->shot.cell_votes.count / (size_t)w->shot.rows > MG_MAX_COLUMNS / 2;
        if (too_long || mg_is_cut(&w->shot, &w->view, &w->recogniser))
            end_scene(w);
    }
    if (!w->playing)
        begin_scene(w, phases);
    if (!w->playing)
        return;
    mg_paint_background(&w->background, &w->shot, &w->view, &w->recogniser, &w->now);
    mg_detector_set_picture(&w->detector, &w->now, &w->background);
    mg_vote(&w->shot, &w->view, &w->recogniser, follow_player(w));
    mg_track_enemies(&w->shot, &w->detector, &w->view);
    w->shot.frames++;
    take_census(w);
}

/* A repeated frame has no new evidence, and would make the camera seem to stop. */
static bool repeats(const mg_picture *before, const mg_picture *now)
{
    if (before->bytes.count == 0)
        return false;
    for (int32_t y = 0; y < now->height; y++)
        if (mg_difference(mg_picture_at(before, 0, 0, y), mg_picture_at(now, 0, 0, y),
                          (size_t)now->width) > STILL + now->width / 2)
            return false;
    return true;
}

static mg_status watch(watcher *w, const char *video, const mg_diag *diag)
{
    mg_rect crop = w->geometry.crop;
    mg_decoder decoder;
    char *filter = mg_format("crop=%d:%d:%d:%d:exact=1,scale=%d:%d:flags=area:" MG_VIDEO_RANGE,
                             crop.right - crop.left, crop.bottom - crop.top, crop.left, crop.top,
                             w->geometry.width, w->geometry.height);
    mg_status status = mg_decoder_open(&decoder, video, filter, diag);
    free(filter);
    if (status != MG_OK)
        return status;
    w->result->fps = w->options.fps > 0 ? w->options.fps : decoder.fps;
    w->result->view_width = decoder.width;
    mg_picture_resize(&w->background, decoder.width, decoder.height);
    for (; mg_decoder_next(&decoder, &w->now); w->result->frames++) {
        if (!repeats(&w->before, &w->now)) {
            study(w);
            mg_picture spare = w->before;
            w->before = w->now;
            w->now = spare;
        }
        if (w->playing)
            record(w);
        if (w->options.progress)
            w->options.progress(w->options.observer, w->result->frames + 1);
    }
    end_scene(w);
    return mg_decoder_close(&decoder, w->options.fps > 0 ? NULL : &w->result->durations, diag);
}

static mg_status check_result(const watcher *w, const char *video, const mg_diag *diag)
{
    const mg_observation *result = w->result;
    const char *folder = w->recogniser.sprites->folder;
    bool mapped = w->options.map != NULL;
    if (fflush(result->frame_file) != 0 || ferror(result->frame_file))
        return mg_cannot("write", "a temporary file", errno, diag);
    if (result->levels.count == 0)
        return mg_fail(diag, MG_IN_FILE(video),
                       "nothing moves in this video for long enough; give a recording of a level "
                       "being played");
    if (w->seen.explained < w->seen.unexplained)
        return mg_fail(diag, MG_IN_FILE(video),
                       "the sprites of %s explain only %d%% of what this video shows; give that "
                       "game's --sprites, or add its scenery to these",
                       folder,
                       (int)(100 * w->seen.explained / (w->seen.explained + w->seen.unexplained)));
    if (w->seen.with_player < w->seen.without)
        mg_warn(
            diag, MG_IN_FILE(video),
            "the player is not found in most frames, so the path has gaps; add his sprites to %s",
            folder);
    for (size_t i = 0; i < result->levels.count; i++)
        mapped &= !result->levels.items[i].is_map;
    if (mapped)
        return mg_fail(diag, MG_IN_FILE(video),
                       "the level of --map is not in this video; give the one that is, or leave it "
                       "out");
    return MG_OK;
}

mg_status mg_observe(mg_observation **out, const char *video, const mg_sprites *sprites,
                     mg_observe_options options, const mg_diag *diag)
{
    *out = NULL;
    if (mg_disk.kind(&mg_disk, video) != MG_PATH_FILE)
        return mg_fail(diag, MG_IN_FILE(video),
                       "this is no file on disk; a video is read twice, so save it as one");
    watcher w = {.result = MG_NEW(mg_observation, 1), .options = options};
    mg_sprites *recoloured = NULL;
    w.result->frame_file = tmpfile();
    mg_status status = w.result->frame_file
                           ? mg_find_geometry(&w.geometry, &recoloured, video, sprites, diag)
                           : mg_cannot("make", "a temporary file", errno, diag);
    if (recoloured) {
        w.recogniser.sprites = recoloured;
        w.detector = mg_detector_new(recoloured);
        status = watch(&w, video, diag);
        if (status == MG_OK)
            status = check_result(&w, video, diag);
    }
    if (status == MG_OK)
        *out = w.result;
    else
        mg_observation_free(w.result);
    mg_detector_free(&w.detector);
    mg_sprites_free(recoloured);
    free(w.recogniser.tile_images.items);
    free(w.before.bytes.items);
    free(w.now.bytes.items);
    free(w.background.bytes.items);
    free(w.view.tile_images.items);
    return status;
}
