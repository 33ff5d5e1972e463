/* A place in a file that moves on by lines, or by JSON or Python values that may span or share
 * them. Lists are taken an item at a time, so that a list of levels is a stream like any other. */
#ifndef MARIOGEN_LEVEL_CURSOR_H
#define MARIOGEN_LEVEL_CURSOR_H

#include "mariogen/base/line_reader.h"

/** Set the members before `status`, and zero the rest. */
typedef struct {
    mg_line_reader *lines; /* owned; NULL once it has ended */
    const char *path;
    const mg_diag *diag;
    bool keeps_spaces;  /* at the ends of lines, where they are tiles */
    mg_location within; /* if set, the place of a string whose lines these are */
    mg_status status;
    mg_buffer line;
    size_t trimmed;       /* bytes of blanks that were cut from its end */
    char blank;           /* the first of them */
    bool is_unusual;      /* see mg_line_reader_is_plain */
    bool waiting;         /* `line` has been read and not yet used up */
    const char *next;     /* what is left of it */
    mg_location location; /* of `next` */
} mg_cursor;

/** Makes sure that a line is waiting, without its trailing blanks; false at the end. */
bool mg_cursor_peek(mg_cursor *cursor);

/** Steps over that many bytes of the waiting line. */
void mg_cursor_advance(mg_cursor *cursor, size_t bytes);

/** Steps over the next character of the waiting line, and any blanks after it. */
void mg_cursor_step(mg_cursor *cursor);

/** Moves on to the next item of a JSON list, or to its closing bracket; false at the end. */
bool mg_cursor_seek_item(mg_cursor *cursor);

/** Replaces `text` with the JSON value that is next, going by its brackets alone. False, with the
 *  cursor ended, if it is too large or cannot be read. */
bool mg_cursor_take_value(mg_cursor *cursor, mg_buffer *text);

/** Reads no further. */
void mg_cursor_end(mg_cursor *cursor);

#endif
