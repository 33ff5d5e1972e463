/* What a corpus says of how it was made. */
#include <inttypes.h>

#include "ledger.h"
#include "mariogen/json.h"
#include "mariogen/random.h"

static const char *truth(bool value)
{
    return value ? "true" : "false";
}

static void put_options(mg_buffer *out, const mg_batch *batch)
{
    mg_assembly_options assembly = batch->assembly;
    if (batch->redo)
        mg_buffer_printf(out, "{\"redo\": \"%d:%d\"", batch->redo->first, batch->redo->last);
    else if (assembly.width > 0)
        mg_buffer_printf(out, "{\"width\": %d", assembly.width);
    else
        mg_buffer_printf(out, "{\"pieces\": %d", assembly.pieces);
    mg_buffer_printf(out, ", \"air_overlap\": %s, \"paper\": %s, \"png\": %s",
                     truth(assembly.air_overlap), truth(batch->paper), truth(batch->pictures));
    if (batch->budget > 0)
        mg_buffer_printf(out, ", \"budget\": %" PRId64, batch->budget);
    for (size_t i = 0; batch->required && i < batch->required->count; i++) {
        mg_buffer_puts(out, i > 0 ? ", " : ", \"require\": [");
        mg_json_put_string(out, batch->required->items[i]);
        mg_buffer_puts(out, i + 1 == batch->required->count ? "]" : "");
    }
    mg_buffer_putc(out, '}');
}

uint64_t mg_batch_recipe(const mg_batch *batch)
{
    mg_batch levels = *batch;
    mg_buffer text = {0};
    levels.pictures = false;
    put_options(&text, &levels);
    if (batch->redo)
        mg_level_put_text(&text, &batch->redo->level);
    uint64_t recipe = mg_mix(mg_hash(text.data, text.length), MG_GENERATOR_REVISION);
    for (size_t i = 0; i < batch->library->count; i++) {
        mg_buffer_clear(&text);
        mg_buffer_puts(&text, batch->library->items[i].name);
        mg_structure_put_json(&text, &batch->library->items[i]);
        recipe = mg_mix(recipe, mg_hash(text.data, text.length));
    }
    mg_buffer_free(&text);
    return recipe;
}

void mg_manifest_put(mg_buffer *out, const mg_batch *batch, const mg_entries *files)
{
    int64_t levels = 0;
    for (size_t i = 0; i < files->count; i++)
        levels += files->items[i].file % 2 == 0;
    mg_buffer_printf(out,
                     "{\n  \"format\": %d,\n  \"tool\": \"mariogen\",\n  \"version\": \"%s\",\n"
                     "  \"revision\": %d,\n  \"seed\": \"%" PRIu64 "\",\n  \"first\": %" PRId64
                     ",\n  \"count\": %" PRId64 ",\n  \"options\": ",
                     MG_JSON_FORMAT, MARIOGEN_VERSION, MG_GENERATOR_REVISION, batch->seed,
                     files->items[0].file / 2, levels);
    put_options(out, batch);
    mg_buffer_printf(out, ",\n  \"recipe\": \"%016" PRIx64 "\",\n  \"files\": {",
                     mg_batch_recipe(batch));
    for (size_t i = 0; i < files->count; i++) {
        char *name = mg_file_name(files->items[i].file);
        mg_buffer_printf(out, "%s\n    \"%s\": \"%016" PRIx64 "\"", i > 0 ? "," : "", name,
                         files->items[i].checksum);
        free(name);
    }
    mg_buffer_puts(out, "\n  }\n}\n");
}
