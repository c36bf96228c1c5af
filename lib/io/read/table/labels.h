/* Labels that hold the mark of a comment. */
#ifndef POLYFLOW_IO_READ_TABLE_LABELS_H
#define POLYFLOW_IO_READ_TABLE_LABELS_H

#include "io/read/table/columns.h"

/* What it means when a whole row starts with such a mark, outside quotes, in a column of labels. */
typedef enum {
    MARKS_UNSEEN,
    MARKS_ARE_LABELS,   /* every row has one */
    MARKS_ARE_COMMENTS, /* the column holds numbers, which never start with one */
    MARKS_ARE_DOUBTFUL
} polyflow_mark_meaning;

typedef struct {
    polyflow_line header; /* or the start of the text */
    polyflow_mark_meaning meaning;
} polyflow_marks;

/* Gives a line back what was taken for its comment, if that is part of a row of these columns. */
polyflow_status polyflow_restore_label(polyflow_line *line, const polyflow_columns *columns,
                                       polyflow_marks *marks);

#endif
