/* A text of titles, comments and a header, and then one point in each row. */
#include "core/error.h"
#include "io/read/columns.h"
#include "io/read/points.h"

#include <string.h>

enum {
    MOST_TITLES = 1000
};

typedef struct {
    polyflow_line line;
    polyflow_columns columns;
    polyflow_line count_line; /* a lone whole number above the rows; number 0 if there is none */
    size_t titles;            /* the lines above the rows, without comments */
    polyflow_line first_title;
    bool is_wkt;
    size_t point_line, comma_line; /* the first with each decimal mark, or 0 */
    bool comma_is_decimal;         /* some comma cannot be a thousands separator */
} table;

static bool is_whole_number(span text) {
    return polyflow_span_is_number(text) && polyflow_span_find(text, "+-.,eEdD") == text.end;
}

static polyflow_status report_no_rows(const table *t) {
    const polyflow_line *title = &t->first_title;
    REQUIRE(title->number > 0, POLYFLOW_ERROR_FORMAT,
            "there are no points: the file is empty, or holds only comments");
    const bool markup = strchr("{[<", *polyflow_span_trim(title->text).begin) != NULL;
    return FAILURE(POLYFLOW_ERROR_FORMAT,
                   "line %zu: neither \"%.*s\" nor any line up to line %zu is a point; %s",
                   title->number, EXCERPT(title->text), t->line.number,
                   markup ? "JSON and XML are not read, so export the outline as CSV or WKT"
                          : "give two numbers on each line, or a header that names the x and y "
                            "columns, or a WKT POLYGON");
}

static polyflow_status note_title(table *t) {
    if (t->titles++ == 0) {
        t->first_title = t->line;
    }
    if (t->titles > MOST_TITLES) {
        return report_no_rows(t);
    }
    if (is_whole_number(polyflow_span_trim(t->line.text))) {
        REQUIRE(t->count_line.number == 0, POLYFLOW_ERROR_FORMAT,
                "line %zu: one number, but a point needs x and y on the same line", t->line.number);
        t->count_line = t->line;
    }
    return POLYFLOW_OK;
}

/* Moves to the first row, or to a WKT geometry. */
static polyflow_status skip_preamble(table *t) {
    polyflow_columns header = {0};
    while (polyflow_next_line(&t->line)) {
        t->is_wkt =
            t->line.kind == LINE_CONTENT && !header.named && polyflow_line_has_wkt(t->line.text);
        if (t->is_wkt) {
            return POLYFLOW_OK;
        }
        TRY(polyflow_check_line_length(t->line.text, t->line.number));
        if (t->line.kind == LINE_CONTENT) {
            TRY(polyflow_find_columns(&t->line, &header, &t->columns));
            if (t->columns.line > 0) {
                return POLYFLOW_OK;
            }
            TRY(note_title(t));
        }
        polyflow_note_header(&t->line, &header);
    }
    return report_no_rows(t);
}

/* As 12,345 does, and neither 0,345 nor 12,34. */
static bool may_group_thousands(span number, const char *comma) {
    number.begin += !is_digit(*number.begin);
    return *number.begin != '0' && comma - number.begin <= 3 && number.end - comma == 4 &&
           is_whole_number((span){comma + 1, number.end});
}

static polyflow_status read_coordinate(table *t, span field, size_t line, double *value) {
    TRY(polyflow_span_to_number(field, line, value));
    const char *mark = polyflow_span_find(field, ".,");
    if (mark == field.end) {
        return POLYFLOW_OK;
    }
    size_t *first = *mark == '.' ? &t->point_line : &t->comma_line;
    *first = *first > 0 ? *first : line;
    if (*mark == ',' && (t->columns.delimiter == ';' || !may_group_thousands(field, mark))) {
        t->comma_is_decimal = true;
    }
    REQUIRE(t->point_line == 0 || t->comma_line == 0, POLYFLOW_ERROR_FORMAT,
            "line %zu: a number has a point on line %zu and a comma on line %zu, so one may "
            "separate thousands; use one decimal mark, and no other",
            line, t->point_line, t->comma_line);
    return POLYFLOW_OK;
}

/* Extends the row over the line breaks inside a quoted field that starts at `quote`. */
static polyflow_status join_quoted_lines(table *t, const char *quote, span *row) {
    const size_t first = t->line.number;
    const char *end = quote;
    do {
        end = strchr(end + 1, '"');
        REQUIRE(end != NULL, POLYFLOW_ERROR_FORMAT,
                "line %zu: a quote opens and never closes; close it or remove it", first);
        end++;
    } while (*end == '"');
    REQUIRE(*end == t->columns.delimiter || *end == '\n' || *end == '\0', POLYFLOW_ERROR_FORMAT,
            "line %zu: a quote opens, and the next one does not end a field; close it or remove it",
            first);
    while (t->line.next < end) {
        polyflow_next_line(&t->line);
    }
    row->end = end + strcspn(end, "\n");
    return polyflow_check_line_length(*row, first);
}

static polyflow_status check_column_count(const polyflow_columns *columns, span row, size_t line,
                                          size_t count) {
    /* Between spaces, a missing field shifts those after it. */
    const bool short_row = count < columns->count && (columns->delimiter == ' ' || count < 2);
    REQUIRE(count <= columns->count && !short_row, POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" has %zu column%s, but line %zu has %zu; give every row the same "
            "columns and delimiter, and put # before a remark",
            line, EXCERPT(row), count, count == 1 ? "" : "s", columns->line, columns->count);
    return POLYFLOW_OK;
}

static polyflow_status check_other_field(const table *t, span field, size_t column, size_t line) {
    REQUIRE(t->columns.named || is_empty(field) || column >= t->columns.count,
            POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" stands in a column without a name; remove that column, or add a "
            "header that names x and y",
            line, EXCERPT(field));
    REQUIRE(
        !polyflow_span_is_one_of(field, "total total: totals sum mean average"),
        POLYFLOW_ERROR_FORMAT,
        "line %zu: \"%.*s\" marks a row that sums up the others; remove it, or relabel it if it "
        "is a point",
        line, EXCERPT(field));
    return POLYFLOW_OK;
}

static polyflow_status read_row(table *t, vec2 *point) {
    const polyflow_columns *columns = &t->columns;
    const size_t line = t->line.number;
    span row = t->line.text;
    TRY(polyflow_check_line_length(row, line));
    span x = {row.end, row.end};
    span y = x;
    size_t count = 0;
    polyflow_row fields = fields_of(row, columns->delimiter);
    span field;
    for (size_t i = 0; polyflow_next_field(&fields, &field); i++) {
        if (fields.open_quote) {
            const char *quote =
                polyflow_span_find((span){field.begin - fields.quoted, row.end}, "\"");
            TRY(join_quoted_lines(t, quote, &row));
            fields.rest = (span){quote, row.end};
            polyflow_next_field(&fields, &field);
        }
        count = is_empty(field) ? count : i + 1;
        if (i == columns->x || i == columns->y) {
            *(i == columns->x ? &x : &y) = field;
        } else {
            TRY(check_other_field(t, field, i, line));
        }
    }
    TRY(check_column_count(columns, row, line, count));
    TRY(read_coordinate(t, x, line, &point->x));
    return read_coordinate(t, y, line, &point->y);
}

static polyflow_status read_rows(table *t, polyflow_points *points) {
    bool after_gap = false;
    do {
        const size_t line = t->line.number;
        const bool is_row = t->line.kind == LINE_CONTENT;
        if (is_row) {
            vec2 point = {0, 0};
            TRY(read_row(t, &point));
            TRY(polyflow_points_add(points, point, line, after_gap));
        }
        after_gap = !is_row;
    } while (polyflow_next_line(&t->line));
    REQUIRE(t->comma_line == 0 || t->comma_is_decimal, POLYFLOW_ERROR_FORMAT,
            "line %zu: every comma in the numbers could be a decimal comma or separate thousands; "
            "use decimal points, or semicolons between the columns",
            t->comma_line);
    return POLYFLOW_OK;
}

static polyflow_status check_count_line(const polyflow_line *line, size_t count) {
    if (line->number == 0) {
        return POLYFLOW_OK;
    }
    double stated = 0;
    TRY(polyflow_span_to_number(polyflow_span_trim(line->text), line->number, &stated));
    REQUIRE(stated == (double)count, POLYFLOW_ERROR_FORMAT,
            "line %zu: the lone number %.15g is not the number of points, which is %zu; mend it, "
            "or put # before a title",
            line->number, stated, count);
    return POLYFLOW_OK;
}

/* pandas heads unnamed columns "0,1", and then gives every number a decimal point. */
static bool may_start_with_column_numbers(const char *text) {
    if (strncmp(text, "0,1\n", 4) != 0) {
        return false;
    }
    for (const char *c = text + 4; *c != '\0'; c += strspn(c, ",\n")) {
        const span field = {c, c + strcspn(c, ",\n")};
        if (polyflow_span_find(field, ".e") == field.end) {
            return false;
        }
        c = field.end;
    }
    return true;
}

polyflow_status polyflow_parse_text(const char *text, polyflow_points *points) {
    table t = {.line = {.next = text}};
    TRY(skip_preamble(&t));
    if (t.is_wkt) {
        return polyflow_parse_wkt(t.line, points);
    }
    TRY(read_rows(&t, points));
    REQUIRE(!may_start_with_column_numbers(text), POLYFLOW_ERROR_FORMAT,
            "line 1: \"0,1\" may be a point, or the header that pandas gives unnamed columns; put "
            "the header x,y above it or in its place");
    TRY(check_count_line(&t.count_line, points->count));
    if (!t.columns.named) {
        TRY(polyflow_apply_count_row(points));
    }
    return polyflow_check_one_ring(points);
}
