/* The message of a commit that holds a corpus. */
#ifndef MARIOGEN_CORPUS_COMMIT_MESSAGE_H
#define MARIOGEN_CORPUS_COMMIT_MESSAGE_H

#include "folder.h"

/** Says how the sorted `files` at `path` differ from what the corpus held, and why. */
void mg_put_commit_message(mg_buffer *out, const mg_corpus *corpus, const char *path,
                           const mg_file_entries *files);

#endif
