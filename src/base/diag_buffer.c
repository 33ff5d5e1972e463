#include "mariogen/base/diag_buffer.h"

static void record(void *context, mg_severity severity, mg_location location, const char *message)
{
    mg_diag_buffer *buffer = context;
    MG_PUSH(buffer, (mg_message){severity, location.file ? mg_strdup(location.file) : NULL,
                                 location.line, location.column, mg_strdup(message)});
}

mg_diag mg_buffering_diag(mg_diag_buffer *buffer)
{
    return (mg_diag){.emit = record, .context = buffer};
}

void mg_diag_buffer_flush(mg_diag_buffer *buffer, const mg_diag *diag)
{
    for (size_t i = 0; i < buffer->count; i++) {
        mg_message message = buffer->items[i];
        if (diag)
            diag->emit(diag->context, message.severity,
                       (mg_location){message.file, message.line, message.column}, message.text);
        free(message.file);
        free(message.text);
    }
    free(buffer->items);
    *buffer = (mg_diag_buffer){0};
}
