#include "passage_cache.h"

#include "mariogen/base/random.h"

enum {
    ENTRIES = 1 << 15,
    MAX_COLUMNS = 48, /* more than this seldom come again */
    SWING = 1,        /* columns that a jump may swing out by */
};

/* Columns count from the first of those that it is filed under. */
struct mg_known_passage {
    uint64_t key;
    uint8_t kind; /* an mg_obstacle_kind */
    bool has_exit;
    int8_t where[2]; /* column and row, as is the next */
    int8_t exit[2];
};

/* A hash of all that the check reads, but for the terrain left of `first`. */
static uint64_t key_of(const mg_canvas *canvas, int32_t first, mg_cell from, int32_t right,
                       bool in_line)
{
    mg_placement at = canvas->layers.items[canvas->layers.count - 1].at;
    const int8_t facts[] = {
        (int8_t)(from.column - first),
        (int8_t)from.row,
        (int8_t)(right > 0 ? right - first : 0),
        (int8_t)(at.corner.column - first),
        (int8_t)at.corner.row,
        (int8_t)at.piece->width,
        (int8_t)at.piece->height,
        (int8_t)((at.piece->structure->ceiling + 1) << 2 | at.piece->has_footing << 1 | in_line)};
    uint64_t key = 0;
    memcpy(&key, facts, sizeof key);
    key = mg_scatter(key);
    for (int32_t column = first; column < canvas->width; column++) {
        mg_masks masks = canvas->columns.items[column];
        key = mg_scatter(key + ((uint64_t)masks.hidden << 32 | (uint32_t)masks.shelf << 16 |
                                masks.solid)) +
              1;
    }
    return key | 1;
}

static bool is_usual(const mg_canvas *canvas, int32_t first, int32_t right)
{
    const mg_structure *last = canvas->layers.items[canvas->layers.count - 1].at.piece->structure;
    return first > 0 && canvas->width - first <= MAX_COLUMNS && (right == 0 || right > first) &&
           !last->running_jump && !last->kept && !canvas->layers.items[0].at.piece->structure->kept;
}

mg_obstacle mg_check_passage_cached(mg_passage_cache *cache, mg_route_search *route_search,
                                    const mg_canvas *canvas, mg_cell from, int32_t right,
                                    bool in_line, mg_cell *exit)
{
    int32_t left = canvas->layers.items[canvas->layers.count - 1].at.corner.column;
    int32_t first = mg_min(from.column, left - MG_WELL_MARGIN) - SWING;
    if (!is_usual(canvas, first, right))
        return mg_check_passage(route_search, canvas, &from, 1, right, in_line, exit);
    if (!cache->entries)
        cache->entries = MG_NEW(mg_known_passage, ENTRIES);
    uint64_t key = key_of(canvas, first, from, right, in_line);
    mg_known_passage *known = &cache->entries[(key >> 32) % ENTRIES];
    if (known->key == key) {
        if (known->has_exit)
            *exit = (mg_cell){first + known->exit[0], known->exit[1]};
        return (mg_obstacle){
            (mg_obstacle_kind)known->kind,
            {known->kind == MG_FITS ? 0 : first + known->where[0], known->where[1]}};
    }
    mg_cell found = {-1, 0};
    route_search->leftmost = from.column;
    mg_obstacle obstacle = mg_check_passage(route_search, canvas, &from, 1, right, in_line, &found);
    bool has_exit = found.column >= 0;
    if (has_exit)
        *exit = found;
    bool is_near = obstacle.kind == MG_FITS || obstacle.where.column >= first;
    if (route_search->leftmost >= first && is_near)
        *known = (mg_known_passage){
            key,
            (uint8_t)obstacle.kind,
            has_exit,
            {(int8_t)(obstacle.where.column - first), (int8_t)obstacle.where.row},
            {(int8_t)(found.column - first), (int8_t)found.row}};
    return obstacle;
}
