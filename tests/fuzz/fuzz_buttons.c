/* Buttons that are accepted are within the limit, and are written as runs that mean the same. */
#include "fuzz.h"

#include "mariogen/sim/buttons.h"

enum {
    MAX_REWRITTEN = 10000 /* steps; more would only slow the search */
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_buttons first = {0};
    mg_buttons second = {0};
    mg_buffer runs = {0};
    mg_status status = mg_buttons_parse(&first, text, "a", &diag);
    check_status(status, errors);
    CHECK(first.count <= MG_MAX_STEPS);
    if (status == MG_OK && first.count > 0 && first.count <= MAX_REWRITTEN) {
        mg_buttons_put(&runs, &first);
        CHECK(mg_buttons_parse(&second, runs.data, "b", NULL) == MG_OK);
        CHECK(first.count == second.count && memcmp(first.items, second.items, first.count) == 0);
    }
    mg_buffer_free(&runs);
    free(second.items);
    free(first.items);
    free(text);
    return 0;
}
