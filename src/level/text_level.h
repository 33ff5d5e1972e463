/* Finds the levels in text, among titles, captions and other prose. A line that could be a row is
 * never passed over in silence. */
#ifndef MARIOGEN_LEVEL_TEXT_LEVEL_H
#define MARIOGEN_LEVEL_TEXT_LEVEL_H

#include "cursor.h"
#include "grid.h"
#include "text_line.h"

/** Set the first two members and zero the rest. */
typedef struct {
    mg_cursor *cursor;
    mg_grid *grid;

    MG_LIST(mg_text_line) lines; /* of the level in hand */
    mg_buffer text;              /* of those lines, each ending in a NUL */
    bool is_ready;               /* they are a level, or an attempt at one */
    const char *mistake;         /* in how they are laid out, or NULL */
    mg_location mistake_location;

    int32_t last_width; /* of the level before */
    int32_t last_height;
    bool last_ends_in_air;
    bool after_separator; /* a blank line, a fence or a `;` has followed that level */
    bool after_fence; /* nothing but blank lines has followed the start of the file or a fence */
    int64_t prose;    /* lines that have been passed over since the last level */
    mg_location first_prose;
    bool has_words; /* some line that was passed over is nothing like a row */
} mg_text_reader;

static inline const char *mg_text_of(const mg_text_reader *reader, const mg_text_line *line)
{
    return reader->text.data + line->offset;
}

/** Moves on to the next level. False at the end, or at a line that begins JSON or a Python list. */
bool mg_text_seek(mg_text_reader *reader);

/** After that, adds the level's rows to the grid, leaving any mistake in its status. */
void mg_text_take(mg_text_reader *reader);

/** Whether a line opens or closes a block of code in Markdown. */
bool mg_is_fence(const char *line, const mg_alphabet *alphabet);

void mg_text_reader_free(mg_text_reader *reader);

#endif
