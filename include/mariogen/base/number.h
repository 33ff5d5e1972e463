/* Reading and printing decimal numbers. The decimal point is a full stop in every locale. */
#ifndef MARIOGEN_BASE_NUMBER_H
#define MARIOGEN_BASE_NUMBER_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "mariogen/base/diag.h"

/** As vsnprintf in the C locale. */
int mg_vsnprintf(char *out, size_t room, const char *format, va_list args) MG_PRINTF(3, 0);

/** As snprintf in the C locale, for a result that is known to fit. */
void mg_snprintf(char *out, size_t room, const char *format, ...) MG_PRINTF(3, 4);

/** As strtod in the C locale. */
double mg_strtod(const char *text, char **end);

/** Reads a number such as 2 or 0.75, with no sign or exponent, and steps past it. */
bool mg_read_decimal(const char **text, double *out);

#endif
