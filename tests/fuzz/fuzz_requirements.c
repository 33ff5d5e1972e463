/* A requirement is refused with a reason, or is bound to a metric and admits no missing value. */
#include "fuzz.h"

#include <math.h>

#include "mariogen/metrics/requirements.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mg_strings expressions = {0};
    MG_PUSH(&expressions, text_of(data, size));
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_requirements requirements = {0};
    mg_status status = mg_requirements_parse(&requirements, &expressions, &diag);
    if (status == MG_OK) {
        CHECK(requirements.count == 1);
        status = mg_requirement_bind(requirements.items, &diag);
    }
    check_status(status, errors);
    if (status == MG_OK)
        CHECK(requirements.items->metric &&
              !mg_requirement_admits(requirements.items, (double)NAN));
    mg_requirements_free(&requirements);
    mg_strings_free(&expressions);
    return 0;
}
