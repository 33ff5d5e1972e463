/* Bytes as base64 text, as in RFC 4648. */
#ifndef MARIOGEN_BASE_BASE64_H
#define MARIOGEN_BASE_BASE64_H

#include "mariogen/base/text.h"

#define MG_BASE64_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

/** Adds the bytes on one line, padded with `=`. */
void mg_put_base64(mg_buffer *out, const void *bytes, size_t length);

#endif
