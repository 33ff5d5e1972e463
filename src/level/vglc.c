/* The Video Game Level Corpus spells out pipes and cannons, and has one kind of most things. */
#include "mariogen/level/level.h"

/* Each of the first becomes the one at the same place in the second. */
static const char synonyms[2][8] = {"#D!@g|", "XXQ?E-"};
static const char likenesses[2][16] = {"%CUL12GkKrRyYMF", "XSSS--EEEEEEE--"};

static bool is_plain_pipe(char symbol)
{
    return symbol == 't' || symbol == 'T';
}

/* `before` is what was written for the tile on the left. */
static char pipe_corner(const mg_level *level, int32_t column, int32_t row, char before)
{
    if (mg_level_is_narrow_pipe(level, column, row))
        return MG_GROUND;
    bool top = !is_plain_pipe(mg_level_at(level, column, row - 1));
    bool right = before == '<' || before == '[';
    return (top ? "<>" : "[]")[right];
}

int32_t mg_level_put_vglc(mg_buffer *out, const mg_level *level)
{
    int32_t changed = 0;
    for (int32_t row = 0; row < level->height; row++) {
        char written = MG_AIR;
        for (int32_t column = 0; column < level->width; column++) {
            char tile = mg_level_at(level, column, row);
            const char *synonym = strchr(synonyms[0], tile);
            const char *likeness = strchr(likenesses[0], tile);
            if (is_plain_pipe(tile)) {
                written = pipe_corner(level, column, row, written);
                changed += tile == 'T' && written == '<';
            } else if (tile == '*') {
                written = mg_level_has_cannon(level, column, row) ? 'B' : 'b';
            } else if (synonym) {
                written = synonyms[1][synonym - synonyms[0]];
            } else if (likeness) {
                written = likenesses[1][likeness - likenesses[0]];
                changed++;
            } else {
                written = tile;
            }
            mg_buffer_putc(out, written);
        }
        mg_buffer_putc(out, '\n');
    }
    return changed;
}
