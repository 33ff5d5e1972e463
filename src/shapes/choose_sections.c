/* Picks the sections to learn from. */
#include "similarity.h"

#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/grammar/extract.h"

enum {
    SCREEN_COLUMNS = 16,
    NUDGE = 4,                        /* columns that an edge moves to keep a thing whole */
    MAX_LOOKS = 16 * MG_MAX_SECTIONS, /* at areas, of which many may be alike */
};

typedef struct {
    const mg_training_level *example;
    int32_t ceiling;
    int32_t left;
    int32_t right;
} area;

typedef MG_LIST(area) areas;

/* Adds an area whole if it will fit in a section, and otherwise a screen at a time. */
static void add_screens(areas *all, area whole, const int32_t *seams)
{
    bool fits = whole.right - whole.left + 2 * NUDGE <= MG_MAX_SECTION_WIDTH;
    int32_t width = fits ? whole.right - whole.left : SCREEN_COLUMNS;
    for (int32_t left = whole.left; left < whole.right; left += width) {
        int32_t right = mg_min(left + width, whole.right);
        area screen = {whole.example, whole.ceiling, seams[right - width], seams[right]};
        if (screen.left < screen.right)
            MG_PUSH(all, screen);
    }
}

static mg_level without_markers(const mg_level *level, int32_t left, int32_t right)
{
    mg_level cut = mg_level_cut(level, (mg_rect){left, 0, right, MG_SCREEN_ROWS});
    for (int32_t i = 0; i < cut.width * cut.height; i++)
        if (cut.tiles[i] == MG_START || cut.tiles[i] == MG_FINISH || cut.tiles[i] == MG_PATH_MARK)
            cut.tiles[i] = MG_AIR;
    return cut;
}

static void add_lesson(areas *all, const mg_training_level *example)
{
    mg_level level = without_markers(&example->level, 0, example->level.width);
    area whole = {example, MG_NO_CEILING, 0, level.width};
    (void)mg_level_ceiling(&level, &whole.ceiling);
    int32_t *seams = mg_tidy_seams(&level, whole.ceiling, NUDGE);
    if (!example->timed)
        add_screens(all, whole, seams);
    for (size_t i = 0; i < example->busy.count; i++) {
        mg_rect busy = example->busy.items[i];
        add_screens(all, (area){example, whole.ceiling, busy.left, busy.right}, seams);
    }
    free(seams);
    mg_level_free(&level);
}

/* An underground level has stretches under the open sky. */
static int32_t ceiling_over(area at)
{
    const mg_level *level = &at.example->level;
    bool roofed = mg_tile_is(mg_level_at(level, at.left, at.ceiling), MG_TILE_SOLID) ||
                  mg_tile_is(mg_level_at(level, at.right - 1, at.ceiling), MG_TILE_SOLID);
    return roofed ? at.ceiling : MG_NO_CEILING;
}

static void shuffle(areas *all, uint64_t seed)
{
    mg_random random = {.seed = seed};
    for (size_t i = all->count; i > 1; i--) {
        area *other = &all->items[mg_random_below(&random, (int32_t)i)];
        area last = all->items[i - 1];
        all->items[i - 1] = *other;
        *other = last;
    }
}

mg_sections mg_choose_sections(const mg_training_set *training_set, uint64_t seed)
{
    areas all = {0};
    for (size_t i = 0; i < training_set->count; i++)
        add_lesson(&all, &training_set->items[i]);
    if (all.count > MG_MAX_SECTIONS)
        shuffle(&all, seed);
    mg_sections sections = {0};
    mg_seen_sections seen = {0};
    for (size_t i = 0; i < all.count && i < MAX_LOOKS && sections.count < MG_MAX_SECTIONS; i++) {
        area at = all.items[i];
        mg_section section = {.level = mg_strdup(mg_path_name(at.example->name)),
                              .column = at.left,
                              .ceiling = ceiling_over(at),
                              .tiles = without_markers(&at.example->level, at.left, at.right)};
        if (mg_find_shapes(&section) && mg_add_if_new(&seen, &section.tiles))
            MG_PUSH(&sections, section);
        else
            mg_section_free(&section);
    }
    free(seen.items);
    free(all.items);
    return sections;
}
