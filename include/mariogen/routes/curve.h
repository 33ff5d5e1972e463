/* How a level's difficulty is shared among equal stretches of it. */
#ifndef MARIOGEN_ROUTES_CURVE_H
#define MARIOGEN_ROUTES_CURVE_H

#include <stddef.h>

#include "mariogen/base/diag.h"

enum {
    MG_MAX_CURVE_STRETCHES = 100
};

/** All zeros is no curve. */
typedef struct {
    double shares[MG_MAX_CURVE_STRETCHES]; /* from left to right, in any unit */
    size_t count;
} mg_curve;

/** Reads the value of --curve, such as "1,3,2,5". */
mg_status mg_curve_parse(mg_curve *out, const char *typed, const mg_diag *diag);

#endif
