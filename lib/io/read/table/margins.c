#include "io/read/table/margins.h"

#include "core/error.h"
#include "geometry/box.h"
#include "io/read/gis/wkt_rows.h"
#include "io/read/table/shape.h"

bool polyflow_is_row(span line, const polyflow_columns *columns) {
    polyflow_row_shape shape;
    return polyflow_fills_columns(line, columns) || polyflow_is_sound_row(line, &shape) ||
           polyflow_line_has_wkt(line);
}

/* Cells between delimiters are the table's, whatever they hold. Words between spaces are not. */
static bool has_cells(const polyflow_row_shape *shape, const polyflow_columns *columns,
                      bool after_gap) {
    if (!shape->is_delimited) {
        return !after_gap && shape->width == columns->count &&
               (shape->resembling > 0 || shape->with_letters == 0);
    }
    return shape->width > 1 && (!after_gap || shape->resembling > 0 || shape->first > 0);
}

/* The last row of a file that was cut short. */
static bool is_fragment(span line, const polyflow_columns *columns, bool after_gap) {
    const span text = polyflow_span_trim(line);
    return polyflow_span_is_number(text) || polyflow_span_is_one_of(text, "- + . -. nan") ||
           (starts_with_label(columns) && !after_gap);
}

/* As in "Thickness: 9.5". */
static bool starts_with_key(span line) {
    const span text = polyflow_span_trim(line);
    const char *end = polyflow_span_find(text, " \t,;|");
    return is_letter(*text.begin) && end[-1] == ':';
}

bool polyflow_is_damaged_last_row(span line, const polyflow_columns *columns, bool after_gap) {
    polyflow_row_shape shape = polyflow_shape_of(line, columns->delimiter);
    return is_fragment(line, columns, after_gap) ||
           (!starts_with_key(line) &&
            (has_cells(&shape, columns, after_gap) || polyflow_is_damaged_row(line, &shape)));
}

bool polyflow_may_be_domain(const polyflow_line *line) {
    polyflow_row_shape shape;
    return polyflow_is_sound_row(line->text, &shape) && (shape.fields == 4 || shape.fields == 5) &&
           polyflow_is_sound_row(polyflow_content_after(*line).text, &shape) && shape.fields == 2;
}

polyflow_status polyflow_check_domain(const polyflow_line *line, const polyflow_points *points) {
    polyflow_row_shape shape;
    if (line->number == 0 || !polyflow_is_sound_row(line->text, &shape)) {
        return POLYFLOW_OK;
    }
    polyflow_row fields = fields_of(line->text, shape.delimiter);
    double limits[4] = {0};
    span field;
    for (size_t i = 0; i < 4 && polyflow_next_field(&fields, &field); i++) {
        TRY(polyflow_span_to_number(field, line->number, &limits[i]));
    }
    const box bounds = box_around(points->x, points->count);
    REQUIRE(limits[0] < bounds.low.x && bounds.high.x < limits[1] && limits[2] < bounds.low.y &&
                bounds.high.y < limits[3],
            POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" has %zu columns above rows of 2, and is no domain round them; mend "
            "it if it holds points, or else put # before it",
            line->number, EXCERPT(line->text), shape.fields);
    return POLYFLOW_OK;
}

polyflow_status polyflow_check_count(const polyflow_line *line, const polyflow_points *points) {
    if (line->number == 0) {
        return POLYFLOW_OK;
    }
    double stated = 0;
    TRY(polyflow_span_to_number(polyflow_span_trim(line->text), line->number, &stated));
    REQUIRE(stated == (double)points->count, POLYFLOW_ERROR_FORMAT,
            "line %zu: the lone number %.15g is not the number of points, which is %zu; mend it, "
            "or put # before a title",
            line->number, stated, points->count);
    return POLYFLOW_OK;
}
