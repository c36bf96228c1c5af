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
    span text;  /* a comment without its mark, or content without a comment at its end */
    span whole; /* with both, for a table in which they may belong to a label */
} polyflow_line;

/* Moves on by one line. False at the end of the text. */
bool polyflow_next_line(polyflow_line *line);

/* The first line of content after this one; a blank line if there is none. */
polyflow_line polyflow_content_after(polyflow_line line);

/* Whether a comment's mark may instead start a label: it is in quotes, or no space follows it. */
bool polyflow_may_start_with_label(const polyflow_line *line);

/* Takes the brackets off a row of a printed array, such as "[[1 2]" or "(1, 2),". False, with the
 * text unchanged, for any other line. */
bool polyflow_strip_brackets(span *text);

polyflow_status polyflow_check_line_length(span text, size_t number);

#endif
