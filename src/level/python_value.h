/* Lists, tuples, dictionaries and arrays as Python, NumPy and PyTorch print them, or as people type
 * them. They are read by way of JSON; nothing is ever run. */
#ifndef MARIOGEN_LEVEL_PYTHON_VALUE_H
#define MARIOGEN_LEVEL_PYTHON_VALUE_H

#include "mariogen/base/json.h"

/** The length of the name, such as `np.array`, that `text` starts with; or 0. */
size_t mg_python_name_length(const char *text);

/** Passes messages on, unless it is muted. Set `diag` and zero the rest. */
typedef struct {
    const mg_diag *diag;
    mg_diag filter;
    bool is_muted;
} mg_value_parser;

/** As mg_json_parse_bounded, for JSON or Python. `parser` must outlive `*out`. */
mg_status mg_parse_value(mg_json **out, mg_value_parser *parser, const char *text,
                         mg_location start);

#endif
