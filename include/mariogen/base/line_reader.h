/* Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and LF, CR LF or CR.
 * Every reader of text goes through here. */
#ifndef MARIOGEN_BASE_LINE_READER_H
#define MARIOGEN_BASE_LINE_READER_H

#include "mariogen/base/source.h"

enum {
    MG_MAX_LINE_BYTES = 16 << 20,
    MG_MAX_CODE_POINT = 0x10ffff,
    MG_REPLACEMENT_CHARACTER = 0xfffd,
};

typedef struct mg_line_reader mg_line_reader;

/** On MG_OK the caller closes `*out`. `path` and `diag` must outlive it. */
mg_status mg_line_reader_open(mg_line_reader **out, const mg_source *source, const char *path,
                              const mg_diag *diag);

/** Puts the next line in `line`, as UTF-8 without its ending, reading no further than it must.
 *  False at the end or on an error; mg_line_reader_close tells which. */
bool mg_line_reader_next(mg_line_reader *lines, mg_buffer *line);

/** Before the first line: whether the file begins with these bytes. It uses none of them up. */
bool mg_line_reader_starts_with(mg_line_reader *lines, const char *bytes);

/** For a file that turns out to be no text: the bytes as they are, as a stream's `read` gives them.
 *  A failure is reported, and looks like the end. */
size_t mg_line_reader_bytes(mg_line_reader *lines, void *into, size_t room);

/** Waits for another byte, and tells whether there is none. */
bool mg_line_reader_is_at_end(mg_line_reader *lines);

/** Whether the file so far is UTF-8 with no byte-order mark, and no line has ended in a lone CR. */
bool mg_line_reader_is_plain(const mg_line_reader *lines);

/** Adds a character of Unicode as UTF-8. */
void mg_put_code_point(mg_buffer *out, int32_t code);

/** The length of a line without the blanks, seen or unseen, that editors leave at its end. */
size_t mg_trimmed_length(const char *line, size_t length);

/** The number of the line last returned, from 1. */
int64_t mg_line_reader_number(const mg_line_reader *lines);

/** MG_ERROR if reading failed or the file was not text. NULL is allowed. */
mg_status mg_line_reader_close(mg_line_reader *lines);

/** Replaces `text` with a whole file of at most `limit` bytes, each line ending in LF. */
mg_status mg_read_text(mg_buffer *text, const mg_source *source, const char *path, size_t limit,
                       const mg_diag *diag);

#endif
