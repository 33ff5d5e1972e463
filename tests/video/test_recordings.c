/* Accuracy on the reference recordings, against their ground truth. It prints a line for each.
 * The argument `all` adds the rest of them, which take half a minute. */
#include "support.h"

#include <math.h>
#include <stdio.h>

#include "mariogen/base/json.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/os/disk.h"
#include "mariogen/video/observe.h"

typedef struct {
    char level[32];
    double x; /* NaN where he is not visible */
    double y;
} truth_row;

typedef struct {
    bool nes;
    MG_LIST(truth_row) frames;
    mg_json *levels;

    const char *level; /* that the observed one in hand is of, with its alignment */
    mg_cell shift;
    int32_t followed;
} truth;

static void read_frames(truth *t, const char *path)
{
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    require(mg_line_reader_open(&lines, &mg_disk, path, NULL) == MG_OK);
    while (mg_line_reader_next(lines, &line)) {
        const char *cells[11] = {line.data};
        for (size_t i = 1; i < MG_COUNT_OF(cells); i++)
            cells[i] = strchr(cells[i - 1], ',') ? strchr(cells[i - 1], ',') + 1 : "";
        bool visible = *cells[4] != ',' && (t->nes || *cells[10] == '1');
        truth_row row = {"", visible ? strtod(cells[4], NULL) : NAN, strtod(cells[5], NULL)};
        (void)snprintf(row.level, sizeof row.level, "%.*s", (int)strcspn(cells[1], ","), cells[1]);
        if (mg_line_reader_number(lines) > 1)
            MG_PUSH(&t->frames, row);
    }
    (void)mg_line_reader_close(lines);
    mg_buffer_free(&line);
}

/* Enemies and markers are air, and a plant's pipe is a pipe. The VGLC has fewer symbols. */
static char plain_tile(const mg_level *level, int32_t column, int32_t row, bool nes)
{
    char symbol = mg_level_at(level, column, row);
    if (symbol == 'T')
        return mg_level_is_left_half(level, column, row) ? '<' : '>';
    if (mg_tile_is(symbol, MG_TILE_ENEMY) || strchr(nes ? "MF|" : "MF", symbol))
        return MG_AIR;
    if (nes && strchr("#%?", symbol))
        return symbol == '?' ? 'Q' : 'X';
    return symbol;
}

/* Over the truth's own rows and columns, so what was never seen counts as wrong. */
static double share_right(const mg_level *known, const mg_level *seen, mg_cell shift, bool nes)
{
    int32_t right = 0;
    int32_t shown = 0;
    for (int32_t i = 0; i < known->width * known->height; i++) {
        int32_t column = i % known->width;
        int32_t row = i / known->width;
        char wanted = plain_tile(known, column, row, nes);
        char found = plain_tile(seen, column - shift.column, row - shift.row, nes);
        shown += wanted != MG_AIR || found != MG_AIR;
        right += wanted != MG_AIR && found == wanted;
    }
    return (double)right / shown;
}

static double align(truth *t, const mg_level *seen)
{
    const cJSON *rows = mg_json_member(mg_json_member(mg_json_root(t->levels), t->level),
                                       t->nes ? "rows" : "visible");
    const char *lines[MG_SCREEN_ROWS + 1] = {0};
    require(rows != NULL);
    for (int i = 0; i < cJSON_GetArraySize(rows); i++)
        lines[i] = cJSON_GetArrayItem(rows, i)->valuestring;
    mg_level known = level_of_rows(lines);
    double best = 0;
    for (mg_cell shift = {0, -2}; shift.row <= 2; shift.row++) {
        for (shift.column = -10; shift.column <= 10; shift.column++) {
            double share = share_right(&known, seen, shift, t->nes);
            t->shift = share > best ? shift : t->shift;
            best = fmax(best, share);
        }
    }
    mg_level_free(&known);
    return best;
}

static void note_level(void *context, const mg_frame_position *sighting)
{
    truth *t = context;
    if (!t->level)
        t->level = t->frames.items[sighting->frame].level;
}

static void compare_player(void *context, const mg_frame_position *sighting)
{
    truth *t = context;
    truth_row row = t->frames.items[sighting->frame];
    double off = hypot(sighting->x + t->shift.column * MG_TILE_PIXELS - row.x,
                       sighting->y + t->shift.row * MG_TILE_PIXELS - row.y);
    t->followed += sighting->seen && off <= (t->nes ? 8 : 4);
}

static void score(const char *set, const char *name, size_t levels, double least_tiles)
{
    char *root = reference_path("video");
    if (!root)
        skip();
    truth t = {.nes = strncmp(set, "nes", 3) == 0};
    const char *folder = t.nes ? "nes" : "mario-ai";
    char *paths[] = {mg_format("%s/sprites/%s", root, set),
                     mg_format("%s/%s/%s", root, folder, name),
                     mg_format("%s/%s/%.*s.csv", root, folder, (int)strcspn(name, "."), name),
                     mg_format("%s/%s/levels.json", root, folder), root};
    mg_sprites *sprites = NULL;
    mg_observation *seen = NULL;
    mg_buffer text = {0};
    read_frames(&t, paths[2]);
    require(mg_read_text(&text, &mg_disk, paths[3], 1 << 20, NULL) == MG_OK);
    require(mg_json_parse(&t.levels, text.data, MG_NOWHERE, NULL) == MG_OK);
    require(mg_sprites_read(&sprites, &mg_disk, paths[0], NULL) == MG_OK);
    require(mg_observe(&seen, paths[1], sprites, (mg_observe_options){0}, NULL) == MG_OK);
    double tiles = 1;
    for (size_t i = 0; i < mg_observed_count(seen); i++) {
        t.level = NULL;
        require(mg_each_frame_position(seen, i, note_level, &t) && t.level);
        if (!*t.level)
            continue;
        tiles = fmin(tiles, align(&t, mg_observed_level(seen, i)));
        require(mg_each_frame_position(seen, i, compare_player, &t));
    }
    int32_t visible = 0;
    for (size_t i = 0; i < t.frames.count; i++)
        visible += !isnan(t.frames.items[i].x);
    double player = (double)t.followed / visible;
    print_message("%-18s %-30s levels %zu, tiles %.1f%%, player %.1f%%\n", set, name,
                  mg_observed_count(seen), 100 * tiles, 100 * player);
    assert_int_equal(mg_observed_count(seen), levels);
    assert_true(tiles >= least_tiles);
    assert_true(player >= (t.nes ? 0.9 : 0.98));
    mg_observation_free(seen);
    mg_sprites_free(sprites);
    mg_json_free(t.levels);
    mg_buffer_free(&text);
    free(t.frames.items);
    for (size_t i = 0; i < MG_COUNT_OF(paths); i++)
        free(paths[i]);
}

TEST(each_kind_of_the_frameworks_recordings_is_read)
{
    score("mario-ai", "lvl2-collector-pillarbox.mp4", 1, 0.98);
    score("mario-ai", "lvl4-runner-window.mp4", 1, 0.98);
    score("mario-ai", "lvl2-lvl6-runner.mp4", 2, 0.98);
}

TEST(so_are_the_consoles)
{
    score("nes", "1-2.mp4", 2, 0.88);
    score("nes", "1-3.mp4", 1, 0.88);
    score("nes-sheet-colours", "2-1.mp4", 1, 0.95);
}

TEST(so_are_the_rest)
{
    static const char *const names[] = {"lvl1-collector.mp4", "lvl1-hesitant-death.mp4",
                                        "lvl1-runner.mp4",    "lvl3-collector.mp4",
                                        "lvl3-hesitant.mp4",  "lvl3-runner-60fps.mp4",
                                        "lvl4-hesitant.mp4",  "lvl6-collector.webm"};
    for (size_t i = 0; i < MG_COUNT_OF(names); i++)
        score("mario-ai", names[i], 1, 0.98);
    score("nes", "1-1.gif", 1, 0.95);
    score("nes", "2-1.mp4", 1, 0.95);
    score("nes-sheet-colours", "1-1.gif", 1, 0.95);
    score("nes-sheet-colours", "1-2.mp4", 2, 0.88);
    score("nes-sheet-colours", "1-3.mp4", 1, 0.88);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_the_frameworks_recordings_is_read),
        cmocka_unit_test(so_are_the_consoles),
    };
    const struct CMUnitTest slow[] = {cmocka_unit_test(so_are_the_rest)};
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    if (argc > 1 && strcmp(argv[1], "all") == 0)
        failed += cmocka_run_group_tests(slow, NULL, NULL);
    return failed;
}
