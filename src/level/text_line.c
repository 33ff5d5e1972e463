/* Rows and prose are told apart by repetition: most tiles are the same as the one before them, in
 * any alphabet, and few letters of a word are. */
#include "text_line.h"

#include "cells.h"

enum {
    MAX_LABEL = 160,     /* characters, unless it has a word in it or is a table's header */
    MAX_SHORT_TITLE = 8, /* of one that is all tiles */
    MIN_INNER = 8,       /* tiles in a row that has prose around it */
    MIN_WORD = 3,        /* letters */
};

static const char digits[] = "0123456789";
static const char quotes[] = "\"'`";
static const char around_a_row[] = " \t\"'`\\";

typedef struct {
    int32_t length;  /* in characters */
    int32_t spaces;  /* that are no tile */
    int32_t unknown; /* other characters that are none, Sturgeon's aside */
    int32_t repeats; /* characters that are the same as the one before */
    int32_t air;
    int32_t wide_gaps; /* spaces that follow a space */
} tally;

static size_t character_size(const char *text)
{
    return (unsigned char)*text < 0x80 ? 1 : (size_t)mg_max(1, (int32_t)mg_utf8_length(text));
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static tally tally_of(const char *text, size_t bytes, const mg_alphabet *alphabet)
{
    tally t = {0};
    uint32_t before = 0;
    for (size_t at = 0, size = 0; at < bytes; at += size, t.length++) {
        size = character_size(text + at);
        uint32_t character = mg_pack_character(text + at, size);
        char tile = mg_alphabet_tile(alphabet, text + at, size);
        t.air += tile == MG_AIR && text[at] != ' ';
        t.spaces += !tile && is_blank(text[at]);
        t.wide_gaps += is_blank(text[at]) && character == before;
        t.unknown += !tile && !strchr(" \t{},", text[at]);
        t.repeats += character == before;
        before = character;
    }
    return t;
}

static bool is_repetitive(const tally *t)
{
    return t->repeats * 3 >= t->length;
}

static bool is_mostly_known(const tally *t)
{
    return t->unknown * 10 <= t->length;
}

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* Letters with a vowel, two that are no tile, and none three times running. */
static bool is_word(const char *text, size_t length, const mg_alphabet *alphabet)
{
    bool has_vowel = false;
    char first_unknown = 0;
    bool has_two_unknown = false;
    for (size_t i = 0; i < length; i++) {
        if (i >= 2 && text[i] == text[i - 1] && text[i] == text[i - 2])
            return false;
        has_vowel |= strchr("aeiouy", text[i] | 0x20) != NULL;
        if (mg_alphabet_tile(alphabet, text + i, 1))
            continue;
        has_two_unknown |= first_unknown && (first_unknown | 0x20) != (text[i] | 0x20);
        first_unknown = text[i];
    }
    return length >= MIN_WORD && has_vowel && has_two_unknown;
}

/* `*spaced` tells whether some word has a space beside it. */
static bool find_words(const char *text, const mg_alphabet *alphabet, bool *spaced)
{
    bool found = false;
    for (const char *at = text; *at && !*spaced;) {
        size_t length = 0;
        while (is_letter(at[length]))
            length++;
        if (is_word(at, length, alphabet)) {
            const char *after = at + length + strspn(at + length, ".,:;!?*");
            found = true;
            *spaced = is_blank(*after) || (at > text && is_blank(at[-1]));
        }
        at += length + (length == 0);
    }
    return found;
}

/* Such as `1-1`, `2.` or `Go!`, which may be spelt with tiles alone. */
static bool is_short_title(const char *text, int32_t length)
{
    if (length > MAX_SHORT_TITLE)
        return false;
    size_t number = strspn(text, digits);
    if (number > 0 && number <= 3)
        return text[strspn(text, "0123456789-.:)")] == '\0' && !strstr(text, "--");
    return length >= MIN_WORD && text[0] >= 'A' && text[0] <= 'Z' && text[1] >= 'a' &&
           is_letter(text[1]) && !strchr(text, '-');
}

/* The numbers that somebody has put over the columns. */
static bool is_scale(const char *text)
{
    return strncmp(text, "0123456789", 10) == 0 || strncmp(text, "1234567890", 10) == 0;
}

/* The bytes that a line's number takes with what follows it, as in `12: `; 0 if it has none. */
static size_t number_length(const char *text)
{
    size_t length = strspn(text + (*text == '['), digits);
    if (*text == '[' && length > 0 && strncmp(text + 1 + length, "] ", 2) == 0)
        return length + 3;
    if (*text == '[' || length == 0 || length > 6)
        return 0;
    if (text[length] == '\t')
        return length + 1;
    size_t gap = strspn(text + length, " ");
    bool is_marked = text[length + gap] && strchr(":.)|,;", text[length + gap]);
    if (is_marked && (gap == 0 || text[length + gap + 1] == ' '))
        return length + gap + 1 + (text[length + gap + 1] == ' ');
    return gap > 0 ? length + gap : 0;
}

/* The next string in quotes, or run of characters that are not found around a row. */
static mg_line_part next_token(const char *text, int32_t from, bool *quoted)
{
    const char *at = text + from;
    for (; *at && strchr(around_a_row, *at); at++) {
        size_t marks = strchr(quotes, *at) ? strspn(at, (const char[]){*at, '\0'}) : 0;
        const char *end = marks == 1 ? strchr(at + 1, *at) : NULL;
        if (end && !(at > text && is_letter(at[-1]))) {
            *quoted = true;
            return (mg_line_part){(int32_t)(at + 1 - text), (int32_t)(end - at - 1)};
        }
        at += marks > 1 ? marks - 1 : 0;
    }
    *quoted = false;
    return (mg_line_part){(int32_t)(at - text), (int32_t)strcspn(at, around_a_row)};
}

static bool may_be_row(const char *text, mg_line_part span, const mg_alphabet *alphabet)
{
    tally t = tally_of(text + span.at, (size_t)span.bytes, alphabet);
    return span.bytes > 0 && (is_mostly_known(&t) || t.repeats * 2 >= t.length);
}

/* The one token of a line that may be a row, if the rest of the line cannot be part of it. */
static mg_line_part find_inner_row(const char *text, const mg_alphabet *alphabet, bool *bare)
{
    mg_line_part best = {0};
    int32_t rivals = 0;
    bool best_is_quoted = false;
    bool quoted = false;
    int32_t letters = 0;
    for (mg_line_part token = next_token(text, 0, &quoted); quoted || token.bytes > 0;
         token = next_token(text, token.at + token.bytes + quoted, &quoted)) {
        mg_line_part row = token;
        if (quoted && row.bytes > 2 && strncmp(text + row.at + row.bytes - 2, "\\n", 2) == 0)
            row.bytes -= 2;
        bool is_number = strspn(text + row.at, digits) >= (size_t)row.bytes && row.bytes <= 6;
        if ((quoted || (row.bytes >= 4 && !is_number)) && may_be_row(text, row, alphabet)) {
            rivals +=
                best.bytes > 0 && (quoted || is_blank(text[row.at - 1]) || row.bytes >= MIN_INNER);
            best_is_quoted = row.bytes > best.bytes ? quoted : best_is_quoted;
            best = row.bytes > best.bytes ? row : best;
        } else {
            for (int32_t i = 0; i < token.bytes; i++)
                letters += is_letter(text[token.at + i]);
        }
    }
    const char *after = text + best.at + best.bytes;
    tally left = tally_of(text, (size_t)best.at, alphabet);
    tally right = tally_of(after, strlen(after), alphabet);
    bool is_bullet = best.at == 2 && strchr(">*-", text[0]) && !*after;
    *bare = letters <= 1;
    bool is_long = best.bytes >= MIN_INNER || (best_is_quoted && *bare);
    bool is_numbered = strcspn(text, digits) < (size_t)best.at || strpbrk(after, digits);
    bool is_set_off = is_bullet || is_numbered || left.unknown + right.unknown > 0;
    return rivals == 0 && is_long && is_set_off ? best : (mg_line_part){0};
}

/* The bytes of a name that runs straight into a row, as in `Level:`; 0 if there is none. */
static size_t name_length(const char *text)
{
    size_t length = 0;
    while (is_letter(text[length]))
        length++;
    size_t end = length + strspn(text + length, digits);
    return length >= MIN_WORD && text[end] == ':' && !strchr(text, ' ') ? end + 1 : 0;
}

static void find_inner(mg_text_line *line, const char *text, const mg_alphabet *alphabet)
{
    size_t number = is_letter(*text) ? name_length(text) : number_length(text);
    mg_line_part rest = {(int32_t)number, (int32_t)strlen(text + number)};
    bool bare = !is_letter(*text);
    if (number > 0 && !strpbrk(text, quotes) && may_be_row(text, rest, alphabet))
        line->inner = rest;
    else if (number > 0 && rest.bytes == 0)
        return;
    else if (line->kind != MG_LINE_TILES && strpbrk(text, around_a_row))
        line->inner = find_inner_row(text, alphabet, &bare);
    if (line->inner.bytes == 0)
        return;
    tally t = tally_of(text + line->inner.at, (size_t)line->inner.bytes, alphabet);
    line->inner.at += line->indent;
    /* `12|` is three tiles, unless other rows show that it is a number. */
    if (line->kind == MG_LINE_TILES)
        return;
    line->width = t.length;
    line->has_air = t.air > 0;
    line->has_spaces = t.spaces > 0;
    line->kind = bare ? MG_LINE_ROW : MG_LINE_PROSE;
}

/* Such as `-----Level1-----` or `--- 3 ---`. */
static bool is_between_rules(const mg_text_line *line, const char *text)
{
    static const char marks[] = "-=*#_~";
    const char *title = text + strspn(text, marks);
    size_t length = strcspn(title, marks);
    bool is_spaced = length > 2 && title[0] == ' ' && title[1] != ' ' && title[length - 1] == ' ';
    return title > text && title[length] && !title[length + strspn(title + length, marks)] &&
           (line->has_word || is_spaced);
}

static mg_line_kind kind_of_mixed(mg_text_line *line, const char *text, const tally *t,
                                  const mg_alphabet *alphabet)
{
    bool is_spaced_word = false;
    line->has_word = t->unknown > 0 && find_words(text, alphabet, &is_spaced_word);
    bool has_sky = strstr(text, "--");
    bool has_single_spaces = t->spaces > 0 && t->wide_gaps == 0 && !has_sky;
    /* The second holds for words in any script. */
    if (is_spaced_word || (has_single_spaces && !is_repetitive(t) && !is_mostly_known(t)))
        return MG_LINE_PROSE;
    if (line->is_rule || line->is_scale || is_short_title(text, t->length) ||
        is_between_rules(line, text) || (has_single_spaces && t->length <= MAX_SHORT_TITLE))
        return MG_LINE_LABEL;
    /* A word processor turns hyphens into these dashes. */
    has_sky |= text[0] == MG_AIR || strstr(text, "\u2014") || strstr(text, "\u2013");
    if (!has_sky && t->unknown == t->length && t->length <= MAX_SHORT_TITLE)
        return MG_LINE_LABEL;
    if (is_mostly_known(t) || is_repetitive(t) || (has_sky && !line->has_word))
        return MG_LINE_ROW;
    bool is_label = t->length <= MAX_LABEL || line->has_word || strpbrk(text, ",;\t");
    return is_label ? MG_LINE_LABEL : MG_LINE_ROW;
}

static void classify_mixed(mg_text_line *line, const char *text, const mg_alphabet *alphabet)
{
    tally t = tally_of(text, (size_t)(line->bytes - line->indent), alphabet);
    line->length = line->width = t.length;
    line->unknown = t.unknown;
    line->has_air = t.air > 0;
    line->has_spaces = t.spaces > 0;
    line->is_rule = t.repeats + 1 == t.length && strchr("-=_~*#\"'", text[0]);
    line->is_scale = is_scale(text);
    line->resembles_tiles =
        t.unknown == 0 || t.air * 3 > t.length || (t.unknown * 2 < t.length && is_repetitive(&t));
    if (t.unknown + t.spaces == 0 && !strpbrk(text, "{},")) {
        line->kind = is_short_title(text, t.length) ? MG_LINE_LABEL : MG_LINE_ROW;
    } else if (mg_find_cells(line, text - line->indent, alphabet)) {
        line->kind = MG_LINE_CELLS;
    } else {
        line->kind = kind_of_mixed(line, text, &t, alphabet);
        /* A spreadsheet fills out the line of a title with separators. */
        line->resembles_tiles &= !line->has_word || !mg_ends_with(text, ",,");
        find_inner(line, text, alphabet);
    }
}

void mg_classify_line(mg_text_line *line, const char *text, const mg_alphabet *alphabet)
{
    while (is_blank(*text) && !mg_alphabet_tile(alphabet, text, 1)) {
        line->indent++;
        text++;
    }
    int32_t bytes = line->bytes - line->indent;
    line->is_digits = *text >= '0' && *text <= '9' && !text[strspn(text, digits)];
    if (bytes == 0 && !mg_find_cells(line, text - line->indent, alphabet)) {
        line->kind = MG_LINE_BLANK;
        line->bytes = line->indent = 0;
    } else if (bytes == 0) {
        line->kind = MG_LINE_CELLS;
    } else if (mg_alphabet_plain_length(alphabet, text) < (size_t)bytes) {
        classify_mixed(line, text, alphabet);
    } else {
        line->kind = is_short_title(text, bytes) ? MG_LINE_LABEL : MG_LINE_TILES;
        line->length = line->width = bytes;
        line->has_air = memchr(text, MG_AIR, (size_t)bytes);
        line->is_rule = (*text == '-' || *text == '*' || *text == '#' || *text == '>') &&
                        memcmp(text, text + 1, (size_t)bytes - 1) == 0;
        line->resembles_tiles = true;
        if (line->kind == MG_LINE_TILES && *text >= '0' && *text <= '9')
            find_inner(line, text, alphabet);
    }
}
