/* What a library needs for composed levels. */
#ifndef MARIOGEN_GRAMMAR_COMPOSED_LIBRARY_H
#define MARIOGEN_GRAMMAR_COMPOSED_LIBRARY_H

#include "mariogen/grammar/library.h"

/* Tags that `extract --compose` gives. */
#define MG_EASED_TAG "eased"   /* it was changed to make it fair */
#define MG_UNFAIR_TAG "unfair" /* it could not be, and so is turned off */
#define MG_UPPER_TAG "upper"   /* a platform for upper routes */
#define MG_DEAD_END_TAG "dead-end"

/** Whether any of its structures says that it is. */
bool mg_library_is_composed(const mg_library *library);

/** Gives each structure the tags that its tiles show, and a theme if its ceiling or its example
 * shows one. */
void mg_library_compose(mg_library *library);

/** The theme of an example. */
const char *mg_theme_name(int32_t ceiling, bool is_mostly_pits);

/** MG_ERROR, with the themes that there are, unless a structure in use has that one. */
mg_status mg_check_theme(const mg_library *library, const char *theme, const mg_diag *diag);

#endif
