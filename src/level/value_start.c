#include "value_start.h"

#include "mariogen/level/tiles.h"
#include "python_value.h"

enum {
    MIN_ITEMS = 3,       /* of a list that is taken for a row */
    MIN_NAMED_ITEMS = 8, /* and of one that may be part of a sentence */
    MAX_PREFIX = 80,     /* bytes before a list */
};

static const char *skip_blanks(const char *text)
{
    while (*text == ' ' || *text == '\t')
        text++;
    return text;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_quote(char c)
{
    return c == '"' || c == '\'';
}

/* A row of tiles may begin with Sturgeon's start, but it has air in it and no quotes or keys. */
bool mg_starts_object(const char *line)
{
    line = skip_blanks(line);
    return line[0] == '{' &&
           (strpbrk(line, "\":'") || (!strpbrk(line, "-X") && !strstr(line, "} ")));
}

bool mg_starts_string(const char *line)
{
    const char *end = is_quote(*line) ? strchr(line + 1, *line) : NULL;
    const char *newline = end && !end[1] ? strstr(line, "\\n") : NULL;
    return newline && newline + 2 < end;
}

/* Steps into `np.int64(`, and past the `b` of a string of bytes. */
static const char *skip_name(const char *item)
{
    const char *after = item + mg_python_name_length(item);
    return *after == '(' && after > item ? after + 1 : is_quote(*after) ? after : item;
}

/* The end of a number, or of a string of one character; otherwise NULL. */
static const char *skip_cell(const char *item)
{
    item = skip_name(item);
    if (is_quote(*item) && item[1]) {
        const char *end = item + 1 + mg_utf8_length(item + 1);
        return *end == *item && end > item + 1 ? end + 1 : NULL;
    }
    item += *item == '-';
    if (!is_digit(*item))
        return NULL;
    item += strspn(item, "0123456789.");
    return *item == 'e' ? item + 1 + strspn(item + 1, "+-0123456789") : item;
}

/* How many cells follow, up to `most`. */
static int32_t count_cells(const char *item, int32_t most)
{
    int32_t count = 0;
    for (; count < most && (item = skip_cell(item)) != NULL && strchr(", \t])", *item); count++)
        item += strspn(item, ", \t)");
    return count;
}

bool mg_is_flat_list(const char *bracket)
{
    return count_cells(skip_blanks(bracket + 1), MIN_ITEMS) == MIN_ITEMS;
}

/* Whether a string has the look of a row in any alphabet: tiles, or a symbol twice running. */
static bool starts_row(const char *item)
{
    item = skip_name(item);
    if (!is_quote(*item))
        return false;
    size_t length = strcspn(item + 1, (const char[]){*item, '\0'});
    size_t likely = 0;
    for (size_t i = 1; i <= length; i++)
        likely += item[i] == item[i - 1] || mg_tile_is(item[i], MG_TILE_KNOWN);
    return length >= MIN_ITEMS && likely * 4 >= length * 3;
}

static const char *first_item(const char *bracket)
{
    const char *item = bracket;
    for (;;) {
        item += strspn(item, "[( \t");
        size_t name = mg_python_name_length(item);
        if (name == 0 || item[name] != '(')
            return item;
        item += name;
    }
}

static bool is_nested(const char *bracket)
{
    const char *inner = skip_name(skip_blanks(bracket + 1));
    return *inner == '[' || *inner == '(';
}

static bool ends_line(const char *item)
{
    return *item == '\0' || ((*item == '#' || *item == '/') && item[-1] == ' ' &&
                             (item[1] == ' ' || item[1] == '/') && item[2] != ' ');
}

/* A row of tiles may begin with the side of a pipe. */
static bool starts_bare_list(const char *bracket)
{
    const char *item = first_item(bracket);
    if (ends_line(item) || is_quote(*skip_name(item)) || mg_starts_object(item))
        return true;
    const char *end = skip_cell(item);
    return end &&
           (*end == ',' || mg_is_flat_list(bracket) || (is_nested(bracket) && strchr("]) ", *end)));
}

/* After other text, a list must show that it is more than a size or a few names. */
static bool starts_named_list(const char *bracket)
{
    const char *item = first_item(bracket);
    if (ends_line(item))
        return *bracket == '[';
    int32_t needed = is_nested(bracket) ? MIN_ITEMS : MIN_NAMED_ITEMS;
    return count_cells(item, needed) == needed ||
           (starts_row(item) && (*bracket == '[' || strstr(item, "', ") || strstr(item, "\", ")));
}

const char *mg_find_list(const char *line)
{
    line = skip_blanks(line);
    if (*line == '[' && starts_bare_list(line))
        return line;
    if (*line == '(')
        return starts_named_list(line) ? line : NULL;
    if (mg_python_name_length(line) == 0 && !strchr(">\"'", *line))
        return NULL;
    char before = 0;
    for (size_t i = 0; line[i] && i < MAX_PREFIX; i++) {
        bool opens = line[i] == '[' || line[i] == '(';
        if (opens && before && strchr("=:(", before) && starts_named_list(line + i))
            return line + i;
        before = (char)(line[i] == ' ' ? before : line[i]);
    }
    return NULL;
}
