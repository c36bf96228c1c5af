/* From the bytes of a file to plain text. */
#ifndef POLYFLOW_IO_COMMON_UNICODE_H
#define POLYFLOW_IO_COMMON_UNICODE_H

#include <polyflow/status.h>
#include <stddef.h>
#include <stdint.h>

/* The length of the UTF-8 character that starts a null-terminated string; 0 if it is malformed. */
size_t polyflow_utf8_decode(const char *text, uint32_t *code);

/* Rewrites UTF-8, UTF-16, UTF-32 or a code page in place, as a null-terminated UTF-8 string with
 * ASCII line feeds, spaces and minus signs. `bytes` holds size + 1. Refuses binary data. */
polyflow_status polyflow_decode_text(char *bytes, size_t size);

#endif
