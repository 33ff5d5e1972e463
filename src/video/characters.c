/* A sprite is scored by how much better it explains its pixels than the tiles behind it do, so a
 * trunk that happens to look like the player gains nothing. Only the likeliest places, by colour,
 * are tried. */
#include "characters.h"

enum {
    COLOUR_BITS = 5,
    SHADES = 1 << COLOUR_BITS,
    COLOURS = SHADES * SHADES * SHADES,
    BLOCK = 4, /* pixels a side */
    BLOCKS = MG_TILE_PIXELS / BLOCK,
    FAINT = 24,          /* surprise, under which a pixel is background */
    MIN_EVIDENCE = 1000, /* in a tile's worth of blocks */
    MIN_GAIN = 1500,
    MAX_PEAKS = 4,
    FOR_A_PIXEL_OFF = 120, /* gain, for each that Mario is further than expected */
    MIN_ROWS = 4,          /* of a sprite, that must be in the picture */
};

#define BELIEVABLE 0.25
#define CLEAR 0.45
#define RIVAL_LEAD 1.15

static size_t bin_of(const uint8_t *pixel, size_t stride)
{
    const int32_t shift = 8 - COLOUR_BITS;
    size_t bin = 0;
    for (size_t plane = 0; plane < MG_PLANES; plane++)
        bin = bin * SHADES + (pixel[plane * stride] >> shift);
    return bin;
}

/* The distance is a sum over the planes, so one sweep each way along each gives it. */
static uint8_t *nearness_to(const mg_sprites *sprites, mg_sprite_role role)
{
    uint8_t *table = MG_NEW(uint8_t, COLOURS);
    memset(table, UINT8_MAX, COLOURS);
    for (size_t i = 0; i < sprites->characters.count; i++) {
        const mg_template *sprite = &sprites->characters.items[i];
        for (size_t j = 0; sprite->role == role && j < sizeof sprite->outline; j++)
            if (sprite->outline[j])
                table[bin_of(sprite->pixels + j / MG_PATCH_WIDTH * MG_PATCH_LINE +
                                 j % MG_PATCH_WIDTH,
                             MG_PATCH_WIDTH)] = 0;
    }
    for (int32_t stride = 1; stride < COLOURS; stride *= SHADES) {
        for (int32_t i = 0; i < 2 * COLOURS; i++) {
            int32_t at = i < COLOURS ? i : 2 * COLOURS - 1 - i;
            if (at / stride % SHADES != (i < COLOURS ? 0 : SHADES - 1))
                table[at] = (uint8_t)mg_min(
                    table[at], table[i < COLOURS ? at - stride : at + stride] + 256 / SHADES);
        }
    }
    return table;
}

mg_detector mg_detector_new(const mg_sprites *sprites)
{
    return (mg_detector){
        .sprites = sprites,
        .nearness = {nearness_to(sprites, MG_AS_ENEMY), nearness_to(sprites, MG_AS_PLAYER)}};
}

void mg_detector_free(mg_detector *detector)
{
    free(detector->nearness[0]);
    free(detector->nearness[1]);
    free(detector->surprise.items);
    free(detector->blocks.items);
}

void mg_detector_set_picture(mg_detector *detector, const mg_picture *picture,
                             const mg_picture *background)
{
    size_t count = picture->bytes.count / MG_PLANES;
    uint8_t *restrict surprise = MG_ZERO_FILL(&detector->surprise, count);
    const uint8_t *a = picture->bytes.items;
    const uint8_t *b = background->bytes.items;
    detector->picture = picture;
    for (size_t i = 0; i < count; i++) {
        int16_t sum = (int16_t)(abs(a[i] - b[i]) + abs(a[count + i] - b[count + i]) +
                                abs(a[2 * count + i] - b[2 * count + i]));
        surprise[i] = (uint8_t)(sum < UINT8_MAX ? sum : UINT8_MAX);
    }
}

static int32_t masked_sum(const uint8_t *values, const uint8_t *mask, size_t count)
{
    int32_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i] & mask[i];
    return sum;
}

/* Which sprites to try. */
typedef struct {
    unsigned roles; /* a bit for each */
    bool plants;    /* those, rather than what walks */
} cast;

static void try_place(mg_detection *best, const mg_detector *detector, cast who, int32_t x,
                      int32_t y)
{
    const mg_picture *picture = detector->picture;
    int32_t left = x - MG_PATCH_WIDTH / 2;
    int32_t top = mg_max(0, y + 1 - MG_MAX_SPRITE_HEIGHT);
    int32_t bottom = mg_min(y + 1, picture->height);
    if (left < 0 || left + MG_PATCH_WIDTH > picture->width || bottom - top < MIN_ROWS)
        return;
    uint8_t patch[MG_MAX_SPRITE_HEIGHT * MG_PATCH_LINE];
    uint8_t surprise[MG_MAX_SPRITE_HEIGHT * MG_PATCH_WIDTH] = {0};
    mg_copy_patch(patch, picture, left, top, bottom - top);
    for (int32_t row = top; row < bottom; row++)
        memcpy(surprise + (size_t)(row - top) * MG_PATCH_WIDTH,
               detector->surprise.items + (size_t)row * (size_t)picture->width + left,
               MG_PATCH_WIDTH);
    const mg_templates *all = &detector->sprites->characters;
    for (size_t i = 0; i < all->count; i++) {
        const mg_template *sprite = &all->items[i];
        int32_t first = mg_max(top, y + 1 - sprite->rows);
        if (!(who.roles >> sprite->role & 1) || (sprite->symbol == 'T') != who.plants ||
            bottom - first < MIN_ROWS)
            continue;
        size_t rows = (size_t)(bottom - first);
        size_t own = (size_t)(first - (y + 1 - sprite->rows));
        size_t seen = (size_t)(first - top);
        int32_t whole = masked_sum(surprise + seen * MG_PATCH_WIDTH,
                                   sprite->outline + own * MG_PATCH_WIDTH, rows * MG_PATCH_WIDTH);
        if (whole <= best->gain)
            continue;
        int32_t gain = whole - mg_masked_difference(
                                   patch + seen * MG_PATCH_LINE, sprite->mask + own * MG_PATCH_LINE,
                                   sprite->pixels + own * MG_PATCH_LINE, rows * MG_PATCH_LINE);
        if (gain > best->gain)
            *best = (mg_detection){sprite, x, y, gain, (double)gain / whole};
    }
}

static void try_area(mg_detection *best, const mg_detector *detector, cast who, mg_rect area,
                     int32_t step)
{
    for (int32_t y = area.top; y < area.bottom; y += step)
        for (int32_t x = area.left; x < area.right; x += step)
            try_place(best, detector, who, x, y);
}

static mg_rect around(mg_detection at, int32_t reach)
{
    return (mg_rect){at.x - reach, at.y - reach, at.x + reach + 1, at.y + reach + 1};
}

/* A peak is a tile's worth of Mario, which may be the top of one who is two tiles tall. */
static mg_detection fit(const mg_detector *detector, cast who, mg_cell peak)
{
    mg_detection best = {0};
    try_area(&best, detector, who,
             (mg_rect){peak.column - 4, peak.row - 4, peak.column + 5, peak.row + 17}, 2);
    for (int32_t before = 0; best.gain > before;) {
        before = best.gain;
        try_area(&best, detector, who, around(best, 1), 1);
    }
    return best;
}

static void weigh_blocks(mg_detector *detector, mg_sprite_role role, int32_t left)
{
    const mg_picture *picture = detector->picture;
    const uint8_t *nearness = detector->nearness[role == MG_AS_PLAYER];
    size_t width = (size_t)picture->width;
    size_t columns = width / BLOCK + 1;
    int32_t *blocks =
        MG_ZERO_FILL(&detector->blocks, columns * (size_t)(picture->height / BLOCK + 1));
    for (size_t y = 0; y < (size_t)picture->height; y++) {
        const uint8_t *surprise = detector->surprise.items + y * width;
        for (size_t x = (size_t)left + y % 2; x < width; x += 2)
            if (surprise[x] >= FAINT)
                blocks[y / BLOCK * columns + x / BLOCK] +=
                    2 * mg_max(0, surprise[x] -
                                      2 * nearness[bin_of(picture->bytes.items + y * width + x,
                                                          detector->surprise.count)]);
    }
}

static int32_t penalty(mg_detection expected, int32_t doubt, int32_t x, int32_t y)
{
    int32_t off = mg_max(abs(x - expected.x), abs(y - expected.y)) - doubt;
    return expected.sprite ? FOR_A_PIXEL_OFF * mg_max(0, mg_min(off, 3 * MG_TILE_PIXELS)) : 0;
}

/* Takes the tile's worth of blocks with most evidence, as the middle of its lowest row. */
static bool take_peak(mg_detector *detector, mg_detection expected, int32_t doubt, mg_cell *peak)
{
    int32_t columns = detector->picture->width / BLOCK + 1;
    int32_t rows = detector->picture->height / BLOCK + 1;
    int32_t *blocks = detector->blocks.items;
    int32_t most = INT32_MIN;
    mg_cell corner = {0, 0};
    for (int32_t row = 0; row + BLOCKS <= rows; row++) {
        int32_t sum = 0;
        int32_t strips[BLOCKS] = {0};
        for (int32_t column = 0; column < columns; column++) {
            const int32_t *strip = blocks + (size_t)(row * columns + column);
            sum -= strips[column % BLOCKS];
            strips[column % BLOCKS] = 0;
            for (size_t i = 0; i < BLOCKS; i++)
                strips[column % BLOCKS] += strip[i * (size_t)columns];
            sum += strips[column % BLOCKS];
            if (sum < MIN_EVIDENCE || column + 1 < BLOCKS)
                continue;
            mg_cell at = {(column + 1) * BLOCK - MG_TILE_PIXELS / 2, (row + BLOCKS) * BLOCK - 1};
            int32_t worth =
                sum - 2 * penalty(expected, doubt + MG_TILE_PIXELS / 2, at.column, at.row);
            if (worth > most) {
                most = worth;
                *peak = at;
                corner = (mg_cell){column + 1 - BLOCKS, row};
            }
        }
    }
    for (int32_t row = mg_max(0, corner.row - 1); row < mg_min(rows, corner.row + BLOCKS + 1);
         row++)
        for (int32_t column = corner.column; column < corner.column + BLOCKS; column++)
            blocks[row * columns + column] = 0;
    return most > INT32_MIN;
}

/* Whether a sprite of another role explains the place better. */
static bool has_rival(const mg_detector *detector, mg_detection found)
{
    mg_detection rival = {.gain = (int32_t)(RIVAL_LEAD * found.gain)};
    cast others = {.roles = ~(1U << found.sprite->role)};
    try_area(&rival, detector, others, around(found, 2), 2);
    others.plants = true;
    others.roles = 1U << MG_AS_ENEMY;
    try_area(&rival, detector, others,
             (mg_rect){found.x - 1, found.y - 2, found.x + 2, found.y + 12}, 1);
    return rival.sprite != NULL;
}

mg_detection mg_find_player(mg_detector *detector, mg_detection expected, int32_t doubt)
{
    mg_detection best = {0};
    int32_t highest = 0;
    mg_cell peak;
    weigh_blocks(detector, MG_AS_PLAYER, 0);
    for (int32_t i = 0; i < MAX_PEAKS && take_peak(detector, expected, doubt, &peak); i++) {
        mg_detection found = fit(detector, (cast){.roles = 1U << MG_AS_PLAYER}, peak);
        int32_t off = penalty(expected, doubt, found.x, found.y);
        bool near = expected.sprite && off == 0;
        if (found.gain < MIN_GAIN || found.quality < (near ? BELIEVABLE : CLEAR) ||
            found.gain - off <= highest || has_rival(detector, found))
            continue;
        best = found;
        highest = found.gain - off;
        if (near && found.quality >= expected.quality * 0.8)
            break;
    }
    return best;
}

void mg_find_enemies(mg_detections *out, mg_detector *detector, int32_t left)
{
    mg_cell peak;
    out->count = 0;
    weigh_blocks(detector, MG_AS_ENEMY, left);
    int32_t most = (detector->picture->width - left) / MG_TILE_PIXELS;
    for (int32_t i = 0; i < most && take_peak(detector, (mg_detection){0}, 0, &peak); i++) {
        mg_detection found = fit(detector, (cast){.roles = 1U << MG_AS_ENEMY}, peak);
        bool known = false;
        for (size_t j = 0; j < out->count; j++)
            known |= abs(out->items[j].x - found.x) < MG_TILE_PIXELS / 2 &&
                     abs(out->items[j].y - found.y) < MG_TILE_PIXELS;
        if (found.gain >= MIN_GAIN && found.quality >= CLEAR && !known &&
            !has_rival(detector, found))
            MG_PUSH(out, found);
    }
}

bool mg_find_piranha(const mg_detector *detector, int32_t x, int32_t y)
{
    mg_detection best = {0};
    try_area(&best, detector, (cast){.roles = 1U << MG_AS_ENEMY, .plants = true},
             (mg_rect){x - 1, y - 4, x + 2, y + 12}, 1);
    return best.gain >= MIN_GAIN && best.quality >= CLEAR;
}
