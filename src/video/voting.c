/* Voting across frames. A vote counts for less the more have come before it, so a coin that is
 * collected or a block that is used keeps the look that it first had. */
#include "voting.h"

enum {
    EARLY = 8,    /* sightings, after which a vote has a quarter of the weight */
    MIN_CUT = 10, /* cells that must disagree */
    MIN_PIRANHAS = 2,
};

/* A cell that nothing explains is a cloud if it stays so, and otherwise has someone in front. */
#define UNEXPLAINED 0.2F

void mg_shot_free(mg_shot *shot)
{
    free(shot->cell_votes.items);
    free(shot->tracks.items);
}

mg_cell_votes *mg_votes_at(const mg_shot *shot, mg_cell cell)
{
    int64_t index = (int64_t)(cell.column - shot->first_column) * shot->rows + cell.row;
    bool known = cell.row >= 0 && cell.row < shot->rows && index >= 0 &&
                 (size_t)index < shot->cell_votes.count;
    return known ? &shot->cell_votes.items[index] : NULL;
}

void mg_view_shot(mg_view *view, const mg_shot *shot, const mg_recogniser *r,
                  const mg_picture *picture)
{
    int32_t left = mg_within_tile(-shot->camera.x);
    view->first_column = mg_floor_to_tile(shot->camera.x + left);
    view->columns = (picture->width - left) / MG_TILE_PIXELS;
    view->tile_images.count = 0;
    view->solids = 0;
    for (int32_t i = 0; i < view->columns * shot->rows; i++) {
        int32_t tile_image = mg_recognise(r, picture, left + i / shot->rows * MG_TILE_PIXELS,
                                          shot->top + i % shot->rows * MG_TILE_PIXELS, NULL);
        MG_PUSH(&view->tile_images, tile_image);
        view->solids += mg_tile_is(mg_symbol_of_image(r, tile_image), MG_TILE_FOOTING);
    }
}

static mg_cell cell_of(const mg_shot *shot, const mg_view *view, size_t index)
{
    return (mg_cell){view->first_column + (int32_t)index / shot->rows, (int32_t)index % shot->rows};
}

bool mg_is_cut(const mg_shot *shot, const mg_view *view, const mg_recogniser *r)
{
    int32_t changed = 0;
    for (size_t i = 0; i < view->tile_images.count; i++) {
        const mg_cell_votes *votes = mg_votes_at(shot, cell_of(shot, view, i));
        int32_t tile_image = view->tile_images.items[i];
        if (!votes || tile_image == MG_UNKNOWN_IMAGE || votes->tile_image == MG_UNKNOWN_IMAGE)
            continue;
        char before = mg_symbol_of_image(r, votes->tile_image);
        char now = mg_symbol_of_image(r, tile_image);
        changed += mg_tile_is(before, MG_TILE_MATTER) != mg_tile_is(now, MG_TILE_MATTER);
    }
    return changed >= MIN_CUT;
}

static void make_room(mg_shot *shot, const mg_view *view)
{
    if (shot->cell_votes.count == 0)
        shot->first_column = view->first_column;
    size_t before = (size_t)mg_max(0, shot->first_column - view->first_column) * (size_t)shot->rows;
    size_t known = shot->cell_votes.count;
    shot->first_column = mg_min(shot->first_column, view->first_column);
    size_t needed =
        (size_t)(view->first_column + view->columns - shot->first_column) * (size_t)shot->rows;
    while (shot->cell_votes.count < known + before || shot->cell_votes.count < needed)
        MG_PUSH(&shot->cell_votes, (mg_cell_votes){.tile_image = MG_UNKNOWN_IMAGE});
    if (before > 0)
        memmove(shot->cell_votes.items + before, shot->cell_votes.items,
                known * sizeof(mg_cell_votes));
    for (size_t i = 0; i < before; i++)
        shot->cell_votes.items[i] = (mg_cell_votes){.tile_image = MG_UNKNOWN_IMAGE};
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

void mg_paint_background(mg_picture *background, mg_shot *shot, const mg_view *view,
                         const mg_recogniser *r, const mg_picture *picture)
{
    size_t area = background->bytes.count / MG_PLANES;
    make_room(shot, view);
    for (size_t plane = 0; plane < MG_PLANES; plane++)
        memset(background->bytes.items + plane * area, r->sky.of[plane], area);
    for (size_t i = 0; i < view->tile_images.count; i++)
        if (view->tile_images.items[i] != MG_UNKNOWN_IMAGE)
            mg_votes_at(shot, cell_of(shot, view, i))->tile_image = view->tile_images.items[i];
    for (int32_t i = -shot->rows; i < (view->columns + 1) * shot->rows; i++) {
        mg_cell cell = {view->first_column - 1 + (i + shot->rows) / shot->rows,
                        (i + shot->rows) % shot->rows};
        const mg_cell_votes *votes = mg_votes_at(shot, cell);
        int32_t x = cell.column * MG_TILE_PIXELS - shot->camera.x;
        int32_t y = shot->top + cell.row * MG_TILE_PIXELS;
        if (!votes)
            copy_cell(background, picture, x, y);
        else if (votes->tile_image >= 0)
            paint_tile(background, r->tile_images.items[votes->tile_image].pixels, x, y);
    }
}

static void cast_vote(mg_cell_votes *votes, char symbol, float worth)
{
    size_t line = 0;
    for (size_t i = 0; i < MG_MAX_CANDIDATE_SYMBOLS && votes->symbols[line] != symbol; i++)
        if (votes->symbols[i] == symbol || votes->weights[i] < votes->weights[line])
            line = i;
    if (votes->symbols[line] != symbol)
        votes->weights[line] = 0;
    float lateness = 1 + (float)votes->sightings / EARLY;
    votes->symbols[line] = symbol;
    votes->weights[line] += worth / (lateness * lateness);
}

void mg_vote(mg_shot *shot, const mg_view *view, const mg_recogniser *r, mg_detection player)
{
    const int32_t half = MG_TILE_PIXELS / 2 - 2;
    mg_rect covered = {0};
    if (player.sprite)
        covered = (mg_rect){player.x - half, player.y + 3 - player.sprite->rows, player.x + half,
                            player.y - 2};
    for (size_t i = 0; i < view->tile_images.count; i++) {
        mg_cell cell = cell_of(shot, view, i);
        int32_t x = cell.column * MG_TILE_PIXELS - shot->camera.x;
        int32_t y = shot->top + cell.row * MG_TILE_PIXELS;
        if (mg_rects_overlap(covered, (mg_rect){x, y, x + MG_TILE_PIXELS, y + MG_TILE_PIXELS}))
            continue;
        mg_cell_votes *votes = mg_votes_at(shot, cell);
        bool explained = view->tile_images.items[i] != MG_UNKNOWN_IMAGE;
        cast_vote(votes, mg_symbol_of_image(r, view->tile_images.items[i]),
                  explained ? 1 : UNEXPLAINED);
        if (view->tile_images.items[i] >= 0 && votes->sightings < EARLY && !votes->resembles)
            votes->resembles = r->tile_images.items[view->tile_images.items[i]].resembles;
        votes->sightings += explained && votes->sightings < INT16_MAX;
    }
}

char mg_winning_symbol(const mg_cell_votes *votes)
{
    size_t best = 0;
    for (size_t i = 1; i < MG_MAX_CANDIDATE_SYMBOLS; i++)
        best = votes->weights[i] > votes->weights[best] ? i : best;
    return (char)(votes->symbols[best] ? votes->symbols[best] : MG_AIR);
}

/* A castle's wall looks like bricks, but stands on the ground. With sky under it, it is bricks. */
mg_level mg_shot_level(const mg_shot *shot)
{
    mg_level level = {0};
    mg_level_reset(&level, (int32_t)shot->cell_votes.count / shot->rows, shot->rows);
    bool aloft = false;
    for (int32_t i = level.width * level.height - 1; i >= 0; i--) {
        const mg_cell_votes *votes = &shot->cell_votes.items[i];
        char symbol = mg_winning_symbol(votes);
        aloft &= (i + 1) % shot->rows != 0;
        if (aloft && symbol == MG_AIR && votes->resembles)
            symbol = votes->resembles;
        aloft |= votes->tile_image == MG_SKY_IMAGE;
        mg_level_set(&level, i / shot->rows, i % shot->rows,
                     (char)(symbol == MG_AIR && votes->enemy ? votes->enemy : symbol));
        if (votes->piranhas >= MIN_PIRANHAS && symbol == '<')
            for (int32_t half = 0; half < 2; half++)
                mg_level_set(&level, i / shot->rows + half, i % shot->rows, 'T');
    }
    return level;
}
