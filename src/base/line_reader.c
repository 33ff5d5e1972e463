#include "mariogen/base/line_reader.h"

#include <errno.h>
#include <string.h>

typedef enum {
    UNDECIDED,
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG,
} text_encoding;

enum {
    END = -1
};

struct mg_line_reader {
    mg_stream *stream;
    const char *path;
    const mg_diag *diag;
    mg_status status;
    text_encoding encoding;
    int64_t number;
    bool ended;
    bool after_cr; /* looking ahead for the LF would block on a pipe */
    bool unusual;  /* it has a byte-order mark, or a line that ends in a lone CR */
    size_t next;
    size_t filled;
    unsigned char bytes[8192];
};

mg_status mg_line_reader_open(mg_line_reader **out, const mg_source *source, const char *path,
                              const mg_diag *diag)
{
    *out = NULL;
    mg_stream *stream = NULL;
    mg_status status = source->open(source, &stream, path, diag);
    if (status != MG_OK)
        return status;
    mg_line_reader *lines = MG_NEW(mg_line_reader, 1);
    lines->stream = stream;
    lines->path = path;
    lines->diag = diag;
    *out = lines;
    return MG_OK;
}

/* Reads until `wanted` bytes are waiting; false if the file ends first. */
static bool have(mg_line_reader *lines, size_t wanted)
{
    while (lines->filled - lines->next < wanted && !lines->ended) {
        lines->filled -= lines->next;
        memmove(lines->bytes, lines->bytes + lines->next, lines->filled);
        lines->next = 0;
        ptrdiff_t count = lines->stream->read(lines->stream, lines->bytes + lines->filled,
                                              sizeof lines->bytes - lines->filled);
        if (count < 0)
            lines->status = mg_fail(lines->diag, MG_IN_FILE(lines->path),
                                    "cannot read: %s; check the path", strerror(errno));
        if (count > 0)
            lines->filled += (size_t)count;
        else
            lines->ended = true;
    }
    return lines->filled - lines->next >= wanted;
}

static bool starts_with(mg_line_reader *lines, const char *bytes)
{
    /* A byte at a time, so that a short first line on a pipe is not kept waiting. */
    for (size_t i = 0; bytes[i]; i++)
        if (!have(lines, i + 1) || lines->bytes[i] != (unsigned char)bytes[i])
            return false;
    return true;
}

bool mg_line_reader_starts_with(mg_line_reader *lines, const char *bytes)
{
    return starts_with(lines, bytes);
}

size_t mg_line_reader_bytes(mg_line_reader *lines, void *into, size_t room)
{
    size_t count = have(lines, 1) ? lines->filled - lines->next : 0;
    count = count < room ? count : room;
    memcpy(into, lines->bytes + lines->next, count);
    lines->next += count;
    return count;
}

bool mg_line_reader_is_at_end(mg_line_reader *lines)
{
    return !have(lines, 1);
}

bool mg_line_reader_is_plain(const mg_line_reader *lines)
{
    return lines->encoding == UTF8 && !lines->unusual;
}

static void detect_encoding(mg_line_reader *lines)
{
    static const struct {
        const char *magic;
        const char *what;
    } others[] = {
        {"\x89PNG", "a PNG picture"},    {"\xff\xd8\xff", "a JPEG picture"},
        {"PK\x03\x04", "a ZIP archive"}, {"\x1f\x8b", "a gzip archive"},
        {"%PDF-", "a PDF document"},     {"GIF89a", "a GIF picture"},
        {"{\\rtf", "rich text (RTF)"},   {"\x93NUMPY", "a NumPy array"},
    };
    lines->encoding = UTF8;
    for (size_t i = 0; i < MG_COUNT_OF(others); i++)
        if (starts_with(lines, others[i].magic))
            lines->status = mg_fail(lines->diag, MG_IN_FILE(lines->path),
                                    "this is %s; give a text file", others[i].what);
    if (starts_with(lines, "\xff\xfe") && have(lines, 4) && !lines->bytes[2] && !lines->bytes[3])
        lines->status =
            mg_fail(lines->diag, MG_IN_FILE(lines->path), "this is UTF-32; save the file as UTF-8");
    if (starts_with(lines, "\xef\xbb\xbf")) {
        lines->next = 3;
        lines->unusual = true;
    } else if (starts_with(lines, "\xff\xfe") || starts_with(lines, "\xfe\xff")) {
        lines->encoding = lines->bytes[0] == 0xff ? UTF16_LITTLE : UTF16_BIG;
        lines->next = 2;
    } else if (have(lines, 2) && (lines->bytes[0] == 0) != (lines->bytes[1] == 0)) {
        /* With no mark, a first character in ASCII gives UTF-16 away. */
        lines->encoding = lines->bytes[1] == 0 ? UTF16_LITTLE : UTF16_BIG;
    }
}

/* The next byte of UTF-8 or unit of UTF-16. */
static int32_t next_unit(mg_line_reader *lines)
{
    size_t size = lines->encoding == UTF8 ? 1 : 2;
    if (!have(lines, size))
        return END;
    const unsigned char *at = lines->bytes + lines->next;
    lines->next += size;
    if (lines->encoding == UTF8)
        return at[0];
    return lines->encoding == UTF16_LITTLE ? at[0] | at[1] << 8 : at[0] << 8 | at[1];
}

void mg_put_code_point(mg_buffer *out, int32_t code)
{
    static const int32_t lead[] = {0x00, 0xc0, 0xe0, 0xf0};
    int32_t tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    mg_buffer_putc(out, (char)(lead[tail] | code >> (6 * tail)));
    while (tail-- > 0)
        mg_buffer_putc(out, (char)(0x80 | ((code >> (6 * tail)) & 0x3f)));
}

static void put_utf16(mg_line_reader *lines, mg_buffer *line, int32_t unit)
{
    int32_t code = unit;
    if (unit >= 0xd800 && unit <= 0xdfff) {
        int32_t low = unit < 0xdc00 ? next_unit(lines) : END;
        bool paired = low >= 0xdc00 && low <= 0xdfff;
        code =
            paired ? 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00) : MG_REPLACEMENT_CHARACTER;
        if (!paired && low != END)
            lines->next -= 2;
    }
    mg_put_code_point(line, code);
}

/* Copies the waiting bytes up to the next one that needs a look. */
static void put_plain_run(mg_line_reader *lines, mg_buffer *line)
{
    const uint64_t ones = UINT64_MAX / 0xff;
    size_t end = lines->next;
    for (uint64_t word = 0; end + sizeof word <= lines->filled; end += sizeof word) {
        memcpy(&word, lines->bytes + end, sizeof word);
        if ((word - ones * ('\r' + 1)) & ~word & ones * 0x80)
            break; /* one of these eight is CR or below */
    }
    while (end < lines->filled && lines->bytes[end] > '\r')
        end++;
    mg_buffer_add(line, lines->bytes + lines->next, end - lines->next);
    lines->next = end;
}

/* Text that is converted to CR LF twice ends its lines with CR CR LF. */
static bool lf_is_next(mg_line_reader *lines)
{
    int32_t unit = next_unit(lines);
    if (unit != END)
        lines->next -= lines->encoding == UTF8 ? 1 : 2;
    return unit == '\n';
}

bool mg_line_reader_next(mg_line_reader *lines, mg_buffer *line)
{
    mg_buffer_clear(line);
    if (lines->encoding == UNDECIDED)
        detect_encoding(lines);
    mg_location location = {lines->path, lines->number + 1, 0};
    while (lines->status == MG_OK) {
        int32_t unit = next_unit(lines);
        bool second_half = lines->after_cr && (unit == '\n' || (unit == '\r' && lf_is_next(lines)));
        lines->unusual |= lines->after_cr && unit != '\n' && unit != END;
        lines->after_cr = unit == '\r';
        if (second_half)
            continue;
        if (unit == END && line->length == 0)
            return false;
        if (unit == END || unit == '\n' || unit == '\r') {
            mg_buffer_add(line, "", 0);
            lines->number++;
            return lines->status == MG_OK;
        }
        if (unit == 0) {
            lines->status = mg_fail(lines->diag, location,
                                    "this is binary data (it holds a NUL); give a text file");
        } else if (lines->encoding == UTF8) {
            mg_buffer_putc(line, (char)unit);
            put_plain_run(lines, line);
        } else {
            put_utf16(lines, line, unit);
        }
        if (line->length > MG_MAX_LINE_BYTES)
            lines->status =
                mg_fail(lines->diag, location, "this line is over the limit of %d MiB; split it",
                        MG_MAX_LINE_BYTES >> 20);
    }
    return false;
}

size_t mg_trimmed_length(const char *line, size_t length)
{
    /* The end-of-file mark of old Windows editors, and the no-break and zero-width spaces. */
    static const char *const blanks[] = {" ", "\t", "\x1a", "\xc2\xa0", "\xe2\x80\x8b"};
    if (length > 0 && line[length - 1] > ' ' && (unsigned char)line[length - 1] < 0x80)
        return length;
    size_t i = 0;
    while (i < MG_COUNT_OF(blanks)) {
        size_t size = strlen(blanks[i]);
        bool found = size <= length && memcmp(line + length - size, blanks[i], size) == 0;
        length -= found ? size : 0;
        i = found ? 0 : i + 1;
    }
    return length;
}

int64_t mg_line_reader_number(const mg_line_reader *lines)
{
    return lines->number;
}

mg_status mg_line_reader_close(mg_line_reader *lines)
{
    if (!lines)
        return MG_OK;
    mg_status status = lines->status;
    lines->stream->close(lines->stream);
    free(lines);
    return status;
}

mg_status mg_read_text(mg_buffer *text, const mg_source *source, const char *path, size_t limit,
                       const mg_diag *diag)
{
    mg_buffer_clear(text);
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    mg_status status = mg_line_reader_open(&lines, source, path, diag);
    while (status == MG_OK && mg_line_reader_next(lines, &line)) {
        if (text->length + line.length >= limit) {
            status = mg_fail(diag, MG_IN_FILE(path),
                             "over the limit of %zu KiB for this kind of file; check the path",
                             limit >> 10);
            break;
        }
        mg_buffer_add(text, line.data, line.length);
        mg_buffer_putc(text, '\n');
    }
    mg_buffer_free(&line);
    return mg_worst(status, mg_line_reader_close(lines));
}
