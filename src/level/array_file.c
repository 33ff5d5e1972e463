#include "array_file.h"

#include <strings.h>

#include "array_levels.h"
#include "inflate.h"
#include "zip.h"

#define ZIP_MAGIC "PK\x03\x04"
#define MEMBER_ENDING ".npy"

enum {
    MAX_NAMED = 5 /* arrays in a message */
};

struct mg_array_file {
    mg_stream raw; /* the file's own bytes */
    mg_line_reader *bytes;
    const char *path;
    const mg_diag *diag;
    mg_status status;
    bool is_archive;
    mg_buffer archive;
    mg_zip_members members; /* those that are to be read */
    size_t next_member;
    char *name; /* of the array in hand */
    mg_array_levels array;
    bool has_level; /* that array has another */
};

bool mg_is_array_file(mg_line_reader *file)
{
    return mg_line_reader_starts_with(file, MG_NPY_MAGIC) ||
           mg_line_reader_starts_with(file, ZIP_MAGIC);
}

static ptrdiff_t read_raw(mg_stream *stream, void *into, size_t room)
{
    return (ptrdiff_t)mg_line_reader_bytes(((mg_array_file *)stream)->bytes, into, room);
}

static void leave_open(mg_stream *stream)
{
    (void)stream;
}

static void end_array(mg_array_file *file)
{
    if (file->array.stream)
        file->array.stream->close(file->array.stream);
    mg_buffer_free(&file->array.items);
    free(file->name);
    file->name = NULL;
    file->array = (mg_array_levels){0};
}

/* Takes over the stream and the name. */
static void begin_array(mg_array_file *file, mg_stream *stream, char *name)
{
    end_array(file);
    file->name = name;
    file->array = (mg_array_levels){.stream = stream, .name = name};
    const char *mistake = mg_npy_read_header(&file->array.header, stream);
    file->has_level = !mistake;
    if (mistake)
        file->status = mg_fail(file->diag, MG_IN_FILE(name), "%s", mistake);
}

static int key_length(const mg_zip_member *member)
{
    size_t ending = mg_ends_with(member->name, MEMBER_ENDING) ? strlen(MEMBER_ENDING) : 0;
    return (int)(strlen(member->name) - ending);
}

/* How like levels a member is, from 0 for not at all. */
static int32_t rank_of(const mg_zip_member *member)
{
    static const char *const words[] = {"level", "scene", "tiles", "grid", "map"};
    if (!mg_ends_with(member->name, MEMBER_ENDING))
        return 0;
    mg_npy_header header;
    mg_stream *stream = mg_zip_open(member);
    const char *mistake = mg_npy_read_header(&header, stream);
    stream->close(stream);
    bool is_named = false;
    for (size_t i = 0; i < MG_COUNT_OF(words); i++)
        is_named |= strncasecmp(member->name, words[i], strlen(words[i])) == 0;
    /* A list of strings is more often captions than rows. */
    bool is_list = mg_npy_has_strings(&header) && header.axes == 1;
    if (!mistake && !mg_may_hold_levels(&header))
        return 0;
    return is_list && !is_named ? 1 : 2 + is_named;
}

/* Keeps the members of the highest rank, and names the others. */
static void choose_members(mg_array_file *file)
{
    mg_zip_members *members = &file->members;
    int32_t *ranks = MG_NEW(int32_t, members->count);
    int32_t best = 1;
    bool has_arrays = false;
    for (size_t i = 0; i < members->count; i++) {
        ranks[i] = rank_of(&members->items[i]);
        best = mg_max(best, ranks[i]);
        has_arrays |= mg_ends_with(members->items[i].name, MEMBER_ENDING);
    }
    mg_buffer others = {0};
    size_t kept = 0;
    for (size_t i = 0; i < members->count; i++) {
        mg_zip_member member = members->items[i];
        if (ranks[i] == best) {
            members->items[kept++] = member;
            continue;
        }
        if (i - kept < MAX_NAMED)
            mg_buffer_printf(&others, "%s'%.*s'", i > kept ? ", " : "", key_length(&member),
                             member.name);
        else if (i - kept == MAX_NAMED)
            mg_buffer_puts(&others, " and others");
        free(member.name);
    }
    members->count = kept;
    mg_location location = MG_IN_FILE(file->path);
    if (!has_arrays)
        file->status = mg_fail(file->diag, location,
                               "this is a ZIP archive with no NumPy arrays in it; unpack it first");
    else if (kept == 0)
        file->status =
            mg_fail(file->diag, location,
                    "no array here has rows and columns (%s); save levels that have", others.data);
    else if (others.length > 0)
        mg_warn(file->diag, location,
                "passed over %s, beside arrays that are more like levels; save an array alone to "
                "read it",
                others.data);
    mg_buffer_free(&others);
    free(ranks);
}

static void open_archive(mg_array_file *file)
{
    (void)mg_read_up_to(&file->archive, &file->raw, (size_t)MG_MAX_ARRAY_BYTES + 1);
    const char *mistake = file->archive.length > MG_MAX_ARRAY_BYTES
                              ? "this archive is over the limit of 1 GiB; save its array as .npy"
                              : mg_zip_list(&file->members, &file->archive);
    if (mistake) {
        file->status = mg_fail(file->diag, MG_IN_FILE(file->path), "%s", mistake);
        mg_zip_members_free(&file->members);
    } else {
        choose_members(file);
    }
}

mg_array_file *mg_array_file_open(mg_line_reader *bytes, const char *path, const mg_diag *diag)
{
    mg_array_file *file = MG_NEW(mg_array_file, 1);
    *file = (mg_array_file){.raw = {read_raw, leave_open},
                            .bytes = bytes,
                            .path = path,
                            .diag = diag,
                            .is_archive = mg_line_reader_starts_with(bytes, ZIP_MAGIC)};
    if (file->is_archive)
        open_archive(file);
    else
        begin_array(file, &file->raw, mg_strdup(path));
    return file;
}

/* np.save may be called on one open file many times. */
static bool has_another_array(mg_array_file *file)
{
    return !file->is_archive && file->status == MG_OK && !mg_line_reader_is_at_end(file->bytes);
}

bool mg_array_file_seek(mg_array_file *file)
{
    if (!file->has_level && has_another_array(file))
        begin_array(file, &file->raw, mg_strdup(file->path));
    while (!file->has_level && file->next_member < file->members.count) {
        const mg_zip_member *member = &file->members.items[file->next_member++];
        begin_array(file, mg_zip_open(member),
                    mg_format("%s['%.*s']", file->path, key_length(member), member->name));
    }
    return file->has_level;
}

void mg_array_file_take(mg_array_file *file, mg_grid *grid)
{
    file->has_level = mg_add_array_level(&file->array, grid);
    /* A member's checksum is only known at its end. */
    mg_buffer rest = {0};
    if (file->is_archive && !file->has_level && grid->status == MG_OK &&
        (!mg_read_up_to(&rest, file->array.stream, 1) || rest.length > 0))
        grid->status = mg_fail(file->diag, MG_IN_FILE(file->name), "%s", mg_npy_damaged);
    mg_buffer_free(&rest);
    if (grid->fatal) {
        file->status = MG_ERROR;
        file->next_member = file->members.count;
    }
}

mg_status mg_array_file_close(mg_array_file *file)
{
    if (!file)
        return MG_OK;
    mg_status status = file->status;
    end_array(file);
    mg_zip_members_free(&file->members);
    mg_buffer_free(&file->archive);
    free(file);
    return status;
}
