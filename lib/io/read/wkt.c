/* Well-known text with one ring, alone or as a field of a CSV file. */
#include "core/error.h"
#include "io/read/points.h"

#include <polyflow/io.h>
#include <string.h>

typedef struct {
    span token; /* a word, a number or one other character; empty at the end of the text */
    size_t line;
} scanner;

typedef struct {
    size_t depth;     /* of the parentheses round the points; 0 for a type that has no ring */
    size_t dimension; /* 0 until a tag or the first point gives it */
    bool is_polygon;
} geometry;

static const char *const tags[] = {"zm", "z", "m"};

static void advance(scanner *s) {
    const char *c = s->token.end;
    size_t breaks = 0;
    for (; is_blank(*c) || *c == '\n'; c++) {
        breaks += *c == '\n';
    }
    s->line += *c != '\0' ? breaks : 0;
    const size_t length = strcspn(c, " \t\n(),;|\"'");
    s->token = (span){c, c + length + (length == 0 && *c != '\0')};
}

static bool is_at(const scanner *s, const char *words) {
    return polyflow_span_is_one_of(s->token, words);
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
static bool read_type(scanner *s, geometry *g) {
    span type = s->token;
    *g = (geometry){.dimension = strip_tag(&type)};
    g->is_polygon = polyflow_span_is_one_of(type, "polygon multipolygon");
    if (polyflow_span_is_one_of(type, "linestring linearring")) {
        g->depth = 1;
    } else if (polyflow_span_is_one_of(type, "polygon multilinestring")) {
        g->depth = 2;
    } else if (g->is_polygon) {
        g->depth = 3;
    } else if (!polyflow_span_is_one_of(type, "point multipoint geometrycollection curvepolygon "
                                              "circularstring compoundcurve multicurve "
                                              "multisurface polyhedralsurface triangle tin")) {
        return false;
    }
    advance(s);
    if (is_at(s, "z m zm")) {
        g->dimension = 2 + length_of(s->token);
        advance(s);
    }
    return true;
}

/* A title such as "Polygon (448 points)" is no geometry. */
static bool is_at_geometry(scanner s) {
    geometry g;
    if (!read_type(&s, &g) || !is_at(&s, "(")) {
        return g.depth > 0 && is_at(&s, "empty");
    }
    advance(&s);
    if (is_at(&s, "(") || read_type(&s, &g)) {
        return true;
    }
    const bool starts_with_number = polyflow_span_is_number(s.token);
    advance(&s);
    return starts_with_number && polyflow_span_is_number(s.token);
}

/* Moves on to the next geometry that starts before `end`. */
static bool find_geometry(scanner *s, const char *end) {
    do {
        advance(s);
    } while (s->token.begin < end && !is_at_geometry(*s));
    return s->token.begin < end;
}

bool polyflow_line_has_wkt(span line) {
    scanner s = {{line.begin, line.begin}, 0};
    const bool is_long = length_of(line) > POLYFLOW_MAX_LINE_BYTES;
    return find_geometry(&s, is_long ? line.begin + POLYFLOW_MAX_LINE_BYTES : line.end);
}

static polyflow_status expect(scanner *s, const char *symbol) {
    REQUIRE(!is_empty(s->token), POLYFLOW_ERROR_FORMAT,
            "line %zu: the WKT ends where \"%s\" should follow, so the file was cut short", s->line,
            symbol);
    REQUIRE(is_at(s, symbol), POLYFLOW_ERROR_FORMAT,
            "line %zu: the WKT has \"%.*s\" where it needs \"%s\"", s->line, EXCERPT(s->token),
            symbol);
    advance(s);
    return POLYFLOW_OK;
}

static polyflow_status read_point(scanner *s, geometry *g, polyflow_points *points) {
    const size_t line = s->line;
    double values[4] = {0};
    size_t count = 0;
    for (; !is_empty(s->token) && !is_at(s, ", )"); count++) {
        TRY(polyflow_span_to_number(s->token, s->line, &values[count < 4 ? count : 3]));
        advance(s);
    }
    if (is_empty(s->token)) {
        return expect(s, ")");
    }
    if (g->dimension == 0) {
        g->dimension = count == 3 || count == 4 ? count : 2;
    }
    REQUIRE(count == g->dimension, POLYFLOW_ERROR_FORMAT,
            "line %zu: point %zu of the WKT has %zu coordinates and not %zu; put spaces between "
            "coordinates, commas between points, and use decimal points",
            line, points->count + 1, count, g->dimension);
    return polyflow_points_add(points, (vec2){values[0], values[1]}, line, false);
}

static polyflow_status read_ring(scanner *s, geometry *g, polyflow_points *points) {
    for (size_t level = 0; level < g->depth; level++) {
        TRY(expect(s, "("));
    }
    TRY(read_point(s, g, points));
    while (is_at(s, ",")) {
        advance(s);
        TRY(read_point(s, g, points));
    }
    const vec2 *last = &points->x[points->count - 1];
    REQUIRE(points->count == 1 || returns_to(points->x[0], last[-1], *last), POLYFLOW_ERROR_FORMAT,
            "line %zu: the WKT is not closed; repeat its first point at the end", s->line);
    return POLYFLOW_OK;
}

/* Leaves the scanner at the last parenthesis. */
static polyflow_status close_geometry(scanner *s, const geometry *g) {
    for (size_t level = 1; level < g->depth; level++) {
        advance(s);
        REQUIRE(!is_at(s, ","), POLYFLOW_ERROR_FORMAT,
                "line %zu: the WKT has %s, and a curve is one ring; keep only the ring you want",
                s->line, g->is_polygon && level == 1 ? "a hole" : "several rings");
        if (!is_at(s, ")")) {
            return expect(s, ")");
        }
    }
    return POLYFLOW_OK;
}

/* The rest of the geometry's line may hold the other fields of a CSV row. */
static polyflow_status check_nothing_follows(scanner s) {
    const char *end = s.token.end + strcspn(s.token.end, "\n");
    scanner next = s;
    advance(&next);
    const bool fields = next.token.begin >= end || is_at(&next, "\" ' , ; |") ||
                        (*s.token.end == '\t' && !is_at(&next, "( )"));
    polyflow_line line = {.next = end + (*end == '\n'), .number = s.line};
    bool more = !fields || find_geometry(&s, end);
    while (!more && polyflow_next_line(&line)) {
        more = line.kind == LINE_CONTENT;
    }
    REQUIRE(!more, POLYFLOW_ERROR_FORMAT,
            "line %zu: a second geometry or other text follows the WKT, and a curve is one ring; "
            "keep only the ring you want",
            line.number);
    return POLYFLOW_OK;
}

polyflow_status polyflow_parse_wkt(polyflow_line line, polyflow_points *points) {
    scanner s = {{line.text.begin, line.text.begin}, line.number};
    find_geometry(&s, line.text.end);
    const span type = s.token;
    geometry g;
    read_type(&s, &g);
    REQUIRE(g.depth > 0, POLYFLOW_ERROR_FORMAT,
            "line %zu: a WKT %.*s is not read; give a POLYGON or a closed LINESTRING", line.number,
            EXCERPT(type));
    REQUIRE(!is_at(&s, "empty"), POLYFLOW_ERROR_FORMAT,
            "line %zu: the WKT geometry is empty; give one with points", s.line);
    TRY(read_ring(&s, &g, points));
    TRY(close_geometry(&s, &g));
    return check_nothing_follows(s);
}
