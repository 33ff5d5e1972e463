/* The members of a ZIP archive that is held in memory. */
#ifndef MARIOGEN_LEVEL_ZIP_H
#define MARIOGEN_LEVEL_ZIP_H

#include "mariogen/base/source.h"

typedef struct {
    char *name;
    const char *bytes; /* within the archive */
    size_t length;
    bool is_deflated;
    uint32_t crc;
} mg_zip_member;

typedef MG_LIST(mg_zip_member) mg_zip_members;

/** Appends the members. Returns what is wrong with the archive, or NULL. */
const char *mg_zip_list(mg_zip_members *members, const mg_buffer *archive);

/** The member's contents, for the caller to close. */
mg_stream *mg_zip_open(const mg_zip_member *member);

void mg_zip_members_free(mg_zip_members *members);

#endif
