#include "similarity.h"

#include "mariogen/base/statistics.h"

enum {
    ALIKE_PERCENT = 90,
    MAX_SLIDE = 4,                                 /* columns */
    NO_MATCH = MG_SCREEN_ROWS + MG_SCREEN_ROWS - 2 /* steps: corner to corner of a screen */
};

static mg_section_bits imprint_of(const mg_level *tiles)
{
    mg_section_bits imprint = {0};
    for (int32_t row = 0; row < MG_SCREEN_ROWS; row++) {
        for (int32_t column = 0; column < tiles->width; column++) {
            char symbol = mg_level_at(tiles, column, row);
            imprint.tiles[row][column] = symbol;
            imprint.rows[row] |= (uint32_t)(symbol != MG_AIR) << column;
            imprint.filled += symbol != MG_AIR;
        }
    }
    return imprint;
}

/* Whether all but `spare` of the tiles of `a` are in `b`, `slide` columns to the right. */
static bool lies_in(const mg_section_bits *a, const mg_section_bits *b, int32_t slide,
                    int32_t spare)
{
    uint32_t shared[MG_SCREEN_ROWS];
    for (int32_t row = MG_SCREEN_ROWS; row-- > 0;) {
        shared[row] = a->rows[row] & (slide < 0 ? b->rows[row] << -slide : b->rows[row] >> slide);
        for (uint32_t lone = a->rows[row] ^ shared[row]; lone; lone &= lone - 1)
            if (--spare < 0)
                return false;
    }
    for (int32_t row = 0; row < MG_SCREEN_ROWS; row++) {
        for (uint32_t left = shared[row]; left; left &= left - 1) {
            int32_t column = __builtin_ctz(left);
            spare -= a->tiles[row][column] != b->tiles[row][column + slide];
        }
    }
    return spare >= 0;
}

static bool are_alike(const mg_section_bits *a, const mg_section_bits *b)
{
    int32_t needed = (mg_max(a->filled, b->filled) * ALIKE_PERCENT + 99) / 100;
    if (mg_min(a->filled, b->filled) < needed)
        return false;
    for (int32_t slide = -MAX_SLIDE; slide <= MAX_SLIDE; slide++)
        if (lies_in(a, b, slide, a->filled - needed))
            return true;
    return false;
}

void mg_add_seen_section(mg_seen_sections *seen, const mg_level *tiles)
{
    MG_PUSH(seen, imprint_of(tiles));
}

bool mg_add_if_new(mg_seen_sections *seen, const mg_level *tiles)
{
    mg_section_bits imprint = imprint_of(tiles);
    for (size_t i = 0; i < seen->count; i++)
        if (are_alike(&imprint, &seen->items[i]))
            return false;
    MG_PUSH(seen, imprint);
    return true;
}

/* Steps from each cell to the nearest tile of each type. */
typedef struct {
    uint8_t steps[MG_SHAPE_TYPES][MG_SCREEN_ROWS][MG_MAX_SECTION_WIDTH];
} distance_map;

static void map_distances(distance_map *map, const mg_level *tiles)
{
    memset(map, NO_MATCH, sizeof *map);
    for (int32_t i = 0; i < tiles->width * tiles->height; i++) {
        if (tiles->tiles[i] == MG_AIR)
            continue;
        int32_t type = mg_shape_type(tiles->tiles[i]);
        for (int32_t row = 0; row < MG_SCREEN_ROWS; row++) {
            uint8_t *steps = map->steps[type][row];
            int32_t down = abs(row - i / tiles->width);
            for (int32_t column = 0; column < MG_MAX_SECTION_WIDTH; column++)
                steps[column] =
                    (uint8_t)mg_min(steps[column], down + abs(column - i % tiles->width));
        }
    }
}

typedef struct {
    uint8_t type;
    uint8_t row;
    uint8_t column;
} sprite;

typedef struct {
    MG_LIST(sprite) sprites;
    int32_t fewest; /* steps for all of them, to the nearest section so far */
} measured;

static measured list_sprites(const mg_structure *section)
{
    const mg_level *tiles = &section->tiles;
    measured m = {.fewest = INT32_MAX};
    for (int32_t i = 0; i < tiles->width * tiles->height; i++)
        if (tiles->tiles[i] != MG_AIR)
            MG_PUSH(&m.sprites, (sprite){(uint8_t)mg_shape_type(tiles->tiles[i]),
                                         (uint8_t)(section->row + i / tiles->width),
                                         (uint8_t)(i % tiles->width)});
    return m;
}

static void measure(measured *m, const distance_map *map)
{
    int32_t steps = 0;
    for (size_t i = 0; i < m->sprites.count && steps < m->fewest; i++) {
        sprite s = m->sprites.items[i];
        steps += map->steps[s.type][s.row][s.column];
    }
    m->fewest = mg_min(m->fewest, steps);
}

double mg_style_distance(const mg_shapes *shapes, const mg_structure *sections, size_t count)
{
    measured *all = MG_NEW(measured, count);
    for (size_t i = 0; i < count; i++)
        all[i] = list_sprites(&sections[i]);
    distance_map map;
    for (size_t i = 0; i < shapes->clusters.count; i++) {
        const mg_sections *learnt = &shapes->clusters.items[i].sections;
        for (size_t j = 0; j < learnt->count; j++) {
            map_distances(&map, &learnt->items[j].tiles);
            for (size_t k = 0; k < count; k++)
                measure(&all[k], &map);
        }
    }
    mg_sample means = {0};
    for (size_t i = 0; i < count; i++) {
        mg_sample_add(&means, all[i].fewest / (double)all[i].sprites.count);
        free(all[i].sprites.items);
    }
    mg_sample_sort(&means);
    double median = count > 0 ? mg_describe(&means).median : 0;
    mg_sample_free(&means);
    free(all);
    return median;
}
