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
    line->text = line->whole = (span){begin, end};
    line->kind = LINE_BLANK;
    if (!has_only_empty_cells(begin, end)) {
        const span trimmed = polyflow_span_trim(line->text);
        const size_t mark = comment_mark(trimmed);
        line->kind = mark > 0 ? LINE_COMMENT : LINE_CONTENT;
        line->text = mark > 0 ? (span){trimmed.begin + mark, end} : without_comment(line->text);
    }
    return true;
}

polyflow_line polyflow_content_after(polyflow_line line) {
    while (polyflow_next_line(&line)) {
        if (line.kind == LINE_CONTENT) {
            return line;
        }
    }
    return (polyflow_line){
        line.next, line.number, LINE_BLANK, {line.next, line.next}, {line.next, line.next}};
}

bool polyflow_may_start_with_label(const polyflow_line *line) {
    return line->kind == LINE_COMMENT &&
           (*polyflow_span_trim(line->whole).begin == '"' || *line->text.begin != ' ');
}

bool polyflow_strip_brackets(span *text) {
    const char *open = polyflow_span_find(*text, "[({");
    const size_t depth = strspn(open, "[({ \t");
    if (open + depth >= text->end) {
        return false;
    }
    const span inside = {open + depth, polyflow_span_find((span){open, text->end}, "])}")};
    const char *rest = inside.end + strspn(inside.end, "])},; \t");
    /* A name, as in "array([[", stands only before the brackets of the whole array. */
    const bool starts =
        is_empty(polyflow_span_trim((span){text->begin, open})) || strspn(open, "[({") > 1;
    const bool ends = rest >= text->end || strncmp(rest, "dtype=", 6) == 0;
    if (!starts || !ends || inside.end == text->end ||
        polyflow_span_find(inside, "0123456789") == inside.end) {
        return false;
    }
    *text = inside;
    return true;
}

polyflow_status polyflow_check_line_length(span text, size_t number) {
    REQUIRE(length_of(text) <= POLYFLOW_MAX_LINE_BYTES, POLYFLOW_ERROR_LIMIT,
            "line %zu: longer than the limit of %d bytes; put one point on each line", number,
            POLYFLOW_MAX_LINE_BYTES);
    return POLYFLOW_OK;
}
