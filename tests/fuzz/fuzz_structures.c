/* A structure that is accepted, as JSON or as text, can be written and read again. */
#include "fuzz.h"

#include "mariogen/grammar/structure.h"

static mg_status read_from(mg_structure *out, mg_memory_file file)
{
    mg_memory_folder folder = mg_memory_folder_of("dir", &file, 1);
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_status status = mg_structure_read(out, &folder.source, &mg_mario, file.name, &diag);
    check_status(status, errors);
    return status;
}

static void try_as(const char *name, const uint8_t *data, size_t size)
{
    mg_structure first;
    if (read_from(&first, (mg_memory_file){name, (const char *)data, size}) == MG_OK) {
        check_level(&first.tiles);
        CHECK(first.row >= 0 && first.row + first.tiles.height <= MG_SCREEN_ROWS);
        mg_buffer text = {0};
        mg_structure second;
        mg_structure_put_json(&text, &first);
        CHECK(read_from(&second, (mg_memory_file){"b.json", text.data, text.length}) == MG_OK);
        CHECK(mg_level_equal(&first.tiles, &second.tiles) && first.row == second.row);
        CHECK(first.connectors.count == second.connectors.count);
        mg_structure_free(&second);
        mg_buffer_free(&text);
    }
    mg_structure_free(&first);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_as("a.json", data, size);
    try_as("a.txt", data, size);
    return 0;
}
