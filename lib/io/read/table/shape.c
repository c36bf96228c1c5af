#include "io/read/table/shape.h"

#include <string.h>

/* Of any script. */
static bool has_letter(span field) {
    while (!is_empty(field) && !is_letter(*field.begin) && (unsigned char)*field.begin < 0x80) {
        field.begin++;
    }
    return !is_empty(field);
}

bool polyflow_resembles_number(span field) {
    const char *c = field.begin;
    while (c < field.end && strchr("+-.", *c) != NULL) {
        c++;
    }
    return (c < field.end && (is_digit(*c) || *c == '#' || *c == '*')) ||
           polyflow_span_is_one_of((span){c, field.end}, "nan na n/a inf infinity null none");
}

polyflow_row_shape polyflow_shape_of(span line, char delimiter) {
    polyflow_row_shape shape = {.delimiter = delimiter};
    shape.is_delimited = delimiter != ' ' && memchr(line.begin, delimiter, length_of(line)) != NULL;
    polyflow_row fields = fields_of(line, delimiter);
    span field;
    for (size_t i = 0; polyflow_next_field(&fields, &field); i++) {
        if (is_empty(field)) {
            continue;
        }
        const bool number = polyflow_span_is_number(field);
        if (shape.fields == 0) {
            shape.first = i;
            shape.starts_with_number = number;
            shape.has_row_name = fields.quoted;
        } else if (shape.fields == 1) {
            shape.second = i;
        }
        shape.has_row_name &= shape.fields == 0 || !number || !fields.quoted;
        shape.has_fraction |= number && polyflow_span_find(field, ".,") < field.end;
        shape.width = i + 1;
        shape.fields++;
        shape.with_letters += !number && has_letter(field);
        shape.numbers += number;
        shape.resembling += polyflow_resembles_number(field);
    }
    return shape;
}

static bool is_sound(const polyflow_row_shape *shape) {
    return shape->fields >= 2 && shape->numbers == shape->fields;
}

static bool is_damaged(const polyflow_row_shape *shape) {
    if (shape->fields == 1) {
        return shape->has_fraction || (shape->numbers == 1 && shape->is_delimited);
    }
    return shape->fields >= 2 &&
           (shape->resembling == shape->fields ||
            (shape->starts_with_number && (shape->fields == 2 || shape->has_fraction)) ||
            (shape->fields == 2 && shape->is_delimited &&
             (shape->has_fraction || (shape->numbers == 1 && shape->with_letters == 0))));
}

static bool find_shape(span line, bool (*fits)(const polyflow_row_shape *),
                       polyflow_row_shape *shape) {
    for (const char *delimiter = ";| ,"; *delimiter != '\0'; delimiter++) {
        *shape = polyflow_shape_of(line, *delimiter);
        if (fits(shape)) {
            return true;
        }
    }
    return false;
}

bool polyflow_is_sound_row(span line, polyflow_row_shape *shape) {
    return find_shape(line, is_sound, shape);
}

bool polyflow_is_damaged_row(span line, polyflow_row_shape *shape) {
    return find_shape(line, is_damaged, shape);
}
