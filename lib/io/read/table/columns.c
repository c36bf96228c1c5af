#include "io/read/table/columns.h"

#include "core/error.h"
#include "io/read/table/shape.h"

#include <string.h>

typedef struct {
    span x, y;
    size_t width; /* up to the last field that is not empty */
} coordinates;

static coordinates coordinates_of(span text, const polyflow_columns *columns) {
    coordinates found = {{text.end, text.end}, {text.end, text.end}, 0};
    polyflow_row fields = fields_of(text, columns->delimiter);
    span field;
    for (size_t i = 0; polyflow_next_field(&fields, &field); i++) {
        found.x = i == columns->x ? field : found.x;
        found.y = i == columns->y ? field : found.y;
        found.width = is_empty(field) ? found.width : i + 1;
    }
    return found;
}

static bool is_number_without_comment(span field) {
    return polyflow_resembles_number(field) && memchr(field.begin, '#', length_of(field)) == NULL;
}

bool polyflow_fills_columns(span text, const polyflow_columns *columns) {
    const coordinates row = coordinates_of(text, columns);
    return (columns->delimiter == ' ' ? row.width == columns->count
                                      : row.width <= columns->count) &&
           is_number_without_comment(row.x) && is_number_without_comment(row.y);
}

static bool fits_header(span text, const polyflow_columns *header) {
    const polyflow_row_shape shape = polyflow_shape_of(text, header->delimiter);
    if (shape.width < 2 || (header->prose && shape.width != header->count)) {
        return false;
    }
    const coordinates row = coordinates_of(text, header);
    return polyflow_resembles_number(row.x) || polyflow_resembles_number(row.y) ||
           (!header->prose && shape.numbers > 0);
}

polyflow_columns polyflow_allow_for_row_names(span row, polyflow_columns header) {
    const polyflow_row_shape shape = polyflow_shape_of(row, header.delimiter);
    if (header.named && shape.has_row_name && shape.width == header.count + 1) {
        header.count++;
        header.x++;
        header.y++;
        header.ring_labels <<= 1U;
    }
    return header;
}

static polyflow_status use_header(polyflow_columns header, char delimiter,
                                  polyflow_columns *columns) {
    REQUIRE(!header.named_twice, POLYFLOW_ERROR_FORMAT,
            "line %zu: the header names more than one x or y column; rename or remove those that "
            "are not the outline",
            header.line);
    *columns = header;
    columns->delimiter = delimiter;
    return POLYFLOW_OK;
}

polyflow_status polyflow_check_header_names(const polyflow_line *header, span row) {
    for (const char *delimiter = ";|,\t "; header->number > 0 && *delimiter != '\0'; delimiter++) {
        const polyflow_row_shape names = polyflow_shape_of(header->text, *delimiter);
        const polyflow_row_shape values = polyflow_shape_of(row, *delimiter);
        REQUIRE(names.width < 3 || names.width != values.width || names.numbers > 0 ||
                    values.numbers < 2,
                POLYFLOW_ERROR_FORMAT,
                "line %zu: the header \"%.*s\" does not say which of its %zu columns are the "
                "coordinates; rename those two x and y",
                header->number, EXCERPT(header->text), names.width);
    }
    return POLYFLOW_OK;
}

/* The same as R writes it under any two names. */
static bool is_named_row_of_pair(const polyflow_row_shape *row, const polyflow_line *above) {
    return row->has_row_name && row->width == 3 && above->number > 0 &&
           polyflow_shape_of(above->text, row->delimiter).width == 2;
}

static polyflow_status use_bare_row(const polyflow_line *line, const polyflow_line *above,
                                    const polyflow_row_shape *shape, polyflow_columns *columns) {
    if (is_named_row_of_pair(shape, above)) {
        *columns = (polyflow_columns){line->number, shape->delimiter, .count = 3,
                                      .x = 1,       .y = 2,           .named = true};
        return POLYFLOW_OK;
    }
    REQUIRE(shape->fields >= 2, POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" is one number, but a point needs x and y on the same line",
            line->number, EXCERPT(line->text));
    if (shape->fields == 2) {
        *columns = (polyflow_columns){line->number, shape->delimiter, .count = shape->width,
                                      .x = shape->first, .y = shape->second};
        return POLYFLOW_OK;
    }
    TRY(polyflow_check_header_names(above, line->text));
    const polyflow_line below = polyflow_content_after(*line);
    REQUIRE(polyflow_shape_of(below.text, shape->delimiter).numbers != 2 ||
                polyflow_shape_of(below.text, shape->delimiter).fields != 2,
            POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" has %zu columns, but line %zu has 2; mend it if it is a point, or "
            "else put # before it",
            line->number, EXCERPT(line->text), shape->fields, below.number);
    return FAILURE(
        POLYFLOW_ERROR_FORMAT,
        "line %zu: \"%.*s\" has %zu columns, and nothing says which are x and y; keep two, or "
        "name every column in the line above, with x and y among them%s",
        line->number, EXCERPT(line->text), shape->fields,
        shape->delimiter == ',' ? " (decimal commas need semicolons between columns)" : "");
}

polyflow_status polyflow_find_columns(const polyflow_line *line, const polyflow_line *above,
                                      const polyflow_columns *header, polyflow_columns *columns) {
    const polyflow_columns names = polyflow_allow_for_row_names(line->text, *header);
    polyflow_row_shape shape;
    const bool sound = polyflow_is_sound_row(line->text, &shape);
    /* Two bare numbers need no help from the header's delimiter, and may not share it. */
    if (names.named && sound && names.count == 2 && shape.width == 2) {
        return use_header(names, shape.delimiter, columns);
    }
    if (names.named && fits_header(line->text, &names)) {
        return use_header(names, names.delimiter, columns);
    }
    if (!sound && !polyflow_is_damaged_row(line->text, &shape)) {
        return POLYFLOW_OK;
    }
    if (names.named && (!names.prose || names.count == shape.width)) {
        return use_header(names, shape.delimiter, columns);
    }
    return use_bare_row(line, above, &shape, columns);
}
