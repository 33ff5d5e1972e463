#include "mariogen/level/level_pairs.h"

#include "level_file.h"
#include "mariogen/base/hash_map.h"
#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/level/folder_walk.h"

/* Some of one side's files, by their indexes. */
typedef struct {
    size_t first;
    size_t count;
} file_range;

/* Files whose levels are paired in order. */
typedef struct {
    file_range ranges[MG_VERSIONS];
} file_group;

typedef struct {
    const char *operand;
    bool is_listed; /* its files were found in a folder, so some may be strays */
    mg_strings files;
    file_range unread;   /* of the group in hand */
    const char *path;    /* of the latest file */
    mg_level_file *file; /* NULL once that has ended */
    bool is_broken;      /* a file of the group had a mistake, so it may hold more than was read */
} side;

struct mg_pair_reader {
    const mg_source *source;
    const mg_alphabet *alphabet;
    const mg_diag *diag;
    side sides[MG_VERSIONS];
    MG_LIST(file_group) groups;
    size_t next_group;
    mg_status status;
};

static void list_folder(mg_pair_reader *r, side *s)
{
    mg_strings passed_over = {0};
    s->is_listed = true;
    r->status = mg_worst(
        r->status, mg_sort_folder_files(&s->files, &passed_over, r->source, s->operand, r->diag));
    mg_warn_of_passed_over(s->operand, &passed_over, r->diag);
    mg_strings_free(&passed_over);
}

static uint64_t key_of(const side *s, size_t file, bool with_ending)
{
    const char *name = s->files.items[file] + strlen(s->operand);
    name += *name == '/';
    const char *dot = with_ending ? NULL : strrchr(mg_path_name(name), '.');
    return mg_hash(name, dot ? (size_t)(dot - name) : strlen(name));
}

/* Gives each new file that has no old one the first with the same key. */
static void match_files(mg_pair_reader *r, bool *is_taken, bool with_ending)
{
    const side *before = &r->sides[MG_BEFORE];
    mg_hash_map untaken = {0};
    for (size_t i = before->files.count; i-- > 0;)
        if (!is_taken[i])
            mg_hash_map_set(&untaken, key_of(before, i, with_ending), (int64_t)i + 1);
    for (size_t i = 0; i < r->groups.count; i++) {
        file_range *range = &r->groups.items[i].ranges[MG_BEFORE];
        int64_t found = mg_hash_map_get(&untaken, key_of(&r->sides[MG_AFTER], i, with_ending));
        if (found && !is_taken[found - 1] && range->count == 0) {
            *range = (file_range){(size_t)found - 1, 1};
            is_taken[found - 1] = true;
        }
    }
    mg_hash_map_free(&untaken);
}

/* The new folder's files come in their order, and then those that only the old one has. */
static void group_by_name(mg_pair_reader *r)
{
    size_t old_count = r->sides[MG_BEFORE].files.count;
    bool *is_taken = MG_NEW(bool, old_count);
    for (size_t i = 0; i < r->sides[MG_AFTER].files.count; i++)
        MG_PUSH(&r->groups, (file_group){{[MG_AFTER] = {i, 1}}});
    match_files(r, is_taken, true);
    match_files(r, is_taken, false);
    for (size_t i = 0; i < old_count; i++)
        if (!is_taken[i])
            MG_PUSH(&r->groups, (file_group){{[MG_BEFORE] = {i, 1}}});
    free(is_taken);
}

/* Beside a file, a folder stands for its file of that name, as it does for diff, or else for all
 * its levels. */
static void list_beside_file(mg_pair_reader *r, side *s, const char *other)
{
    const char *name = mg_path_name(other);
    const char *colon = strrchr(name, ':'); /* as in REV:path */
    char *namesake = mg_path_join(s->operand, colon ? colon + 1 : name);
    if (r->source->kind(r->source, namesake) == MG_PATH_FILE) {
        MG_PUSH(&s->files, namesake);
        return;
    }
    free(namesake);
    list_folder(r, s);
    if (strcmp(other, MG_NO_LEVELS) != 0)
        mg_note(r->diag, "%s has no file with the name of %s, so levels are paired in order",
                s->operand, other);
}

/* Opening it gives the cause, which may be the revision or the repository. */
static mg_status report_missing(const mg_source *source, const char *path, const mg_diag *diag)
{
    mg_stream *stream = NULL;
    mg_status status = source->open(source, &stream, path, diag);
    if (status == MG_OK)
        stream->close(stream);
    return status;
}

static void group_files(mg_pair_reader *r, const bool is_folder[MG_VERSIONS])
{
    file_group all = {{{0}}};
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        side *s = &r->sides[v];
        if (is_folder[v] && is_folder[!v])
            list_folder(r, s);
        else if (is_folder[v])
            list_beside_file(r, s, r->sides[!v].operand);
        else if (strcmp(s->operand, MG_NO_LEVELS) != 0)
            MG_PUSH(&s->files, mg_strdup(s->operand));
        all.ranges[v].count = s->files.count;
    }
    if (r->status != MG_OK)
        return;
    if (all.ranges[MG_BEFORE].count + all.ranges[MG_AFTER].count == 0)
        r->status = mg_fail(r->diag, MG_NOWHERE,
                            "neither %s nor %s holds levels; name files or folders that do",
                            r->sides[MG_BEFORE].operand, r->sides[MG_AFTER].operand);
    else if (is_folder[MG_BEFORE] && is_folder[MG_AFTER])
        group_by_name(r);
    else
        MG_PUSH(&r->groups, all);
}

mg_pair_reader *mg_pair_reader_open(const mg_source *source, const mg_alphabet *alphabet,
                                    const char *const paths[MG_VERSIONS], const mg_diag *diag)
{
    mg_pair_reader *r = MG_NEW(mg_pair_reader, 1);
    *r = (mg_pair_reader){.source = source, .alphabet = alphabet, .diag = diag};
    bool is_folder[MG_VERSIONS];
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        mg_path_kind kind = source->kind(source, paths[v]);
        r->sides[v].operand = paths[v];
        is_folder[v] = kind == MG_PATH_FOLDER;
        if (kind == MG_PATH_MISSING)
            r->status = mg_worst(r->status, report_missing(source, paths[v], diag));
    }
    if (r->status == MG_OK)
        group_files(r, is_folder);
    return r;
}

static mg_status end_file(const mg_pair_reader *r, side *s)
{
    if (mg_level_file_is_stray(s->file))
        mg_warn_of_stray_file(s->path, r->diag);
    mg_status status = mg_level_file_close(s->file);
    s->file = NULL;
    return status;
}

/* Leaves `out` empty after the group's last level. False if there is no telling what the level is,
 * or whether there is one. */
static bool read_side(mg_pair_reader *r, side *s, mg_named_level *out)
{
    while (s->file || s->unread.count > 0) {
        mg_status status = MG_OK;
        if (s->file && mg_level_file_next(s->file, out))
            return out->level.width > 0;
        if (s->file) {
            status = end_file(r, s);
        } else {
            s->path = s->files.items[s->unread.first++];
            s->unread.count--;
            status = mg_level_file_open(&s->file, r->source, r->alphabet, s->path, s->is_listed,
                                        r->diag);
        }
        s->is_broken |= status != MG_OK;
        r->status = mg_worst(r->status, status);
    }
    mg_named_level_free(out);
    return !s->is_broken;
}

static bool begin_group(mg_pair_reader *r)
{
    if (r->next_group == r->groups.count)
        return false;
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        r->sides[v].unread = r->groups.items[r->next_group].ranges[v];
        r->sides[v].is_broken = false;
    }
    r->next_group++;
    return true;
}

bool mg_pair_reader_next(mg_pair_reader *reader, mg_named_level out[MG_VERSIONS])
{
    side *sides = reader->sides;
    while (sides[MG_BEFORE].file || sides[MG_AFTER].file || begin_group(reader)) {
        bool is_known = read_side(reader, &sides[MG_BEFORE], &out[MG_BEFORE]);
        is_known &= read_side(reader, &sides[MG_AFTER], &out[MG_AFTER]);
        if (is_known && out[MG_BEFORE].level.width + out[MG_AFTER].level.width > 0)
            return true;
    }
    return false;
}

mg_status mg_pair_reader_close(mg_pair_reader *reader)
{
    mg_status status = reader->status;
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        status = mg_worst(status, mg_level_file_close(reader->sides[v].file));
        mg_strings_free(&reader->sides[v].files);
    }
    free(reader->groups.items);
    free(reader);
    return status;
}
