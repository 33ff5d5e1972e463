#include "mariogen/grammar/structure.h"
#include "mariogen/metrics/patterns.h"

void mg_structure_add_tag(mg_structure *structure, const char *tag)
{
    if (!mg_structure_has_tag(structure, tag))
        MG_PUSH(&structure->tags, mg_strdup(tag));
}

bool mg_structure_has_tag(const mg_structure *structure, const char *tag)
{
    for (size_t i = 0; i < structure->tags.count; i++)
        if (strcmp(structure->tags.items[i], tag) == 0)
            return true;
    return false;
}

bool mg_structure_is(const mg_structure *structure, const char *selector)
{
    if (strncmp(selector, MG_TAG_PREFIX, strlen(MG_TAG_PREFIX)) == 0)
        return mg_structure_has_tag(structure, selector + strlen(MG_TAG_PREFIX));
    return strcmp(structure->name, selector) == 0;
}

const char *mg_selector_of_field(const char *field)
{
    static const char named[] = "structure:";
    if (strncmp(field, named, strlen(named)) == 0)
        return field + strlen(named);
    return strncmp(field, MG_TAG_PREFIX, strlen(MG_TAG_PREFIX)) == 0 ? field : NULL;
}

double mg_join_weight_of(const mg_structure *a, const mg_structure *b)
{
    double factor = 1;
    for (size_t i = 0; i < a->joins.count; i++) {
        const mg_join_weight *join = &a->joins.items[i];
        if (strcmp(join->to, b->name) == 0)
            return join->weight;
        if (mg_structure_is(b, join->to))
            factor *= join->weight;
    }
    return factor;
}

bool mg_may_be_next(const mg_structure *a, const mg_structure *b)
{
    for (size_t i = 0; i < a->next.count; i++)
        if (mg_structure_is(b, a->next.items[i].to))
            return true;
    return a->next.count == 0;
}

static mg_occurrences find_patterns(const mg_structure *structure)
{
    const mg_level *tiles = &structure->tiles;
    mg_level screen = mg_level_cut(
        tiles, (mg_rect){0, -structure->row, tiles->width, MG_SCREEN_ROWS - structure->row});
    /* What floats will have ground under it, and is no gap. */
    for (int32_t row = MG_SCREEN_ROWS - 2; row < MG_SCREEN_ROWS; row++)
        if (row >= structure->row + tiles->height)
            memset(mg_level_row(&screen, row), MG_GROUND, (size_t)screen.width);
    mg_occurrences found = {0};
    mg_find_patterns(&found, &screen);
    mg_level_free(&screen);
    return found;
}

uint32_t mg_structure_patterns(const mg_structure *structure)
{
    mg_occurrences found = find_patterns(structure);
    uint32_t patterns = 0;
    for (size_t i = 0; i < found.count; i++)
        patterns |= 1U << found.items[i].pattern;
    free(found.items);
    return patterns;
}

void mg_structure_infer_tags(mg_structure *structure)
{
    const mg_level *tiles = &structure->tiles;
    mg_occurrences found = find_patterns(structure);
    for (size_t i = 0; i < found.count; i++) {
        mg_structure_add_tag(structure, mg_pattern_infos[found.items[i].pattern].family);
        mg_structure_add_tag(structure, mg_pattern_infos[found.items[i].pattern].tag);
    }
    for (int32_t i = 0; i < tiles->width * tiles->height; i++) {
        if (mg_tile_is(tiles->tiles[i], MG_TILE_PIPE))
            mg_structure_add_tag(structure, "pipe");
        if (tiles->tiles[i] == 'T')
            mg_structure_add_tag(structure, "piranha");
        if (mg_tile_is(tiles->tiles[i], MG_TILE_CANNON))
            mg_structure_add_tag(structure, "cannon");
    }
    free(found.items);
}

void mg_structure_infer_all_tags(mg_structure *structure)
{
    mg_structure_infer_tags(structure);
    const mg_level *tiles = &structure->tiles;
    for (int32_t i = 0; i < tiles->width * tiles->height; i++) {
        if (mg_tile_is(tiles->tiles[i], MG_TILE_POWERUP))
            mg_structure_add_tag(structure, "powerup");
        if (mg_tile_is(tiles->tiles[i], MG_TILE_COIN))
            mg_structure_add_tag(structure, "coin");
    }
    if (structure->ceiling != MG_NO_CEILING)
        mg_structure_add_tag(structure, "underground");
}
