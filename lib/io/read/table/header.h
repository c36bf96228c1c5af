/* The names in a header, and the columns that they point to. */
#ifndef POLYFLOW_IO_READ_TABLE_HEADER_H
#define POLYFLOW_IO_READ_TABLE_HEADER_H

#include "io/read/lines.h"

#include <stdint.h>

enum {
    MOST_LABELS = 32 /* the columns that are watched for a label of rings, as bits of a word */
};

typedef struct {
    size_t line; /* of the header, or else of the first row; 0 while there are no columns */
    char delimiter;
    size_t count; /* up to the last that is not empty */
    size_t x, y;
    uint32_t ring_labels; /* a bit for each column with a name such as "ring" */
    bool named;
    bool named_twice; /* more than one column could be x, or y */
    bool prose;       /* the names may be words of a title or a comment */
} polyflow_columns;

/* Takes the line as a header if it names both coordinates. Otherwise leaves `header` as it is. */
void polyflow_note_header(const polyflow_line *line, polyflow_columns *header);

#endif
