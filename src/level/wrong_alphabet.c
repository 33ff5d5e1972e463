/* Every level passes through here, so the checks seek one rare symbol each, with memchr. */
#include "wrong_alphabet.h"

enum {
    MIN_WIDTH = 8,   /* columns; less is too little to judge by */
    MIN_BARRELS = 4, /* generators that learn leave a stray one or two */
    MIN_VOID = 32,   /* tiles, and a tenth of the level */
    MAX_SIDEWAYS_WIDTH = 2 * MG_SCREEN_ROWS,
};

static const char use_legend[] = "if it means something else here, map it with --legend FILE";

/* Moves `cell` on to the next `symbol` in reading order. Start from column -1 of row 0. */
static bool seek(const mg_level *level, char symbol, mg_cell *cell)
{
    const char *from = mg_level_row(level, cell->row) + (cell->column + 1);
    const char *found = memchr(from, symbol, (size_t)(mg_level_row(level, level->height) - from));
    if (!found)
        return false;
    int32_t index = (int32_t)(found - level->tiles);
    *cell = (mg_cell){index % level->width, index / level->width};
    return true;
}

static bool has_floor_of_threats(const mg_level *level, mg_wrong_alphabet_sign *out)
{
    *out =
        (mg_wrong_alphabet_sign){{0, level->height - 1}, "makes up the floor", use_legend, false};
    const char *floor = mg_level_row(level, level->height - 1);
    int32_t count = 0;
    for (int32_t column = 0; column < level->width; column++)
        if (mg_tile_is(floor[column], MG_TILE_THREAT) && count++ == 0)
            out->cell.column = column;
    return count * 2 > level->width;
}

static bool has_cannons_for_bricks(const mg_level *level, mg_wrong_alphabet_sign *out)
{
    *out = (mg_wrong_alphabet_sign){
        {0}, "hangs in the air or stands in rows, as bricks do", use_legend, false};
    int32_t count = 0;
    int32_t odd = 0;
    for (mg_cell at = {-1, 0}; seek(level, 'B', &at); count++) {
        char below = mg_level_at(level, at.column, at.row + 1);
        bool in_row = below != 'b' && mg_level_at(level, at.column + 1, at.row) == 'B';
        if ((in_row || !mg_tile_is(below, MG_TILE_FOOTING)) && odd++ == 0)
            out->cell = at;
    }
    return odd >= MIN_BARRELS && odd * 2 > count;
}

/* In the Video Game Level Corpus, that is what lies outside the rooms of several other games. */
static bool has_void_of_power_ups(const mg_level *level, mg_wrong_alphabet_sign *out)
{
    *out = (mg_wrong_alphabet_sign){
        {-1, 0},
        "fills much of the level, as the void around another game's map does",
        "add --game if this is not Mario, or map it with --legend FILE",
        true};
    if (!seek(level, '@', &out->cell))
        return false;
    int32_t count = 1;
    for (mg_cell at = out->cell; seek(level, '@', &at);)
        count++;
    return count >= MIN_VOID && count * 10 >= level->width * level->height;
}

static bool has_several_starts(const mg_level *level, mg_wrong_alphabet_sign *out)
{
    *out = (mg_wrong_alphabet_sign){
        {-1, 0}, "occurs more than once, and only the last counts", use_legend, false};
    if (!seek(level, MG_START, &out->cell))
        return false;
    mg_cell second = out->cell;
    return seek(level, MG_START, &second);
}

/* Whether a path runs level through the air for longer than any jump, as a ceiling does. */
static bool has_level_flight(const mg_level *level)
{
    mg_cell at = {-1, 0};
    int32_t afloat = 0;
    int32_t longest = 0;
    for (mg_cell last = at; seek(level, 'x', &at); last = at) {
        bool held = mg_tile_is(mg_level_at(level, at.column, at.row + 1), MG_TILE_FOOTING);
        bool follows = at.row == last.row && at.column == last.column + 1;
        afloat = follows && !held ? afloat + 1 : 0;
        longest = mg_max(longest, afloat);
    }
    return longest >= 2 * MIN_WIDTH;
}

/* A recorded path crosses every column between its ends, though things in its way hide some. */
static bool has_broken_path(const mg_level *level, mg_wrong_alphabet_sign *out)
{
    *out = (mg_wrong_alphabet_sign){
        {-1, 0},
        "forms no path",
        "it is read as air, so if it is a brick add --dialect gamegan or --legend FILE",
        false};
    if (!seek(level, 'x', &out->cell))
        return false;
    int32_t crossed = 0;
    int32_t left = level->width;
    int32_t right = 0;
    bool has_footing = false;
    for (int32_t column = 0; column < level->width; column++) {
        bool marked = false;
        for (int32_t row = 0; row < level->height; row++) {
            char tile = mg_level_row(level, row)[column];
            marked |= tile == 'x';
            has_footing |= mg_tile_is(tile, MG_TILE_FOOTING);
        }
        crossed += marked;
        left = marked ? mg_min(left, column) : left;
        right = marked ? column : right;
    }
    if (!has_footing) {
        out->what = "crosses a level with nothing to stand on";
        out->fix = "if this is one layer of a level, give the layer of its tiles";
        return true;
    }
    return crossed * 2 < right - left || crossed < MIN_WIDTH / 2 || has_level_flight(level);
}

bool mg_find_wrong_alphabet_sign(const mg_level *level, mg_wrong_alphabet_sign *out)
{
    return level->width >= MIN_WIDTH &&
           (has_floor_of_threats(level, out) || has_cannons_for_bricks(level, out) ||
            has_several_starts(level, out) || has_broken_path(level, out) ||
            has_void_of_power_ups(level, out));
}

static int32_t percent_solid(const mg_level *level, mg_rect area)
{
    int32_t count = 0;
    for (int32_t row = area.top; row < area.bottom; row++)
        for (int32_t column = area.left; column < area.right; column++)
            count += mg_tile_is(mg_level_at(level, column, row), MG_TILE_SOLID | MG_TILE_ROOTED);
    return count * 100 / ((area.right - area.left) * (area.bottom - area.top));
}

static int32_t percent_of_row(const mg_level *level, int32_t row)
{
    return percent_solid(level, (mg_rect){0, row, level->width, row + 1});
}

static int32_t percent_of_column(const mg_level *level, int32_t column)
{
    return percent_solid(level, (mg_rect){column, 0, column + 1, level->height});
}

/* The start of a level on its side has its footing beside it, and none below. */
static bool starts_sideways(const mg_level *level, mg_cell start, int32_t down)
{
    return mg_tile_is(mg_level_at(level, start.column + down, start.row), MG_TILE_FOOTING) &&
           !mg_tile_is(mg_level_at(level, start.column, start.row + 1), MG_TILE_FOOTING);
}

const char mg_sideways_message[] =
    "either each line is a column, with the floor at one end, or this is a tower; add --transpose "
    "for columns, or put M on the ground where a tower starts";

bool mg_lies_on_its_side(const mg_level *level)
{
    if (level->width < MIN_WIDTH || level->width > MAX_SIDEWAYS_WIDTH ||
        level->height <= level->width)
        return false;
    int32_t left = percent_of_column(level, 0);
    int32_t right = percent_of_column(level, level->width - 1);
    int32_t floor = mg_max(left, right);
    int32_t sky = mg_min(left, right);
    mg_cell start;
    if (sky > 10 || (mg_level_find(level, MG_START, &start) &&
                     !starts_sideways(level, start, right > left ? 1 : -1)))
        return false;
    /* Treetops have little floor, but upright they would have none at the bottom either. */
    bool has_no_bottom = percent_of_row(level, level->height - 1) < 50;
    if (level->height > 2 * level->width)
        return floor >= 50 || (has_no_bottom && floor > 3 * sky);
    return has_no_bottom && floor >= 50;
}

bool mg_is_upside_down(const mg_level *level)
{
    return level->width >= MIN_WIDTH && percent_of_row(level, 0) >= 50 &&
           percent_of_row(level, level->height - 1) <= 10;
}
