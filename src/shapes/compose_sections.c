/* New sections alone make a poor level: they are busier than the example, seldom have a pit, and
 * none is an opening or an ending. A composed level takes those, and its rates, from the examples.
 */
#include "nodes.h"

#include "mariogen/grammar/extract.h"

/* Factors on the weights of the examples' own pieces. The new sections together weigh as much as
 * those pieces did. */
#define NEEDED_WEIGHT 2
#define UNNEEDED_WEIGHT 0.25

enum {
    FLAG_COLUMNS = 8 /* from the end, in which a flag is looked for */
};

typedef MG_LIST(const mg_section *) section_list;

static int by_level_and_column(const void *first, const void *second)
{
    const mg_section *a = *(const mg_section *const *)first;
    const mg_section *b = *(const mg_section *const *)second;
    int order = mg_natural_compare(a->level, b->level);
    if (order != 0 || a->column != b->column)
        return order != 0 ? order : a->column - b->column;
    return memcmp(a->tiles.tiles, b->tiles.tiles,
                  (size_t)mg_min(a->tiles.width, b->tiles.width) * MG_SCREEN_ROWS);
}

/* Sections have no markers. A lone block on the floor near the end is what the flag stood on. */
static void restore_flag(mg_level *level)
{
    for (int32_t column = level->width - 2; column > 0 && column >= level->width - FLAG_COLUMNS;
         column--) {
        int32_t row = mg_level_lowest_place(level, column);
        if (row < level->height && mg_level_lowest_place(level, column - 1) == row + 1 &&
            mg_level_lowest_place(level, column + 1) == row + 1) {
            mg_level_set(level, column, row, MG_FINISH);
            return;
        }
    }
}

/* A model keeps the sections that it learnt, and their columns. Those that were dropped, as near
 * duplicates or as dull, leave holes that become bare floor, or are closed up if there is none. */
static mg_level put_together(const mg_section *const *sections, size_t count)
{
    mg_level level = {0};
    mg_level_reset(&level, (int32_t)count * 3 * MG_MAX_SECTION_WIDTH, MG_SCREEN_ROWS);
    int32_t width = 0;
    int32_t next = 0; /* the example's column */
    for (size_t i = 0; i < count; i++) {
        const mg_level *tiles = &sections[i]->tiles;
        int32_t floor = mg_level_floor_depth(tiles, 0);
        int32_t hole = floor > 0 ? mg_min(sections[i]->column - next, 2 * MG_MAX_SECTION_WIDTH) : 0;
        for (int32_t column = -mg_max(hole, 0) + mg_max(0, next - sections[i]->column);
             column < tiles->width; column++, width++)
            for (int32_t row = 0; row < MG_SCREEN_ROWS; row++)
                if (column >= 0 || row >= MG_SCREEN_ROWS - floor || row == sections[i]->ceiling)
                    mg_level_set(&level, width, row, mg_level_at(tiles, mg_max(column, 0), row));
        next = mg_max(next, sections[i]->column + tiles->width);
    }
    mg_level whole = mg_level_cut(&level, (mg_rect){0, 0, width, MG_SCREEN_ROWS});
    mg_level_free(&level);
    restore_flag(&whole);
    return whole;
}

static mg_levels examples_of(const mg_shapes *shapes)
{
    section_list all = {0};
    for (size_t i = 0; i < shapes->clusters.count; i++)
        for (size_t j = 0; j < shapes->clusters.items[i].sections.count; j++)
            MG_PUSH(&all, &shapes->clusters.items[i].sections.items[j]);
    if (all.count > 1)
        qsort(all.items, all.count, sizeof(const mg_section *), by_level_and_column);
    mg_levels examples = {0};
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        while (end < all.count && strcmp(all.items[end]->level, all.items[first]->level) == 0)
            end++;
        MG_PUSH(&examples, (mg_named_level){.name = mg_strdup(all.items[first]->level),
                                            .level = put_together(all.items + first, end - first)});
    }
    free(all.items);
    return examples;
}

static const char *theme_of(const mg_library *cut, const mg_structure *section)
{
    for (size_t i = 0; i < cut->count; i++)
        if (strcmp(cut->items[i].origins.items[0].level, section->origins.items[0].level) == 0)
            return cut->items[i].theme;
    return NULL;
}

static void measure_rates(double rates[MG_RATES], const mg_library *library)
{
    double columns = 0;
    for (size_t i = 0; i < library->count; i++) {
        int32_t counts[MG_RATES];
        mg_count_contents(counts, &library->items[i]);
        columns += library->items[i].tiles.width;
        for (size_t kind = 0; kind < MG_RATES; kind++)
            rates[kind] += counts[kind];
    }
    for (size_t kind = 0; kind < MG_RATES; kind++)
        rates[kind] /= columns;
}

/* An example's own piece keeps its weight only if it has something that the new sections lack. */
static void weigh_own_pieces(mg_library *own, const mg_library *sections)
{
    double wanted[MG_RATES] = {0};
    double offered[MG_RATES] = {0};
    measure_rates(wanted, own);
    measure_rates(offered, sections);
    for (size_t i = 0; i < own->count; i++) {
        int32_t counts[MG_RATES];
        mg_count_contents(counts, &own->items[i]);
        bool is_needed = mg_structure_role(&own->items[i]) != MG_ROLE_BODY;
        for (mg_rate kind = MG_RATE_ENEMIES; kind <= MG_RATE_GAPS; kind++)
            is_needed = is_needed || (counts[kind] > 0 && offered[kind] < wanted[kind] / 2);
        own->items[i].weight *= is_needed ? NEEDED_WEIGHT : UNNEEDED_WEIGHT;
    }
}

mg_status mg_compose_sections(mg_library *sections, const mg_shapes *shapes, const mg_diag *diag)
{
    mg_levels examples = examples_of(shapes);
    mg_library cut;
    mg_status status = mg_extract(
        &cut, &examples, (mg_extract_options){.reach = MG_DEFAULT_REACH, .compose = true}, diag);
    mg_levels_free(&examples);
    size_t own = cut.count;
    weigh_own_pieces(&cut, sections);
    double weight = (double)(int32_t)(1 + 1000.0 * (double)own / (double)sections->count) / 1000;
    for (size_t i = 0; i < sections->count; i++) {
        mg_structure *section = &sections->items[i];
        if (mg_structure_role(section) != MG_ROLE_BODY) {
            mg_structure_free(section);
            continue;
        }
        const char *theme = theme_of(&(mg_library){cut.items, own, 0}, section);
        section->theme = theme ? mg_strdup(theme) : NULL;
        section->compose = true;
        section->weight = weight;
        mg_structure_infer_all_tags(section);
        MG_PUSH(&cut, *section);
    }
    free(sections->items);
    *sections = cut;
    mg_library_sort(sections);
    return status;
}
