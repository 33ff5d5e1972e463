/* Voting across frames. A vote counts for less the more have come before it, so a coin that is
 * collected or a block that is used keeps the look that it first had. */
#include "voting.h"

enum {
    EARLY = 8,      /* sightings, after which a vote has a quarter of the weight */
    LEAST_CUT = 10, /* cells that must disagree */
    LEAST_PIRANHAS = 2,
};

/* A cell that nothing explains is a cloud if it stays so, and otherwise has someone in front. */
#define UNEXPLAINED 0.2F

void mg_scene_free(mg_scene *scene)
{
    free(scene->ballots.items);
    free(scene->tracks.items);
}

mg_ballot *mg_ballot_at(const mg_scene *scene, mg_cell cell)
{
    int64_t index = (int64_t)(cell.column - scene->first_column) * scene->rows + cell.row;
    bool known = cell.row >= 0 && cell.row < scene->rows && index >= 0 &&
                 (size_t)index < scene->ballots.count;
    return known ? &scene->ballots.items[index] : NULL;
}

void mg_view_scene(mg_view *view, const mg_scene *scene, const mg_recogniser *r,
                   const mg_picture *picture)
{
    int32_t left = mg_within_tile(-scene->camera.x);
    view->first_column = mg_tile_of(scene->camera.x + left);
    view->columns = (picture->width - left) / MG_TILE_PIXELS;
    view->looks.count = 0;
    view->solids = 0;
    for (int32_t i = 0; i < view->columns * scene->rows; i++) {
        int32_t look = mg_recognise(r, picture, left + i / scene->rows * MG_TILE_PIXELS,
                                    scene->top + i % scene->rows * MG_TILE_PIXELS, NULL);
        MG_PUSH(&view->looks, look);
        view->solids += mg_tile_is(mg_symbol_of_look(r, look), MG_TILE_FOOTING);
    }
}

static mg_cell cell_of(const mg_scene *scene, const mg_view *view, size_t index)
{
    return (mg_cell){view->first_column + (int32_t)index / scene->rows,
                     (int32_t)index % scene->rows};
}

bool mg_is_cut(const mg_scene *scene, const mg_view *view, const mg_recogniser *r)
{
    int32_t changed = 0;
    for (size_t i = 0; i < view->looks.count; i++) {
        const mg_ballot *ballot = mg_ballot_at(scene, cell_of(scene, view, i));
        int32_t look = view->looks.items[i];
        if (!ballot || look == MG_UNKNOWN_LOOK || ballot->look == MG_UNKNOWN_LOOK)
            continue;
        char before = mg_symbol_of_look(r, ballot->look);
        char now = mg_symbol_of_look(r, look);
        changed += mg_tile_is(before, MG_TILE_MATTER) != mg_tile_is(now, MG_TILE_MATTER);
    }
    return changed >= LEAST_CUT;
}

static void make_room(mg_scene *scene, const mg_view *view)
{
    if (scene->ballots.count == 0)
        scene->first_column = view->first_column;
    size_t before =
        (size_t)mg_max(0, scene->first_column - view->first_column) * (size_t)scene->rows;
    size_t known = scene->ballots.count;
    scene->first_column = mg_min(scene->first_column, view->first_column);
    size_t needed =
        (size_t)(view->first_column + view->columns - scene->first_column) * (size_t)scene->rows;
    while (scene->ballots.count < known + before || scene->ballots.count < needed)
        MG_PUSH(&scene->ballots, (mg_ballot){.look = MG_UNKNOWN_LOOK});
    if (before > 0)
        memmove(scene->ballots.items + before, scene->ballots.items, known * sizeof(mg_ballot));
    for (size_t i = 0; i < before; i++)
        scene->ballots.items[i] = (mg_ballot){.look = MG_UNKNOWN_LOOK};
}

static void paint_tile(mg_picture *picture, const uint8_t *tile, int32_t x, int32_t y)
{
    int32_t skipped = mg_max(0, -x);
    int32_t width = mg_min(MG_TILE_PIXELS, picture->width - x) - skipped;
    for (int32_t row = mg_max(0, -y); row < mg_min(MG_TILE_PIXELS, picture->height - y); row++)
        for (int32_t plane = 0; plane < MG_PLANES && width > 0; plane++)
            memcpy(mg_picture_at(picture, plane, x + skipped, y + row),
                   tile + (size_t)(row * MG_PATCH_LINE + plane * MG_PATCH_WIDTH + skipped),
                   (size_t)width);
}

/* A cell that has not yet been seen whole is taken as it is, so that nobody is found in it. */
static void copy_cell(mg_picture *to, const mg_picture *from, int32_t x, int32_t y)
{
    int32_t left = mg_max(0, x);
    int32_t width = mg_min(to->width, x + MG_TILE_PIXELS) - left;
    for (int32_t row = mg_max(0, y); row < mg_min(to->height, y + MG_TILE_PIXELS); row++)
        for (int32_t plane = 0; plane < MG_PLANES && width > 0; plane++)
            memcpy(mg_picture_at(to, plane, left, row), mg_picture_at(from, plane, left, row),
                   (size_t)width);
}

void mg_paint_background(mg_picture *background, mg_scene *scene, const mg_view *view,
                         const mg_recogniser *r, const mg_picture *picture)
{
    size_t area = background->bytes.count / MG_PLANES;
    make_room(scene, view);
    for (size_t plane = 0; plane < MG_PLANES; plane++)
        memset(background->bytes.items + plane * area, r->sky.of[plane], area);
    for (size_t i = 0; i < view->looks.count; i++)
        if (view->looks.items[i] != MG_UNKNOWN_LOOK)
            mg_ballot_at(scene, cell_of(scene, view, i))->look = view->looks.items[i];
    for (int32_t i = -scene->rows; i < (view->columns + 1) * scene->rows; i++) {
        mg_cell cell = {view->first_column - 1 + (i + scene->rows) / scene->rows,
                        (i + scene->rows) % scene->rows};
        const mg_ballot *ballot = mg_ballot_at(scene, cell);
        int32_t x = cell.column * MG_TILE_PIXELS - scene->camera.x;
        int32_t y = scene->top + cell.row * MG_TILE_PIXELS;
        if (!ballot)
            copy_cell(background, picture, x, y);
        else if (ballot->look >= 0)
            paint_tile(background, r->looks.items[ballot->look].pixels, x, y);
    }
}

static void cast_vote(mg_ballot *ballot, char symbol, float worth)
{
    size_t line = 0;
    for (size_t i = 0; i < MG_BALLOT_LINES && ballot->symbols[line] != symbol; i++)
        if (ballot->symbols[i] == symbol || ballot->weights[i] < ballot->weights[line])
            line = i;
    if (ballot->symbols[line] != symbol)
        ballot->weights[line] = 0;
    float lateness = 1 + (float)ballot->sightings / EARLY;
    ballot->symbols[line] = symbol;
    ballot->weights[line] += worth / (lateness * lateness);
}

void mg_vote(mg_scene *scene, const mg_view *view, const mg_recogniser *r, mg_find player)
{
    const int32_t half = MG_TILE_PIXELS / 2 - 2;
    mg_rect covered = {0};
    if (player.sprite)
        covered = (mg_rect){player.x - half, player.y + 3 - player.sprite->rows, player.x + half,
                            player.y - 2};
    for (size_t i = 0; i < view->looks.count; i++) {
        mg_cell cell = cell_of(scene, view, i);
        int32_t x = cell.column * MG_TILE_PIXELS - scene->camera.x;
        int32_t y = scene->top + cell.row * MG_TILE_PIXELS;
        if (mg_rects_overlap(covered, (mg_rect){x, y, x + MG_TILE_PIXELS, y + MG_TILE_PIXELS}))
            continue;
        mg_ballot *ballot = mg_ballot_at(scene, cell);
        bool explained = view->looks.items[i] != MG_UNKNOWN_LOOK;
        cast_vote(ballot, mg_symbol_of_look(r, view->looks.items[i]), explained ? 1 : UNEXPLAINED);
        if (view->looks.items[i] >= 0 && ballot->sightings < EARLY && !ballot->resembles)
            ballot->resembles = r->looks.items[view->looks.items[i]].resembles;
        ballot->sightings += explained && ballot->sightings < INT16_MAX;
    }
}

char mg_winner(const mg_ballot *ballot)
{
    size_t best = 0;
    for (size_t i = 1; i < MG_BALLOT_LINES; i++)
        best = ballot->weights[i] > ballot->weights[best] ? i : best;
    return (char)(ballot->symbols[best] ? ballot->symbols[best] : MG_AIR);
}

/* A castle's wall looks like bricks, but stands on the ground. With sky under it, it is bricks. */
mg_level mg_scene_level(const mg_scene *scene)
{
    mg_level level = {0};
    mg_level_reset(&level, (int32_t)scene->ballots.count / scene->rows, scene->rows);
    bool aloft = false;
    for (int32_t i = level.width * level.height - 1; i >= 0; i--) {
        const mg_ballot *ballot = &scene->ballots.items[i];
        char symbol = mg_winner(ballot);
        aloft &= (i + 1) % scene->rows != 0;
        if (aloft && symbol == MG_AIR && ballot->resembles)
            symbol = ballot->resembles;
        aloft |= ballot->look == MG_SKY_LOOK;
        mg_level_set(&level, i / scene->rows, i % scene->rows,
                     (char)(symbol == MG_AIR && ballot->enemy ? ballot->enemy : symbol));
        if (ballot->piranhas >= LEAST_PIRANHAS && symbol == '<')
            for (int32_t half = 0; half < 2; half++)
                mg_level_set(&level, i / scene->rows + half, i % scene->rows, 'T');
    }
    return level;
}
