/* The grammar of well-known text. */
#ifndef POLYFLOW_IO_READ_GIS_WKT_H
#define POLYFLOW_IO_READ_GIS_WKT_H

#include "io/read/gis/features.h"

typedef struct {
    span token; /* a word, a number or one other character; empty at the end of the text */
    size_t line;
} wkt_scanner;

void polyflow_wkt_advance(wkt_scanner *s);

static inline bool is_at(const wkt_scanner *s, const char *words) {
    return polyflow_span_is_one_of(s->token, words);
}

/* Moves on to the next geometry that starts before `end`. */
bool polyflow_wkt_find(wkt_scanner *s, const char *end);

/* Whether the geometry that the scanner is at starts with a polygon or a closed line. `ring` is
 * the text of its first points. */
bool polyflow_wkt_first_ring(wkt_scanner s, span *ring);

/* Reads the geometry that the scanner is at, and leaves it at the last token of that. */
polyflow_status polyflow_wkt_read(wkt_scanner *s, polyflow_features *features);

#endif
