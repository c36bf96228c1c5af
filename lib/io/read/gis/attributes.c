#include "io/read/gis/attributes.h"

#include "io/read/gis/wkt.h"

const char *polyflow_end_of_row(const char *c, bool at_field) {
    for (; *c != '\0' && *c != '\n'; c++) {
        if (*c == '"' && at_field) {
            const char *close = strchr(c + 1, '"');
            while (close != NULL && close[1] == '"') {
                close = strchr(close + 2, '"');
            }
            c = close != NULL ? close : c;
        }
        at_field = strchr(",;|\t", *c) != NULL;
    }
    return c;
}

static span row_at(const char *begin) {
    return (span){begin, polyflow_end_of_row(begin, true)};
}

/* A wrong delimiter leaves other cells in the field, or cuts the geometry short. */
static bool is_geometry(span field) {
    wkt_scanner s = {{field.begin, field.begin}, 0};
    if (!polyflow_wkt_find(&s, field.end)) {
        return false;
    }
    const span prefix = {field.begin, s.token.begin};
    const span word = {field.end - (length_of(field) > 5 ? 5 : 0), field.end};
    return (is_empty(prefix) ||
            polyflow_span_is_one_of((span){prefix.begin, polyflow_span_find(prefix, "=")},
                                    "srid")) &&
           (field.end[-1] == ')' || polyflow_span_is_one_of(word, "empty"));
}

static polyflow_attributes find_geometry_column(span row) {
    for (const char *delimiter = ",\t|;"; *delimiter != '\0'; delimiter++) {
        polyflow_row fields = fields_of(row, *delimiter);
        span field;
        for (size_t i = 0; polyflow_next_field(&fields, &field); i++) {
            if (is_geometry(field) &&
                (i > 0 || !is_empty(fields.rest) || fields.rest.begin[-1] == *delimiter)) {
                return (polyflow_attributes){*delimiter, i, {row.begin, row.begin}, 0};
            }
        }
    }
    return (polyflow_attributes){.header = {row.begin, row.begin}};
}

static bool has_delimiter(const polyflow_attributes *columns, span row) {
    return columns->delimiter != '\0' &&
           memchr(row.begin, columns->delimiter, length_of(row)) != NULL;
}

/* As psql and Markdown draw one below a header. */
static bool is_rule(span row) {
    return strspn(row.begin, "-+|: ") >= length_of(row);
}

bool polyflow_is_null_row(const polyflow_attributes *columns, span row) {
    if (!has_delimiter(columns, row)) {
        return false;
    }
    polyflow_row fields = fields_of(row, columns->delimiter);
    span field = row;
    for (size_t i = 0; i <= columns->geometry; i++) {
        if (!polyflow_next_field(&fields, &field)) {
            return i == columns->geometry &&
                   (row.end[-1] == columns->delimiter || row.end[-1] == ' ');
        }
    }
    return is_empty(field) || polyflow_span_is_one_of(field, "\\n null na none");
}

polyflow_attributes polyflow_find_attributes(const char *text, const polyflow_line *first) {
    polyflow_attributes columns = find_geometry_column(row_at(first->whole.begin));
    polyflow_line line = {.next = text};
    bool is_below_text = false;
    while (polyflow_next_line(&line) && line.number < first->number) {
        if (has_empty_cells(&line) ||
            (line.kind == LINE_CONTENT && polyflow_is_null_row(&columns, line.whole))) {
            columns.null_rows += is_below_text;
        } else if (line.kind == LINE_CONTENT && !is_rule(line.whole)) {
            is_below_text = true;
            columns.null_rows = 0;
            columns.header = has_delimiter(&columns, line.whole) ? line.whole : columns.header;
        }
    }
    return columns;
}

void polyflow_begin_row(const polyflow_attributes *columns, const char *row,
                        polyflow_features *features) {
    polyflow_begin_feature(features);
    if (columns->delimiter == '\0' || features->query == NULL) {
        return;
    }
    polyflow_row names = fields_of(columns->header, columns->delimiter);
    polyflow_row values = fields_of(row_at(row), columns->delimiter);
    for (span value; polyflow_next_field(&values, &value);) {
        span name = {row, row};
        polyflow_next_field(&names, &name);
        polyflow_offer_property(features, name, value);
    }
}
