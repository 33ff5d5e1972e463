#include "mariogen/sim/buttons.h"

#include <string.h>

static const char letters[] = "LRDSJ";

/* Reads one run and steps past it. Returns what is wrong at `*text`, or NULL. */
static const char *parse_run(mg_buttons *out, const char **text)
{
    size_t digits = strspn(*text, "0123456789");
    if (digits == 0)
        return "a run starts with a count of steps";
    unsigned long count = digits > 9 ? MG_MAX_STEPS + 1 : strtoul(*text, NULL, 10);
    if (count > MG_MAX_STEPS - out->count)
        return "this makes more than 10000000 steps";
    *text += digits;
    uint8_t held = 0;
    if (**text == '-') {
        ++*text;
    } else {
        for (const char *letter; **text && (letter = strchr(letters, **text)); ++*text)
            held |= (uint8_t)(1U << (letter - letters));
        if (held == 0)
            return "a count is followed by letters from LRDSJ, or by '-' for none";
    }
    if (**text && !strchr(" \t\r\n", **text))
        return "the buttons are L, R, D, S and J, and a space comes between runs";
    while (count-- > 0)
        MG_PUSH(out, held);
    return NULL;
}

mg_status mg_buttons_parse(mg_buttons *out, const char *runs, const char *name, const mg_diag *diag)
{
    out->count = 0;
    for (const char *text = runs; *(text += strspn(text, " \t\r\n"));) {
        const char *mistake = parse_run(out, &text);
        if (mistake)
            return mg_fail(diag, (mg_location){name, 1, text - runs + 1},
                           "%s; write runs such as '12RS 7RSJ 3-'", mistake);
    }
    return MG_OK;
}

void mg_buttons_put_held(mg_buffer *out, uint8_t held)
{
    unsigned rest = held & ((1U << (sizeof letters - 1)) - 1);
    if (rest == 0)
        mg_buffer_putc(out, '-');
    for (; rest; rest &= rest - 1)
        mg_buffer_putc(out, letters[__builtin_ctz(rest)]);
}

void mg_buttons_put(mg_buffer *out, const mg_buttons *buttons)
{
    for (size_t first = 0, end = 0; first < buttons->count; first = end) {
        while (end < buttons->count && buttons->items[end] == buttons->items[first])
            end++;
        if (first > 0)
            mg_buffer_putc(out, ' ');
        mg_buffer_put_integer(out, (int64_t)(end - first));
        mg_buttons_put_held(out, buttons->items[first]);
    }
}
