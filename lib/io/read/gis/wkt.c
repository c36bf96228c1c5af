#include "io/read/gis/wkt.h"

#include "core/error.h"

typedef enum {
    POLYGONS,
    LINES,
    POINTS,
    COLLECTION,
    NOT_READ
} geometry_kind;

typedef struct {
    geometry_kind kind;
    size_t depth;     /* of the parentheses round a ring's points */
    size_t dimension; /* 0 until a tag or the first point gives it */
} geometry;

static const struct {
    const char *names;
    geometry_kind kind;
    size_t depth;
} types[] = {
    {"polygon", POLYGONS, 2},
    {"multipolygon", POLYGONS, 3},
    {"linestring linearring", LINES, 1},
    {"multilinestring", LINES, 2},
    {"point multipoint", POINTS, 0},
    {"geometrycollection", COLLECTION, 0},
    {"curvepolygon circularstring compoundcurve multicurve multisurface polyhedralsurface "
     "triangle tin",
     NOT_READ, 0},
};

static const char *const tags[] = {"zm", "z", "m"};

void polyflow_wkt_advance(wkt_scanner *s) {
    const char *c = s->token.end;
    size_t breaks = 0;
    for (; is_blank(*c) || *c == '\n'; c++) {
        breaks += *c == '\n';
    }
    s->line += *c != '\0' ? breaks : 0;
    const size_t length = strcspn(c, " \t\n(),;|\"'");
    s->token = (span){c, c + length + (length == 0 && *c != '\0')};
}

/* The dimension that a tag such as ZM at the end of `word` gives, and the word without it. */
static size_t strip_tag(span *word) {
    for (size_t i = 0; i < sizeof tags / sizeof *tags; i++) {
        const size_t length = strlen(tags[i]);
        if (length_of(*word) >= length &&
            polyflow_span_is_one_of((span){word->end - length, word->end}, tags[i])) {
            word->end -= length;
            return 2 + length;
        }
    }
    return 0;
}

/* Reads a type with its tag, if the scanner is at one. */
static bool read_type(wkt_scanner *s, geometry *g) {
    span name = s->token;
    const size_t dimension = strip_tag(&name);
    size_t i = 0;
    while (!polyflow_span_is_one_of(name, types[i].names)) {
        if (++i == sizeof types / sizeof *types) {
            return false;
        }
    }
    *g = (geometry){types[i].kind, types[i].depth, dimension};
    polyflow_wkt_advance(s);
    if (is_at(s, "z m zm")) {
        g->dimension = 2 + length_of(s->token);
        polyflow_wkt_advance(s);
    }
    return true;
}

/* A title such as "Polygon (448 points)" is no geometry. */
static bool is_at_geometry(wkt_scanner s) {
    geometry g;
    if (!read_type(&s, &g)) {
        return false;
    }
    if (!is_at(&s, "(")) {
        return g.kind != NOT_READ && g.kind != POINTS && is_at(&s, "empty");
    }
    polyflow_wkt_advance(&s);
    if (is_at(&s, "( empty") || read_type(&s, &g)) {
        return true;
    }
    const bool starts_with_number = polyflow_span_is_number(s.token);
    polyflow_wkt_advance(&s);
    return starts_with_number && polyflow_span_is_number(s.token);
}

bool polyflow_wkt_find(wkt_scanner *s, const char *end) {
    do {
        polyflow_wkt_advance(s);
    } while (s->token.begin < end && !is_at_geometry(*s));
    return s->token.begin < end;
}

static bool ends_as_it_starts(span ring) {
    span last = {ring.end, ring.end};
    while (last.begin > ring.begin && last.begin[-1] != ',') {
        last.begin--;
    }
    const span first = {ring.begin, polyflow_span_find(ring, ",")};
    return polyflow_span_equals(polyflow_span_trim(first), polyflow_span_trim(last));
}

bool polyflow_wkt_first_ring(wkt_scanner s, span *ring) {
    geometry g = {.kind = NOT_READ};
    while (read_type(&s, &g) && g.kind == COLLECTION && is_at(&s, "(")) {
        polyflow_wkt_advance(&s);
    }
    const char *begin = s.token.begin + strcspn(s.token.begin, "(");
    begin += strspn(begin, "( ");
    *ring = is_at(&s, "empty") ? s.token : (span){begin, begin + strcspn(begin, ")")};
    return g.kind == POLYGONS || g.kind == COLLECTION ||
           (g.kind == LINES && ends_as_it_starts(*ring));
}

static polyflow_status check_at(const wkt_scanner *s, const char *symbol) {
    REQUIRE(!is_empty(s->token), POLYFLOW_ERROR_FORMAT,
            "line %zu: the WKT ends where \"%s\" should follow, so the file was cut short", s->line,
            symbol);
    REQUIRE(is_at(s, symbol), POLYFLOW_ERROR_FORMAT,
            "line %zu: the WKT has \"%.*s\" where it needs \"%s\"", s->line, EXCERPT(s->token),
            symbol);
    return POLYFLOW_OK;
}

static polyflow_status read_point(wkt_scanner *s, geometry *g, polyflow_points *points) {
    const size_t line = s->line;
    double values[4] = {0};
    size_t count = 0;
    for (; !is_empty(s->token) && !is_at(s, ", )"); count++) {
        if (count < 2 || !is_at(s, "nan -nan +nan inf -inf null")) { /* Z and M may be unknown */
            TRY(polyflow_span_to_number(s->token, s->line, &values[count < 4 ? count : 3]));
        }
        polyflow_wkt_advance(s);
    }
    if (is_empty(s->token)) {
        return check_at(s, ")");
    }
    if (g->dimension == 0) {
        g->dimension = count == 3 || count == 4 ? count : 2;
    }
    REQUIRE(count == g->dimension, POLYFLOW_ERROR_FORMAT,
            "line %zu: point %zu of the WKT has %zu coordinates and not %zu; put spaces between "
            "coordinates, commas between points, and use decimal points",
            line, points->count + 1, count, g->dimension);
    return polyflow_points_add(points, (vec2){values[0], values[1]},
                               (polyflow_place){.line = (uint32_t)line});
}

/* Moves past a comma, if the scanner is at one. */
static bool list_goes_on(wkt_scanner *s) {
    const bool goes_on = is_at(s, ",");
    if (goes_on) {
        polyflow_wkt_advance(s);
    }
    return goes_on;
}

/* Points in `depth` levels of parentheses. Like those below, it ends at its last token. */
/* NOLINTNEXTLINE(misc-no-recursion): three levels at most */
static polyflow_status read_list(wkt_scanner *s, geometry *g, size_t depth,
                                 polyflow_features *features) {
    if (is_at(s, "empty")) {
        return POLYFLOW_OK;
    }
    TRY(check_at(s, "("));
    polyflow_wkt_advance(s);
    if (depth == 2) {
        announce(features, GIS_PART);
    }
    do {
        if (depth == 1) {
            TRY(read_point(s, g, features->points));
        } else {
            TRY(read_list(s, g, depth - 1, features));
            polyflow_wkt_advance(s);
        }
    } while (list_goes_on(s));
    TRY(check_at(s, ")"));
    return depth == 1 ? polyflow_end_ring(features, g->kind == POLYGONS, s->line) : POLYFLOW_OK;
}

static polyflow_status skip_points(wkt_scanner *s) {
    if (is_at(s, "empty")) {
        return POLYFLOW_OK;
    }
    TRY(check_at(s, "("));
    for (size_t open = 1; open > 0;) {
        polyflow_wkt_advance(s);
        if (is_at(s, "(")) {
            open++;
        } else if (!is_at(s, ", empty nan") && !polyflow_span_is_number(s->token)) {
            TRY(check_at(s, ")"));
            open--;
        }
    }
    return POLYFLOW_OK;
}

/* NOLINTNEXTLINE(misc-no-recursion): MOST_NESTING levels at most */
static polyflow_status read_geometry(wkt_scanner *s, size_t nesting, polyflow_features *features) {
    const wkt_scanner type = *s;
    geometry g;
    if (!read_type(s, &g)) {
        return check_at(s, "POLYGON");
    }
    REQUIRE(g.kind != NOT_READ, POLYFLOW_ERROR_FORMAT,
            "line %zu: a WKT %.*s is not read; convert it to a POLYGON or a MULTIPOLYGON",
            type.line, EXCERPT(type.token));
    announce(features, GIS_GEOMETRY);
    if (g.kind == POINTS) {
        polyflow_pass_over_points(features, type.line);
        return skip_points(s);
    }
    if (g.kind != COLLECTION || is_at(s, "empty")) {
        return read_list(s, &g, g.depth, features);
    }
    REQUIRE(nesting < MOST_NESTING, POLYFLOW_ERROR_LIMIT,
            "line %zu: collections are nested deeper than the limit of %d; flatten them", type.line,
            MOST_NESTING);
    TRY(check_at(s, "("));
    polyflow_wkt_advance(s);
    do {
        TRY(read_geometry(s, nesting + 1, features));
        polyflow_wkt_advance(s);
    } while (list_goes_on(s));
    return check_at(s, ")");
}

polyflow_status polyflow_wkt_read(wkt_scanner *s, polyflow_features *features) {
    return read_geometry(s, 0, features);
}
