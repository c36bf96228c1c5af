/* From the bytes of a file to a curve. */
#ifndef POLYFLOW_IO_READ_READ_H
#define POLYFLOW_IO_READ_READ_H

#include <polyflow/curve.h>

/* All of the reader after the loading: `bytes` is overwritten, and holds size + 1. */
polyflow_status polyflow_parse_curve(char *bytes, size_t size, unsigned flags,
                                     polyflow_curve **out);

#endif
