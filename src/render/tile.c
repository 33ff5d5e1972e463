#include "mariogen/render/render.h"

#include "art.h"

/* clang-format off */
static void (*const painters[256])(const mg_tile_site *site) = {
    ['M'] = mg_draw_player,         ['F'] = mg_draw_finish,      ['x'] = mg_draw_path_mark,
    ['X'] = mg_draw_ground,       ['%'] = mg_draw_platform,    ['|'] = mg_draw_trunk,
    ['#'] = mg_draw_stone,        ['D'] = mg_draw_used_block,  ['o'] = mg_draw_coin,
    ['S'] = mg_draw_brick,        ['C'] = mg_draw_brick,
    ['U'] = mg_draw_brick,        ['L'] = mg_draw_brick,
    ['Q'] = mg_draw_question_block,  ['!'] = mg_draw_question_block,
    ['?'] = mg_draw_question_block,  ['@'] = mg_draw_question_block,
    ['1'] = mg_draw_hidden_block, ['2'] = mg_draw_hidden_block,
    ['t'] = mg_draw_pipe,         ['<'] = mg_draw_pipe,        ['>'] = mg_draw_pipe,
    ['T'] = mg_draw_pipe,         ['['] = mg_draw_pipe,        [']'] = mg_draw_pipe,
    ['*'] = mg_draw_cannon,       ['B'] = mg_draw_cannon,      ['b'] = mg_draw_cannon,
    ['g'] = mg_draw_goomba,       ['G'] = mg_draw_goomba,      ['E'] = mg_draw_goomba,
    ['k'] = mg_draw_koopa,        ['K'] = mg_draw_koopa,
    ['r'] = mg_draw_koopa,        ['R'] = mg_draw_koopa,
    ['y'] = mg_draw_spiky,       ['Y'] = mg_draw_spiky,
};
/* clang-format on */

void mg_draw_tile(mg_image *image, mg_point at, const mg_level *level, mg_cell cell,
                  bool underground)
{
    char symbol = mg_level_at(level, cell.column, cell.row);
    if (painters[(unsigned char)symbol])
        painters[(unsigned char)symbol](
            &(mg_tile_site){image, at, level, cell, symbol, underground});
}

void mg_draw_figure(mg_image *image, char symbol, int32_t x, int32_t y)
{
    mg_point at = {x - MG_TILE_PIXELS / 2, y + 1 - MG_TILE_PIXELS};
    if (symbol == 'T')
        mg_draw_piranha(image, mg_point_moved(at, -MG_TILE_PIXELS / 2, MG_TILE_PIXELS));
    else
        mg_draw_tile(image, at, &(mg_level){1, 1, &symbol}, (mg_cell){0, 0}, false);
}
