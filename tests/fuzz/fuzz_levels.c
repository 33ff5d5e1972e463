/* In every dialect, what is read is a level, and it survives being written and read again. */
#include "fuzz.h"

#include "mariogen/level/alphabet.h"
#include "mariogen/level/reader.h"

static void check_round_trip(const mg_level *level)
{
    mg_buffer text = {0};
    mg_buffer_puts(&text, "{\"format\":1,\"tiles\":");
    mg_level_write_json(&(mg_json_writer){.out = &text}, NULL, level, MG_JSON_COMPACT);
    mg_buffer_putc(&text, '}');
    mg_memory_file file = {"a", text.data, text.length};
    mg_memory_folder folder = mg_memory_folder_of("dir", &file, 1);
    mg_named_level again;
    CHECK(mg_read_level(&again, &folder.source, NULL, file.name, NULL) == MG_OK);
    CHECK(mg_level_equal(level, &again.level));
    mg_named_level_free(&again);

    mg_buffer_clear(&text);
    mg_level_put_vglc(&text, level);
    CHECK(strspn(text.data, "XS-?QE<>[]oBbx\n") ==
          (size_t)(level->width + 1) * (size_t)level->height);
    mg_buffer_free(&text);
}

static void read_all(const mg_source *source, const mg_alphabet *alphabet, const char *path)
{
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_levels levels = {0};
    mg_status status = mg_read_levels(&levels, source, alphabet, &path, 1, &diag);
    check_status(status, errors);
    CHECK(status != MG_OK || levels.count > 0);
    for (size_t i = 0; i < levels.count; i++) {
        check_level(&levels.items[i].level);
        check_round_trip(&levels.items[i].level);
    }
    mg_levels_free(&levels);
}

static mg_path_kind always_a_pipe(const mg_source *source, const char *path)
{
    (void)source;
    (void)path;
    return MG_PATH_SPECIAL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mg_memory_file file = {size % 2 ? "a.txt" : "a.json", (const char *)data, size};
    mg_memory_folder folder = mg_memory_folder_of("dir", &file, 1);
    read_all(&folder.source, NULL, size % 11 == 0 ? folder.path : file.name);

    mg_dialect dialect = (mg_dialect)(MG_DIALECT_MARIOGAN + size % 3);
    mg_alphabet alphabet = mg_alphabet_of_dialect(dialect);
    alphabet.is_transposed = size % 7 == 0;
    uint32_t framework_warnings = 0;
    alphabet.framework_warnings = &framework_warnings;
    if (size % 5 == 0)
        folder.source.kind = always_a_pipe;
    read_all(&folder.source, &alphabet, file.name);
    return 0;
}
