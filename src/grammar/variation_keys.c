#include "design_keys.h"

#include "variant.h"

enum {
    MAX_CHOICES = 100, /* tiles that one symbol stands for */
    MAX_DIGITS = 6,
};

static bool parse_integer(const char **text, int32_t *out)
{
    const char *digits = *text + (**text == '-' || **text == '+');
    size_t length = strspn(digits, "0123456789");
    if (length == 0 || length > MAX_DIGITS)
        return false;
    *out = (int32_t)strtol(*text, NULL, 10);
    *text = digits + length;
    return true;
}

static bool parse_range(const char *text, mg_range *out)
{
    if (!parse_integer(&text, &out->low))
        return false;
    out->high = out->low;
    if (strncmp(text, "..", 2) != 0)
        return !*text;
    text += 2;
    return parse_integer(&text, &out->high) && !*text && out->low <= out->high;
}

bool mg_read_range(mg_json *json, const cJSON *value, mg_range limits, mg_range *out)
{
    mg_range range = {0};
    if (cJSON_IsNumber(value)) {
        if (!mg_json_integer(json, value, limits.low, limits.high, &range.low))
            return false;
        range.high = range.low;
    } else if (!cJSON_IsString(value) || !parse_range(value->valuestring, &range)) {
        return mg_json_reject(
            json, value, "\"%s\" takes a range in quotes, from low to high; write it as \"2..5\"",
            value->string);
    }
    if (range.low < limits.low || range.high > limits.high)
        return mg_json_reject(json, value, "\"%s\" goes too far; keep it within \"%d..%d\"",
                              value->string, limits.low, limits.high);
    *out = range;
    return true;
}

static bool is_marker(char symbol)
{
    return symbol == MG_START || symbol == MG_FINISH;
}

static bool check_choices(mg_json *json, const cJSON *item, const char *tiles)
{
    if (!*tiles || strlen(tiles) > MAX_CHOICES)
        return mg_json_reject(json, item, "give 1 to %d tiles to choose from, as in \"SSQ\"",
                              MAX_CHOICES);
    for (const char *tile = tiles; *tile; tile++) {
        if (!mg_tile_is(*tile, MG_TILE_KNOWN) || is_marker(*tile))
            return mg_json_reject(
                json, item,
                "'%.*s' is no tile to choose from; list tiles with nothing between "
                "them, as in \"SSQ\"",
                mg_max((int32_t)mg_utf8_length(tile), 1), tile);
    }
    return true;
}

void mg_read_tile_choices(mg_variation *out, mg_json *json)
{
    const cJSON *choices = mg_json_member(mg_json_root(json), "one_of");
    if (choices && !cJSON_IsObject(choices)) {
        mg_json_reject(json, choices,
                       "\"one_of\" says what symbols stand for; write it as {\"a\": \"SSQ\"}");
        return;
    }
    const cJSON *item = NULL;
    cJSON_ArrayForEach(item, choices) {
        const char *tiles = NULL;
        char symbol = item->string[0];
        if (symbol <= ' ' || symbol > '~' || item->string[1] || is_marker(symbol))
            mg_json_reject(json, item,
                           "\"%s\" cannot stand for tiles; use one letter, other than M or F",
                           item->string);
        else if (mg_json_string(json, item, &tiles))
            MG_PUSH(&out->choices,
                    (mg_tile_choice){symbol,
                                     mg_strdup(check_choices(json, item, tiles) ? tiles : "-")});
    }
}

static bool is_letter(char mark)
{
    return (mark | 0x20) >= 'a' && (mark | 0x20) <= 'z';
}

/* The count of resizes if none has that mark. */
static size_t find_resize(const mg_variation *variation, char mark)
{
    size_t index = 0;
    while (index < variation->resizes.count && variation->resizes.items[index].mark != mark)
        index++;
    return index;
}

static void read_ranges(mg_variation *out, mg_json *json, mg_resize_kind kind)
{
    static const mg_range limits[] = {
        [MG_STRETCH] = {0, MG_MAX_STRETCH}, [MG_GROW] = {-MG_SCREEN_ROWS, MG_SCREEN_ROWS}};
    const cJSON *table = mg_json_member(mg_json_root(json), mg_resize_names[kind]);
    if (table && !cJSON_IsObject(table)) {
        mg_json_reject(
            json, table,
            "\"%s\" gives a range for each letter of \"marks\"; write it as {\"a\": \"1..3\"}",
            table->string);
        return;
    }
    const cJSON *item = NULL;
    cJSON_ArrayForEach(item, table) {
        mg_resize resize = {.mark = item->string[0], .kind = kind};
        if (!is_letter(resize.mark) || item->string[1])
            mg_json_reject(json, item, "\"%s\" is no mark; use one letter", item->string);
        else if (find_resize(out, resize.mark) < out->resizes.count)
            mg_json_reject(
                json, item,
                "'%c' stretches already; to make those columns grow too, give them another "
                "letter on a second line of \"marks\"",
                resize.mark);
        else if (mg_read_range(json, item, limits[kind], &resize.range))
            MG_PUSH(&out->resizes, resize);
    }
}

static bool is_blank(char mark)
{
    return mark == MG_NO_MARK || mark == MG_AIR || mark == ' ';
}

static bool read_mark_line(mg_structure *out, mg_json *json, const cJSON *item)
{
    mg_variation *variation = &out->variation;
    const char *line = NULL;
    if (!mg_json_string(json, item, &line))
        return false;
    if (strlen(line) != (size_t)out->tiles.width)
        return mg_json_reject(
            json, item,
            "there are %zu marks for %d columns of tiles; give each column a letter "
            "or a '.'",
            strlen(line), out->tiles.width);
    for (int32_t column = 0; line[column]; column++) {
        if (is_blank(line[column]))
            continue;
        size_t index = find_resize(variation, line[column]);
        if (index == variation->resizes.count)
            return mg_json_reject(json, item,
                                  "the mark under column %d has no range; give its letter one in "
                                  "\"stretch\" or \"grow\", or write a '.'",
                                  column);
        mg_resize_kind kind = variation->resizes.items[index].kind;
        if (variation->marks[kind] && (variation->marks[kind][column] != MG_NO_MARK ||
                                       variation->marks[kind][column + 1] == line[column]))
            return mg_json_reject(
                json, item,
                "column %d is marked to %s on an earlier line too; keep a letter's "
                "marks on one line",
                column, mg_resize_names[kind]);
        mg_mark_column(variation, index, column, out->tiles.width);
    }
    return true;
}

/* A run must repeat and shrink without leaving half a pipe, or copying a start or a finish. */
static void check_stretch(const mg_structure *structure, mg_json *json, const cJSON *item,
                          int32_t column)
{
    for (int32_t line = 0; line < structure->tiles.height; line++) {
        char symbol = mg_level_at(&structure->tiles, column, line);
        if (is_marker(symbol) || mg_tile_is(symbol, MG_TILE_PIPE)) {
            mg_json_reject(json, item,
                           "column %d holds %s, which cannot stretch; take its mark away", column,
                           is_marker(symbol) ? "the M or the F" : "part of a pipe");
            return;
        }
    }
}

static void check_grow(const mg_structure *structure, mg_json *json, const cJSON *item,
                       mg_resize resize, int32_t column)
{
    const mg_level *tiles = &structure->tiles;
    mg_range room = mg_room_to_grow(structure, column);
    if (resize.range.low < room.low || resize.range.high > room.high) {
        mg_json_reject(
            json, item,
            "column %d has no room to grow or shrink that far; keep '%c' within \"%d..%d\"", column,
            resize.mark, room.low, room.high);
        return;
    }
    for (int32_t other = column - 1; other <= column + 1; other += 2)
        if (mg_cuts_pipe(tiles, mg_max(column, other)) &&
            structure->variation.marks[MG_GROW][other] != resize.mark)
            mg_json_reject(json, item,
                           "only half of the pipe in column %d would grow; mark column %d too",
                           column, other);
}

static void check_resizes(const mg_structure *structure, mg_json *json)
{
    const mg_variation *variation = &structure->variation;
    for (size_t i = 0; i < variation->resizes.count; i++) {
        mg_resize resize = variation->resizes.items[i];
        const cJSON *table = mg_json_member(mg_json_root(json), mg_resize_names[resize.kind]);
        const cJSON *item = mg_json_member(table, (char[]){resize.mark, '\0'});
        if (resize.columns == 0)
            mg_json_reject(
                json, item,
                "no column is marked '%c'; put it under some in \"marks\", as in [\"..%c%c..\"]",
                resize.mark, resize.mark, resize.mark);
        for (int32_t column = 0; column < structure->tiles.width && mg_json_status(json) == MG_OK;
             column++) {
            if (variation->marks[resize.kind][column] != resize.mark)
                continue;
            if (resize.kind == MG_STRETCH)
                check_stretch(structure, json, item, column);
            else
                check_grow(structure, json, item, resize, column);
        }
    }
    mg_range widths = mg_variant_widths(structure);
    if (mg_json_status(json) == MG_OK && (widths.low < 1 || widths.high > MG_MAX_COLUMNS))
        mg_json_reject(json, mg_json_member(mg_json_root(json), "stretch"),
                       "this could make the structure %d columns wide; keep it from 1 to %d",
                       widths.low < 1 ? widths.low : widths.high, MG_MAX_COLUMNS);
}

void mg_read_resizes(mg_structure *out, mg_json *json)
{
    const cJSON *marks = mg_json_member(mg_json_root(json), "marks");
    const cJSON *mirror = mg_json_member(mg_json_root(json), "mirror");
    if (mg_json_bool(json, mirror, &out->variation.mirror) && out->variation.mirror &&
        mg_structure_role(out) != MG_ROLE_BODY)
        mg_json_reject(json, mirror, "a start or a finish cannot be mirrored; leave this out");
    read_ranges(&out->variation, json, MG_STRETCH);
    read_ranges(&out->variation, json, MG_GROW);
    if (mg_json_status(json) != MG_OK)
        return;
    const cJSON *item = NULL;
    if (cJSON_IsString(marks)) {
        (void)read_mark_line(out, json, marks);
    } else if (mg_json_array(json, marks)) {
        cJSON_ArrayForEach(item, marks)
            (void)read_mark_line(out, json, item);
    }
    if (mg_json_status(json) == MG_OK)
        check_resizes(out, json);
}

/* One line holds both kinds of mark, unless a column has both. */
static void write_marks(mg_json_writer *json, const mg_variation *variation)
{
    const char *stretch = variation->marks[MG_STRETCH];
    const char *grow = variation->marks[MG_GROW];
    char *line = mg_strdup(stretch ? stretch : grow);
    bool clash = false;
    for (size_t i = 0; stretch && grow && line[i]; i++) {
        clash = clash || (stretch[i] != MG_NO_MARK && grow[i] != MG_NO_MARK);
        line[i] = (char)(grow[i] == MG_NO_MARK ? stretch[i] : grow[i]);
    }
    mg_json_open_array(json, "marks", MG_JSON_LINES);
    mg_json_write_string(json, NULL, clash ? stretch : line);
    if (clash)
        mg_json_write_string(json, NULL, grow);
    mg_json_close(json);
    free(line);
}

void mg_write_varied_tiles(mg_json_writer *json, const mg_structure *structure)
{
    const mg_variation *variation = &structure->variation;
    mg_level spelt = structure->tiles;
    spelt.tiles = variation->symbols ? variation->symbols : spelt.tiles;
    mg_level_write_json(json, "tiles", &spelt, MG_JSON_LINES);
    if (variation->resizes.count > 0)
        write_marks(json, variation);
    for (mg_resize_kind kind = MG_STRETCH; kind < MG_RESIZE_KINDS; kind++) {
        if (!variation->marks[kind])
            continue;
        mg_json_open_object(json, mg_resize_names[kind], MG_JSON_ONE_LINE);
        for (size_t i = 0; i < variation->resizes.count; i++) {
            mg_resize resize = variation->resizes.items[i];
            if (resize.kind == kind)
                mg_json_write_formatted(json, (char[]){resize.mark, '\0'}, "%d..%d",
                                        resize.range.low, resize.range.high);
        }
        mg_json_close(json);
    }
    if (variation->choices.count > 0) {
        mg_json_open_object(json, "one_of", MG_JSON_ONE_LINE);
        for (size_t i = 0; i < variation->choices.count; i++)
            mg_json_write_string(json, (char[]){variation->choices.items[i].symbol, '\0'},
                                 variation->choices.items[i].tiles);
        mg_json_close(json);
    }
    if (variation->mirror)
        mg_json_write_bool(json, "mirror", true);
}
