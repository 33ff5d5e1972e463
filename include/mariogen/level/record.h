/* A level's record: one line of JSON with its tiles and what is known of it. docs/formats.md lists
 * the members. Every command that writes a record, or looks inside one, does so through here. */
#ifndef MARIOGEN_LEVEL_RECORD_H
#define MARIOGEN_LEVEL_RECORD_H

#include "mariogen/base/json.h"
#include "mariogen/level/game.h"
#include "mariogen/level/named_level.h"

/** A structure as it was placed in a level. */
typedef struct {
    const char *name;
    const char *game;
    mg_rect area;
    const char *variant; /* which one was laid, or NULL if the structure does not vary */
} mg_record_piece;

/** Owns nothing. A member that is left zero is left out of the record. */
typedef struct {
    const char *name;
    const mg_level *level;
    const mg_game *game;
    const char *verdict;
    const char *buttons; /* the proof */
    const char *reason;  /* why there is no proof */
    int32_t clock;       /* seconds */
    struct {
        bool is_set;
        uint64_t seed;
        int64_t index;
        const mg_record_piece *pieces;
        size_t piece_count;
    } generated;
    struct {
        const mg_strings *axes; /* as --cover takes them */
        const int32_t *bins;    /* that the level lies in, one for each */
    } covered;
    struct {
        double difficulty; /* NaN if the level has no route */
        const mg_strings *changes;
    } tuned;
} mg_record;

/** Adds the record and a newline. */
void mg_record_put(mg_buffer *out, const mg_record *record);

/** Gives `out` all but the tiles of `record`, which is a value of `json`. */
void mg_record_read_extras(mg_named_level *out, const mg_json *json, const cJSON *record);

/* These look at a record's text without parsing all of it, however it is spaced or ordered. */

/** The level's number in its run, or -1. */
int64_t mg_record_index(const char *line);

/** The level's name, which the caller frees; or NULL. */
char *mg_record_name(const char *line);

/** Replaces `out` with a shorter record that has only the identifiers, the clock, the axes and, if
 * they are wanted, the pieces and the buttons. */
void mg_record_keep_extras(mg_buffer *out, const char *line, bool with_pieces);

#endif
