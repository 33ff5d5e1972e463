/* Levels as JSON values: a list of rows, a string of lines, or an object that holds one. */
#ifndef MARIOGEN_LEVEL_JSON_LEVEL_H
#define MARIOGEN_LEVEL_JSON_LEVEL_H

#include "grid.h"
#include "mariogen/base/json.h"
#include "mariogen/level/named_level.h"

/** Whether a value is one row, and so not a whole level: a string of one line, or a list of
 *  numbers or of single characters. */
bool mg_is_json_row(const cJSON *value);

/** The first of the levels in an object such as {"levels": [...]}; NULL for anything else. */
const cJSON *mg_first_of_json_batch(const cJSON *root, const mg_alphabet *alphabet);

/** Whether an object makes no attempt at a level, as a legend or a file of settings makes none. */
bool mg_is_other_json(const cJSON *root, const mg_alphabet *alphabet);

/** What to tell the user of such an object. */
extern const char mg_no_level_in_json[];

/* These leave any mistake in the grid's status. */

void mg_add_json_row(mg_grid *grid, mg_json *json, const cJSON *row);

/** Adds the rows of a value's level to an empty grid, and its clock and pieces to `out`. */
void mg_add_json_level(mg_grid *grid, mg_json *json, const cJSON *value, mg_named_level *out);

#endif
