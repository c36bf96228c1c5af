#include "io/read/columns.h"

#include "core/error.h"

#include <string.h>

static const char *const axis_names[2] = {
    "x lon long lng longitude easting point_x xcoord x_coord points:0",
    "y lat latitude northing point_y ycoord y_coord points:1"};

/* The name may be followed by a unit, as in "x (mm)", "lon [deg]" or "x/c". */
static bool names_axis(span name, size_t axis) {
    name.end = polyflow_span_find(name, "([/");
    return polyflow_span_is_one_of(polyflow_span_trim(name), axis_names[axis]);
}

/* As in "pos_y" or "Lat. N". This is enough to put just two columns in order. */
static bool mentions_axis(span name, size_t axis) {
    while (!is_empty(name)) {
        span word = {name.begin, name.begin};
        while (word.end < name.end && is_letter(*word.end)) {
            word.end++;
        }
        if (polyflow_span_is_one_of(word, axis_names[axis])) {
            return true;
        }
        name.begin = word.end + (word.end < name.end);
    }
    return false;
}

static polyflow_columns match_names(const polyflow_line *line, char delimiter,
                                    bool (*matches)(span, size_t)) {
    polyflow_columns header = {.line = line->number, .delimiter = delimiter};
    size_t found[2] = {0, 0};
    size_t *column[2] = {&header.x, &header.y};
    polyflow_row fields = fields_of(line->text, delimiter);
    span name;
    for (size_t i = 0; polyflow_next_field(&fields, &name);) {
        if (delimiter == ' ' && (*name.begin == '(' || *name.begin == '[')) {
            continue; /* the unit of the name before */
        }
        for (size_t axis = 0; axis < 2; axis++) {
            if (matches(name, axis)) {
                *column[axis] = i;
                found[axis]++;
            }
        }
        i++;
        header.count = is_empty(name) ? header.count : i;
    }
    header.named = found[0] > 0 && found[1] > 0 && header.x != header.y;
    header.named_twice = found[0] > 1 || found[1] > 1;
    header.prose = delimiter == ' ' || line->kind == LINE_COMMENT;
    return header;
}

void polyflow_note_header(const polyflow_line *line, polyflow_columns *header) {
    if (line->kind == LINE_COMMENT && header->named && !header->prose) {
        return;
    }
    for (const char *delimiter = ";|,\t "; *delimiter != '\0'; delimiter++) {
        polyflow_columns found = match_names(line, *delimiter, names_axis);
        if (!found.named && found.count == 2) {
            found = match_names(line, *delimiter, mentions_axis);
        }
        if (found.named) {
            *header = found;
            return;
        }
    }
}

/* A number, or what may be a damaged or missing one. */
static bool resembles_number(span field) {
    const char *c = field.begin;
    while (c < field.end && strchr("+-.", *c) != NULL) {
        c++;
    }
    return (c < field.end && (is_digit(*c) || *c == '#' || *c == '*')) ||
           polyflow_span_is_one_of((span){c, field.end}, "nan na n/a inf infinity null none");
}

/* What a row looks like under one delimiter. Empty fields count only towards `columns.count`. */
typedef struct {
    polyflow_columns columns; /* x and y are the first two fields */
    size_t fields, numbers, resembling;
    bool is_delimited; /* by something other than spaces */
    bool starts_with_number, has_fraction, has_row_name;
} row_shape;

static row_shape shape_of(const polyflow_line *line, char delimiter) {
    row_shape shape = {.columns = {.line = line->number, .delimiter = delimiter}};
    shape.is_delimited =
        delimiter != ' ' && memchr(line->text.begin, delimiter, length_of(line->text)) != NULL;
    polyflow_row fields = fields_of(line->text, delimiter);
    span field;
    for (size_t i = 0; polyflow_next_field(&fields, &field); i++) {
        if (is_empty(field)) {
            continue;
        }
        const bool number = polyflow_span_is_number(field);
        if (shape.fields == 0) {
            shape.columns.x = i;
            shape.starts_with_number = number;
            shape.has_row_name = fields.quoted;
        } else if (shape.fields == 1) {
            shape.columns.y = i;
        }
        shape.has_row_name &= shape.fields == 0 || !number || !fields.quoted;
        shape.has_fraction |= number && polyflow_span_find(field, ".,") < field.end;
        shape.columns.count = i + 1;
        shape.fields++;
        shape.numbers += number;
        shape.resembling += resembles_number(field);
    }
    return shape;
}

static bool is_sound_row(const row_shape *shape) {
    return shape->fields >= 2 && shape->numbers == shape->fields;
}

/* A title such as "NACA 0012" is skipped. A first point with a fault in it must not be. */
static bool is_damaged_row(const row_shape *shape) {
    if (shape->fields == 1) {
        return shape->has_fraction || (shape->numbers == 1 && shape->is_delimited);
    }
    return shape->fields >= 2 &&
           (shape->resembling == shape->fields ||
            (shape->starts_with_number && (shape->fields == 2 || shape->has_fraction)) ||
            (shape->fields == 2 && shape->is_delimited && shape->has_fraction));
}

static bool find_shape(const polyflow_line *line, bool (*fits)(const row_shape *),
                       row_shape *shape) {
    for (const char *delimiter = ";| ,"; *delimiter != '\0'; delimiter++) {
        *shape = shape_of(line, *delimiter);
        if (fits(shape)) {
            return true;
        }
    }
    return false;
}

static bool fits_header(const polyflow_line *line, const polyflow_columns *header) {
    const row_shape shape = shape_of(line, header->delimiter);
    if (shape.columns.count < 2 || (header->prose && shape.columns.count != header->count)) {
        return false;
    }
    polyflow_row fields = fields_of(line->text, header->delimiter);
    span field;
    for (size_t i = 0; polyflow_next_field(&fields, &field); i++) {
        if ((i == header->x || i == header->y) && resembles_number(field)) {
            return true;
        }
    }
    return !header->prose && shape.numbers > 0;
}

/* R's write.table() starts each row with a quoted name, for which its header has no field. */
static polyflow_columns allow_for_row_names(const polyflow_line *line, polyflow_columns header) {
    const row_shape shape = shape_of(line, header.delimiter);
    if (header.named && shape.has_row_name && shape.columns.count == header.count + 1) {
        header.count++;
        header.x++;
        header.y++;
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

polyflow_status polyflow_find_columns(const polyflow_line *line, const polyflow_columns *header,
                                      polyflow_columns *columns) {
    const polyflow_columns names = allow_for_row_names(line, *header);
    row_shape shape;
    const bool sound = find_shape(line, is_sound_row, &shape);
    /* Two bare numbers need no help from the header's delimiter, and may not share it. */
    if (names.named && sound && names.count == 2 && shape.columns.count == 2) {
        return use_header(names, shape.columns.delimiter, columns);
    }
    if (names.named && fits_header(line, &names)) {
        return use_header(names, names.delimiter, columns);
    }
    if (!sound && !find_shape(line, is_damaged_row, &shape)) {
        return POLYFLOW_OK;
    }
    if (names.named && (!names.prose || names.count == shape.columns.count)) {
        return use_header(names, shape.columns.delimiter, columns);
    }
    REQUIRE(shape.fields >= 2, POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" is one number, but a point needs x and y on the same line",
            line->number, EXCERPT(line->text));
    REQUIRE(shape.fields == 2, POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" has %zu columns, and nothing says which are x and y; keep two, or "
            "add a header that names every column%s",
            line->number, EXCERPT(line->text), shape.fields,
            shape.columns.delimiter == ',' ? " (decimal commas need semicolons between columns)"
                                           : "");
    *columns = shape.columns;
    return POLYFLOW_OK;
}
