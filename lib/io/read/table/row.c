#include "io/read/table/row.h"

#include "core/error.h"

#include <string.h>

/* As 12,345 does, and neither 0,345 nor 12,34. */
static bool may_group_thousands(span number, const char *comma) {
    number.begin += !is_digit(*number.begin);
    return *number.begin != '0' && comma - number.begin <= 3 && number.end - comma == 4 &&
           polyflow_span_is_digits((span){comma + 1, number.end});
}

static polyflow_status read_coordinate(polyflow_row_reader *reader, span field, size_t line,
                                       double *value) {
    TRY(polyflow_span_to_number(field, line, value));
    const char *mark = polyflow_span_find(field, ".,");
    if (mark == field.end) {
        return POLYFLOW_OK;
    }
    size_t *first = *mark == '.' ? &reader->point_line : &reader->comma_line;
    *first = *first > 0 ? *first : line;
    if (*mark == ',' && (reader->columns.delimiter == ';' || !may_group_thousands(field, mark))) {
        reader->comma_is_decimal = true;
    }
    REQUIRE(reader->point_line == 0 || reader->comma_line == 0, POLYFLOW_ERROR_FORMAT,
            "line %zu: a number has a point on line %zu and a comma on line %zu, so one may "
            "separate thousands; use one decimal mark, and no other",
            line, reader->point_line, reader->comma_line);
    return POLYFLOW_OK;
}

/* Extends the row over the line breaks inside a quoted field that starts at `quote`. */
static polyflow_status join_quoted_lines(polyflow_line *line, char delimiter, const char *quote,
                                         span *row) {
    const size_t first = line->number;
    const char *end = quote;
    do {
        end = strchr(end + 1, '"');
        REQUIRE(end != NULL, POLYFLOW_ERROR_FORMAT,
                "line %zu: a quote opens and never closes; close it or remove it", first);
        end++;
    } while (*end == '"');
    REQUIRE(*end == delimiter || *end == '\n' || *end == '\0', POLYFLOW_ERROR_FORMAT,
            "line %zu: a quote opens, and the next one does not end a field; close it or remove it",
            first);
    while (line->next < end) {
        polyflow_next_line(line);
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

static polyflow_status check_other_field(const polyflow_row_reader *reader, span field,
                                         size_t column, size_t line) {
    REQUIRE(reader->columns.named || is_empty(field) || column >= reader->columns.count,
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

/* The column's bit if its label differs from the one above. An empty cell repeats that one. */
static uint32_t note_label(polyflow_row_reader *reader, span field, size_t column) {
    if (column >= MOST_LABELS || is_empty(field)) {
        return 0;
    }
    const bool same = polyflow_span_equals(field, reader->labels[column]);
    reader->labels[column] = field;
    return same ? 0 : UINT32_C(1) << column;
}

polyflow_status polyflow_read_row(polyflow_row_reader *reader, polyflow_line *at, bool after_gap,
                                  polyflow_points *points) {
    const polyflow_columns *columns = &reader->columns;
    const size_t line = at->number;
    polyflow_place place = {.line = (uint32_t)line, .after_gap = after_gap};
    span row = at->text;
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
            TRY(join_quoted_lines(at, columns->delimiter, quote, &row));
            fields.rest = (span){quote, row.end};
            polyflow_next_field(&fields, &field);
        }
        count = is_empty(field) ? count : i + 1;
        if (i == columns->x || i == columns->y) {
            *(i == columns->x ? &x : &y) = field;
        } else {
            TRY(check_other_field(reader, field, i, line));
            place.new_labels |= note_label(reader, field, i);
        }
    }
    TRY(check_column_count(columns, row, line, count));
    vec2 point = {0, 0};
    TRY(read_coordinate(reader, x, line, &point.x));
    TRY(read_coordinate(reader, y, line, &point.y));
    return polyflow_points_add(points, point, place);
}

polyflow_status polyflow_check_decimal_mark(const polyflow_row_reader *reader) {
    REQUIRE(reader->comma_line == 0 || reader->comma_is_decimal, POLYFLOW_ERROR_FORMAT,
            "line %zu: every comma in the numbers could be a decimal comma or separate thousands; "
            "use decimal points, or semicolons between the columns",
            reader->comma_line);
    return POLYFLOW_OK;
}
