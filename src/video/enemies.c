/* An enemy is written where it first appears. Games wake them at the right edge, and some bring
 * them back when the camera returns, so only that edge of new ground is watched. */
#include "voting.h"

enum {
    WATCHED = 72,  /* pixels at the right of the picture */
    ENTRANCE = 44, /* of those, where one may first appear */
    OPENING = 4,   /* frames at a scene's start, in which all the picture is watched */
    SAME_ONE = 10, /* pixels between two sightings */
    CONFIRMED = 2, /* sightings */
    LOST = 10,     /* looks without one */
};

static mg_track *track_of(const mg_shot *shot, mg_detection found)
{
    mg_track *nearest = NULL;
    for (size_t i = 0; i < shot->tracks.count; i++) {
        mg_track *track = &shot->tracks.items[i];
        int32_t across = abs(track->latest.x - found.x);
        if (track->missed > 0 && across <= SAME_ONE + track->missed &&
            abs(track->latest.y - found.y) <= 2 * MG_TILE_PIXELS &&
            (!nearest || across < abs(nearest->latest.x - found.x)))
            nearest = track;
    }
    return nearest;
}

/* It goes in the cell beside if another has taken its own, as happens in a close group. */
static void write_down(const mg_shot *shot, const mg_track *track)
{
    for (int32_t across = 0; across < 2; across++) {
        mg_cell_votes *votes =
            mg_votes_at(shot, (mg_cell){track->first.column - across, track->first.row});
        if (votes && !votes->enemy && mg_winning_symbol(votes) == MG_AIR) {
            votes->enemy = track->latest.sprite->symbol;
            return;
        }
    }
}

static void note(mg_shot *shot, mg_detection found, int32_t picture_width)
{
    bool entering = shot->frames < OPENING || found.x >= picture_width - ENTRANCE;
    found.x += shot->camera.x;
    mg_track *track = track_of(shot, found);
    if (!track) {
        mg_cell cell = {mg_floor_to_tile(found.x),
                        mg_floor_to_tile(found.y - shot->top - MG_TILE_PIXELS / 4)};
        MG_PUSH(&shot->tracks, (mg_track){.first = cell, .is_new = entering});
        track = &shot->tracks.items[shot->tracks.count - 1];
    }
    track->latest = found;
    track->missed = 0;
    track->sightings++;
    if (track->is_new && track->sightings >= CONFIRMED && mg_votes_at(shot, track->first)) {
        write_down(shot, track);
        track->is_new = false;
    }
}

static void watch_edge(mg_shot *shot, mg_detector *detector)
{
    int32_t width = detector->picture->width;
    size_t kept = 0;
    for (size_t i = 0; i < shot->tracks.count; i++)
        if (++shot->tracks.items[i].missed <= LOST)
            shot->tracks.items[kept++] = shot->tracks.items[i];
    shot->tracks.count = kept;
    mg_detections found = {0};
    mg_find_enemies(&found, detector, shot->frames < OPENING ? 0 : width - WATCHED);
    for (size_t i = 0; i < found.count; i++)
        note(shot, found.items[i], width);
    free(found.items);
}

void mg_track_enemies(mg_shot *shot, mg_detector *detector, const mg_view *view)
{
    if (shot->frames < OPENING || shot->camera.x > shot->frontier)
        watch_edge(shot, detector);
    shot->frontier = mg_max(shot->frontier, shot->camera.x);
    for (int32_t i = 0; i < (view->columns - 1) * shot->rows; i++) {
        mg_cell cell = {view->first_column + i / shot->rows, i % shot->rows};
        mg_cell_votes *votes = mg_votes_at(shot, cell);
        if (votes->piranhas <= CONFIRMED && mg_winning_symbol(votes) == '<')
            votes->piranhas +=
                mg_find_piranha(detector, (cell.column + 1) * MG_TILE_PIXELS - shot->camera.x,
                                shot->top + cell.row * MG_TILE_PIXELS);
    }
}
