#include "cursor.h"

#include "python_value.h"

static const char byte_order_mark[] = "\xef\xbb\xbf";

void mg_cursor_end(mg_cursor *cursor)
{
    cursor->status = mg_worst(cursor->status, mg_line_reader_close(cursor->lines));
    cursor->lines = NULL;
    cursor->waiting = false;
}

bool mg_cursor_peek(mg_cursor *cursor)
{
    if (cursor->waiting || !cursor->lines)
        return cursor->waiting;
    mg_buffer *line = &cursor->line;
    if (!mg_line_reader_next(cursor->lines, line)) {
        mg_cursor_end(cursor);
        return false;
    }
    cursor->is_unusual = !mg_line_reader_is_plain(cursor->lines);
    if (!cursor->keeps_spaces) {
        cursor->trimmed = line->length - mg_trimmed_length(line->data, line->length);
        line->length -= cursor->trimmed;
        cursor->blank = line->data[line->length];
        line->data[line->length] = '\0';
    }
    cursor->next = line->data;
    /* Files that were joined end to end each bring their own. */
    if (strncmp(cursor->next, byte_order_mark, strlen(byte_order_mark)) == 0)
        cursor->next += strlen(byte_order_mark);
    cursor->location = (mg_location){cursor->path, mg_line_reader_number(cursor->lines), 1};
    if (cursor->within.file)
        cursor->location = cursor->within;
    cursor->waiting = true;
    return true;
}

void mg_cursor_advance(mg_cursor *cursor, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++)
        cursor->location.column += ((unsigned char)cursor->next[i] & 0xc0) != 0x80;
    cursor->next += bytes;
    cursor->waiting = *cursor->next != '\0';
}

void mg_cursor_step(mg_cursor *cursor)
{
    mg_cursor_advance(cursor, 1 + strspn(cursor->next + 1, " \t"));
}

static bool is_comment(const char *text)
{
    return text[0] == '#' || (text[0] == '/' && text[1] == '/');
}

bool mg_cursor_seek_item(mg_cursor *cursor)
{
    while (mg_cursor_peek(cursor)) {
        mg_cursor_advance(cursor, strspn(cursor->next, " \t,"));
        if (cursor->waiting && !is_comment(cursor->next))
            return true;
        cursor->waiting = false;
    }
    return false;
}

/* With its quotes; one that is not closed runs to the end of the line. */
static size_t string_length(const char *text)
{
    size_t length = 1;
    while (text[length] && text[length] != text[0])
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    return length + (text[length] == text[0]);
}

/* How much of a line belongs to a value of which `*depth` brackets are open. */
static size_t value_length(const char *text, int64_t *depth)
{
    size_t length = *depth == 0 ? mg_python_name_length(text) : 0;
    do {
        const char *at = text + length;
        if (*at == '\0' || is_comment(at))
            return length + strlen(at);
        switch (*at) {
        case '"':
        case '\'':
            length += string_length(at);
            break;
        case '[':
        case '{':
        case '(':
            ++*depth;
            length++;
            break;
        case ']':
        case '}':
        case ')':
            --*depth;
            length++;
            break;
        default:
            length += *depth > 0 ? 1 : 1 + strcspn(at + 1, ",])");
        }
    } while (*depth > 0);
    return length;
}

bool mg_cursor_take_value(mg_cursor *cursor, mg_buffer *text)
{
    mg_location start = cursor->location;
    int64_t depth = 0;
    mg_buffer_clear(text);
    do {
        size_t length = value_length(cursor->next, &depth);
        if (text->length + length > MG_MAX_LINE_BYTES) {
            cursor->status = mg_fail(cursor->diag, start,
                                     "this level is over the limit of %d MiB of JSON; split it, or "
                                     "check its brackets",
                                     MG_MAX_LINE_BYTES >> 20);
            mg_cursor_end(cursor);
            break;
        }
        mg_buffer_add(text, cursor->next, length);
        mg_buffer_putc(text, '\n');
        mg_cursor_advance(cursor, length);
    } while (depth > 0 && mg_cursor_peek(cursor));
    return cursor->status == MG_OK;
}
