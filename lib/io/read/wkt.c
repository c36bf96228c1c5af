#include "io/read/wkt.h"

#include "core/error.h"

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

/* Content, or a row whose first label starts like a comment and whose geometry is a later field. */
static span searched_part(const polyflow_line *line, bool has_title) {
    const span none = {line->whole.begin, line->whole.begin};
    if (line->kind == LINE_BLANK ||
        (line->kind == LINE_COMMENT && !(has_title && polyflow_may_start_with_label(line)))) {
        return none;
    }
    if (line->kind == LINE_CONTENT && (!has_title || polyflow_line_has_wkt(line->text))) {
        return line->text;
    }
    const span label = {line->text.begin,
                        polyflow_span_find((span){line->text.begin, line->whole.end}, ",;|\t")};
    const bool is_commented_out =
        polyflow_line_has_wkt(label) || polyflow_span_find(label, "=") < label.end;
    return is_commented_out ? none : (span){label.end, line->whole.end};
}

/* The text of the first ring of the geometry that the scanner is at, without its parentheses. */
static span first_ring(scanner s) {
    const char *begin = s.token.begin + strcspn(s.token.begin, "(");
    begin += strspn(begin, "( ");
    return (span){begin, begin + strcspn(begin, ")")};
}

static bool ends_as_it_starts(span ring) {
    span last = {ring.end, ring.end};
    while (last.begin > ring.begin && last.begin[-1] != ',') {
        last.begin--;
    }
    const span first = {ring.begin, polyflow_span_find(ring, ",")};
    return polyflow_span_equals(polyflow_span_trim(first), polyflow_span_trim(last));
}

/* Beside a ring, x and y are its centre. But a table of vertices may give each its own point or
 * edge, or repeat the polygon that it came from. */
static bool outranks_coordinates(const polyflow_line *line, span part) {
    scanner s = {{part.begin, part.begin}, 0};
    find_geometry(&s, part.end);
    const span ring = first_ring(s);
    geometry g;
    read_type(&s, &g);
    if (!g.is_polygon && (g.depth == 0 || !ends_as_it_starts(ring))) {
        return false;
    }
    const span below = polyflow_content_after(*line).whole;
    s.token = (span){below.begin, below.begin};
    return !find_geometry(&s, below.end) || !polyflow_span_equals(ring, first_ring(s));
}

bool polyflow_starts_wkt(const polyflow_line *line, bool has_title, bool has_coordinates) {
    const span part = searched_part(line, has_title);
    return polyflow_line_has_wkt(part) && (!has_coordinates || outranks_coordinates(line, part));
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
        if (count < 2 || !is_at(s, "nan -nan +nan inf -inf null")) { /* Z and M may be unknown */
            TRY(polyflow_span_to_number(s->token, s->line, &values[count < 4 ? count : 3]));
        }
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
    return polyflow_points_add(points, (vec2){values[0], values[1]},
                               (polyflow_place){.line = (uint32_t)line});
}

/* Leaves the scanner at the parenthesis after the points. */
static polyflow_status read_ring(scanner *s, geometry *g, polyflow_ring_start starts,
                                 polyflow_points *points) {
    const size_t first = points->count;
    TRY(read_point(s, g, points));
    points->place[first].starts = (uint8_t)starts;
    while (is_at(s, ",")) {
        advance(s);
        TRY(read_point(s, g, points));
    }
    const vec2 *last = &points->x[points->count - 1];
    REQUIRE(points->count == first + 1 || returns_to(points->x[first], last[-1], *last),
            POLYFLOW_ERROR_FORMAT,
            "line %zu: the WKT is not closed; repeat its first point at the end", s->line);
    return POLYFLOW_OK;
}

/* Leaves the scanner at the last parenthesis. */
static polyflow_status read_rings(scanner *s, geometry *g, polyflow_points *points) {
    polyflow_ring_start starts = points->count > 0 ? WKT_GEOMETRY : SAME_RING;
    for (size_t to_open = g->depth;;) {
        for (size_t level = 0; level < to_open; level++) {
            TRY(expect(s, "("));
        }
        TRY(read_ring(s, g, starts, points));
        for (to_open = 0; is_at(s, ")");) {
            if (++to_open == g->depth) {
                return POLYFLOW_OK;
            }
            advance(s);
        }
        TRY(expect(s, is_at(s, ",") ? "," : ")"));
        starts = g->is_polygon && to_open == 1 ? WKT_HOLE : WKT_PART;
    }
}

static polyflow_status read_geometry(scanner *s, polyflow_points *points) {
    const scanner type = *s;
    geometry g;
    read_type(s, &g);
    REQUIRE(g.depth > 0, POLYFLOW_ERROR_FORMAT,
            "line %zu: a WKT %.*s is not read; give a POLYGON or a closed LINESTRING", type.line,
            EXCERPT(type.token));
    REQUIRE(!is_at(s, "empty"), POLYFLOW_ERROR_FORMAT,
            "line %zu: the WKT geometry is empty; give one with points", s->line);
    return read_rings(s, &g, points);
}

/* The end of the CSV row that goes on at `c`, past the line breaks in its quoted fields. */
static const char *end_of_row(const char *c) {
    for (; *c != '\0' && *c != '\n'; c++) {
        if (*c == '"' && strchr(",;|\t", c[-1]) != NULL) {
            const char *close = strchr(c + 1, '"');
            while (close != NULL && close[1] == '"') {
                close = strchr(close + 2, '"');
            }
            c = close != NULL ? close : c;
        }
    }
    return c;
}

static polyflow_status refuse_text(size_t line) {
    return FAILURE(POLYFLOW_ERROR_FORMAT,
                   "line %zu: other text follows the WKT; remove it, or put # before a remark",
                   line);
}

/* Reads the geometries from `part` to the end of its row, and moves the line there. */
static polyflow_status read_wkt_row(polyflow_line *line, span part, polyflow_points *points) {
    scanner s = {{part.begin, part.begin}, line->number};
    const char *end = part.begin;
    if (!find_geometry(&s, part.end)) {
        return refuse_text(line->number);
    }
    do {
        TRY(read_geometry(&s, points));
        end = s.token.end > end ? end_of_row(s.token.end) : end;
        scanner next = s;
        advance(&next);
        if (next.token.begin < end && !is_at(&next, "\" ' , ; |") &&
            (*s.token.end != '\t' || is_at(&next, "( )"))) {
            return refuse_text(s.line);
        }
    } while (find_geometry(&s, end));
    while (line->next < end) {
        polyflow_next_line(line);
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_parse_wkt(polyflow_line line, bool has_title, polyflow_points *points) {
    do {
        const span part = searched_part(&line, has_title);
        if (line.kind == LINE_CONTENT || polyflow_line_has_wkt(part)) {
            TRY(read_wkt_row(&line, part, points));
        }
    } while (polyflow_next_line(&line));
    return POLYFLOW_OK;
}
