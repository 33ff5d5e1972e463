/* The one reader of levels, for any mix of files, folders and standard input. It streams: memory
 * holds a level at a time, and a line of JSON is answered before the next is read. */
#ifndef MARIOGEN_LEVEL_READER_H
#define MARIOGEN_LEVEL_READER_H

#include "mariogen/base/source.h"
#include "mariogen/level/level.h"

/* The tables that `observe` writes beside its levels. */
#define MG_PATH_ENDING ".path.csv"
#define MG_SECTIONS_ENDING ".sections.csv"
#define MG_PLAYER_ENDING ".player.csv"

/** A level and what it is called. All zeros is an empty one. */
typedef struct {
    char *name; /* the path as given, or `path#index` in a file of several */
    mg_level level;
    int32_t clock;          /* seconds that its JSON record asks for, or 0 */
    mg_strings pieces;      /* the names of the structures that its JSON record lists */
    MG_LIST(mg_rect) areas; /* one for each of those */
} mg_named_level;

void mg_named_level_free(mg_named_level *named);

typedef MG_LIST(mg_named_level) mg_levels;
void mg_levels_free(mg_levels *levels);

typedef struct mg_reader mg_reader;

/** The caller closes the reader. Every argument must outlive it. For levels in another alphabet,
 *  `source` is that of an mg_reading, here and below. */
mg_reader *mg_reader_open(const mg_source *source, const char *const *paths, size_t count,
                          const mg_diag *diag);

/** Replaces `*out` with the next level; false when there are no more. What cannot be read is
 *  reported and passed over. */
bool mg_reader_next(mg_reader *reader, mg_named_level *out);

/** The same, except that a bad level within a file is given too, with a name and a width of 0. */
bool mg_reader_step(mg_reader *reader, mg_named_level *out);

/** Whether the last level came from a pipe or a terminal. */
bool mg_reader_is_live(const mg_reader *reader);

/** MG_ERROR if anything was passed over. */
mg_status mg_reader_close(mg_reader *reader);

/** Appends every level at `paths`. The caller frees `levels` whatever the status. */
mg_status mg_read_levels(mg_levels *levels, const mg_source *source, const char *const *paths,
                         size_t count, const mg_diag *diag);

/** Reads a path that must hold exactly one level. The caller frees `*out` whatever the status. */
mg_status mg_read_level(mg_named_level *out, const mg_source *source, const char *path,
                        const mg_diag *diag);

/** Gives a level from a text file the clock and pieces of its record, if it stands in a folder from
 *  `generate`. */
void mg_attach_record(mg_named_level *named, const mg_source *source);

/** Whether a name in a folder is that of a README, a picture, a backup or the like. */
bool mg_is_companion_file(const char *name);

/** A level's name as the stem of a file name: `a/b.txt#3` gives `b-3`. The caller frees it. */
char *mg_level_stem(const char *name);

#endif
