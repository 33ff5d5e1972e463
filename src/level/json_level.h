/* Levels as JSON values: a list of rows, or an object that holds one. */
#ifndef MARIOGEN_LEVEL_JSON_LEVEL_H
#define MARIOGEN_LEVEL_JSON_LEVEL_H

#include "grid.h"
#include "mariogen/base/json.h"
#include "mariogen/level/named_level.h"

/** Whether a value is one row, a string or a list of numbers, and so not a whole level. */
bool mg_is_json_row(const cJSON *value);

/* These leave any mistake in the grid's status. */

void mg_record_add_row(mg_grid *grid, mg_json *json, const cJSON *row);

/** Adds the rows of the document's level to an empty grid, and its clock and pieces to `out`. */
void mg_record_add_level(mg_grid *grid, mg_json *json, mg_named_level *out);

#endif
