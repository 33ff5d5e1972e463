/* The records that other shards have left in a corpus. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "folder.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/level/record.h"

enum {
    TAIL_BYTES = 1 << 18 /* a longer last record is not checked, and the file is copied instead */
};

mg_status mg_corpus_read_records(const mg_corpus *corpus, int64_t first, int64_t end,
                                 mg_record_sink sink, void *context)
{
    char *path = mg_path_join(corpus->options.folder, MG_RECORDS);
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    mg_status status = mg_line_reader_open(&lines, corpus->source, path, corpus->diag);
    while (status == MG_OK && mg_line_reader_next(lines, &line)) {
        int64_t index = mg_record_index(line.data);
        if (index < first || index >= end ||
            !mg_entries_find(&corpus->known.entries, mg_file_of(index, false)))
            continue;
        mg_buffer_putc(&line, '\n');
        status = sink(context, &line);
    }
    status = mg_worst(status, mg_line_reader_close(lines));
    mg_buffer_free(&line);
    free(path);
    return status;
}

mg_status mg_corpus_keep_records(const mg_corpus *corpus, int64_t first, int64_t end,
                                 mg_record_sink sink, void *context)
{
    if (!corpus->options.shard || !mg_entries_find(&corpus->found, MG_RECORDS_FILE))
        return MG_OK;
    return mg_corpus_read_records(corpus, first, end, sink, context);
}

/* The number of the level on the file's last line, or -1 unless that line ends as we end it. */
static int64_t last_index(int descriptor, off_t size)
{
    size_t length = size < TAIL_BYTES ? (size_t)size : TAIL_BYTES;
    char *tail = MG_NEW(char, length + 1);
    int64_t index = -1;
    if (length > 2 && pread(descriptor, tail, length, size - (off_t)length) == (ssize_t)length &&
        strcmp(tail + length - 2, "}\n") == 0) {
        tail[length - 1] = '\0';
        const char *newline = strrchr(tail, '\n');
        if (newline || (off_t)length == size)
            index = mg_record_index(newline ? newline + 1 : tail);
    }
    free(tail);
    return index;
}

bool mg_corpus_can_append(const mg_corpus *corpus)
{
    const mg_manifest *previous = &corpus->previous;
    if (!corpus->options.shard || corpus->options.force || corpus->known.kind != MG_FINISHED ||
        !previous->json || !mg_entries_find(&previous->files, MG_RECORDS_FILE))
        return false;
    if (previous->files.count < 2)
        return false;
    int64_t last =
        previous->files.items[previous->files.count - 2].file / 2; /* the records sort last */
    char *path = mg_path_join(corpus->options.folder, MG_RECORDS);
    int descriptor =
        last < corpus->batch->first ? open(path, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC) : -1;
    free(path);
    if (descriptor < 0)
        return false;
    /* Appending to a file with a second link would change a copy of the corpus too. */
    struct stat info;
    bool can = fstat(descriptor, &info) == 0 && S_ISREG(info.st_mode) && info.st_nlink == 1 &&
               last_index(descriptor, info.st_size) == last;
    (void)close(descriptor);
    return can;
}
