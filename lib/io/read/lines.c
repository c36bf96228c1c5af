#include "io/read/lines.h"

#include "core/error.h"

#include <polyflow/io.h>
#include <string.h>

/* The length of the mark that makes this line a comment. A CSV writer may have quoted it. What a
 * spreadsheet prints for a failed formula is no comment, but a point that is missing. */
static size_t comment_mark(span line) {
    const char *c = line.begin + (*line.begin == '"');
    const span first = {c, polyflow_span_find((span){c, line.end}, " \t,;|\"")};
    if (polyflow_span_is_one_of(first, "#n/a #nv #value! #ref! #div/0! #num! #name? #null!")) {
        return 0;
    }
    return strncmp(c, "//", 2) == 0 ? 2 : strspn(c, "#%!`");
}

/* A comment after the fields starts with a space and #. Inside quotes that is text. */
static span without_comment(span line) {
    bool quoted = false;
    for (const char *c = line.begin + 1; c < line.end; c++) {
        quoted ^= c[-1] == '"';
        if (*c == '#' && c[-1] == ' ' && !quoted && (c + 1 == line.end || !is_digit(c[1]))) {
            return (span){line.begin, c};
        }
    }
    return line;
}

static bool has_only_empty_cells(const char *begin, const char *end) {
    while (begin < end && (strchr(" \t,;|", *begin) != NULL || strncmp(begin, "\"\"", 2) == 0)) {
        begin += *begin == '"' ? 2 : 1;
    }
    return begin == end;
}

bool polyflow_next_line(polyflow_line *line) {
    const char *begin = line->next;
    if (*begin == '\0') {
        return false;
    }
    const char *end = begin + strcspn(begin, "\n");
    line->next = end + (*end == '\n');
    line->number++;
    line->text = (span){begin, end};
    line->kind = LINE_BLANK;
    if (!has_only_empty_cells(begin, end)) {
        const span trimmed = polyflow_span_trim(line->text);
        const size_t mark = comment_mark(trimmed);
        line->kind = mark > 0 ? LINE_COMMENT : LINE_CONTENT;
        line->text = mark > 0 ? (span){trimmed.begin + mark, end} : without_comment(line->text);
    }
    return true;
}

polyflow_status polyflow_check_line_length(span text, size_t number) {
    REQUIRE(length_of(text) <= POLYFLOW_MAX_LINE_BYTES, POLYFLOW_ERROR_LIMIT,
            "line %zu: longer than the limit of %d bytes; put one point on each line", number,
            POLYFLOW_MAX_LINE_BYTES);
    return POLYFLOW_OK;
}
