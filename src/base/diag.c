#include "mariogen/base/diag.h"

#include <inttypes.h>

#include "mariogen/base/text.h"

MG_PRINTF(4, 0)
static void report(const mg_diag *diag, mg_severity severity, mg_location location,
                   const char *format, va_list args)
{
    if (!diag)
        return;
    mg_buffer raw = {0};
    if (location.file) {
        mg_buffer_puts(&raw, location.file);
        if (location.line > 0)
            mg_buffer_printf(&raw, ":%" PRId64, location.line);
        if (location.line > 0 && location.column > 0)
            mg_buffer_printf(&raw, ":%" PRId64, location.column);
        mg_buffer_puts(&raw, ": ");
    }
    if (severity == MG_SEVERITY_WARNING)
        mg_buffer_puts(&raw, "warning: ");
    mg_buffer_vprintf(&raw, format, args);

    mg_buffer message = {0};
    mg_buffer_put_visible(&message, mg_buffer_text(&raw));
    diag->emit(diag->context, severity, location, mg_buffer_text(&message));
    mg_buffer_free(&message);
    mg_buffer_free(&raw);
}

mg_status mg_fail(const mg_diag *diag, mg_location location, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    report(diag, MG_SEVERITY_ERROR, location, format, args);
    va_end(args);
    return MG_ERROR;
}

mg_status mg_unmet(const mg_diag *diag, mg_location location, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    report(diag, MG_SEVERITY_ERROR, location, format, args);
    va_end(args);
    return MG_UNMET;
}

void mg_warn(const mg_diag *diag, mg_location location, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    report(diag, MG_SEVERITY_WARNING, location, format, args);
    va_end(args);
}

void mg_note(const mg_diag *diag, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    report(diag, MG_SEVERITY_NOTE, MG_NOWHERE, format, args);
    va_end(args);
}
