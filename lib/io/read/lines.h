/* The lines of a text, with its comments told apart. */
#ifndef POLYFLOW_IO_READ_LINES_H
#define POLYFLOW_IO_READ_LINES_H

#include "io/common/span.h"

typedef enum {
    LINE_BLANK, /* or a spreadsheet's row of empty cells */
    LINE_COMMENT,
    LINE_CONTENT
} polyflow_line_kind;

typedef struct {
    const char *next; /* where the line after this one starts */
    size_t number;
    polyflow_line_kind kind;
    span text; /* a comment without its mark, or content without a comment at its end */
} polyflow_line;

/* Moves on by one line. False at the end of the text. */
bool polyflow_next_line(polyflow_line *line);

polyflow_status polyflow_check_line_length(span text, size_t number);

#endif
