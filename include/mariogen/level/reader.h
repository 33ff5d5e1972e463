/* The one reader of levels, for any mix of files, folders and standard input. It streams: memory
 * holds a level at a time, and a line of JSON is answered before the next is read. */
#ifndef MARIOGEN_LEVEL_READER_H
#define MARIOGEN_LEVEL_READER_H

#include "mariogen/level/alphabet.h"
#include "mariogen/level/named_level.h"

/* The tables that `observe` writes beside its levels. */
#define MG_PATH_ENDING ".path.csv"
#define MG_SECTIONS_ENDING ".sections.csv"
#define MG_PLAYER_ENDING ".player.csv"

typedef struct mg_reader mg_reader;

/** The caller closes the reader. Every argument must outlive it.  */
mg_reader *mg_reader_open(const mg_source *source, const mg_alphabet *alphabet,
                          const char *const *paths, size_t count, const mg_diag *diag);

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
mg_status mg_read_levels(mg_levels *levels, const mg_source *source, const mg_alphabet *alphabet,
                         const char *const *paths, size_t count, const mg_diag *diag);

/** Reads a path that must hold exactly one level. The caller frees `*out` whatever the status. */
mg_status mg_read_level(mg_named_level *out, const mg_source *source, const mg_alphabet *alphabet,
                        const char *path, const mg_diag *diag);

/** Whether a file makes no attempt at a level, as one of notes makes none. */
bool mg_is_stray_file(const mg_source *source, const mg_alphabet *alphabet, const char *path);

#endif
