#include "markup.h"

#include <math.h>

enum {
    LABEL_HEAD = 12, /* characters kept from each end of a name that is too long */
    LABEL_TAIL = 15,
};

void mg_markup_put_text(mg_buffer *out, const char *text)
{
    static const struct {
        const char *raw;
        const char *escaped;
    } escapes[] = {
        {"&", "&amp;"},
        {"<", "&lt;"},
        {">", "&gt;"},
        {"\"", "&quot;"},
        {"'", "&#39;"},
        /* Valid UTF-8 that XML forbids. */
        {"\xef\xbf\xbe", "&#xfffd;"},
        {"\xef\xbf\xbf", "&#xfffd;"},
    };
    mg_buffer visible = {0};
    mg_buffer_put_visible(&visible, text);
    for (const char *c = mg_buffer_text(&visible); *c; c += mg_utf8_length(c)) {
        size_t length = mg_utf8_length(c);
        size_t i = 0;
        while (i < MG_COUNT_OF(escapes) && strncmp(c, escapes[i].raw, length) != 0)
            i++;
        if (i < MG_COUNT_OF(escapes))
            mg_buffer_puts(out, escapes[i].escaped);
        else
            mg_buffer_add(out, c, length);
    }
    mg_buffer_free(&visible);
}

void mg_markup_put_number(mg_buffer *out, double number, int32_t digits)
{
    if (!isfinite(number)) {
        mg_buffer_puts(out, "&#8211;");
        return;
    }
    mg_buffer_puts(out, number < 0 ? "&#8722;" : "");
    if (fabs(number) >= pow(10, digits - 1))
        mg_buffer_printf(out, "%.0f", fabs(number));
    else
        mg_buffer_printf(out, "%.*g", digits, fabs(number));
}

/* Whether a corpus with another name has the same last parts, which `tail` points to in `name`. */
static bool is_ambiguous(const mg_comparison *comparison, const char *name, const char *tail)
{
    for (size_t i = 0; i < comparison->corpora.count; i++) {
        const char *other = comparison->corpora.items[i].name;
        if (strlen(other) < strlen(tail) || strcmp(other, name) == 0)
            continue;
        const char *end = other + strlen(other) - strlen(tail);
        if (strcmp(end, tail) == 0 && (end == other || end[-1] == '/'))
            return true;
    }
    return false;
}

static const char *telling_part(const mg_comparison *comparison, const char *name)
{
    for (size_t at = strlen(name); at-- > 1;)
        if (name[at - 1] == '/' && !is_ambiguous(comparison, name, name + at))
            return name + at;
    return name;
}

/* SVG cannot measure text, so a plot must leave room for the widest that it may be. */
static double ems_of(const char *character)
{
    if (mg_utf8_length(character) > 2 || strchr("MWmw@%", *character))
        return 1;
    return *character >= 'A' && *character <= 'Z' ? 0.75 : 0.56;
}

double mg_markup_put_label(mg_buffer *out, const mg_comparison *comparison, size_t corpus)
{
    mg_buffer name = {0};
    mg_buffer_put_visible(&name, telling_part(comparison, comparison->corpora.items[corpus].name));
    size_t count = 0;
    for (const char *c = mg_buffer_text(&name); *c; c += mg_utf8_length(c))
        count++;
    bool whole = count <= LABEL_HEAD + 1 + LABEL_TAIL;
    mg_buffer label = {0};
    const char *next = mg_buffer_text(&name);
    for (size_t i = 0; i < count; i++, next += mg_utf8_length(next)) {
        if (whole || i < LABEL_HEAD || i >= count - LABEL_TAIL)
            mg_buffer_add(&label, next, mg_utf8_length(next));
        else if (i == LABEL_HEAD)
            mg_buffer_puts(&label, "\xe2\x80\xa6"); /* an ellipsis */
    }
    double ems = 0;
    for (const char *c = mg_buffer_text(&label); *c; c += mg_utf8_length(c))
        ems += ems_of(c);
    mg_markup_put_text(out, mg_buffer_text(&label));
    mg_buffer_free(&label);
    mg_buffer_free(&name);
    return ems;
}

/* Okabe and Ito's, which stay distinct in the common kinds of colour blindness. */
const char *mg_corpus_colour(size_t corpus)
{
    static const char *const colours[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                          "#56b4e9", "#d55e00", "#f0e442"};
    return colours[corpus % MG_COUNT_OF(colours)];
}
