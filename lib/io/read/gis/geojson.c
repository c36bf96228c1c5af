#include "io/read/gis/geojson.h"

#include "core/error.h"

#ifndef POLYFLOW_HAS_JANSSON

polyflow_status polyflow_parse_geojson(const char *text, polyflow_features *features) {
    (void)text;
    (void)features;
    return FAILURE(POLYFLOW_ERROR_UNSUPPORTED,
                   "this is GeoJSON, and the library was built without Jansson; install "
                   "libjansson-dev and build it again, or save the file as WKT");
}

#else

#include "io/read/gis/json_text.h"

#include <jansson.h>
#include <stdlib.h>

typedef struct {
    const char *text;
    polyflow_features *features;
    const char *reached; /* the furthest place whose line is known */
    size_t line;
} document;

static size_t line_at(document *d, const char *place) {
    for (; d->reached < place; d->reached++) {
        d->line += *d->reached == '\n';
    }
    return d->line;
}

/* A string's content or a number's digits; otherwise empty. */
static span text_of(const document *d, const json_t *value) {
    if (json_is_integer(value)) {
        return polyflow_json_number(d->text + json_integer_value(value));
    }
    if (json_is_boolean(value)) {
        return span_of(json_is_true(value) ? "true" : "false");
    }
    return span_of(json_is_string(value) ? json_string_value(value) : "");
}

static span type_of(const document *d, const json_t *object) {
    return text_of(d, json_object_get(object, "type"));
}

static polyflow_status refuse(const document *d, const char *cause) {
    return FAILURE(POLYFLOW_ERROR_FORMAT, "feature %zu of the GeoJSON %s", d->features->count - 1,
                   cause);
}

static polyflow_status read_position(document *d, const json_t *position) {
    double xy[2];
    for (size_t i = 0; i < 2; i++) {
        const json_t *value = json_array_get(position, i);
        if (!json_is_integer(value)) {
            return refuse(d, "has a position that is not [x, y], with two numbers; check its type "
                             "and its brackets");
        }
        const span number = text_of(d, value);
        TRY(polyflow_span_to_number(number, line_at(d, number.begin), &xy[i]));
    }
    REQUIRE(json_array_size(position) <= 4, POLYFLOW_ERROR_FORMAT,
            "line %zu: a position has %zu numbers; give each point its own brackets", d->line,
            json_array_size(position));
    return polyflow_points_add(d->features->points, (vec2){xy[0], xy[1]},
                               (polyflow_place){.line = (uint32_t)d->line});
}

/* Positions in `depth` levels of arrays. */
/* NOLINTNEXTLINE(misc-no-recursion): three levels at most */
static polyflow_status read_list(document *d, const json_t *list, size_t depth, bool of_polygon) {
    if (!json_is_array(list)) {
        return refuse(d, "lacks an array of coordinates; check its type and its brackets");
    }
    if (depth == 2) {
        announce(d->features, GIS_PART);
    }
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        TRY(depth == 1 ? read_position(d, item) : read_list(d, item, depth - 1, of_polygon));
    }
    return depth == 1 ? polyflow_end_ring(d->features, of_polygon, d->line) : POLYFLOW_OK;
}

static void pass_over_points(document *d, const json_t *coordinates) {
    while (json_is_array(coordinates)) {
        coordinates = json_array_get(coordinates, 0);
    }
    if (json_is_integer(coordinates)) {
        polyflow_pass_over_points(d->features, line_at(d, text_of(d, coordinates).begin));
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): MOST_NESTING levels at most */
static polyflow_status read_geometry(document *d, const json_t *geometry) {
    const span type = type_of(d, geometry);
    const json_t *coordinates = json_object_get(geometry, "coordinates");
    announce(d->features, GIS_GEOMETRY);
    if (polyflow_span_is_one_of(type, "point multipoint")) {
        pass_over_points(d, coordinates);
        return POLYFLOW_OK;
    }
    const bool is_multi = polyflow_span_is_one_of(type, "multipolygon multilinestring");
    if (polyflow_span_is_one_of(type, "polygon multipolygon")) {
        return read_list(d, coordinates, is_multi ? 3 : 2, true);
    }
    if (polyflow_span_is_one_of(type, "linestring multilinestring")) {
        return read_list(d, coordinates, is_multi ? 2 : 1, false);
    }
    const json_t *members = json_object_get(geometry, "geometries");
    REQUIRE(polyflow_span_is_one_of(type, "geometrycollection") && json_is_array(members),
            POLYFLOW_ERROR_FORMAT,
            "feature %zu has the type \"%.*s\", which is not read; give a GeoJSON Polygon or "
            "MultiPolygon",
            d->features->count - 1, EXCERPT(type));
    for (size_t i = 0; i < json_array_size(members); i++) {
        TRY(read_geometry(d, json_array_get(members, i)));
    }
    return POLYFLOW_OK;
}

static void offer_properties(const document *d, const json_t *feature) {
    json_t *properties = json_object_get(feature, "properties");
    for (void *at = json_object_iter(properties); at != NULL;
         at = json_object_iter_next(properties, at)) {
        polyflow_offer_property(d->features, span_of(json_object_iter_key(at)),
                                text_of(d, json_object_iter_value(at)));
    }
    const json_t *id = json_object_get(feature, "id");
    if (id != NULL) {
        polyflow_offer_property(d->features, span_of("id"), text_of(d, id));
    }
}

/* A bare geometry is a feature too. */
static polyflow_status read_feature(document *d, const json_t *feature) {
    polyflow_begin_feature(d->features);
    if (!polyflow_span_is_one_of(type_of(d, feature), "feature")) {
        return read_geometry(d, feature);
    }
    offer_properties(d, feature);
    const json_t *geometry = json_object_get(feature, "geometry");
    if (geometry == NULL) {
        return refuse(d, "has no \"geometry\"; give it one, or null");
    }
    return json_is_null(geometry) ? POLYFLOW_OK : read_geometry(d, geometry);
}

/* NOLINTNEXTLINE(misc-no-recursion): MOST_NESTING levels at most */
static polyflow_status read_features(document *d, const json_t *value) {
    if (polyflow_span_is_one_of(type_of(d, value), "featurecollection")) {
        value = json_object_get(value, "features");
        REQUIRE(json_is_array(value), POLYFLOW_ERROR_FORMAT,
                "the FeatureCollection has no array of \"features\"; give it one");
    }
    if (!json_is_array(value)) {
        return read_feature(d, value);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        TRY(read_features(d, json_array_get(value, i)));
    }
    return POLYFLOW_OK;
}

static polyflow_status report_syntax(document *d, const json_error_t *error) {
    /* Jansson gives no text for most allocations that fail. */
    REQUIRE(error->text[0] != '\0' && json_error_code(error) != json_error_out_of_memory,
            POLYFLOW_ERROR_MEMORY, "out of memory for the GeoJSON; WKT takes less");
    const span rest = span_of(polyflow_json_place(d->text, (size_t)error->position));
    const size_t line = line_at(d, rest.begin);
    REQUIRE(!is_empty(rest), POLYFLOW_ERROR_FORMAT,
            "line %zu: the JSON ends in the midst of a value, so the file was cut short", line);
    const char *near = strstr(error->text, " near "); /* which would quote the indexed form */
    const span cause = {error->text, near != NULL ? near : span_of(error->text).end};
    return FAILURE(POLYFLOW_ERROR_FORMAT, "line %zu: the JSON is malformed at \"%.*s\": %.*s", line,
                   EXCERPT(rest), (int)length_of(cause), cause.begin);
}

polyflow_status polyflow_parse_geojson(const char *text, polyflow_features *features) {
    document d = {text, features, text, 1};
    features->points->notation = "GeoJSON";
    char *indexed = NULL;
    TRY(polyflow_index_json(text, &indexed));
    json_error_t error;
    json_t *values = json_loads(indexed, JSON_ALLOW_NUL, &error);
    free(indexed);
    const polyflow_status status =
        values != NULL ? read_features(&d, values) : report_syntax(&d, &error);
    json_decref(values);
    return status;
}

#endif
