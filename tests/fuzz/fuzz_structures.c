/* A structure that is accepted, as JSON or as text, can be written and read again, and its variants
 * can be built. */
#include "fuzz.h"

#include "grammar/variant.h"

static mg_status read_from(mg_structure *out, mg_memory_file file)
{
    mg_memory_folder folder = mg_memory_folder_of("dir", &file, 1);
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_status status = mg_structure_read(out, &folder.source, &mg_mario, file.name, &diag);
    check_status(status, errors);
    return status;
}

static void check_variants(const mg_structure *structure)
{
    mg_range widths = mg_variant_widths(structure);
    for (uint64_t key = 0; key < 4; key++) {
        mg_variant variant = mg_pick_variant(structure, key);
        mg_change_long_stretches(&variant, structure);
        mg_structure built = mg_build_variant(structure, &variant, NULL);
        check_level(&built.tiles);
        CHECK(built.tiles.width >= widths.low && built.tiles.width <= widths.high);
        CHECK(built.row >= 0 && built.row + built.tiles.height <= MG_SCREEN_ROWS);
        CHECK(mg_structure_role(&built) == mg_structure_role(structure));
        mg_built_variant_free(&built);
    }
}

static void try_as(const char *name, const uint8_t *data, size_t size)
{
    mg_structure first;
    if (read_from(&first, (mg_memory_file){name, (const char *)data, size}) == MG_OK) {
        check_level(&first.tiles);
        CHECK(first.row >= 0 && first.row + first.tiles.height <= MG_SCREEN_ROWS);
        if (mg_varies(&first.variation))
            check_variants(&first);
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
