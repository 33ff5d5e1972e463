#include "mariogen/batch.h"

#include <inttypes.h>
#include <stdio.h>

#include "mariogen/json.h"
#include "mariogen/random.h"
#include "mariogen/render.h"

void mg_product_free(mg_product *product)
{
    mg_buffer_free(&product->text);
    mg_buffer_free(&product->record);
    mg_buffer_free(&product->picture);
}

static void put_record(mg_product *product, const mg_batch *batch, const mg_assembly *assembly)
{
    mg_buffer *out = &product->record;
    mg_buffer_printf(out,
                     "{\"format\":%d,\"name\":\"%s\",\"seed\":\"%" PRIu64 "\",\"index\":%" PRId64
                     ",\"tiles\":",
                     MG_JSON_FORMAT, product->name, batch->seed, product->index);
    mg_level_put_json(out, &assembly->level);
    mg_buffer_puts(out, ",\"pieces\":[");
    for (size_t i = 0; i < assembly->uses.count; i++) {
        mg_use use = assembly->uses.items[i];
        mg_buffer_puts(out, i > 0 ? ",{\"name\":" : "{\"name\":");
        mg_json_put_string(out, use.structure->name);
        mg_buffer_printf(out, ",\"column\":%d,\"row\":%d}", use.corner.column, use.corner.row);
    }
    mg_buffer_puts(out, "]}\n");
}

static mg_status put_picture(mg_product *product, const mg_level *level, const mg_diag *diag)
{
    mg_image image;
    mg_status status = mg_render_level(&image, level, diag);
    if (status == MG_OK)
        status = mg_image_put_png(&product->picture, &image, diag);
    mg_image_free(&image);
    return status;
}

mg_status mg_batch_run(const mg_batch *batch, mg_product_sink sink, void *context,
                       const mg_diag *diag)
{
    mg_assembler *assembler = mg_assembler_new(batch->grammar, batch->assembly);
    mg_assembly assembly = {0};
    mg_product product = {0};
    mg_status status = MG_OK;
    for (int64_t i = 0; i < batch->count && status == MG_OK; i++) {
        product.index = batch->first + i;
        (void)snprintf(product.name, sizeof product.name, "level-%06" PRId64, product.index);
        mg_buffer_clear(&product.text);
        mg_buffer_clear(&product.record);
        mg_buffer_clear(&product.picture);
        status =
            mg_assemble(assembler, &assembly, mg_mix(batch->seed, (uint64_t)product.index), diag);
        if (status != MG_OK)
            break;
        mg_level_put_text(&product.text, &assembly.level);
        put_record(&product, batch, &assembly);
        if (batch->pictures)
            status = put_picture(&product, &assembly.level, diag);
        if (status == MG_OK)
            status = sink(context, &product);
    }
    mg_product_free(&product);
    mg_assembly_free(&assembly);
    mg_assembler_free(assembler);
    return status;
}
