#include "json_scan.h"

#include <inttypes.h>
#include <string.h>

#include "mariogen/base/json.h"

enum {
    MAX_NUMBER = 63, /* cJSON reads no further */
    MAX_QUOTE = 40,  /* bytes of the input that a message repeats */
};

static const char digits[] = "0123456789";

typedef struct {
    const char *next;
    const char *counted; /* the byte that `position` describes; it never passes `next` */
    mg_json_position position;
    int32_t depth;
    size_t most_values;
    mg_json_outline *outline;
    const char *file;
    const mg_diag *diag;
} scanner;

/* What tells an object from an array. */
typedef struct {
    char opener;
    char closer;
    bool (*scan_item)(scanner *s);
} container;

static mg_json_position here(scanner *s)
{
    for (; s->counted < s->next; s->counted++) {
        if (*s->counted == '\n')
            s->position = (mg_json_position){s->position.line + 1, 1};
        else if (((unsigned char)*s->counted & 0xc0) != 0x80)
            s->position.column++;
    }
    return s->position;
}

MG_PRINTF(3, 4)
static bool mistake(const scanner *s, mg_json_position at, const char *format, ...)
{
    mg_buffer message = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&message, format, args);
    va_end(args);
    mg_fail(s->diag, (mg_location){s->file, at.line, at.column}, "%s", message.data);
    mg_buffer_free(&message);
    return false;
}

/* Passes `length` bytes on to cJSON. */
static bool keep(scanner *s, size_t length)
{
    mg_buffer_add(&s->outline->strict, s->next, length);
    s->next += length;
    return true;
}

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_among(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/* The length of something typed without quotes: a literal, a number or a slip. */
static size_t word_length(const char *text)
{
    size_t length = 0;
    while (is_letter(text[length]) || is_among(text[length], "0123456789+-."))
        length++;
    return length;
}

static int quotable(size_t length)
{
    return length < MAX_QUOTE ? (int)length : MAX_QUOTE;
}

/* A byte that is not UTF-8 counts as a character, so that a message can show it. */
static int character_length(const char *text)
{
    return mg_max(1, (int32_t)mg_utf8_length(text));
}

static bool is_curly_quote(const char *text)
{
    return starts_with(text, "\xe2\x80") && is_among(text[2], "\x98\x99\x9c\x9d\x9e");
}

/* Reports what stands at `next` where `wanted` should. */
static bool unexpected(scanner *s, const char *wanted)
{
    const char *text = s->next;
    mg_json_position at = here(s);
    if (*text == '\0')
        return mistake(s, at, "the text ends too soon; add %s", wanted);
    if (*text == '\'')
        return mistake(s, at, "JSON has no single quotes; use double quotes (\")");
    if (is_curly_quote(text))
        return mistake(s, at, "this is a curly quote; use a straight double quote (\")");
    if (starts_with(text, "```"))
        return mistake(s, at, "this is a Markdown fence; remove it, and the one at the end");
    if (*text == '#')
        return mistake(s, at, "# does not start a comment; use //");
    if (starts_with(text, "\xc2\xa0"))
        return mistake(s, at, "this is a no-break space; use an ordinary space");
    return mistake(s, at, "unexpected '%.*s'; put %s here", character_length(text), text, wanted);
}

static bool skip_space(scanner *s)
{
    for (;;) {
        s->next += strspn(s->next, " \t\r\n");
        if (*s->next != '/')
            return true;
        if (s->next[1] == '/') {
            s->next += strcspn(s->next, "\r\n");
        } else if (s->next[1] == '*') {
            const char *end = strstr(s->next + 2, "*/");
            if (!end)
                return mistake(s, here(s), "this comment never ends; close it with */");
            s->next = end + 2;
        } else {
            return true;
        }
    }
}

/* The UTF-16 unit that `text` spells as \uXXXX, or -1. */
static int32_t escaped_unit(const char *text)
{
    char hex[5] = {0};
    if (!starts_with(text, "\\u"))
        return -1;
    for (size_t i = 0; i < 4; i++) {
        if (!is_among(text[2 + i], "0123456789abcdefABCDEF"))
            return -1;
        hex[i] = text[2 + i];
    }
    return (int32_t)strtol(hex, NULL, 16);
}

static bool is_low_surrogate(int32_t unit)
{
    return unit >= 0xdc00 && unit <= 0xdfff;
}

static bool scan_escape(scanner *s)
{
    const char *text = s->next;
    if (is_among(text[1], "\"\\/bfnrt"))
        return keep(s, 2);
    if (text[1] != 'u')
        return mistake(s, here(s), "\\%.*s is not an escape; write \\\\ for a backslash",
                       character_length(text + 1), text + 1);
    int32_t unit = escaped_unit(text);
    if (unit < 0)
        return mistake(s, here(s), "\\u needs four hex digits; write \\\\ for a backslash");
    if (unit == 0)
        return mistake(s, here(s), "a string cannot hold \\u0000; remove it");
    if (unit < 0xd800 || unit > 0xdfff)
        return keep(s, 6);
    if (is_low_surrogate(unit) || !is_low_surrogate(escaped_unit(text + 6)))
        return mistake(s, here(s), "%.6s is half of a surrogate pair; type the character itself",
                       text);
    return keep(s, 12);
}

/* The length of the run of characters that stand for themselves in a string. */
static size_t plain_length(const char *text)
{
    const char *end = text;
    while ((unsigned char)*end >= ' ' && *end != '"' && *end != '\\') {
        size_t length = (unsigned char)*end < 0x80 ? 1 : mg_utf8_length(end);
        if (length == 0)
            break;
        end += length;
    }
    return (size_t)(end - text);
}

static bool scan_string(scanner *s)
{
    mg_json_position start = here(s);
    keep(s, 1);
    for (;;) {
        keep(s, plain_length(s->next));
        unsigned char c = (unsigned char)*s->next;
        if (c == '"')
            return keep(s, 1);
        if (c == '\0' || c == '\n' || c == '\r')
            return mistake(s, start, "this string is not closed on its line; end it with \"");
        if (c < ' ')
            return mistake(s, here(s), "a string cannot hold a raw %s; write \\u%04x",
                           c == '\t' ? "tab" : "control character", c);
        if (c != '\\')
            return mistake(s, here(s), "this is not UTF-8; save the file as UTF-8");
        if (!scan_escape(s))
            return false;
    }
}

/* The length of the longest JSON number that `text` starts with. */
static size_t number_length(const char *text)
{
    const char *end = text + (*text == '-');
    if (!is_among(*end, digits))
        return 0;
    end += *end == '0' ? 1 : strspn(end, digits);
    if (*end == '.' && is_among(end[1], digits))
        end += 1 + strspn(end + 1, digits);
    if (is_among(*end, "eE")) {
        const char *exponent = end + 1 + is_among(end[1], "+-");
        if (is_among(*exponent, digits))
            end = exponent + strspn(exponent, digits);
    }
    return (size_t)(end - text);
}

static bool scan_word(scanner *s)
{
    static const char *const literals[] = {"true", "false", "null"};
    const char *text = s->next;
    size_t length = word_length(text);
    if (length == 0)
        return unexpected(s, "a value");
    if (number_length(text) == length) {
        if (length > MAX_NUMBER)
            return mistake(s, here(s), "this number is too long; use at most %d characters",
                           MAX_NUMBER);
        return keep(s, length);
    }
    for (size_t i = 0; i < MG_COUNT_OF(literals); i++)
        if (length == strlen(literals[i]) && starts_with(text, literals[i]))
            return keep(s, length);

    char word[MAX_QUOTE + 1] = {0};
    memcpy(word, text, (size_t)quotable(length));
    if (is_among(word[strspn(word, "+-.")], digits))
        return mistake(s, here(s), "%s is not a JSON number; write it like 7, -7 or 0.5", word);
    const char *literal = mg_closest(word, literals, MG_COUNT_OF(literals));
    if (literal)
        return mistake(s, here(s), "%s is not a JSON value; did you mean %s?", word, literal);
    return mistake(s, here(s), "%s is not a JSON value; put text in double quotes", word);
}

static bool scan_value(scanner *s, mg_json_position key);

static bool scan_element(scanner *s)
{
    return scan_value(s, (mg_json_position){0});
}

static bool scan_member(scanner *s)
{
    mg_json_position key = here(s);
    if (*s->next != '"') {
        int length = quotable(word_length(s->next));
        if (length == 0)
            return unexpected(s, "a key in double quotes");
        return mistake(s, key, "this key has no quotes; write \"%.*s\"", length, s->next);
    }
    if (!scan_string(s))
        return false;
    mg_json_position after_key = here(s);
    if (!skip_space(s))
        return false;
    if (*s->next == '=')
        return unexpected(s, "a colon");
    if (*s->next != ':')
        return mistake(s, after_key, "a colon is missing; put one after the key");
    return keep(s, 1) && skip_space(s) && scan_value(s, key);
}

/* Steps over the comma that follows an item, if there is one. */
static bool scan_separator(scanner *s, const container *kind)
{
    mg_json_position after_item = here(s);
    if (!skip_space(s))
        return false;
    if (*s->next == ',') {
        s->next++;
        return skip_space(s);
    }
    if (*s->next == '\0' || is_among(*s->next, "]}"))
        return true;
    if (is_among(*s->next, "\"[{") || word_length(s->next) > 0)
        return mistake(s, after_item, "a comma is missing; put one after this value");
    return unexpected(s, kind->closer == '}' ? "a comma or }" : "a comma or ]");
}

static bool scan_container(scanner *s, const container *kind)
{
    mg_json_position start = here(s);
    if (++s->depth > MG_JSON_MAX_DEPTH)
        return mistake(s, start, "this is nested more than %d deep; flatten it", MG_JSON_MAX_DEPTH);
    if (!keep(s, 1) || !skip_space(s))
        return false;
    for (bool first = true; *s->next != kind->closer; first = false) {
        if (*s->next == '\0')
            return mistake(s, start, "this %c is never closed; add the missing %c", kind->opener,
                           kind->closer);
        if (is_among(*s->next, "]}"))
            return mistake(s, here(s),
                           "the %c on line %" PRId64 " is still open; close it with %c first",
                           kind->opener, start.line, kind->closer);
        if (*s->next == ',')
            return mistake(s, here(s), "this comma follows no value; remove it");
        if (!first)
            mg_buffer_putc(&s->outline->strict, ',');
        if (!kind->scan_item(s) || !scan_separator(s, kind))
            return false;
    }
    s->depth--;
    return keep(s, 1);
}

static bool scan_value(scanner *s, mg_json_position key)
{
    static const container object = {'{', '}', scan_member};
    static const container array = {'[', ']', scan_element};
    if (s->outline->spans.count == s->most_values)
        return mistake(s, here(s), "this JSON is over the limit of %zu values; split it",
                       s->most_values);
    MG_PUSH(&s->outline->spans, (mg_json_span){here(s), key, s->outline->strict.length});
    switch (*s->next) {
    case '{':
        return scan_container(s, &object);
    case '[':
        return scan_container(s, &array);
    case '"':
        return scan_string(s);
    default:
        return scan_word(s);
    }
}

static bool scan_document(scanner *s)
{
    mg_json_position start = here(s);
    if (!skip_space(s))
        return false;
    if (*s->next == '\0')
        return mistake(s, start, "this is empty; give a JSON object in { }");
    if (!scan_element(s) || !skip_space(s))
        return false;
    if (*s->next != '\0')
        return mistake(s, here(s),
                       "there is more after the end of the JSON; remove it, or check the brackets "
                       "before it");
    return true;
}

mg_status mg_json_scan(mg_json_outline *outline, const char *text, size_t most_values,
                       mg_location start, const mg_diag *diag)
{
    if (starts_with(text, "\xef\xbb\xbf"))
        text += 3;
    scanner s = {
        .next = text,
        .counted = text,
        .position = {start.line > 0 ? start.line : 1, start.column > 0 ? start.column : 1},
        .most_values = most_values,
        .outline = outline,
        .file = start.file,
        .diag = diag,
    };
    return scan_document(&s) ? MG_OK : MG_ERROR;
}

void mg_json_outline_free(mg_json_outline *outline)
{
    mg_buffer_free(&outline->strict);
    free(outline->spans.items);
    *outline = (mg_json_outline){0};
}
