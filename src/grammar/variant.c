#include "variant.h"

#include "mariogen/base/random.h"

enum {
    MAX_SMALL_SIZE =
        4, /* columns. A player feels a change to such a width, and not to a larger one */
    MIRROR_DRAW = 256 /* unlike any letter */
};

/* One column of a structure, in the rows of the screen. */
typedef struct {
    char tiles[MG_SCREEN_ROWS];
} screen_column;

/* The rows of a column that move when it grows. */
typedef struct {
    int32_t top;
    int32_t foot; /* the lowest of them */
    char filler;  /* takes the place that the foot leaves */
    mg_range room;
} moving_part;

char mg_tile_under(char symbol)
{
    switch (symbol) {
    case '<':
        return '[';
    case '>':
        return ']';
    case 'B':
        return 'b';
    case '%':
        return MG_TRUNK;
    case 'S':
    case '#':
        return symbol;
    default:
        return (char)(mg_tile_is(symbol, MG_TILE_ROOTED) ? symbol : MG_GROUND);
    }
}

static int32_t size_as_drawn(mg_resize resize)
{
    return resize.kind == MG_STRETCH ? resize.columns / resize.runs : 0;
}

mg_variant mg_pick_variant(const mg_structure *structure, uint64_t key)
{
    const mg_variation *variation = &structure->variation;
    mg_variant variant = {.key = key,
                          .mirrored = variation->mirror && mg_mix(key, MIRROR_DRAW) % 2};
    for (size_t i = 0; i < variation->resizes.count; i++) {
        mg_resize resize = variation->resizes.items[i];
        mg_random random = {key, (uint64_t)resize.mark};
        int32_t count = resize.range.high - resize.range.low + 1;
        int32_t lot = mg_random_below(&random, 2 * count);
        int32_t as_drawn = size_as_drawn(resize);
        bool is_run_up =
            resize.kind == MG_STRETCH && variation->marks[MG_STRETCH][0] == resize.mark;
        bool stays = lot >= count && !is_run_up && as_drawn <= MAX_SMALL_SIZE &&
                     as_drawn >= resize.range.low && as_drawn <= resize.range.high;
        variant.sizes[i] = (int8_t)(stays ? as_drawn : resize.range.low + lot % count);
    }
    return variant;
}

mg_range mg_variant_widths(const mg_structure *structure)
{
    mg_range widths = {structure->tiles.width, structure->tiles.width};
    for (size_t i = 0; i < structure->variation.resizes.count; i++) {
        mg_resize resize = structure->variation.resizes.items[i];
        if (resize.kind != MG_STRETCH)
            continue;
        widths.low += resize.runs * resize.range.low - resize.columns;
        widths.high += resize.runs * resize.range.high - resize.columns;
    }
    return widths;
}

int32_t mg_variant_width(const mg_structure *structure, const mg_variant *variant)
{
    int32_t width = structure->tiles.width;
    for (size_t i = 0; i < structure->variation.resizes.count; i++) {
        mg_resize resize = structure->variation.resizes.items[i];
        if (resize.kind == MG_STRETCH)
            width += resize.runs * variant->sizes[i] - resize.columns;
    }
    return width;
}

/* The runs take turns to give or take a column, so that none bears all of the change. */
bool mg_fit_variant(mg_variant *variant, const mg_structure *structure, mg_range wanted)
{
    size_t count = structure->variation.resizes.count;
    int32_t width = mg_variant_width(structure, variant);
    int32_t step = width < wanted.low ? 1 : -1;
    size_t turn = (size_t)(variant->key >> 40);
    size_t idle = 0; /* turns since one could */
    while (idle++ < count && (width < wanted.low || width > wanted.high)) {
        size_t i = turn++ % count;
        mg_resize resize = structure->variation.resizes.items[i];
        int32_t size = variant->sizes[i] + step;
        int32_t changed = width + step * resize.runs;
        if (resize.kind != MG_STRETCH || size < resize.range.low || size > resize.range.high ||
            (step > 0 ? changed > wanted.high : changed < wanted.low))
            continue;
        variant->sizes[i] = (int8_t)size;
        width = changed;
        idle = 0;
    }
    return width >= wanted.low && width <= wanted.high;
}

static screen_column column_of(const mg_structure *structure, const char *tiles, int32_t column)
{
    screen_column out;
    memset(out.tiles, MG_AIR, sizeof out.tiles);
    for (int32_t line = 0; line < structure->tiles.height; line++)
        out.tiles[structure->row + line] = tiles[line * structure->tiles.width + column];
    return out;
}

/* The first row of the structure's shallowest ground, which never moves. */
static int32_t ground_row(const mg_structure *structure)
{
    const mg_level *tiles = &structure->tiles;
    int32_t depth = 0;
    for (int32_t column = 0; column < tiles->width; column++) {
        int32_t own = mg_level_floor_depth(tiles, column);
        if (own > 0 && (depth == 0 || own < depth) &&
            !mg_tile_is(mg_level_at(tiles, column, tiles->height - 1), MG_TILE_PIPE))
            depth = own;
    }
    return structure->row + tiles->height - depth;
}

static moving_part find_moving_part(const mg_structure *structure, int32_t column, int32_t ground)
{
    screen_column own = column_of(structure, structure->tiles.tiles, column);
    const char *tiles = own.tiles;
    int32_t bottom = structure->row + structure->tiles.height;
    int32_t stack = bottom; /* the top of what stands on the bottom of the screen */
    while (bottom == MG_SCREEN_ROWS && stack > 0 && (stack == bottom || tiles[stack] != '%') &&
           mg_tile_is(tiles[stack - 1], MG_TILE_FOOTING | MG_TILE_ROOTED))
        stack--;
    moving_part part = {.top = structure->ceiling + 1, .filler = MG_AIR};
    while (structure->ceiling != MG_NO_CEILING && part.top < stack && tiles[part.top] != MG_AIR)
        part.top++;
    if (stack < bottom && stack < ground) {
        part.foot = stack;
        part.filler = mg_tile_under(tiles[stack]);
        part.room.low = stack + 1 - (tiles[bottom - 1] == MG_TRUNK ? bottom : ground);
    } else {
        part.foot = stack - 1;
        if (stack < bottom && stack > 0 && mg_tile_is(tiles[stack - 1], MG_TILE_ENEMY))
            part.foot--;
        while (part.foot + part.room.low >= part.top && tiles[part.foot + part.room.low] == MG_AIR)
            part.room.low--;
    }
    while (part.top + part.room.high <= part.foot && tiles[part.top + part.room.high] == MG_AIR)
        part.room.high++;
    if (part.top > part.foot)
        part.room = (mg_range){0, 0};
    return part;
}

mg_range mg_room_to_grow(const mg_structure *structure, int32_t column)
{
    return find_moving_part(structure, column, ground_row(structure)).room;
}

bool mg_cuts_pipe(const mg_level *tiles, int32_t seam)
{
    for (int32_t line = 0; line < tiles->height; line++)
        if (mg_tile_is(mg_level_at(tiles, seam - 1, line), MG_TILE_PIPE) &&
            mg_tile_is(mg_level_at(tiles, seam, line), MG_TILE_PIPE) &&
            mg_level_is_left_half(tiles, seam - 1, line))
            return true;
    return false;
}

static screen_column grown(screen_column from, moving_part part, int32_t rows)
{
    screen_column to = from;
    if (mg_tile_is(part.filler, MG_TILE_PIPE) && mg_tile_is(from.tiles[part.foot], MG_TILE_PIPE))
        part.filler = mg_tile_under(from.tiles[part.foot]); /* the kind that this variant chose */
    /* What stands sinks into its own stack, and what floats sinks into the air under it. */
    int32_t last = part.filler == MG_AIR ? part.foot : part.foot - mg_min(rows, 0);
    for (int32_t row = part.top; row <= last; row++) {
        int32_t source = row + rows;
        if (source > part.foot)
            to.tiles[row] = part.filler;
        else
            to.tiles[row] = (char)(source < part.top ? MG_AIR : from.tiles[source]);
    }
    return to;
}

/* The resize that marks a column, or NULL. */
static const mg_resize *resize_at(const mg_variation *variation, mg_resize_kind kind,
                                  int32_t column)
{
    const char *marks = variation->marks[kind];
    for (size_t i = 0; marks && marks[column] != MG_NO_MARK && i < variation->resizes.count; i++)
        if (variation->resizes.items[i].mark == marks[column])
            return &variation->resizes.items[i];
    return NULL;
}

/* The variant's size for that resize, or `unmarked`. */
static int32_t size_at(const mg_variation *variation, const mg_variant *variant,
                       mg_resize_kind kind, int32_t column, int32_t unmarked)
{
    const mg_resize *resize = resize_at(variation, kind, column);
    return resize ? variant->sizes[resize - variation->resizes.items] : unmarked;
}

static int32_t run_length(const char *marks, int32_t left)
{
    int32_t length = 1;
    while (marks && marks[left] != MG_NO_MARK && marks[left + length] == marks[left])
        length++;
    return length;
}

/* For each of the variant's columns, the structure's. A run repeats its columns in turn. */
static void list_sources(int32_t *sources, const mg_structure *structure, const mg_variant *variant)
{
    const char *marks = structure->variation.marks[MG_STRETCH];
    for (int32_t left = 0, length = 1; left < structure->tiles.width; left += length) {
        length = run_length(marks, left);
        int32_t size = size_at(&structure->variation, variant, MG_STRETCH, left, 1);
        for (int32_t i = 0; i < size; i++)
            *sources++ = left + i % length;
    }
}

/* The resize to change in the first stretch of more than MG_MAX_UNCHANGED columns that is as drawn,
 * or NULL. The widest run is chosen, as a change to it is felt least. A height, or a width of 2, is
 * changed only in a stretch half as long again. */
static const mg_resize *find_unchanged(const mg_structure *structure, const mg_variant *variant)
{
    const mg_variation *variation = &structure->variation;
    const mg_resize *best = NULL;
    int32_t unchanged = 0;
    for (int32_t left = 0, length = 1; left < structure->tiles.width; left += length) {
        length = run_length(variation->marks[MG_STRETCH], left);
        unchanged += length;
        for (mg_resize_kind kind = MG_STRETCH; kind < MG_RESIZE_KINDS; kind++) {
            const mg_resize *resize = resize_at(variation, kind, left);
            if (resize &&
                variant->sizes[resize - variation->resizes.items] != size_as_drawn(*resize)) {
                best = NULL;
                unchanged = kind == MG_STRETCH ? length : 0;
                break;
            }
            if (resize && resize->range.low < resize->range.high &&
                unchanged > MG_MAX_UNCHANGED / 3 &&
                (!best || size_as_drawn(*resize) >= size_as_drawn(*best)))
                best = resize;
        }
        if (best && unchanged > MG_MAX_UNCHANGED * (size_as_drawn(*best) > 2 ? 2 : 3) / 2)
            return best;
    }
    return NULL;
}

void mg_change_long_stretches(mg_variant *variant, const mg_structure *structure)
{
    /* Mirroring changes every column and no size, so it comes first, three times in four. */
    if (structure->variation.mirror && !variant->mirrored &&
        structure->tiles.width > MG_MAX_UNCHANGED)
        variant->mirrored = mg_mix(variant->key, MIRROR_DRAW) / 2 % 2;
    const mg_resize *resize;
    while (!variant->mirrored && (resize = find_unchanged(structure, variant)) != NULL) {
        mg_random random = {~variant->key, (uint64_t)resize->mark};
        int32_t size =
            resize->range.low + mg_random_below(&random, resize->range.high - resize->range.low);
        variant->sizes[resize - structure->variation.resizes.items] =
            (int8_t)(size + (size >= size_as_drawn(*resize)));
    }
}

static bool are_alike(const mg_level *tiles, int32_t a, int32_t b)
{
    for (int32_t row = 0; row < tiles->height; row++) {
        char first = mg_level_at(tiles, a, row);
        char second = mg_level_at(tiles, b, row);
        if (first != second &&
            (mg_tile_is(first, MG_TILE_MATTER) || mg_tile_is(second, MG_TILE_MATTER)))
            return false;
    }
    return true;
}

/* Where both ends are alike, the plain columns there keep their places, so that a piece keeps the
 * run-up that it was given. Returns whether the ends changed places. */
static bool mirror_sources(int32_t *sources, int32_t width, const mg_level *tiles)
{
    int32_t left = 0;
    int32_t right = width - 1;
    int32_t plain = sources[0];
    bool keeps_ends = are_alike(tiles, plain, sources[right]);
    while (keeps_ends && left < right && are_alike(tiles, plain, sources[left]))
        left++;
    while (keeps_ends && left < right && are_alike(tiles, plain, sources[right]))
        right--;
    for (; left < right; left++, right--) {
        int32_t source = sources[left];
        sources[left] = sources[right];
        sources[right] = source;
    }
    return !keeps_ends;
}

static char mirror_image(char symbol)
{
    static const char halves[] = "<>[]";
    const char *half = mg_tile_is(symbol, MG_TILE_PIPE) ? strchr(halves, symbol) : NULL;
    return (char)(half ? halves[(half - halves) ^ 1] : symbol);
}

/* All the tiles of one pipe, or of one cannon, make the same choice. */
static uint64_t choice_number(const mg_level *tiles, int32_t source, mg_cell cell, int32_t line)
{
    char plain = mg_level_at(tiles, source, line);
    if (mg_tile_is(plain, MG_TILE_PIPE))
        cell = (mg_cell){source - !mg_level_is_left_half(tiles, source, line), MG_SCREEN_ROWS};
    else if (mg_tile_is(plain, MG_TILE_CANNON))
        cell.row = MG_SCREEN_ROWS + 1;
    return MIRROR_DRAW + (uint64_t)(cell.column + 2) * 2 * MG_SCREEN_ROWS + (uint64_t)cell.row;
}

static screen_column chosen_column(const mg_structure *structure, const mg_variant *variant,
                                   int32_t source, int32_t column, mg_buffer *chosen)
{
    const mg_variation *variation = &structure->variation;
    screen_column own = column_of(
        structure, variation->symbols ? variation->symbols : structure->tiles.tiles, source);
    bool air_varies = mg_choices_for(variation, MG_AIR) != NULL;
    for (int32_t line = 0; variation->symbols && line < structure->tiles.height; line++) {
        mg_cell cell = {column, structure->row + line};
        if (own.tiles[cell.row] == MG_AIR && !air_varies)
            continue;
        const char *tiles = mg_choices_for(variation, own.tiles[cell.row]);
        if (!tiles)
            continue;
        mg_random random = {variant->key, choice_number(&structure->tiles, source, cell, line)};
        own.tiles[cell.row] = tiles[mg_random_below(&random, (int32_t)strlen(tiles))];
        if (chosen)
            mg_buffer_putc(chosen, own.tiles[cell.row]);
    }
    return own;
}

static void move_connectors(mg_structure *built, const mg_structure *structure,
                            const mg_variant *variant, const int32_t *sources, bool swapped)
{
    for (size_t i = 0; i < structure->connectors.count; i++) {
        mg_connector connector = structure->connectors.items[i];
        if (mg_side_is_horizontal(connector.side)) {
            int32_t edge = connector.side == MG_LEFT ? 0 : structure->tiles.width - 1;
            int32_t rise = size_at(&structure->variation, variant, MG_GROW, edge, 0);
            connector.at = mg_max(0, mg_min(connector.at + structure->row - built->row - rise,
                                            built->tiles.height - 1));
            connector.side = swapped ? mg_opposite(connector.side) : connector.side;
        } else {
            int32_t nearest = 0;
            for (int32_t column = 1; column < built->tiles.width; column++)
                if (abs(sources[column] - connector.at) < abs(sources[nearest] - connector.at))
                    nearest = column;
            connector.at = nearest;
        }
        MG_PUSH(&built->connectors, connector);
    }
}

mg_structure mg_build_variant(const mg_structure *structure, const mg_variant *variant,
                              mg_buffer *chosen)
{
    const mg_variation *variation = &structure->variation;
    int32_t rise = 0;
    for (size_t i = 0; i < variation->resizes.count; i++)
        if (variation->resizes.items[i].kind == MG_GROW)
            rise = mg_max(rise, variant->sizes[i]);
    mg_structure built = *structure;
    built.variation = (mg_variation){0};
    built.tiles = (mg_level){0};
    memset(&built.connectors, 0, sizeof built.connectors);
    built.row = mg_min(structure->row, mg_max(structure->ceiling + 1, structure->row - rise));
    int32_t width = mg_variant_width(structure, variant);
    mg_level_reset(&built.tiles, width, structure->row + structure->tiles.height - built.row);

    int32_t *sources = MG_NEW(int32_t, width);
    list_sources(sources, structure, variant);
    bool swapped = variant->mirrored && mirror_sources(sources, width, &structure->tiles);
    int32_t ground = variation->marks[MG_GROW] ? ground_row(structure) : 0;
    for (int32_t column = 0; column < width; column++) {
        int32_t source = sources[column];
        screen_column own = chosen_column(structure, variant, source, column, chosen);
        int32_t rows = size_at(variation, variant, MG_GROW, source, 0);
        if (rows != 0)
            own = grown(own, find_moving_part(structure, source, ground), rows);
        for (int32_t line = 0; line < built.tiles.height; line++) {
            char symbol = own.tiles[built.row + line];
            if (symbol != MG_AIR)
                built.tiles.tiles[line * width + column] =
                    (char)(variant->mirrored ? mirror_image(symbol) : symbol);
        }
    }
    move_connectors(&built, structure, variant, sources, swapped);
    free(sources);
    return built;
}

mg_structure mg_build_resized(const mg_structure *structure, mg_resize_kind kind, int32_t left,
                              int32_t right, int32_t size)
{
    mg_structure marked = *structure;
    marked.variation = (mg_variation){0};
    MG_PUSH(&marked.variation.resizes, (mg_resize){.mark = 'a', .kind = kind});
    for (int32_t column = left; column < right; column++)
        mg_mark_column(&marked.variation, 0, column, structure->tiles.width);
    mg_structure built = mg_build_variant(&marked, &(mg_variant){.sizes = {(int8_t)size}}, NULL);
    mg_variation_free(&marked.variation);
    return built;
}

void mg_built_variant_free(mg_structure *built)
{
    mg_level_free(&built->tiles);
    free(built->connectors.items);
    *built = (mg_structure){0};
}

void mg_variant_put_text(mg_buffer *out, const mg_structure *structure, const mg_variant *variant,
                         const char *chosen)
{
    size_t start = out->length;
    if (structure->variation.mirror)
        mg_buffer_puts(out, variant->mirrored ? "mirrored " : "unmirrored ");
    for (size_t i = 0; i < structure->variation.resizes.count; i++) {
        mg_resize resize = structure->variation.resizes.items[i];
        bool plus = resize.kind == MG_GROW && variant->sizes[i] >= 0;
        mg_buffer_add(out, (char[]){resize.mark, '=', '+'}, plus ? 3 : 2);
        mg_buffer_put_integer(out, variant->sizes[i]);
        mg_buffer_putc(out, ' ');
    }
    if (*chosen) {
        mg_buffer_puts(out, "tiles=");
        mg_buffer_puts(out, chosen);
    } else if (out->length > start) {
        out->data[--out->length] = '\0';
    }
}
