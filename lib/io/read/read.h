/* From the bytes of a file to a curve or a region. */
#ifndef POLYFLOW_IO_READ_READ_H
#define POLYFLOW_IO_READ_READ_H

#include <polyflow/region.h>
#include <stdbool.h>

typedef struct {
    unsigned flags;
    const char *feature;
    bool only_wkt;
    polyflow_curve **curve; /* where the result goes; one of the two is null */
    polyflow_region **region;
} polyflow_read_request;

/* All of the reader after the loading: `bytes` is overwritten, and holds size + 1. */
polyflow_status polyflow_parse(char *bytes, size_t size, const polyflow_read_request *request);

#endif
