#include "analyze_flaws.h"

#include <inttypes.h>
#include <math.h>

static const char *const columns[] = {"name", "flaw", "column", "row", "line", "message"};

mg_flaw_writer mg_flaw_writer_start(mg_table_format format, const mg_invocation *call)
{
    return (mg_flaw_writer){
        .locator = {.source = call->source, .alphabet = call->alphabet},
        .records = {.format = format, .columns = columns, .column_count = MG_COUNT_OF(columns)},
    };
}

static void put_line(const mg_flaw_writer *writer, mg_buffer *out, const mg_named_level *named,
                     mg_flaw flaw)
{
    mg_location location = mg_tile_location(&writer->locator, flaw.cell);
    mg_buffer_put_visible(out, location.file ? location.file : named->name);
    if (location.file)
        mg_buffer_printf(out, ":%" PRId64 ":%" PRId64 ": ", location.line, location.column);
    else
        mg_buffer_printf(out, ": column %d, row %d: ", flaw.cell.column, flaw.cell.row);
    mg_flaw_put(out, &named->level, flaw);
    mg_buffer_putc(out, '\n');
}

static void put_record(mg_flaw_writer *writer, mg_buffer *out, const mg_named_level *named,
                       mg_flaw flaw)
{
    mg_location location = mg_tile_location(&writer->locator, flaw.cell);
    mg_buffer message = {0};
    mg_flaw_put(&message, &named->level, flaw);
    mg_table_put_text(&writer->records, out, named->name);
    mg_table_put_text(&writer->records, out, mg_flaw_name(flaw.kind));
    mg_table_put_number(&writer->records, out, flaw.cell.column);
    mg_table_put_number(&writer->records, out, flaw.cell.row);
    mg_table_put_number(&writer->records, out, location.file ? (double)location.line : (double)NAN);
    mg_table_put_text(&writer->records, out, message.data);
    mg_buffer_free(&message);
}

void mg_flaw_writer_put(mg_flaw_writer *writer, mg_buffer *out, const mg_named_level *named,
                        const mg_flaws *flaws)
{
    mg_locate_tiles(&writer->locator, named->name, &named->level);
    for (size_t i = 0; named->level.width > 0 && i < flaws->count; i++) {
        if (writer->records.format == MG_AS_TABLE)
            put_line(writer, out, named, flaws->items[i]);
        else
            put_record(writer, out, named, flaws->items[i]);
    }
}

void mg_flaw_writer_free(mg_flaw_writer *writer)
{
    mg_tile_locator_free(&writer->locator);
    mg_table_writer_free(&writer->records);
}
