#include "mariogen/routes/curve.h"

#include "mariogen/base/number.h"

mg_status mg_curve_parse(mg_curve *out, const char *typed, const mg_diag *diag)
{
    const char *rest = typed;
    double sum = 0;
    out->count = 0;
    while (out->count < MG_MAX_CURVE_STRETCHES &&
           mg_read_decimal(&rest, &out->shares[out->count])) {
        sum += out->shares[out->count++];
        if (!*rest && sum > 0)
            return MG_OK;
        if (*rest++ != ',')
            break;
    }
    return mg_fail(diag, MG_NOWHERE,
                   "--curve does not take '%s'; give up to %d numbers, not all 0, as in 1,3,2,5",
                   typed, MG_MAX_CURVE_STRETCHES);
}
