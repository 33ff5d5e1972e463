#include "mariogen/batch.h"

#include <inttypes.h>

#include "mariogen/files.h"
#include "mariogen/json.h"

typedef struct {
    const char *folder;
    const mg_diag *diag;
    mg_buffer records;
} writer;

static mg_status write_in(const writer *w, const char *name, const char *extension,
                          const mg_buffer *bytes)
{
    char *file = mg_format("%s.%s", name, extension);
    char *path = mg_path_join(w->folder, file);
    mg_status status = mg_write_file(path, bytes->data, bytes->length, w->diag);
    free(path);
    free(file);
    return status;
}

static mg_status write_product(void *context, const mg_product *product)
{
    writer *w = context;
    mg_buffer_add(&w->records, product->record.data, product->record.length);
    mg_status status = write_in(w, product->name, "txt", &product->text);
    if (status == MG_OK && product->picture.length > 0)
        status = write_in(w, product->name, "png", &product->picture);
    return status;
}

static void put_manifest(mg_buffer *out, const mg_batch *batch)
{
    mg_buffer_printf(out,
                     "{\n  \"format\": %d,\n  \"seed\": \"%" PRIu64 "\",\n  \"first\": %" PRId64
                     ",\n  \"count\": %" PRId64 "\n}\n",
                     MG_JSON_FORMAT, batch->seed, batch->first, batch->count);
}

mg_status mg_batch_write(const mg_batch *batch, const char *folder, const mg_diag *diag)
{
    writer w = {.folder = folder, .diag = diag};
    mg_buffer manifest = {0};
    put_manifest(&manifest, batch);
    mg_status status = mg_make_folder(folder, diag);
    if (status == MG_OK)
        status = mg_batch_run(batch, write_product, &w, diag);
    if (status == MG_OK)
        status = write_in(&w, "levels", "jsonl", &w.records);
    if (status == MG_OK)
        status = write_in(&w, "manifest", "json", &manifest);
    mg_buffer_free(&manifest);
    mg_buffer_free(&w.records);
    return status;
}
