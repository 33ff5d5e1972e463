/* The translation keeps every character in its line and, wherever it can, in its column, so that
 * the JSON parser's messages name the right place. What it does not know, it leaves to them. */
#include "python_value.h"

enum {
    MAX_DEPTH = 64
};

typedef struct {
    const char *at;
    mg_buffer out;
    bool is_call[MAX_DEPTH]; /* for each open bracket: it is that of `array(` or the like */
    int32_t depth;
    size_t gap;           /* in `out`, after an item that NumPy may follow with no comma; or 0 */
    const char *ellipsis; /* the first */
} translation;

static bool is_letter(char c)
{
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

size_t mg_python_name_length(const char *text)
{
    size_t length = 0;
    while (is_letter(text[length]) ||
           (length > 0 && (is_digit(text[length]) || text[length] == '.')))
        length++;
    return length;
}

static void put(translation *t, char c)
{
    mg_buffer_putc(&t->out, c);
    t->at++;
}

static void blank_out(translation *t, size_t length)
{
    for (; length > 0; length--)
        put(t, *t->at == '\n' ? '\n' : ' ');
}

static void begin_item(translation *t)
{
    if (t->gap > 0 && t->gap < t->out.length && t->out.data[t->out.length - 1] == ' ')
        t->out.data[t->out.length - 1] = ',';
    else if (t->gap > 0 && t->gap < t->out.length)
        mg_buffer_putc(&t->out, ',');
    t->gap = 0;
}

static void put_string(translation *t)
{
    char quote = *t->at;
    if (quote == '\'')
        begin_item(t);
    put(t, '"');
    while (*t->at && *t->at != quote && *t->at != '\n') {
        if (*t->at == '\\' && t->at[1] == '\'')
            t->at++;
        else if (*t->at == '\\' && t->at[1])
            put(t, '\\');
        else if (*t->at == '"')
            mg_buffer_putc(&t->out, '\\');
        put(t, *t->at);
    }
    if (*t->at == quote)
        put(t, '"');
    t->gap = quote == '\'' ? t->out.length : 0;
}

/* NumPy prints `2.` and `2.e+00`. */
static void put_number(translation *t)
{
    begin_item(t);
    do {
        if (*t->at != '.' || is_digit(t->at[1]))
            put(t, *t->at);
        else if (t->at[1] == 'e')
            t->at++;
        else
            put(t, ' ');
    } while (*t->at && strchr("0123456789+-.eE", *t->at) && t->at[-1] != ' ' &&
             t->out.data[t->out.length - 1] != ' ');
    t->gap = t->out.length - (t->out.data[t->out.length - 1] == ' ');
}

static void open_bracket(translation *t, bool is_call)
{
    begin_item(t);
    if (t->depth < MAX_DEPTH)
        t->is_call[t->depth] = is_call;
    t->depth++;
    put(t, (char)(is_call ? ' ' : *t->at == '(' ? '[' : *t->at));
}

static bool is_in_call(const translation *t)
{
    return t->depth > 0 && t->depth <= MAX_DEPTH && t->is_call[t->depth - 1];
}

static void close_bracket(translation *t)
{
    char closer = *t->at;
    put(t, (char)(closer != ')' ? closer : is_in_call(t) ? ' ' : ']'));
    t->depth -= t->depth > 0;
    t->gap = closer == '}' ? 0 : t->out.length;
}

/* All but the first argument of a call, such as `, dtype=uint8`. */
static void drop_arguments(translation *t)
{
    for (int32_t depth = 0; *t->at && (depth > 0 || *t->at != ')'); blank_out(t, 1))
        depth += (*t->at == '(') - (*t->at == ')');
}

static void put_name(translation *t, size_t length)
{
    static const char *const words[][2] = {{"True", "true"}, {"False", "false"}, {"None", "null"}};
    const char *name = t->at;
    if (name[length] == '(') {
        blank_out(t, length);
        open_bracket(t, true);
        return;
    }
    if (length == 1 && strchr("bru", *name) && (name[1] == '\'' || name[1] == '"')) {
        blank_out(t, 1);
        return;
    }
    for (size_t i = 0; i < MG_COUNT_OF(words); i++)
        if (strlen(words[i][0]) == length && strncmp(t->at, words[i][0], length) == 0)
            name = words[i][1];
    mg_buffer_add(&t->out, name, length);
    t->at += length;
    t->gap = 0;
}

static void translate(translation *t)
{
    while (*t->at) {
        char c = *t->at;
        if (c == '"' || c == '\'') {
            put_string(t);
        } else if (c == '#' || (c == '/' && t->at[1] == '/')) {
            blank_out(t, strcspn(t->at, "\n"));
        } else if (is_digit(c) || (c == '-' && is_digit(t->at[1]))) {
            put_number(t);
        } else if (is_letter(c)) {
            put_name(t, mg_python_name_length(t->at));
        } else if (strchr("[({", c)) {
            open_bracket(t, false);
        } else if (strchr("])}", c)) {
            close_bracket(t);
        } else if (c == ',' && is_in_call(t)) {
            drop_arguments(t);
        } else {
            if (!t->ellipsis && strncmp(t->at, "...", 3) == 0)
                t->ellipsis = t->at;
            t->gap = strchr(" \t\n", c) ? t->gap : 0;
            put(t, c);
        }
    }
}

static void pass_on(void *context, mg_severity severity, mg_location location, const char *message)
{
    const mg_value_parser *parser = context;
    if (!parser->is_muted && parser->diag)
        parser->diag->emit(parser->diag->context, severity, location, message);
}

static mg_location location_of(const char *place, const char *text, mg_location location)
{
    for (; text < place; text++) {
        location.line += *text == '\n';
        location.column = *text == '\n' ? 1 : location.column + 1;
    }
    return location;
}

mg_status mg_parse_value(mg_json **out, mg_value_parser *parser, const char *text,
                         mg_location start)
{
    parser->filter = (mg_diag){.emit = pass_on, .context = parser};
    parser->is_muted = true;
    mg_status status = mg_json_parse_bounded(out, text, start, &parser->filter);
    parser->is_muted = false;
    if (status == MG_OK)
        return MG_OK;
    translation t = {.at = text};
    translate(&t);
    if (t.ellipsis)
        status = mg_fail(parser->diag, location_of(t.ellipsis, text, start),
                         "part of this array was left out when it was printed; save it with "
                         "np.save, or print its tolist()");
    else
        status = mg_json_parse_bounded(out, mg_buffer_text(&t.out), start, parser->diag);
    mg_buffer_free(&t.out);
    return status;
}
