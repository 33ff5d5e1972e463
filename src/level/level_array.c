#include "mariogen/level/level_array.h"

#include <stdio.h>

#include "alphabet_lookup.h"
#include "mariogen/level/nearest_tile.h"
#include "npy.h"

enum {
    HEADER_ALIGNMENT = 64, /* bytes, as NumPy writes it */
    HEADER_PREFIX = 10,    /* bytes of the magic, the version and the length */
};

typedef struct {
    int32_t number;
    char tile;
} numbered_tile;

typedef MG_LIST(numbered_tile) numbered_tiles;

static numbered_tiles list_numbers(const mg_alphabet *alphabet)
{
    numbered_tiles list = {0};
    for (int32_t number = 0; number < MG_TILE_NUMBERS; number++)
        if (alphabet->numbers[number])
            MG_PUSH(&list, (numbered_tile){number, alphabet->numbers[number]});
    for (size_t i = 0; i < alphabet->other_number_count; i++)
        MG_PUSH(&list, (numbered_tile){alphabet->other_numbers[i].number,
                                       alphabet->other_numbers[i].tile});
    return list;
}

static size_t bytes_for(int32_t number)
{
    if (number >= INT8_MIN && number <= INT8_MAX)
        return sizeof(int8_t);
    return number >= INT16_MIN && number <= INT16_MAX ? sizeof(int16_t) : sizeof(int32_t);
}

static void make_room_for(mg_level_array *array, int32_t number)
{
    if (bytes_for(number) > array->item_bytes)
        array->item_bytes = bytes_for(number);
}

mg_level_array mg_level_array_new(const mg_alphabet *alphabet)
{
    mg_level_array array = {.alphabet = *alphabet};
    if (!alphabet->has_numbers)
        memcpy(array.alphabet.numbers, mg_tile_symbols, strlen(mg_tile_symbols));
    numbered_tiles list = list_numbers(&array.alphabet);
    for (size_t i = 0; i < list.count; i++) {
        numbered_tile entry = list.items[i];
        if (strchr(array.tiles, entry.tile))
            continue;
        array.tiles[strlen(array.tiles)] = entry.tile;
        array.numbers[(unsigned char)entry.tile] = entry.number;
        make_room_for(&array, entry.number);
    }
    free(list.items);
    array.padding = mg_alphabet_padding(&array.alphabet);
    make_room_for(&array, array.padding);
    return array;
}

void mg_level_array_free(mg_level_array *array)
{
    for (size_t i = 0; i < array->levels.count; i++)
        mg_level_free(&array->levels.items[i]);
    free(array->levels.items);
    *array = (mg_level_array){0};
}

/* Keeps only the top left of each pipe and cannon, from which mg_grow_stubs makes it again. */
static mg_level cut_to_stubs(const mg_level *level)
{
    mg_level stubs = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height});
    for (int32_t i = 0; i < level->width * level->height; i++) {
        char tile = level->tiles[i];
        char part = mg_spelt_out(level, (mg_cell){i % level->width, i / level->width});
        if (part == '<')
            stubs.tiles[i] = tile == 'T' ? 'T' : 't';
        else if (part == 'B')
            stubs.tiles[i] = 'B';
        else if (strchr(">[]b", part))
            stubs.tiles[i] = MG_AIR;
        else if (mg_tile_is(part, MG_TILE_PIPE)) /* a narrow one, which no stub makes */
            stubs.tiles[i] = MG_GROUND;
    }
    return stubs;
}

/* Marks the cells that become solid, or cease to be, when the stubs are grown. */
static void mark_regrown(bool *is_lost, const mg_level *stubs, const mg_level *level)
{
    mg_level grown = mg_level_cut(stubs, (mg_rect){0, 0, stubs->width, stubs->height});
    mg_grow_stubs(&grown);
    for (int32_t i = 0; i < level->width * level->height; i++)
        is_lost[i] |=
            mg_tile_is(grown.tiles[i], MG_TILE_SOLID) != mg_tile_is(level->tiles[i], MG_TILE_SOLID);
    mg_level_free(&grown);
}

static mg_status replace_unnumbered(mg_level *out, bool *is_lost, const mg_level *level,
                                    const char *tiles, const char *name, const mg_diag *diag)
{
    mg_level_reset(out, level->width, level->height);
    for (int32_t i = 0; i < level->width * level->height; i++) {
        mg_cell cell = {i % level->width, i / level->width};
        mg_nearest nearest = mg_nearest_tile(level, cell, tiles);
        if (!nearest.symbol)
            return mg_fail(diag, MG_IN_FILE(name),
                           "the legend has no number for '%c' (%s), at column %d of row %d, or for "
                           "any tile like it; add one",
                           level->tiles[i], mg_tile_name(level->tiles[i]), cell.column, cell.row);
        out->tiles[i] = nearest.symbol;
        is_lost[i] = !nearest.is_exact;
    }
    return MG_OK;
}

static void warn_of_loss(mg_level_array *array, const mg_level *level, const bool *is_lost,
                         const char *name, const mg_diag *diag)
{
    int32_t count = 0;
    char first = 0;
    for (int32_t i = 0; i < level->width * level->height; i++)
        if (is_lost[i] && count++ == 0)
            first = level->tiles[i];
    if (count == 0 || array->warned_of_loss)
        return;
    array->warned_of_loss = true;
    mg_warn(diag, MG_IN_FILE(name),
            "these numbers cannot express %d tile%s here, such as '%c' (%s), so the nearest is "
            "written, in this level and any others; use --to-dialect marioai to lose nothing",
            count, mg_plural(count), first, mg_tile_name(first));
}

mg_status mg_level_array_add(mg_level_array *array, const mg_level *level, const char *name,
                             const mg_diag *diag)
{
    bool has_stubs = array->alphabet.has_stubs;
    mg_level stubs = has_stubs ? cut_to_stubs(level) : (mg_level){0};
    mg_level kept = {0};
    bool *is_lost = MG_NEW(bool, level->width * level->height);
    mg_status status =
        replace_unnumbered(&kept, is_lost, has_stubs ? &stubs : level, array->tiles, name, diag);
    if (status == MG_OK) {
        if (has_stubs)
            mark_regrown(is_lost, &kept, level);
        warn_of_loss(array, level, is_lost, name, diag);
        array->is_padded |= array->levels.count > 0 &&
                            (level->width != array->width || level->height != array->height);
        array->width = mg_max(array->width, level->width);
        array->height = mg_max(array->height, level->height);
        MG_PUSH(&array->levels, kept);
    } else {
        mg_level_free(&kept);
    }
    free(is_lost);
    mg_level_free(&stubs);
    return status;
}

static void put_little_endian(mg_buffer *out, uint32_t value, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++, value >>= 8)
        mg_buffer_putc(out, (char)(value & UINT8_MAX));
}

void mg_level_array_put_header(mg_buffer *out, const mg_level_array *array)
{
    mg_buffer fields = {0};
    mg_buffer_printf(&fields, "{'descr': '%ci%zu', 'fortran_order': False, 'shape': (",
                     array->item_bytes == 1 ? '|' : '<', array->item_bytes);
    if (array->levels.count != 1)
        mg_buffer_printf(&fields, "%zu, ", array->levels.count);
    mg_buffer_printf(&fields, "%d, %d), }", array->height, array->width);
    while ((HEADER_PREFIX + fields.length + 1) % HEADER_ALIGNMENT != 0)
        mg_buffer_putc(&fields, ' ');
    mg_buffer_putc(&fields, '\n');
    mg_buffer_puts(out, MG_NPY_MAGIC);
    put_little_endian(out, 1, 2); /* version 1.0 */
    put_little_endian(out, (uint32_t)fields.length, 2);
    mg_buffer_add(out, fields.data, fields.length);
    mg_buffer_free(&fields);
}

void mg_level_array_put_level(mg_buffer *out, const mg_level_array *array, size_t index)
{
    const mg_level *level = &array->levels.items[index];
    for (int32_t row = level->height - array->height; row < level->height; row++) {
        for (int32_t column = 0; column < array->width; column++) {
            int32_t number = mg_level_holds(level, column, row)
                                 ? array->numbers[(unsigned char)mg_level_row(level, row)[column]]
                                 : array->padding;
            put_little_endian(out, (uint32_t)number, array->item_bytes);
        }
    }
}

void mg_level_array_put_legend(mg_buffer *out, const mg_level_array *array)
{
    numbered_tiles list = list_numbers(&array->alphabet);
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_LINES);
    mg_json_write_integer(&json, "format", MG_JSON_FORMAT);
    if (array->alphabet.has_stubs)
        mg_json_write_bool(&json, "stubs", true);
    mg_json_open_object(&json, "tiles", MG_JSON_LINES);
    for (size_t i = 0; i < list.count; i++) {
        char key[sizeof "-2147483648"];
        (void)snprintf(key, sizeof key, "%d", list.items[i].number);
        mg_json_write_chars(&json, key, &list.items[i].tile, 1);
    }
    mg_json_close(&json);
    mg_json_finish(&json);
    free(list.items);
}
