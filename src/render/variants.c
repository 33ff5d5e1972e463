#include "variants.h"

#include "art.h"
#include "mariogen/level/nearest_tile.h"
#include "mariogen/render/render.h"

mg_square mg_square_of_tile(const mg_level *level, mg_cell cell, bool underground)
{
    mg_square square = {0};
    mg_image image = mg_image_of_square(&square);
    mg_draw_tile(&image, (mg_point){0, 0}, level, cell, underground);
    return square;
}

mg_square mg_square_of_flagpole(mg_cell offset, int32_t rows, bool last)
{
    mg_square square = {0};
    mg_image image = mg_image_of_square(&square);
    mg_point finish = {-offset.column * MG_TILE_PIXELS, -offset.row * MG_TILE_PIXELS};
    mg_draw_flagpole(&image, finish, rows, last);
    return square;
}

mg_square mg_square_of_piranha(bool right_half)
{
    mg_square square = {0};
    mg_image image = mg_image_of_square(&square);
    mg_draw_piranha(&image, (mg_point){right_half ? -MG_TILE_PIXELS : 0, MG_TILE_PIXELS});
    return square;
}

static void add_if_new(mg_variant_pictures *out, mg_variant_picture variant)
{
    for (size_t i = 0; i < out->count; i++)
        if (memcmp(&out->items[i].square, &variant.square, sizeof variant.square) == 0)
            return;
    if (!mg_square_is_clear(&variant.square))
        MG_PUSH(out, variant);
}

void mg_list_tile_variants(mg_variant_pictures *out, char symbol)
{
    static const mg_cell cells[] = {{0, 2}, {2, 2}, {1, 1}, {1, 3}, {1, 0}, {0, 3}, {2, 3}};
    const mg_cell middle = {1, 2};
    mg_level around = {0};
    for (unsigned choice = 0; choice < 2U << MG_COUNT_OF(cells); choice++) {
        mg_level_reset(&around, 3, 4);
        mg_level_set(&around, middle.column, middle.row, symbol);
        for (size_t i = 0; i < MG_COUNT_OF(cells); i++)
            if (choice >> (i + 1) & 1)
                mg_level_set(
                    &around, cells[i].column, cells[i].row,
                    (char)(symbol == '%' && cells[i].row > middle.row ? MG_TRUNK : symbol));
        add_if_new(out, (mg_variant_picture){mg_square_of_tile(&around, middle, choice & 1),
                                             mg_tile_name(symbol), MG_AS_TILE,
                                             mg_spelt_out(&around, middle)});
    }
    mg_level_free(&around);
}

mg_variant_picture mg_neck_variant(void)
{
    char cannon[] = "Bb";
    return (mg_variant_picture){
        mg_square_of_tile(&(mg_level){1, 2, cannon}, (mg_cell){0, 1}, false), mg_tile_name('b'),
        MG_AS_TILE, 'b'};
}

static mg_variant_picture figure_of(char symbol)
{
    mg_variant_picture figure = {.name = symbol == 'T' ? "piranha" : mg_tile_name(symbol),
                                 .role = MG_AS_ENEMY,
                                 .symbol = symbol};
    if (symbol == MG_START)
        figure = (mg_variant_picture){.name = "player", .role = MG_AS_PLAYER, .symbol = MG_AIR};
    mg_image image = mg_image_of_square(&figure.square);
    mg_draw_figure(&image, symbol, MG_TILE_PIXELS / 2, MG_TILE_PIXELS - 1);
    return figure;
}

/* Cell by cell of a short one and the columns beside it, with its flag flying each way. */
static void list_flagpole(mg_variant_pictures *out)
{
    const int32_t rows = 3;
    for (int32_t i = 0; i < 2 * 3 * rows; i++) {
        mg_cell offset = {1 - i % 3, -1 - i / 3 % rows};
        add_if_new(out, (mg_variant_picture){mg_square_of_flagpole(offset, rows, i >= 3 * rows),
                                             "flagpole", MG_AS_SCENERY, MG_AIR});
    }
}

/* Users' sets are matched to this one by the names of their files, which are numbered. So a new
 * sprite goes last. */
mg_variant_pictures mg_list_built_in_sprites(void)
{
    mg_variant_pictures all = {0};
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++) {
        if (mg_tile_is(*symbol, MG_TILE_ENEMY) || strchr("MT", *symbol))
            add_if_new(&all, figure_of(*symbol));
        if (!mg_tile_is(*symbol, MG_TILE_ENEMY | MG_TILE_HIDDEN) && !strchr("-MFx", *symbol))
            mg_list_tile_variants(&all, *symbol);
    }
    list_flagpole(&all);
    add_if_new(&all, mg_neck_variant());
    return all;
}

char *mg_built_in_sprite_file(const mg_variant_pictures *sprites, size_t index)
{
    char *name = mg_format("%03zu-%s.png", index, sprites->items[index].name);
    for (char *space = strchr(name, ' '); space; space = strchr(space, ' '))
        *space = '-';
    return name;
}
