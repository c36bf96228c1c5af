#include "io/read/table/header.h"

static const char *const axis_names[2] = {
    "x lon long lng longitude east easting point_x xcoord x_coord points:0 points_0",
    "y lat latitude north northing point_y ycoord y_coord points:1 points_1"};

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

/* napari counts an image's rows first. With a third axis, any two may be the plane. */
static bool names_image_axis(span name, size_t axis) {
    return polyflow_span_is_one_of(name, axis == 0 ? "axis-1 axis-2" : "axis-0");
}

static bool names_ring(span name) {
    const span stem = {name.begin, polyflow_span_find(name, "_-. ")};
    const span ending = {stem.end + (stem.end < name.end), name.end};
    return polyflow_span_is_one_of(stem, "ring polygon contour shape object cell roi") &&
           (is_empty(ending) || polyflow_span_is_one_of(ending, "id no number index"));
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
        header.ring_labels |= i < MOST_LABELS && names_ring(name) ? UINT32_C(1) << i : 0;
        i++;
        header.count = is_empty(name) ? header.count : i;
    }
    header.named = found[0] > 0 && found[1] > 0 && header.x != header.y;
    header.named_twice = found[0] > 1 || found[1] > 1;
    header.prose = delimiter == ' ' || line->kind == LINE_COMMENT;
    return header;
}

/* pandas and R leave the name of their index empty, and the two columns beside it are the point. */
static bool has_index_and_pair(const polyflow_line *line, const polyflow_columns *header) {
    polyflow_row fields = fields_of(line->text, header->delimiter);
    span name;
    return line->kind == LINE_CONTENT && header->count == 3 &&
           polyflow_next_field(&fields, &name) && is_empty(name) &&
           polyflow_next_field(&fields, &name) && !is_empty(name);
}

static polyflow_columns match_header(const polyflow_line *line, char delimiter, bool has_names) {
    polyflow_columns found = match_names(line, delimiter, names_axis);
    if (found.named) {
        return found;
    }
    if (found.count == 2) {
        return match_names(line, delimiter, mentions_axis);
    }
    if (has_names || !has_index_and_pair(line, &found)) { /* not a row of units, that is */
        return match_names(line, delimiter, names_image_axis);
    }
    found = match_names(line, delimiter, mentions_axis);
    if (!found.named || found.named_twice) {
        found =
            (polyflow_columns){line->number, delimiter, .count = 3, .x = 1, .y = 2, .named = true};
    }
    found.prose = true;
    return found;
}

void polyflow_note_header(const polyflow_line *line, polyflow_columns *header) {
    if (line->kind == LINE_COMMENT && header->named && !header->prose) {
        return;
    }
    polyflow_line uncut = *line; /* for a name such as "point #" */
    uncut.text = line->kind == LINE_CONTENT ? line->whole : line->text;
    for (const char *delimiter = ";|,\t "; *delimiter != '\0'; delimiter++) {
        polyflow_columns found = match_header(line, *delimiter, header->named);
        if (!found.named && *delimiter != ' ' && uncut.text.end != line->text.end) {
            found = match_names(&uncut, *delimiter, names_axis);
            found.named &= found.count > 2;
        }
        if (found.named) {
            *header = found;
            return;
        }
    }
}
