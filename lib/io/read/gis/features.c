#include "io/read/gis/features.h"

#include "core/error.h"

#include <stdlib.h>

static bool asks_by_index(const char *query) {
    return polyflow_span_is_digits(span_of(query));
}

void polyflow_begin_feature(polyflow_features *features) {
    const char *query = features->query;
    features->is_wanted =
        query == NULL || (asks_by_index(query) && strtoull(query, NULL, 10) == features->count);
    features->any_wanted |= features->is_wanted;
    features->count++;
}

/* CSV doubles each quote in a cell. */
static bool spells(span value, span asked) {
    while (!is_empty(value) && !is_empty(asked) && *value.begin == *asked.begin) {
        value.begin += length_of(value) > 1 && strncmp(value.begin, "\"\"", 2) == 0 ? 2 : 1;
        asked.begin++;
    }
    return is_empty(value) && is_empty(asked);
}

void polyflow_offer_property(polyflow_features *features, span name, span value) {
    if (features->query == NULL || asks_by_index(features->query)) {
        return;
    }
    span asked = span_of(features->query);
    const char *equals = polyflow_span_find(asked, "=");
    if (equals < asked.end) {
        if (!polyflow_span_equals((span){asked.begin, equals}, name)) {
            return;
        }
        asked.begin = equals + 1;
    }
    features->is_wanted |= polyflow_span_equals(value, asked) || spells(value, asked);
    features->any_wanted |= features->is_wanted;
}

static void note_first(size_t *first, size_t line) {
    *first = *first > 0 ? *first : line;
}

static polyflow_status refuse_open_ring(const polyflow_points *points, size_t line) {
    return FAILURE(POLYFLOW_ERROR_FORMAT,
                   "line %zu: the %s is not closed; repeat its first point at the end", line,
                   points->notation);
}

static bool is_closed(const polyflow_points *points, size_t first) {
    const vec2 *last = &points->x[points->count - 1];
    return points->count == first + 1 || returns_to(points->x[first], last[-1], *last);
}

polyflow_status polyflow_end_ring(polyflow_features *features, bool of_polygon, size_t line) {
    polyflow_points *points = features->points;
    const size_t first = features->ring;
    if (!features->is_wanted || points->count == first) {
        points->count = first;
        return POLYFLOW_OK;
    }
    if (!is_closed(points, first)) {
        note_first(&features->open_line, line);
        points->count = first;
        return of_polygon ? refuse_open_ring(points, line) : POLYFLOW_OK;
    }
    if (!of_polygon) {
        note_first(&features->closed_line, line);
    }
    points->are_polygons |= of_polygon;
    points->place[first].starts = (uint8_t)(first > 0 ? features->starts : SAME_RING);
    features->starts = of_polygon ? GIS_HOLE : GIS_PART;
    features->ring = points->count;
    return POLYFLOW_OK;
}

void polyflow_pass_over_points(polyflow_features *features, size_t line) {
    if (features->is_wanted) {
        note_first(&features->point_line, line);
    }
}

polyflow_status polyflow_check_features(const polyflow_features *features) {
    const polyflow_points *points = features->points;
    REQUIRE(features->query == NULL || features->any_wanted, POLYFLOW_ERROR_RANGE,
            "no feature is \"%.200s\", of the %zu here; give an index counted from 0, a value, or "
            "name=value, spelled as in the file",
            features->query, features->count);
    if (points->are_polygons) {
        REQUIRE(features->closed_line == 0, POLYFLOW_ERROR_FORMAT,
                "line %zu: a closed line stands among polygons, and may be a part, a hole or "
                "neither; make it a polygon, remove it, or ask for one feature",
                features->closed_line);
        return POLYFLOW_OK;
    }
    if (features->open_line > 0) {
        return refuse_open_ring(points, features->open_line);
    }
    REQUIRE(points->count > 0 || features->point_line == 0, POLYFLOW_ERROR_FORMAT,
            "line %zu: a %s POINT is not read; give a POLYGON or a closed LINESTRING",
            features->point_line, points->notation);
    return POLYFLOW_OK;
}
