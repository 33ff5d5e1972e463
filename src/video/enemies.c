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

static mg_track *track_of(const mg_scene *scene, mg_find found)
{
    mg_track *nearest = NULL;
    for (size_t i = 0; i < scene->tracks.count; i++) {
        mg_track *track = &scene->tracks.items[i];
        int32_t across = abs(track->latest.x - found.x);
        if (track->missed > 0 && across <= SAME_ONE + track->missed &&
            abs(track->latest.y - found.y) <= 2 * MG_TILE_PIXELS &&
            (!nearest || across < abs(nearest->latest.x - found.x)))
            nearest = track;
    }
    return nearest;
}

/* It goes in the cell beside if another has taken its own, as happens in a close group. */
static void write_down(const mg_scene *scene, const mg_track *track)
{
    for (int32_t across = 0; across < 2; across++) {
        mg_ballot *ballot =
            mg_ballot_at(scene, (mg_cell){track->first.column - across, track->first.row});
        if (ballot && !ballot->enemy && mg_winner(ballot) == MG_AIR) {
            ballot->enemy = track->latest.sprite->symbol;
            return;
        }
    }
}

static void note(mg_scene *scene, mg_find found, int32_t picture_width)
{
    bool entering = scene->frames < OPENING || found.x >= picture_width - ENTRANCE;
    found.x += scene->camera.x;
    mg_track *track = track_of(scene, found);
    if (!track) {
        mg_cell cell = {mg_tile_of(found.x), mg_tile_of(found.y - scene->top - MG_TILE_PIXELS / 4)};
        MG_PUSH(&scene->tracks, (mg_track){.first = cell, .is_new = entering});
        track = &scene->tracks.items[scene->tracks.count - 1];
    }
    track->latest = found;
    track->missed = 0;
    track->sightings++;
    if (track->is_new && track->sightings >= CONFIRMED && mg_ballot_at(scene, track->first)) {
        write_down(scene, track);
        track->is_new = false;
    }
}

static void watch_edge(mg_scene *scene, mg_finder *finder)
{
    int32_t width = finder->picture->width;
    size_t kept = 0;
    for (size_t i = 0; i < scene->tracks.count; i++)
        if (++scene->tracks.items[i].missed <= LOST)
            scene->tracks.items[kept++] = scene->tracks.items[i];
    scene->tracks.count = kept;
    mg_finds found = {0};
    mg_find_enemies(&found, finder, scene->frames < OPENING ? 0 : width - WATCHED);
    for (size_t i = 0; i < found.count; i++)
        note(scene, found.items[i], width);
    free(found.items);
}

void mg_watch_enemies(mg_scene *scene, mg_finder *finder, const mg_view *view)
{
    if (scene->frames < OPENING || scene->camera.x > scene->frontier)
        watch_edge(scene, finder);
    scene->frontier = mg_max(scene->frontier, scene->camera.x);
    for (int32_t i = 0; i < (view->columns - 1) * scene->rows; i++) {
        mg_cell cell = {view->first_column + i / scene->rows, i % scene->rows};
        mg_ballot *ballot = mg_ballot_at(scene, cell);
        if (ballot->piranhas <= CONFIRMED && mg_winner(ballot) == '<')
            ballot->piranhas +=
                mg_find_piranha(finder, (cell.column + 1) * MG_TILE_PIXELS - scene->camera.x,
                                scene->top + cell.row * MG_TILE_PIXELS);
    }
}
