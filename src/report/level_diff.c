#include "mariogen/report/level_diff.h"

#include <inttypes.h>

enum {
    MAX_LISTED_TILES = 4 /* in one change; more are only counted */
};

static const char *const version_names[MG_VERSIONS] = {"old", "new"};

void mg_level_diff_free(mg_level_diff *diff)
{
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        mg_named_level_free(&diff->named[v]);
        mg_metric_values_free(&diff->values[v]);
    }
    free(diff->changes.items);
    *diff = (mg_level_diff){0};
}

static const mg_level *level_of(const mg_level_diff *diff, mg_version version)
{
    return &diff->named[version].level;
}

static bool has(const mg_level_diff *diff, mg_version version)
{
    return level_of(diff, version)->width > 0;
}

mg_diff_kind mg_level_diff_kind(const mg_level_diff *diff)
{
    if (!has(diff, MG_BEFORE))
        return MG_LEVEL_ADDED;
    if (!has(diff, MG_AFTER))
        return MG_LEVEL_REMOVED;
    return mg_level_equal(level_of(diff, MG_BEFORE), level_of(diff, MG_AFTER)) ? MG_LEVEL_SAME
                                                                               : MG_LEVEL_CHANGED;
}

const char *mg_level_diff_name(const mg_level_diff *diff)
{
    return diff->named[has(diff, MG_AFTER) ? MG_AFTER : MG_BEFORE].name;
}

const char *mg_diff_kind_name(mg_diff_kind kind)
{
    static const char *const names[MG_DIFF_KINDS] = {"changed", "added", "removed", "the same"};
    return names[kind];
}

void mg_level_diff_explain(mg_level_diff *diff, mg_analyzer *analyzer,
                           const mg_analyze_options analyses[MG_VERSIONS])
{
    diff->changes.count = 0;
    if (has(diff, MG_BEFORE) && has(diff, MG_AFTER))
        mg_diff_columns(&diff->changes, level_of(diff, MG_BEFORE), level_of(diff, MG_AFTER));
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        mg_analyze_options analysis = analyses[v];
        analysis.needs = MG_NEEDS_SOLVER | MG_NEEDS_CHEAPEST_ROUTE;
        if (has(diff, v))
            mg_analyze(analyzer, &diff->values[v], diff->named[v].name, level_of(diff, v),
                       &analysis);
    }
}

void mg_put_diff_totals(mg_buffer *out, const int64_t totals[MG_DIFF_KINDS])
{
    int64_t all = 0;
    for (mg_diff_kind kind = 0; kind < MG_DIFF_KINDS; kind++)
        all += totals[kind];
    mg_buffer_printf(out, "%" PRId64 " level%s", all, mg_plural(all));
    const char *before = ": ";
    for (mg_diff_kind kind = 0; kind < MG_DIFF_KINDS; kind++) {
        if (totals[kind] == 0)
            continue;
        mg_buffer_printf(out, "%s%" PRId64 " %s", before, totals[kind], mg_diff_kind_name(kind));
        before = ", ";
    }
}

bool mg_level_diff_has_verdict_news(const mg_level_diff *diff)
{
    if (!has(diff, MG_AFTER))
        return false;
    const mg_metric_values *now = &diff->values[MG_AFTER];
    return has(diff, MG_BEFORE) ? strcmp(diff->values[MG_BEFORE].verdict, now->verdict) != 0
                                : now->reason != NULL;
}

/* The tiles of a change that is in place. */

typedef struct {
    int32_t offset; /* columns from the change's left */
    int32_t row;    /* in the higher of the levels */
    char tiles[MG_VERSIONS];
} tile_change;

typedef MG_LIST(tile_change) tile_changes;

static tile_changes list_tiles(const mg_level_diff *diff, const mg_column_change *change)
{
    tile_changes list = {0};
    int32_t rows = mg_max(level_of(diff, MG_BEFORE)->height, level_of(diff, MG_AFTER)->height);
    for (int32_t i = 0; mg_change_is_in_place(change) && i < change->width[MG_AFTER] * rows; i++) {
        tile_change one = {i / rows, i % rows, {0}};
        for (mg_version v = 0; v < MG_VERSIONS; v++)
            one.tiles[v] =
                mg_tile_at_height(level_of(diff, v), change->left[v] + one.offset, one.row, rows);
        if (one.tiles[MG_BEFORE] != one.tiles[MG_AFTER])
            MG_PUSH(&list, one);
    }
    return list;
}

/* In words. */

static void end_line(mg_strings *lines, mg_buffer *line)
{
    MG_PUSH(lines, line->data);
    *line = (mg_buffer){0};
}

static void put_tile(mg_buffer *out, const mg_game *game, char symbol)
{
    const char *name = mg_is_mario(game) ? mg_tile_name(symbol) : mg_symbol_of(game, symbol)->name;
    mg_buffer_printf(out, "'%c'", symbol);
    if (name && *name)
        mg_buffer_printf(out, " (%s)", name);
}

static void put_columns(mg_buffer *out, const mg_column_change *change, mg_version version)
{
    int32_t width = change->width[version];
    mg_buffer_printf(out, "%scolumn%s %d", version == MG_BEFORE ? "old " : "", mg_plural(width),
                     change->left[version]);
    if (width > 1)
        mg_buffer_printf(out, "-%d", change->left[version] + width - 1);
}

/* How many more or fewer there are of each tile that is not empty. */
static void put_balance(mg_buffer *out, const mg_level_diff *diff, const mg_column_change *change,
                        const mg_game *game)
{
    int32_t gains[MG_SYMBOLS] = {0};
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        const mg_level *level = level_of(diff, v);
        for (int32_t row = 0; row < level->height; row++)
            for (int32_t i = 0; i < change->width[v]; i++)
                gains[(unsigned char)mg_level_row(level, row)[change->left[v] + i] % MG_SYMBOLS] +=
                    v == MG_AFTER ? 1 : -1;
    }
    const char *before = ": ";
    const mg_game *other = game && !mg_is_mario(game) ? game : NULL;
    for (const char *symbol = other ? other->order : mg_tile_symbols; *symbol; symbol++) {
        bool is_empty =
            other ? mg_symbol_of(other, *symbol)->kind == MG_KIND_EMPTY : *symbol == MG_AIR;
        if (is_empty || gains[(unsigned char)*symbol] == 0)
            continue;
        mg_buffer_printf(out, "%s%+d ", before, gains[(unsigned char)*symbol]);
        put_tile(out, game, *symbol);
        before = ", ";
    }
}

static void put_summary(mg_buffer *out, const mg_column_change *change, size_t tiles)
{
    put_columns(out, change, change->width[MG_AFTER] > 0 ? MG_AFTER : MG_BEFORE);
    if (change->width[MG_AFTER] == 0) {
        mg_buffer_puts(out, " removed");
    } else if (change->width[MG_BEFORE] == 0) {
        mg_buffer_puts(out, " inserted");
    } else if (tiles > 0) {
        mg_buffer_printf(out, " changed in %zu tiles", tiles);
    } else {
        mg_buffer_puts(out, " in place of ");
        put_columns(out, change, MG_BEFORE);
    }
}

static void add_change(mg_strings *lines, const mg_level_diff *diff, const mg_column_change *change,
                       const mg_game *game)
{
    tile_changes tiles = list_tiles(diff, change);
    mg_buffer line = {0};
    bool lists_tiles = tiles.count > 0 && tiles.count <= MAX_LISTED_TILES;
    for (size_t i = 0; lists_tiles && i < tiles.count; i++) {
        const tile_change *tile = &tiles.items[i];
        mg_buffer_printf(&line, "column %d, row %d: ", change->left[MG_AFTER] + tile->offset,
                         tile->row);
        put_tile(&line, game, tile->tiles[MG_BEFORE]);
        mg_buffer_puts(&line, " -> ");
        put_tile(&line, game, tile->tiles[MG_AFTER]);
        end_line(lines, &line);
    }
    if (!lists_tiles) {
        put_summary(&line, change, tiles.count);
        put_balance(&line, diff, change, game);
        end_line(lines, &line);
    }
    free(tiles.items);
}

typedef enum {
    FACT_VERDICT,
    FACT_DIFFICULTY,
    FACT_WIDTH,
    FACT_HEIGHT,
    FACTS,
} fact;

static const char *const fact_names[FACTS] = {"verdict", "difficulty", "width", "height"};

/* A fact is told if it changed or only one level is there; a bad verdict is always told. */
static void add_fact(mg_strings *lines, const mg_level_diff *diff, fact which)
{
    const mg_metric *metric = mg_find_metric(fact_names[which], NULL, NULL);
    mg_buffer values[MG_VERSIONS] = {{0}};
    for (mg_version v = 0; v < MG_VERSIONS; v++)
        if (has(diff, v))
            mg_metric_put(&values[v], metric, &diff->values[v]);
    mg_version latest = has(diff, MG_AFTER) ? MG_AFTER : MG_BEFORE;
    const char *reason = which == FACT_VERDICT ? diff->values[latest].reason : NULL;
    bool differs =
        strcmp(mg_buffer_text(&values[MG_BEFORE]), mg_buffer_text(&values[MG_AFTER])) != 0;
    if (differs || reason) {
        mg_buffer line = {0};
        mg_buffer_printf(&line, "%s: ", metric->name);
        if (differs && has(diff, MG_BEFORE) && has(diff, MG_AFTER))
            mg_buffer_printf(&line, "%s -> ", values[MG_BEFORE].data);
        mg_buffer_printf(&line, "%s%s", differs ? "" : "still ", values[latest].data);
        if (reason)
            mg_buffer_printf(&line, " (%s)", reason);
        end_line(lines, &line);
    }
    for (mg_version v = 0; v < MG_VERSIONS; v++)
        mg_buffer_free(&values[v]);
}

mg_strings mg_level_diff_lines(const mg_level_diff *diff, const mg_game *game)
{
    mg_strings lines = {0};
    fact end = has(diff, MG_BEFORE) && has(diff, MG_AFTER) ? FACTS : FACT_WIDTH;
    for (fact which = 0; which < end; which++)
        add_fact(&lines, diff, which);
    for (size_t i = 0; i < diff->changes.count; i++)
        add_change(&lines, diff, &diff->changes.items[i], game);
    return lines;
}

/* As JSON. */

static void write_version(mg_json_writer *json, const mg_level_diff *diff, mg_version version)
{
    if (!has(diff, version)) {
        mg_json_write_string(json, version_names[version], NULL);
        return;
    }
    const mg_metric_values *values = &diff->values[version];
    mg_json_open_object(json, version_names[version], MG_JSON_COMPACT);
    mg_json_write_string(json, "name", diff->named[version].name);
    mg_json_write_integer(json, "width", values->width);
    mg_json_write_integer(json, "height", values->height);
    mg_json_write_string(json, "verdict", values->verdict);
    mg_json_write_string(json, "reason", values->reason);
    mg_json_write_number(json, "difficulty", values->difficulty);
    mg_json_close(json);
}

static void write_change(mg_json_writer *json, const mg_level_diff *diff,
                         const mg_column_change *change)
{
    tile_changes tiles = list_tiles(diff, change);
    mg_json_open_object(json, NULL, MG_JSON_COMPACT);
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        mg_json_open_object(json, version_names[v], MG_JSON_COMPACT);
        mg_json_write_integer(json, "column", change->left[v]);
        mg_json_write_integer(json, "width", change->width[v]);
        mg_json_close(json);
    }
    mg_json_open_array(json, "tiles", MG_JSON_COMPACT);
    for (size_t i = 0; i < tiles.count; i++) {
        mg_json_open_object(json, NULL, MG_JSON_COMPACT);
        mg_json_write_integer(json, "column", change->left[MG_AFTER] + tiles.items[i].offset);
        mg_json_write_integer(json, "row", tiles.items[i].row);
        for (mg_version v = 0; v < MG_VERSIONS; v++)
            mg_json_write_chars(json, version_names[v], &tiles.items[i].tiles[v], 1);
        mg_json_close(json);
    }
    mg_json_close(json);
    mg_json_close(json);
    free(tiles.items);
}

void mg_level_diff_put_json(mg_buffer *out, const mg_level_diff *diff)
{
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_COMPACT);
    mg_json_write_string(&json, "name", mg_level_diff_name(diff));
    mg_json_write_string(&json, "status", mg_diff_kind_name(mg_level_diff_kind(diff)));
    for (mg_version v = 0; v < MG_VERSIONS; v++)
        write_version(&json, diff, v);
    mg_json_open_array(&json, "changes", MG_JSON_COMPACT);
    for (size_t i = 0; i < diff->changes.count; i++)
        write_change(&json, diff, &diff->changes.items[i]);
    mg_json_close(&json);
    mg_json_finish(&json);
}
