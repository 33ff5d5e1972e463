/* What `analyze --flaws` prints. */
#ifndef MARIOGEN_CLI_ANALYZE_FLAWS_H
#define MARIOGEN_CLI_ANALYZE_FLAWS_H

#include "command.h"
#include "mariogen/level/named_level.h"
#include "mariogen/report/table_writer.h"
#include "tile_locator.h"

typedef struct {
    mg_tile_locator locator;
    mg_table_writer records; /* unused for MG_AS_TABLE, which gives a message for each flaw */
} mg_flaw_writer;

mg_flaw_writer mg_flaw_writer_start(mg_table_format format, const mg_invocation *call);

/** Adds a line for each of a level's flaws. Every level must be given, in the order of reading,
 *  even one that could not be read. */
void mg_flaw_writer_put(mg_flaw_writer *writer, mg_buffer *out, const mg_named_level *named,
                        const mg_flaws *flaws);

void mg_flaw_writer_free(mg_flaw_writer *writer);

#endif
