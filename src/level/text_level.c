/* A level is found in two steps. Gathering takes lines until something ends a level. Trimming then
 * knows how wide most of them are, and so can tell a title at the top from a row. text_rows.c
 * makes a grid of the lines that are left. */
#include "text_level.h"

#include "value_start.h"

enum {
    MIN_WIDTH = 8,      /* of a line that is taken for an attempt at a level by itself */
    MAX_MARK = 3,       /* characters of `---`, `];` and the like */
    MIN_PROSE_ROWS = 4, /* of a level that has prose around every row */
    FULL_HEIGHT = 12,   /* rows that are a whole level, whatever the last one holds */
    MAX_PROSE = 100000, /* lines between two levels */
    MAX_BYTES = 1 << 27,
};

/* What is known of the lines gathered so far. */
typedef struct {
    int32_t rows;
    mg_text_line last; /* that is not blank; of no width if there is none */
    int64_t tiles;
    bool has_air;
    bool has_spaces; /* other than an indent that all the rows share */
    bool after_gap;  /* an empty line has been skipped since the last row */
    bool is_double_spaced;
    mg_location interruption; /* of text that follows rows which end in mid-air */
} gathering;

bool mg_is_fence(const char *line, const mg_alphabet *alphabet)
{
    while (*line == ' ' || *line == '\t')
        line++;
    if ((*line != '`' && (*line != '~' || mg_alphabet_tile(alphabet, line, 1))) ||
        line[1] != line[0] || line[2] != line[0] || (*line == '~' && line[3] == '~'))
        return false;
    /* A first row may follow on the same line, where the name of a language belongs. */
    return mg_alphabet_plain_length(alphabet, line + 3) <= MAX_MARK && !strstr(line, "--");
}

/* Sturgeon's notes, and comments unless a legend makes tiles of their marks. */
static bool is_remark(const char *line, const mg_alphabet *alphabet)
{
    return (line[0] == 'M' && strncmp(line, "META ", 5) == 0) ||
           (line[0] == '/' && line[1] == '/' && !mg_alphabet_tile(alphabet, "/", 1));
}

/* What Markdown puts under the header of a table. */
static bool is_table_rule(const mg_text_reader *r, const gathering *g, const char *line)
{
    return line[0] == '|' && g->last.width > 0 && !line[strspn(line, " |:-")] &&
           strstr(line, "--") && strncmp(mg_text_of(r, &g->last), "| ", 2) == 0 &&
           strstr(mg_text_of(r, &g->last), " | ");
}

static void note_other_line(mg_text_reader *r, mg_location location)
{
    mg_note_difference(&r->grid->difference, MG_DIFFERS_BY_OTHER_LINES, location);
}

static void note_mistake(mg_text_reader *r, mg_location location, const char *mistake)
{
    r->mistake_location = r->mistake ? r->mistake_location : location;
    r->mistake = r->mistake ? r->mistake : mistake;
}

/* `width` is that of the level beside it. */
static void pass_over(mg_text_reader *r, const mg_text_line *line, int32_t width)
{
    int32_t off = abs(line->length - width);
    bool is_doubtful = (line->inner.bytes > 0 && line->width == width) ||
                       (line->resembles_tiles && off * 5 <= width) ||
                       (line->unknown * 2 < width && off <= (line->has_air ? MAX_MARK : 0));
    if (line->kind == MG_LINE_BLANK)
        is_doubtful = line->blanks >= MIN_WIDTH && abs(line->blanks - width) * 5 <= width;
    else if (line->kind == MG_LINE_LABEL)
        is_doubtful |= line->width == width || (line->resembles_tiles && !line->has_spaces);
    else if (line->kind != MG_LINE_PROSE)
        is_doubtful |= line->length > MAX_MARK;
    if (is_doubtful && !line->is_empty)
        mg_warn(r->grid->diag, line->location,
                "this line could be a row of tiles, but it does not fit a level and is passed "
                "over; mend it if it is a row, or start it with // if it is not");
    if (line->kind != MG_LINE_BLANK) {
        r->first_prose = r->prose++ == 0 ? line->location : r->first_prose;
        r->has_words |= line->unknown > 0 && !line->is_rule;
        r->after_fence = false;
    }
    if (line->kind != MG_LINE_BLANK || line->blanks > 0)
        note_other_line(r, line->location);
}

/* Whether a line is text, when it stands next to that row. */
static bool is_text_beside(const mg_text_line *line, const mg_text_line *row, bool has_air)
{
    bool fits = line->width == row->width || line->length == row->length;
    if (line->kind == MG_LINE_PROSE)
        return line->inner.bytes == 0 || line->width != row->width;
    if (line->is_scale && !row->is_digits)
        return true;
    if (line->kind == MG_LINE_CELLS)
        return row->kind == MG_LINE_TILES && has_air && !fits && !line->has_air && !line->has_gaps;
    if (line->kind != MG_LINE_LABEL)
        return row->inner.bytes > 0 && row->kind != MG_LINE_TILES && !fits &&
               line->length <= MAX_MARK && line->inner.bytes == 0 && row->has_air;
    if (line->is_digits && row->is_digits)
        return false;
    if (row->kind == MG_LINE_CELLS || (row->inner.bytes > 0 && !fits))
        return true;
    if (fits)
        return row->kind == MG_LINE_TILES && line->unknown * 3 >= line->length &&
               (line->has_word || line->is_rule);
    return line->unknown > 0 || has_air || row->kind == MG_LINE_LABEL;
}

/* The percentage of a row's characters that are among `symbols`. */
static int32_t percent_of(const mg_text_reader *r, const mg_text_line *row, const char *symbols)
{
    const char *text = mg_text_of(r, row) + (row->inner.bytes > 0 ? row->inner.at : row->indent);
    int32_t bytes = row->inner.bytes > 0 ? row->inner.bytes : row->bytes - row->indent;
    int64_t count = 0;
    for (int32_t i = 0; i < bytes; i++) {
        char tile = mg_alphabet_tile(r->grid->alphabet, text + i, 1);
        count += tile && strchr(symbols, tile);
    }
    return (int32_t)(count * 100 / mg_max(1, bytes));
}

static bool ends_in_mid_air(const mg_text_reader *r, const gathering *g)
{
    return g->rows > 0 && g->rows < FULL_HEIGHT && g->last.kind != MG_LINE_CELLS &&
           percent_of(r, &g->last, "-") > 75;
}

/* With spaces for air, an editor that trims lines leaves a row of sky as an empty line. */
static bool may_have_empty_rows(const mg_text_reader *r, const gathering *g)
{
    bool may_be_floating = g->rows <= 2 && g->last.indent > 0;
    return g->rows > 0 && !g->has_air && (g->has_spaces || may_be_floating) &&
           g->last.kind != MG_LINE_CELLS && g->last.unknown == 0 &&
           !mg_other_game(r->grid->alphabet) && percent_of(r, &g->last, "X#") == 0;
}

static bool is_row_of_spaces(const mg_text_line *blank, const mg_text_line *row)
{
    int32_t width = row->indent + row->length;
    return blank->blanks >= MAX_MARK && row->kind != MG_LINE_CELLS &&
           (blank->blanks == width || (!row->has_air && blank->blanks == width + row->blanks));
}

/* False if the blank line ends the level. It is left for the next if it may be that one's sky. */
static bool take_blank(mg_text_reader *r, gathering *g, const mg_text_line *line)
{
    bool is_kept = false;
    if (g->rows == 0) {
        if (line->blanks == 0 && g->last.width > 0)
            return false;
        is_kept = line->blanks > 0 || r->after_fence;
        r->after_separator = true;
        if (!is_kept || r->lines.count == MG_MAX_ROWS)
            r->lines.count = 0;
    } else if (is_row_of_spaces(line, &g->last) || may_have_empty_rows(r, g)) {
        if (g->rows >= MIN_WIDTH && percent_of(r, &g->last, "X") >= 50)
            return false;
        is_kept = true;
    } else if (g->after_gap || (g->rows > 1 && !g->is_double_spaced) || g->last.width <= MAX_MARK) {
        return false;
    } else {
        g->after_gap = true;
    }
    if (is_kept)
        MG_PUSH(&r->lines, *line);
    return true;
}

/* Such as `---` under a floor. A floor of `#` that was cut short is none. */
static bool is_closing_rule(const mg_text_reader *r, const gathering *g, const mg_text_line *line)
{
    return line->is_rule && line->width != g->last.width && g->rows >= MIN_WIDTH &&
           percent_of(r, &g->last, "X#") >= 50 &&
           (line->width > g->last.width || percent_of(r, line, "#") == 0);
}

/* False if the line is no row of the level in hand. */
static bool continues_level(mg_text_reader *r, gathering *g, const mg_text_line *line)
{
    const mg_text_line *before = &r->lines.items[r->lines.count - 1];
    if (is_text_beside(line, &g->last, g->has_air) || is_closing_rule(r, g, line))
        return false;
    if (g->rows > 0 && before->kind == MG_LINE_BLANK && before->blanks == 0 && line->has_air)
        return false;
    if (line->is_empty && g->last.kind == MG_LINE_CELLS && !g->last.has_gaps && g->rows > 1 &&
        !g->has_spaces && (g->has_air || g->last.unknown > 0))
        return false;
    if (g->interruption.line > 0) {
        if (line->width != g->last.width)
            return false;
        note_mistake(r, g->interruption,
                     "this text is either between two levels or within one; put a blank line "
                     "before it, or start it with //");
    } else if (g->after_gap) {
        if (!g->is_double_spaced && line->width != g->last.width)
            return false;
        g->is_double_spaced = true;
    } else if (g->is_double_spaced) {
        note_mistake(r, line->location,
                     "the rows above have blank lines between them and this one has none, so they "
                     "are either one level or several; remove the blank lines within a level");
    }
    return true;
}

/* False if the line ends the level. */
static bool take_line(mg_text_reader *r, gathering *g, const mg_text_line *line)
{
    bool is_first = g->last.width == 0;
    bool is_text = line->kind == MG_LINE_PROSE || line->kind == MG_LINE_LABEL;
    if (!is_first && !continues_level(r, g, line)) {
        if (!is_text || g->after_gap || !ends_in_mid_air(r, g))
            return false;
        g->interruption = g->interruption.line > 0 ? g->interruption : line->location;
        pass_over(r, line, g->last.width);
        return true;
    }
    MG_PUSH(&r->lines, *line);
    g->after_gap = false;
    g->tiles += line->width;
    if (!is_text || !is_first) {
        g->rows += 1 + (g->rows == 0 && !is_first && line->width == g->last.width);
        g->has_air |= line->has_air;
        g->has_spaces |= line->kind != MG_LINE_CELLS &&
                         (line->has_spaces || (g->rows > 1 && line->indent != g->last.indent));
    }
    g->last = *line;
    if (is_first && line->kind == MG_LINE_PROSE && line->inner.bytes == 0)
        g->last.kind = MG_LINE_LABEL;
    return true;
}

/* A web page keeps its spaces as no-break spaces. */
static void mend_spaces(mg_text_reader *r, mg_text_line *line)
{
    static const char no_break[] = "\u00a0";
    char *text = r->text.data + line->offset;
    if (mg_alphabet_tile(r->grid->alphabet, no_break, strlen(no_break)))
        return;
    line->blanks /= r->cursor->blank == no_break[0] ? 2 : 1;
    line->bytes = 0;
    for (const char *from = text; *from; from++) {
        bool is_space = from[0] == no_break[0] && from[1] == no_break[1];
        text[line->bytes++] = (char)(is_space ? ' ' : *from);
        from += is_space;
    }
    text[line->bytes] = '\0';
}

static mg_text_line copy_line(mg_text_reader *r, const gathering *g)
{
    const mg_cursor *cursor = r->cursor;
    size_t bytes = cursor->line.length - (size_t)(cursor->next - cursor->line.data);
    if (g->last.width == 0)
        mg_buffer_clear(&r->text);
    mg_text_line line = {.location = cursor->location,
                         .offset = r->text.length,
                         .bytes = (int32_t)bytes,
                         .blanks = (int32_t)cursor->trimmed};
    mg_buffer_add(&r->text, cursor->next, bytes + 1);
    /* Tabs at the end of a row of cells stand for empty ones. */
    bool ends_in_cell = bytes > 1 ? cursor->next[bytes - 2] == '\t' : line.blanks >= MIN_WIDTH - 1;
    if (line.blanks > 0 && cursor->blank == '\t' && ends_in_cell) {
        r->text.length--;
        for (; line.blanks > 0; line.blanks--, line.bytes++)
            mg_buffer_putc(&r->text, '\t');
        mg_buffer_putc(&r->text, '\0');
    }
    if (line.blanks > 0 || memchr(cursor->next, 0xc2, bytes))
        mend_spaces(r, &line);
    mg_classify_line(&line, mg_text_of(r, &line), r->grid->alphabet);
    return line;
}

/* There is room for a title, a header and an index, so that the grid gets to name its limit. */
static bool is_too_large(const mg_text_reader *r, const gathering *g)
{
    size_t most = mg_grid_is_transposed(r->grid) ? MG_MAX_COLUMNS : MG_MAX_ROWS;
    return r->lines.count > 2 * most + MIN_WIDTH || g->tiles > MG_MAX_TILES + 4 * MG_MAX_COLUMNS ||
           r->text.length > MAX_BYTES;
}

static void gather(mg_text_reader *r, gathering *g)
{
    mg_cursor *cursor = r->cursor;
    const mg_alphabet *alphabet = r->grid->alphabet;
    r->lines.count = 0;
    r->after_fence |= cursor->location.line == 0;
    for (; r->prose <= MAX_PROSE && mg_cursor_peek(cursor); cursor->waiting = false) {
        const char *text = cursor->next;
        bool is_fence = mg_is_fence(text, alphabet);
        if (is_fence || (text[0] == ';' && text[1] == '\0')) {
            if (g->last.width > 0)
                return;
            r->lines.count = 0;
            r->after_fence = is_fence;
            r->after_separator = true;
            if (is_fence)
                note_other_line(r, cursor->location);
        } else if (is_remark(text, alphabet) || is_table_rule(r, g, text)) {
            note_other_line(r, cursor->location);
        } else if (g->rows > 0 ? text[0] == '{' && text[1] == '"' : mg_starts_value(text)) {
            return;
        } else if (is_too_large(r, g)) {
            note_mistake(r, cursor->location, "this level is too large; cut it into parts");
            r->grid->fatal = true;
            return;
        } else {
            mg_text_line line = copy_line(r, g);
            if (!(line.kind == MG_LINE_BLANK ? take_blank : take_line)(r, g, &line))
                return;
        }
    }
}

/* A row of the width that most have, by Boyer and Moore's vote; NULL if every line is blank. */
static const mg_text_line *usual_row(const mg_text_reader *r)
{
    const mg_text_line *usual = NULL;
    int32_t lead = 0;
    for (size_t i = r->lines.count; i-- > 0;) {
        const mg_text_line *line = &r->lines.items[i];
        if (line->kind == MG_LINE_BLANK || (usual && line->kind == MG_LINE_LABEL) ||
            (usual && line->kind == MG_LINE_PROSE && line->inner.bytes == 0))
            continue;
        usual = lead == 0 ? line : usual;
        lead += line->width == usual->width ? 1 : -1;
    }
    return usual;
}

/* Such as the hyphens under a heading in Markdown, or those after the level before. `above` is the
 * line of text over it, or NULL. */
static bool is_opening_rule(const mg_text_reader *r, const mg_text_line *line,
                            const mg_text_line *above, const mg_text_line *usual)
{
    if (!line->is_rule || line->width == usual->width)
        return false;
    return (above && above->length == line->length) ||
           (line->width > usual->width && !line->has_air) ||
           (r->last_width > 0 && !r->after_separator && !above && r->prose == 0);
}

/* The index of the level's first line. */
static size_t find_top(const mg_text_reader *r, const gathering *g, const mg_text_line *usual)
{
    const mg_text_line *lines = r->lines.items;
    bool has_spaces_for_air = !g->has_air && g->has_spaces && g->rows > 1;
    size_t top = 0;
    for (size_t i = 0; i < r->lines.count && &lines[i] != usual; i++) {
        const mg_text_line *line = &lines[i];
        if (line->kind == MG_LINE_BLANK) {
            bool is_sky = has_spaces_for_air && (line->blanks > 0 || g->last.indent == 0);
            top = is_sky || is_row_of_spaces(line, usual) ? top : i + 1;
        } else if (is_text_beside(line, usual, g->has_air) ||
                   (top == i && is_opening_rule(r, line, i > 0 ? line - 1 : NULL, usual))) {
            top = i + 1;
        } else {
            break;
        }
    }
    return top;
}

/* Whether a line that stands alone is no attempt at a level. */
static bool is_lone_text(const mg_text_reader *r, const mg_text_line *line)
{
    if (line->kind == MG_LINE_PROSE || line->kind == MG_LINE_LABEL)
        return true;
    return line->width != r->last_width &&
           (line->width < MIN_WIDTH || line->is_rule ||
            (r->prose > 0 && line->unknown * 2 > line->length && !line->has_air));
}

/* The same for several lines, which have not been ruled out one by one. */
static bool is_only_text(const mg_text_reader *r, const mg_text_line *lines, size_t count)
{
    size_t rules = 0;
    size_t worded = 0;
    size_t blank = 0;
    size_t empty = 0;  /* lines of cells */
    size_t scraps = 0; /* as of a program */
    bool is_even = true;
    for (const mg_text_line *line = lines; line < lines + count; line++) {
        rules += line->is_rule;
        worded += line->kind == MG_LINE_PROSE || (line->kind == MG_LINE_LABEL && line->has_word);
        blank += line->kind == MG_LINE_BLANK;
        empty += line->is_empty;
        scraps += line->length < MIN_WIDTH && !line->has_air;
        is_even &= line->length == lines->length;
    }
    if (empty + blank == count)
        return true;
    if (count - blank == 1)
        return (blank == 0 || worded > 0 || lines[count - 1].kind == MG_LINE_LABEL) &&
               is_lone_text(r, &lines[count - 1]);
    bool is_heading =
        count == 2 && lines[0].kind == MG_LINE_LABEL && lines[0].unknown > 0 && lines[1].is_rule;
    bool is_banner = count == 2 && rules == 2 && r->mistake;
    bool is_code = scraps == count && !is_even && r->prose > 0 && lines->indent > 0;
    bool is_prose = count - blank < MIN_PROSE_ROWS && worded > 0 && worded + rules + blank == count;
    return is_heading || is_banner || is_code || is_prose;
}

/* Rows that were taken for two levels may be one, with a note or a stray blank line in it. */
static void warn_if_split(const mg_text_reader *r, int32_t width)
{
    int32_t height = (int32_t)r->lines.count;
    if (width != r->last_width || width < MIN_WIDTH || height < 2)
        return;
    if (r->after_separator ? r->last_ends_in_air && r->last_height + height <= MG_SCREEN_ROWS
                           : height != r->last_height)
        mg_warn(r->grid->diag, r->lines.items[0].location,
                "a new level starts here, with %d rows after one of %d; if the two are one level, "
                "remove the lines between them",
                height, r->last_height);
}

/* Leaves only the level's lines; false if there are none. */
static bool trim(mg_text_reader *r, const gathering *g)
{
    mg_text_line *lines = r->lines.items;
    const mg_text_line *usual = usual_row(r);
    int32_t width = usual ? usual->width : 0;
    size_t top = usual ? find_top(r, g, usual) : r->lines.count;
    size_t end = r->lines.count;
    while (end > top && lines[end - 1].kind == MG_LINE_BLANK)
        end--;
    if (top == end || (!r->grid->fatal && is_only_text(r, lines + top, end - top))) {
        top = end = r->lines.count;
        width = r->last_width;
        r->mistake = NULL;
    }
    for (size_t i = 0; i < r->lines.count; i++)
        if (i < top || i >= end)
            pass_over(r, &lines[i], width);
    r->lines.count = end - top;
    if (top > 0)
        memmove(lines, lines + top, r->lines.count * sizeof *lines);
    if (r->lines.count == 0)
        return false;
    warn_if_split(r, width);
    r->last_width = width;
    r->last_height = (int32_t)r->lines.count;
    r->last_ends_in_air = r->last_height < MG_SCREEN_ROWS - 1 && percent_of(r, &g->last, "-") > 75;
    return true;
}

bool mg_text_seek(mg_text_reader *r)
{
    mg_cursor *cursor = r->cursor;
    while (!r->is_ready) {
        gathering g = {0};
        gather(r, &g);
        r->is_ready = trim(r, &g);
        if (g.is_double_spaced && r->is_ready)
            note_other_line(r, r->lines.items[0].location);
        if (r->prose > MAX_PROSE && cursor->lines) {
            cursor->status =
                mg_fail(cursor->diag, cursor->location,
                        "there is no level in the %d lines before this; check the path", MAX_PROSE);
            mg_cursor_end(cursor);
        }
        if (g.last.width == 0)
            break;
    }
    return r->is_ready;
}

void mg_text_reader_free(mg_text_reader *r)
{
    free(r->lines.items);
    mg_buffer_free(&r->text);
}
