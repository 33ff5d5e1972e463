#include "example_level.h"

#include "mariogen/base/paths.h"

mg_example_level mg_prepare_example(const mg_named_level *named, const char *stem, size_t index,
                                    const mg_diag *diag)
{
    const mg_level *whole = &named->level;
    mg_example_level e = {
        .file = mg_path_name(named->name), .stem = stem, .index = index, .ceiling = MG_NO_CEILING};
    e.rows_cut = whole->height - MG_SCREEN_ROWS;
    for (int64_t i = 0; i < (int64_t)e.rows_cut * whole->width; i++) {
        if (mg_tile_is(whole->tiles[i], MG_TILE_MATTER)) {
            mg_warn(diag, MG_IN_FILE(named->name),
                    "levels are made %d rows high, so the top %d here are left out; move down what "
                    "should be kept",
                    MG_SCREEN_ROWS, e.rows_cut);
            break;
        }
    }
    e.level = mg_level_cut(whole, (mg_rect){0, e.rows_cut, whole->width, whole->height});
    e.start = mg_level_start(&e.level);
    e.finish = mg_level_finish(&e.level);
    for (int32_t i = 0; i < e.level.width * MG_SCREEN_ROWS; i++)
        if (strchr("MFx", e.level.tiles[i]))
            e.level.tiles[i] = MG_AIR;
    (void)mg_level_ceiling(&e.level, &e.ceiling);
    return e;
}

mg_structure mg_cut_structure(const mg_example_level *example, mg_rect area, bool standing)
{
    mg_structure cut = {.row = area.top, .ceiling = example->ceiling, .weight = 1};
    cut.name = standing ? mg_format("%s-%03d", example->stem, area.left)
                        : mg_format("%s-%03d-r%d", example->stem, area.left, area.top);
    cut.tiles = mg_level_cut(&example->level, area);
    MG_PUSH(&cut.origins, (mg_origin){mg_strdup(example->file),
                                      {area.left, area.top + example->rows_cut},
                                      example->index});
    return cut;
}

static char roof_tile(const mg_example_level *example)
{
    for (int32_t column = example->level.width / 2; column < example->level.width; column++) {
        char symbol = mg_level_at(&example->level, column, example->ceiling);
        if (strchr("SX#", symbol))
            return symbol;
    }
    return 'S';
}

mg_structure mg_plain_end_for(const mg_example_level *example, mg_role role, int32_t right)
{
    mg_structure end = mg_plain_structure(role, example->ceiling, roof_tile(example));
    int32_t column = role == MG_ROLE_START ? 0 : mg_max(0, right - end.tiles.width);
    MG_PUSH(&end.origins, (mg_origin){mg_strdup(example->file),
                                      {column, end.row + example->rows_cut},
                                      example->index});
    return end;
}
