#include "extract_composed.h"

#include <math.h>

#include "ease.h"
#include "ends.h"
#include "learn_variation.h"
#include "mariogen/grammar/assemble.h"
#include "mariogen/grammar/composed_library.h"
#include "set_pieces.h"
#include "side_routes.h"

enum {
    MAX_MERGED = 44, /* columns */
    MAX_CALM = 20,   /* columns; a longer calm is chance, and would make a dull start */
    MIN_WINDOWS_WITH_ENDS = 3,
    TRIAL_PIECES = 5,
    END_PERCENT = 8, /* of an example: what lies this near one end keeps to that half */
};

static mg_structure cut_between(const mg_example_level *example, int32_t left, int32_t right)
{
    const mg_level *level = &example->level;
    int32_t top = level->height - 1;
    for (int32_t column = left; column < right; column++) {
        int32_t row = 0;
        while (row < top && mg_level_at(level, column, row) == MG_AIR)
            row++;
        top = row;
    }
    /* Wherever the player stands at either end is part of the piece, for its connector. */
    top = mg_max(0, top - (top > example->ceiling));
    return mg_cut_structure(example, (mg_rect){left, top, right, level->height}, true);
}

/* What is wrong with a window alone: 0 for nothing, and most if it cannot be crossed. */
static size_t count_faults(mg_trial *trial, const mg_example_level *example, int32_t left,
                           int32_t right)
{
    mg_structure cut = cut_between(example, left, right);
    mg_trial_result result = mg_try_structure(trial, &cut);
    size_t faults = result.crossed && !result.has_trap ? 0 : (size_t)MAX_MERGED * MG_SCREEN_ROWS;
    for (size_t i = 0; result.crossed && i < trial->flaws.count; i++)
        faults += trial->flaws.items[i].kind == MG_FLAW_REWARD_OUT_OF_REACH;
    mg_structure_free(&cut);
    return faults;
}

/* Takes out each seam that parts a reward, or a wall, from the step that leads up to it. */
static void join_what_depends(mg_seams *seams, const mg_example_level *example, mg_trial *trial)
{
    size_t kept = 1;
    for (size_t i = 1; i + 1 < seams->count; i++) {
        int32_t left = seams->items[kept - 1];
        int32_t seam = seams->items[i];
        int32_t right = seams->items[i + 1];
        size_t apart =
            count_faults(trial, example, left, seam) + count_faults(trial, example, seam, right);
        if (apart == 0 || right - left > MAX_MERGED ||
            count_faults(trial, example, left, right) > 0)
            seams->items[kept++] = seam;
    }
    seams->items[kept++] = example->level.width;
    seams->count = kept;
}

static mg_pace measure_pace(const mg_example_level *example)
{
    const mg_level *level = &example->level;
    int32_t counts[MG_RATES];
    mg_count_contents(counts, &(mg_structure){.tiles = *level, .ceiling = example->ceiling});
    mg_pace pace = {.calm = MAX_CALM};
    for (size_t kind = 0; kind < MG_RATES; kind++) {
        pace.has_rate[kind] = true;
        pace.rates[kind] = round(100.0 * MG_RATE_COLUMNS * counts[kind] / level->width) / 100;
    }
    for (int32_t ahead = MAX_CALM; ahead > 0; ahead--) {
        int32_t column = example->start.column + ahead;
        bool is_calm = mg_tile_is(mg_level_at(level, column, level->height - 1), MG_TILE_MATTER);
        for (int32_t row = 0; row < level->height; row++)
            is_calm = is_calm && !mg_tile_is(mg_level_at(level, column, row), MG_TILE_THREAT);
        pace.calm = is_calm ? pace.calm : ahead - 1;
    }
    return pace;
}

static mg_where where_of(const mg_seams *seams, size_t index)
{
    int64_t first = seams->items[1];
    int64_t last = seams->items[seams->count - 2];
    int64_t near = (last - first) * END_PERCENT / 100;
    int64_t middle = (seams->items[index] + seams->items[index + 1]) / 2;
    if (middle - first < near)
        return (mg_where){MG_WHERE_WITHIN, {0, 50}};
    return last - middle < near ? (mg_where){MG_WHERE_WITHIN, {50, 100}} : (mg_where){0};
}

static bool make_fair(mg_structure *cut, mg_trial *trial)
{
    if (!mg_ease_jumps(trial, cut) || !mg_fill_traps(trial, cut))
        return false;
    mg_remove_stranded_rewards(trial, cut);
    return true;
}

static void add_body(mg_library *out, const mg_example_level *example, const mg_seams *seams,
                     size_t index, mg_trial *trial)
{
    mg_structure cut = cut_between(example, seams->items[index], seams->items[index + 1]);
    cut.where = where_of(seams, index);
    if (!make_fair(&cut, trial)) {
        cut.weight = 0;
        mg_structure_add_tag(&cut, MG_UNFAIR_TAG);
    }
    mg_structure_infer_connectors(&cut);
    MG_PUSH(out, cut);
}

/* An outer window becomes the start or the finish if it `may` and can, or else a body beside a
 * plain one. */
static void add_end(mg_library *out, const mg_example_level *example, const mg_seams *seams,
                    mg_role role, bool may, mg_trial *trial)
{
    bool is_start = role == MG_ROLE_START;
    size_t index = is_start ? 0 : seams->count - 2;
    mg_structure end = cut_between(example, seams->items[index], seams->items[index + 1]);
    mg_cell marker = is_start ? example->start : example->finish;
    marker = (mg_cell){marker.column - seams->items[index], marker.row - end.row};
    if (!may || seams->count - 1 < MIN_WINDOWS_WITH_ENDS || !mg_add_marker(&end, role, marker) ||
        !make_fair(&end, trial)) {
        mg_structure_free(&end);
        end = mg_plain_end_for(example, role, example->level.width);
        if (is_start || index > 0)
            add_body(out, example, seams, index, trial);
    } else {
        mg_structure_infer_connectors(&end);
    }
    if (is_start)
        end.pace = measure_pace(example);
    free(end.name);
    end.name = mg_format("%s-%s", example->stem, is_start ? "start" : "finish");
    MG_PUSH(out, end);
}

static bool gives_a_level(mg_library pieces)
{
    mg_grammar *grammar = mg_grammar_new_composed(&pieces, &(mg_composition){0});
    mg_assembler *assembler =
        mg_assembler_new(grammar, (mg_assembly_options){.pieces = TRIAL_PIECES});
    mg_assembly level = {0};
    bool gives = mg_assemble(assembler, &level, 0, (mg_draw_options){0}, NULL) == MG_OK;
    mg_assembly_free(&level);
    mg_assembler_free(assembler);
    mg_grammar_free(grammar);
    return gives;
}

/* An example's own finish, or its start, may join nothing but a piece that had to be turned off. */
static void add_line(mg_library *out, const mg_example_level *example, const mg_seams *seams,
                     mg_trial *trial)
{
    size_t first = out->count;
    for (int32_t own_ends = 2;; own_ends--) {
        add_end(out, example, seams, MG_ROLE_START, own_ends > 0, trial);
        for (size_t i = 1; i + 2 < seams->count; i++)
            add_body(out, example, seams, i, trial);
        add_end(out, example, seams, MG_ROLE_FINISH, own_ends > 1, trial);
        if (own_ends == 0 || gives_a_level((mg_library){out->items + first, out->count - first, 0}))
            return;
        while (out->count > first)
            mg_structure_free(&out->items[--out->count]);
    }
}

size_t mg_cut_set_pieces(mg_library *out, const mg_example_level *example, int32_t points,
                         uint64_t seed)
{
    mg_column_runs runs = mg_find_column_runs(&example->level, example->ceiling);
    if (runs.count == 1 && runs.items[0].kind == MG_RUN_PIT) {
        free(runs.items);
        return 0;
    }
    mg_trial trial = {0};
    mg_seams seams = mg_find_set_pieces(example, &runs, points, seed);
    join_what_depends(&seams, example, &trial);
    size_t first = out->count;
    add_line(out, example, &seams, &trial);
    mg_add_dead_end(out, example, mg_usual_rest(&runs));

    mg_example_sizes sizes;
    mg_measure_example(&sizes, &example->level, &runs);
    for (size_t i = first; i < out->count; i++)
        if (out->items[i].weight > 0)
            mg_learn_variation(&out->items[i], &sizes, &trial);
    mg_add_platforms(out, example, mg_usual_rest(&runs));
    for (size_t i = first; i < out->count; i++) {
        out->items[i].compose = true;
        out->items[i].theme = mg_strdup(mg_theme_name(example->ceiling, mg_is_mostly_pits(&runs)));
    }
    size_t windows = seams.count - 1;
    mg_trial_free(&trial);
    free(seams.items);
    free(runs.items);
    return windows;
}
