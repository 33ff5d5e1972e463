/* The layouts are those of PKWARE's APPNOTE.TXT. An archive that fits our limit needs nothing of
 * ZIP64 in its directory, though NumPy puts that in each member's own header. */
#include "zip.h"

#include "inflate.h"
#include "little_endian.h"

enum {
    END_BYTES = 22, /* of each record, without the names and remarks that follow it */
    ENTRY_BYTES = 46,
    HEADER_BYTES = 30,
    MAX_COMMENT = 0xffff,
    ENCRYPTED = 1, /* a flag */
    STORED = 0,    /* a method */
    DEFLATED = 8,
};

static const char damaged[] = "this archive is damaged or cut short; save or copy it again";

static size_t field(const char *record, size_t at, size_t size)
{
    return (size_t)mg_little_endian(record + at, size);
}

static bool holds(const mg_buffer *archive, size_t at, size_t bytes)
{
    return at <= archive->length && bytes <= archive->length - at;
}

/* NULL unless a record with that signature is there. */
static const char *record_at(const mg_buffer *archive, size_t at, size_t bytes,
                             const char *signature)
{
    return holds(archive, at, bytes) && memcmp(archive->data + at, signature, 4) == 0
               ? archive->data + at
               : NULL;
}

static const char *find_end(const mg_buffer *archive)
{
    const char *end = NULL;
    for (size_t back = END_BYTES;
         !end && back <= archive->length && back <= END_BYTES + MAX_COMMENT; back++)
        end = record_at(archive, archive->length - back, END_BYTES, "PK\5\6");
    return end;
}

static const char *add_member(mg_zip_members *members, const mg_buffer *archive, const char *entry)
{
    size_t method = field(entry, 10, 2);
    size_t length = field(entry, 20, 4);
    size_t at = field(entry, 42, 4);
    const char *header = record_at(archive, at, HEADER_BYTES, "PK\3\4");
    if (!header)
        return damaged;
    at += HEADER_BYTES + field(header, 26, 2) + field(header, 28, 2);
    if (!holds(archive, at, length))
        return damaged;
    if (field(entry, 8, 2) & ENCRYPTED || (method != STORED && method != DEFLATED))
        return "this archive is encrypted, or packed as NumPy never does; unpack it first";
    MG_PUSH(members, (mg_zip_member){.name = mg_strndup(entry + ENTRY_BYTES, field(entry, 28, 2)),
                                     .bytes = archive->data + at,
                                     .length = length,
                                     .is_deflated = method == DEFLATED,
                                     .crc = (uint32_t)field(entry, 16, 4)});
    return NULL;
}

const char *mg_zip_list(mg_zip_members *members, const mg_buffer *archive)
{
    const char *end = find_end(archive);
    if (!end)
        return damaged;
    /* The directory's size is gone by, since its count of entries stops at 65,535. */
    size_t at = field(end, 16, 4);
    size_t stop = at + field(end, 12, 4);
    const char *mistake = NULL;
    while (at < stop && !mistake) {
        const char *entry = record_at(archive, at, ENTRY_BYTES, "PK\1\2");
        if (!entry || !holds(archive, at + ENTRY_BYTES, field(entry, 28, 2)))
            return damaged;
        mistake = add_member(members, archive, entry);
        at += ENTRY_BYTES + field(entry, 28, 2) + field(entry, 30, 2) + field(entry, 32, 2);
    }
    return mistake;
}

mg_stream *mg_zip_open(const mg_zip_member *member)
{
    return mg_unpacking_stream(member->bytes, member->length,
                               member->is_deflated ? MG_PACKED_RAW : MG_PACKED_NOT, &member->crc);
}

void mg_zip_members_free(mg_zip_members *members)
{
    for (size_t i = 0; i < members->count; i++)
        free(members->items[i].name);
    free(members->items);
    *members = (mg_zip_members){0};
}
