/* NumPy's .npy and .npz give levels or a reason. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOGAN);
    alphabet.is_transposed = size % 7 == 0;
    check_reading(&(mg_memory_file){"a.npy", (const char *)data, size}, &alphabet);
    return 0;
}
