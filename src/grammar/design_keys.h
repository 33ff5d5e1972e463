/* The keys of a structure's file that say how it varies and where it belongs. The readers report
 * mistakes through `json`. */
#ifndef MARIOGEN_GRAMMAR_DESIGN_KEYS_H
#define MARIOGEN_GRAMMAR_DESIGN_KEYS_H

#include "mariogen/base/json.h"
#include "mariogen/grammar/structure.h"

/** Reads a range such as "2..5", or one number, which must lie within `limits`. */
bool mg_read_range(mg_json *json, const cJSON *value, mg_range limits, mg_range *out);

/** Reads "one_of". It comes before the tiles, since it may bring symbols of its own. */
void mg_read_tile_choices(mg_variation *out, mg_json *json);

/** Reads "marks", "stretch", "grow" and "mirror", once the tiles and their place are known. */
void mg_read_resizes(mg_structure *out, mg_json *json);

/** Writes "tiles" as they are spelt, and the keys of the two functions above. */
void mg_write_varied_tiles(mg_json_writer *json, const mg_structure *structure);

/** Reads "where", "next", "running_jump", "compose", "theme", "rates" and "calm". */
void mg_read_placing(mg_structure *out, mg_json *json);
void mg_write_placing(mg_json_writer *json, const mg_structure *structure);

#endif
