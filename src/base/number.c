#include "mariogen/base/number.h"

#include <assert.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mariogen/base/memory.h"

/* Switches this thread alone, and returns the locale to go back to. */
static locale_t enter_c_locale(void)
{
    locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return c_locale ? uselocale(c_locale) : (locale_t)0;
}

static void leave_c_locale(locale_t previous)
{
    if (previous)
        freelocale(uselocale(previous));
}

int mg_vsnprintf(char *out, size_t room, const char *format, va_list args)
{
    locale_t previous = enter_c_locale();
    int length = vsnprintf(out, room, format, args);
    leave_c_locale(previous);
    return length;
}

void mg_snprintf(char *out, size_t room, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    int length = mg_vsnprintf(out, room, format, args);
    va_end(args);
    assert(length >= 0 && (size_t)length < room);
    (void)length;
}

double mg_strtod(const char *text, char **end)
{
    locale_t previous = enter_c_locale();
    double number = strtod(text, end);
    leave_c_locale(previous);
    return number;
}

bool mg_read_decimal(const char **text, double *out)
{
    static const char digits[] = "0123456789";
    enum {
        MAX_LENGTH = 30
    };
    size_t whole = strspn(*text, digits);
    size_t fraction = (*text)[whole] == '.' ? strspn(*text + whole + 1, digits) : 0;
    size_t length = whole + (fraction > 0 ? 1 + fraction : 0);
    if (length == 0 || length > MAX_LENGTH)
        return false;
    char *number = mg_strndup(*text, length);
    *out = mg_strtod(number, NULL);
    free(number);
    *text += length;
    return true;
}
