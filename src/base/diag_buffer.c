#include "mariogen/base/diag_buffer.h"

static void record(void *context, mg_severity severity, mg_place place, const char *message)
{
    mg_transcript *transcript = context;
    MG_PUSH(transcript, (mg_message){severity, place.file != NULL, mg_strdup(message)});
}

mg_diag mg_transcript_diag(mg_transcript *transcript)
{
    return (mg_diag){record, transcript};
}

void mg_transcript_flush(mg_transcript *transcript, const mg_diag *diag)
{
    for (size_t i = 0; i < transcript->count; i++) {
        mg_message message = transcript->items[i];
        if (diag)
            diag->emit(diag->context, message.severity, MG_IN_FILE(message.placed ? "" : NULL),
                       message.text);
        free(message.text);
    }
    free(transcript->items);
    *transcript = (mg_transcript){0};
}
