/* Turns the lines of a level into rows, once text_level.c has found them: as a table, as packed
 * digits, or as tiles without whatever stands around them. */
#include "text_level.h"

#include "cells.h"

static bool is_table(const mg_text_reader *r)
{
    int32_t lead = 0; /* of the lines with cells */
    bool has_marks = false;
    for (size_t i = 0; i < r->lines.count; i++) {
        const mg_text_line *line = &r->lines.items[i];
        if (line->kind != MG_LINE_CELLS)
            lead--;
        else if (!line->is_empty)
            lead++;
        has_marks |= line->has_gaps && strpbrk(mg_text_of(r, line), "{}");
    }
    const mg_text_line *last = &r->lines.items[r->lines.count - 1];
    return lead > 0 && !has_marks && (last->kind == MG_LINE_CELLS || last->unknown > 0);
}

static mg_line_part row_within(const mg_text_line *line, int32_t width, bool all_are_inner)
{
    bool is_inner = line->inner.bytes > 0 &&
                    (all_are_inner || (line->width == width && line->kind != MG_LINE_TILES));
    return is_inner ? line->inner : (mg_line_part){0, line->bytes};
}

/* A digit to a tile. A legend that maps only some digits maps them as characters. */
static bool is_packed_digits(const mg_text_reader *r, bool all_are_inner)
{
    const mg_alphabet *alphabet = r->grid->alphabet;
    for (size_t i = 0; i < r->lines.count; i++) {
        const mg_text_line *line = &r->lines.items[i];
        mg_line_part span =
            all_are_inner ? line->inner : (mg_line_part){line->indent, line->length};
        const char *text = mg_text_of(r, line) + span.at;
        if (span.bytes == 0 || *text < '0' || *text > '9' ||
            strspn(text, "0123456789") < (size_t)span.bytes)
            return false;
    }
    if (alphabet && alphabet->has_digits_as_numbers)
        return true;
    return !mg_other_game(alphabet) &&
           !(alphabet && alphabet->has_legend && !mg_alphabet_tile_of_number(alphabet, 10));
}

static void add_packed_digits(mg_text_reader *r, bool all_are_inner)
{
    mg_grid *grid = r->grid;
    for (size_t i = 0; i < r->lines.count && grid->status == MG_OK; i++) {
        const mg_text_line *line = &r->lines.items[i];
        mg_line_part span =
            all_are_inner ? line->inner : (mg_line_part){line->indent, line->length};
        mg_location location = line->location;
        mg_grid_add_numeric_row(grid, location);
        if (grid->status == MG_OK && span.bytes != r->last_width)
            grid->status = mg_fail(grid->diag, location,
                                   "this row has %d digits where others have %d, so either it is "
                                   "uneven or a number such as 10 has two; put spaces between them",
                                   span.bytes, r->last_width);
        for (int32_t at = span.at; at < span.at + span.bytes; at++) {
            location.column = line->location.column + at;
            mg_grid_add_number(grid, mg_text_of(r, line)[at] - '0', location);
        }
    }
}

static void add_rows(mg_text_reader *r, bool all_are_inner)
{
    mg_grid *grid = r->grid;
    const mg_text_line *first = &r->lines.items[0];
    bool has_air = false;
    bool has_spaces = false;
    int32_t indent = INT32_MAX; /* of the rows that stand alone on their lines */
    for (size_t i = 0; i < r->lines.count; i++) {
        has_air |= first[i].has_air;
        has_spaces |= first[i].has_spaces || first[i].kind == MG_LINE_BLANK;
        if (first[i].kind != MG_LINE_BLANK && first[i].inner.bytes == 0)
            indent = mg_min(indent, first[i].indent);
    }
    if (has_air && first->kind == MG_LINE_BLANK && !r->after_fence && r->prose == 0)
        mg_warn(grid->diag, first->location,
                "this line of spaces is as wide as the level under it, so it is read as a row of "
                "air; empty it if it only parts two levels");
    grid->spaces_are_air = has_spaces && !has_air && !mg_other_game(grid->alphabet);
    for (const mg_text_line *line = first; line < first + r->lines.count; line++) {
        mg_line_part span = row_within(line, r->last_width, all_are_inner);
        mg_location location = line->location;
        int32_t end = line->indent + line->length + line->blanks;
        if (span.bytes < line->bytes) {
            mg_note_difference(&grid->difference, MG_DIFFERS_BY_LAYOUT, location);
        } else if (has_air && line->bytes > 0 && indent > 0 && line->indent >= indent) {
            mg_note_difference(&grid->difference, MG_DIFFERS_BY_INDENT, location);
            span = (mg_line_part){indent, line->bytes - indent};
        }
        if (has_air ? line->blanks > 0 && line->bytes > 0
                    : has_spaces && end != first->indent + first->length + first->blanks)
            mg_note_difference(&grid->difference, MG_DIFFERS_BY_LINE_ENDS, location);
        location.column += span.at;
        if (line->kind == MG_LINE_TILES && line->indent == 0)
            mg_grid_add_tiles(grid, mg_text_of(r, line) + span.at, span.bytes, location);
        else
            mg_grid_add_row(grid, line->bytes > 0 ? mg_text_of(r, line) + span.at : "",
                            (size_t)span.bytes, location);
    }
}

static bool is_between(const mg_text_reader *r, const mg_text_line *line, char mark)
{
    const char *text = mg_text_of(r, line);
    return line->length > 2 && text[line->indent] == mark && text[line->bytes - 1] == mark;
}

/* Leaves out a box drawn with `+`, `-` and `|`. */
static void drop_frame(mg_text_reader *r)
{
    mg_text_line *lines = r->lines.items;
    size_t count = r->lines.count;
    if (count < 4 || lines[0].unknown != 2 || !is_between(r, &lines[0], '+') ||
        !is_between(r, &lines[count - 1], '+'))
        return;
    for (size_t i = 1; i + 1 < count; i++)
        if (!is_between(r, &lines[i], '|'))
            return;
    r->lines.count -= 2;
    for (size_t i = 0; i < r->lines.count; i++) {
        lines[i] = lines[i + 1];
        lines[i].kind = MG_LINE_ROW;
        lines[i].inner = (mg_line_part){lines[i].indent + 1, lines[i].bytes - lines[i].indent - 2};
    }
}

/* Leaves out a comma after each row, which the last may lack. Beside Sturgeon's markers it would be
 * a cell. */
static void drop_commas(mg_text_reader *r)
{
    mg_text_line *end = r->lines.items + r->lines.count;
    for (const mg_text_line *line = r->lines.items; line < end; line++) {
        if (line->kind == MG_LINE_TILES && line + 1 == end)
            continue;
        if (line->kind != MG_LINE_ROW || line->inner.bytes > 0 || line->unknown > 0 ||
            strcspn(mg_text_of(r, line), "{},") != (size_t)line->bytes - 1 ||
            !mg_ends_with(mg_text_of(r, line), ","))
            return;
    }
    for (mg_text_line *line = r->lines.items; line < end; line++)
        line->inner =
            (mg_line_part){line->indent, line->bytes - line->indent - (line->kind == MG_LINE_ROW)};
}

void mg_text_take(mg_text_reader *r)
{
    mg_grid *grid = r->grid;
    drop_frame(r);
    drop_commas(r);
    size_t inner = 0;
    bool is_sure = false;
    for (const mg_text_line *line = r->lines.items; line < r->lines.items + r->lines.count;
         line++) {
        inner += line->inner.bytes > 0;
        is_sure |= line->inner.bytes > 0 && line->kind != MG_LINE_TILES;
    }
    bool all_are_inner = is_sure && inner * 2 > r->lines.count;
    if (is_table(r)) {
        mg_note_difference(&grid->difference, MG_DIFFERS_BY_LAYOUT, r->lines.items[0].location);
        mg_add_table(grid, r->lines.items, r->lines.count, r->text.data);
    } else if (is_packed_digits(r, all_are_inner)) {
        add_packed_digits(r, all_are_inner);
    } else {
        add_rows(r, all_are_inner);
    }
    if (r->mistake && grid->status == MG_OK)
        grid->status = mg_fail(grid->diag, r->mistake_location, "%s", r->mistake);
    r->mistake = NULL;
    r->is_ready = false;
    r->after_fence = false;
    r->after_separator = false;
    r->prose = 0;
}
