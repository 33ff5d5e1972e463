#include "own_record.h"

#include "mariogen/base/json_writer.h"

enum {
    MAX_ROWS = 32,
    MAX_DIGITS = 9,
    MAX_BYTES = 1 << 20, /* so that it is within the general reader's limit on values */
};

typedef struct {
    const char *text;
    size_t length;
} span;

typedef struct {
    const char *next;
    const char *end;
    span rows[MAX_ROWS];
    size_t row_count;
} parser;

/* Each of these steps past what it reads, and returns false if something else is there. */

static inline bool take(parser *p, const char *text)
{
    size_t length = strlen(text);
    if ((size_t)(p->end - p->next) < length || memcmp(p->next, text, length) != 0)
        return false;
    p->next += length;
    return true;
}

static bool take_string(parser *p, span *out)
{
    if (!take(p, "\""))
        return false;
    *out = (span){p->next, mg_json_plain_length(p->next, (size_t)(p->end - p->next))};
    p->next += out->length;
    return take(p, "\"");
}

static bool take_copy(parser *p, char **out)
{
    span text;
    if (!take_string(p, &text))
        return false;
    *out = mg_strndup(text.text, text.length);
    return true;
}

static bool take_count(parser *p, int32_t most, int32_t *out)
{
    const char *first = p->next;
    int32_t count = 0;
    for (; *p->next >= '0' && *p->next <= '9' && p->next - first < MAX_DIGITS; p->next++)
        count = count * 10 + (*p->next - '0');
    *out = count;
    return p->next > first && (*first != '0' || p->next == first + 1) && count <= most;
}

static bool take_identifiers(parser *p, mg_identifiers *out)
{
    if (!take(p, "{\"format\":1,\"name\":") || !take_copy(p, &out->name.text) ||
        !take(p, ",\"seed\":") || !take_copy(p, &out->seed.text) || !take(p, ",\"index\":"))
        return false;
    const char *digits = p->next;
    int32_t index = 0;
    if (!take_count(p, INT32_MAX, &index))
        return false;
    out->index = (mg_identifier){mg_strndup(digits, (size_t)(p->next - digits)), true};
    return true;
}

static bool take_rows(parser *p)
{
    if (!take(p, ",\"tiles\":["))
        return false;
    do {
        if (p->row_count == MAX_ROWS || !take_string(p, &p->rows[p->row_count++]))
            return false;
    } while (take(p, ","));
    return take(p, "]");
}

static bool take_proof(parser *p, mg_named_level *out)
{
    return take(p, ",\"verdict\":\"playable\",\"buttons\":") && take_copy(p, &out->buttons) &&
           take(p, ",\"clock\":") && take_count(p, MG_MAX_CLOCK, &out->clock);
}

static bool take_piece(parser *p, mg_named_level *out)
{
    span name;
    span variant;
    mg_cell corner;
    int32_t width = 0;
    int32_t height = 0;
    if (!take(p, "{\"name\":") || !take_string(p, &name) || !take(p, ",\"column\":") ||
        !take_count(p, MG_MAX_COLUMNS, &corner.column) || !take(p, ",\"row\":") ||
        !take_count(p, MG_MAX_COLUMNS, &corner.row) || !take(p, ",\"width\":") ||
        !take_count(p, MG_MAX_COLUMNS, &width) || !take(p, ",\"height\":") ||
        !take_count(p, MG_MAX_COLUMNS, &height) ||
        (take(p, ",\"variant\":") && !take_string(p, &variant)))
        return false;
    MG_PUSH(&out->pieces, mg_strndup(name.text, name.length));
    MG_PUSH(&out->areas,
            (mg_rect){corner.column, corner.row, corner.column + width, corner.row + height});
    return take(p, "}");
}

static bool take_pieces(parser *p, mg_named_level *out)
{
    if (!take(p, ",\"pieces\":["))
        return false;
    for (bool first = true; !take(p, "]"); first = false)
        if (!(first || take(p, ",")) || !take_piece(p, out))
            return false;
    return true;
}

bool mg_read_own_record(mg_grid *grid, mg_named_level *out, const char *line, mg_location start)
{
    parser p = {.next = line, .end = line + strlen(line)};
    if (mg_other_game(grid->alphabet) || p.end - line > MAX_BYTES ||
        !take_identifiers(&p, &out->identifiers) || !take_rows(&p) || !take_proof(&p, out) ||
        !take_pieces(&p, out) || !take(&p, "}") || p.next != p.end) {
        mg_named_level_free(out);
        return false;
    }
    grid->kind = MG_ROWS_OURS;
    for (size_t i = 0; i < p.row_count; i++) {
        mg_location location = start;
        location.column = (start.column > 0 ? start.column : 1) + (p.rows[i].text - line);
        mg_grid_add_row(grid, p.rows[i].text, p.rows[i].length, location);
    }
    if (grid->status != MG_OK)
        mg_named_level_free(out);
    return true;
}
