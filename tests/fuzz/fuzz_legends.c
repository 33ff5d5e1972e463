/* A legend that is accepted gives only tiles. The input is a legend, a form feed and a level. */
#include "fuzz.h"

#include "mariogen/level/alphabet.h"
#include "mariogen/level/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mg_memory_file files[] = {{.name = "legend"}, {.name = "level"}};
    split_input(files, MG_COUNT_OF(files), data, size);
    mg_memory_folder folder = mg_memory_folder_of("dir", files, MG_COUNT_OF(files));
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
    mg_status status = mg_legend_read(&alphabet, &folder.source, "legend", &diag);
    check_status(status, errors);
    if (status != MG_OK)
        return 0;
    mg_levels levels = {0};
    status = mg_read_levels(&levels, &folder.source, &alphabet, &files[1].name, 1, &diag);
    check_status(status, errors);
    for (size_t i = 0; i < levels.count; i++)
        check_level(&levels.items[i].level);
    mg_levels_free(&levels);
    return 0;
}
