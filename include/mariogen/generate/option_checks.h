/* Which options of `generate` go together, whether they were typed or come from a manifest. */
#ifndef MARIOGEN_GENERATE_OPTION_CHECKS_H
#define MARIOGEN_GENERATE_OPTION_CHECKS_H

#include "mariogen/generator/generator.h"

/** Options with every default, and nothing given. */
mg_generate_options mg_default_generate_options(void);

/** Applies each rule of the table that can be checked before any input is read. */
mg_status mg_check_generate_options(const mg_generate_options *options, mg_location location,
                                    const mg_diag *diag);

/** Refuses an option that the generator does not take, applies the generator's own defaults, and
 * zeroes each default that does not apply. */
mg_status mg_settle_options(mg_generate_options *options, const mg_generator *generator,
                            mg_location location, const mg_diag *diag);

#endif
