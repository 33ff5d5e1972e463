/* Tiled's maps give a level or a reason. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOGAN);
    alphabet.has_legend = size % 4 != 0;
    check_reading(&(mg_memory_file){"a.tmj", (const char *)data, size}, &alphabet);
    return 0;
}
