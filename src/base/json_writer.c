/* cJSON's printer loses digits and chooses its own layout, so writers build their text from
 * these. */
#include "mariogen/base/json.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

void mg_json_put_string(mg_buffer *out, const char *text)
{
    static const char special[] = "\"\\\b\f\n\r\t";
    static const char letters[] = "\"\\bfnrt";
    mg_buffer_putc(out, '"');
    while (*text) {
        size_t plain = 0;
        while (text[plain] >= ' ' && text[plain] <= '~' && text[plain] != '"' &&
               text[plain] != '\\')
            plain++;
        mg_buffer_add(out, text, plain);
        text += plain;
        if (!*text)
            break;
        size_t length = mg_utf8_length(text);
        const char *escaped = strchr(special, *text);
        if (escaped)
            mg_buffer_printf(out, "\\%c", letters[escaped - special]);
        else if ((unsigned char)*text < ' ' || *text == 0x7f)
            mg_buffer_printf(out, "\\u%04x", (unsigned)*text);
        else if (length == 0)
            mg_buffer_puts(out, "\xef\xbf\xbd");
        else
            mg_buffer_add(out, text, length);
        text += length > 0 ? length : 1;
    }
    mg_buffer_putc(out, '"');
}

/* The decimal point is a full stop because the program stays in the C locale. */
void mg_json_put_number(mg_buffer *out, double value)
{
    if (!isfinite(value)) {
        mg_buffer_puts(out, "null");
        return;
    }
    /* %g drops trailing zeros, so DBL_DIG digits cover every shorter form of a normal number. */
    char text[48];
    int precision = isnormal(value) ? DBL_DIG : 1;
    do
        (void)snprintf(text, sizeof text, "%.*g", precision, value);
    while (precision++ < DBL_DECIMAL_DIG && strtod(text, NULL) != value);
    mg_buffer_puts(out, text);
}
