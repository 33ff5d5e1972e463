/* The design patterns of Dahlskog and Togelius (2012). docs/patterns.md has the definitions. */
#ifndef MARIOGEN_METRICS_PATTERNS_H
#define MARIOGEN_METRICS_PATTERNS_H

#include "mariogen/level/level.h"

typedef enum {
    MG_PATTERN_ENEMY,
    MG_PATTERN_2_HORDE,
    MG_PATTERN_3_HORDE,
    MG_PATTERN_4_HORDE,
    MG_PATTERN_ROOF,
    MG_PATTERN_GAP,
    MG_PATTERN_MULTIPLE_GAPS,
    MG_PATTERN_VARIABLE_GAPS,
    MG_PATTERN_GAP_ENEMY,
    MG_PATTERN_PILLAR_GAP,
    MG_PATTERN_VALLEY,
    MG_PATTERN_PIPE_VALLEY,
    MG_PATTERN_EMPTY_VALLEY,
    MG_PATTERN_ENEMY_VALLEY,
    MG_PATTERN_ROOF_VALLEY,
    MG_PATTERN_2_PATH,
    MG_PATTERN_3_PATH,
    MG_PATTERN_RISK_AND_REWARD,
    MG_PATTERN_STAIR_UP,
    MG_PATTERN_STAIR_DOWN,
    MG_PATTERN_EMPTY_STAIR_VALLEY,
    MG_PATTERN_ENEMY_STAIR_VALLEY,
    MG_PATTERN_GAP_STAIR_VALLEY,
    MG_PATTERNS,
} mg_pattern;

typedef struct {
    const char *code;   /* as in Sarkar and Cooper's labels, such as "VP" */
    const char *tag;    /* such as "pipe-valley" */
    const char *family; /* "enemy", "gap", "valley", "path" or "stair" */
} mg_pattern_info;

extern const mg_pattern_info mg_pattern_infos[MG_PATTERNS];

/** A pattern in columns `left` to `right` - 1. */
typedef struct {
    mg_pattern pattern;
    int32_t left;
    int32_t right;
} mg_occurrence;

/** All zeros is an empty list. The caller frees `items`. */
typedef MG_LIST(mg_occurrence) mg_occurrences;

/** Replaces `out` with every occurrence in `level`, ordered by `left`. Occurrences of different
 *  patterns may overlap. Takes time in proportion to the number of tiles. */
void mg_find_patterns(mg_occurrences *out, const mg_level *level);

#endif
