/* What one line of a text file may be, going by that line alone. text_level.c then decides by the
 * lines around it. */
#ifndef MARIOGEN_LEVEL_TEXT_LINE_H
#define MARIOGEN_LEVEL_TEXT_LINE_H

#include "alphabet_lookup.h"

typedef enum {
    MG_LINE_BLANK,
    MG_LINE_TILES, /* and nothing else, but for an indent */
    MG_LINE_ROW,   /* with spaces or unknown symbols in it, or marks around it */
    MG_LINE_CELLS, /* numbers or characters with separators between them */
    MG_LINE_LABEL, /* such as `Level1:` or `=====`, which is a row only if it is as long as one */
    MG_LINE_PROSE, /* words with spaces between them */
} mg_line_kind;

/** Part of a line. */
typedef struct {
    int32_t at; /* in bytes */
    int32_t bytes;
} mg_line_part;

typedef struct {
    mg_location location;
    size_t offset; /* of its text, in whatever holds that */
    mg_line_kind kind;
    int32_t bytes;
    int32_t indent;
    int32_t length;     /* in characters, after the indent */
    int32_t blanks;     /* bytes that were cut from its end */
    int32_t unknown;    /* characters that are neither tiles nor spaces */
    int32_t width;      /* the tiles that it would give as a row */
    mg_line_part inner; /* a row with a number, quotes or a remark around it; or no bytes */
    char separator;     /* of its cells */
    bool has_gaps;      /* some of its cells are empty */
    bool is_empty;      /* all of them are */
    bool has_air;
    bool has_spaces; /* after the indent */
    bool has_word;
    bool is_rule; /* one mark such as `-` or `=`, repeated */
    bool is_digits;
    bool is_scale;        /* the numbers of the columns */
    bool resembles_tiles; /* so that it must not be passed over in silence */
} mg_text_line;

/** Fills in a line from its text, of which it has the count of `bytes`. */
void mg_classify_line(mg_text_line *line, const char *text, const mg_alphabet *alphabet);

#endif
