/* The files of structures/default, which cmake/Embed.cmake compiles in. */
#ifndef MARIOGEN_GRAMMAR_BUILT_IN_LIBRARIES_H
#define MARIOGEN_GRAMMAR_BUILT_IN_LIBRARIES_H

#include "mariogen/base/source.h"

extern const mg_memory_file mg_default_library_files[];
extern const size_t mg_default_library_files_count;

/* The files of structures/composed. */
extern const mg_memory_file mg_composed_library_files[];
extern const size_t mg_composed_library_files_count;

/* The files of structures/segments, for plans in other games. */
extern const mg_memory_file mg_segment_files[];
extern const size_t mg_segment_files_count;

#endif
