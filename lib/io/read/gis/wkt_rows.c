#include "io/read/gis/wkt_rows.h"

#include "core/error.h"
#include "io/read/gis/attributes.h"
#include "io/read/gis/wkt.h"

#include <polyflow/io.h>

bool polyflow_line_has_wkt(span line) {
    wkt_scanner s = {{line.begin, line.begin}, 0};
    const bool is_long = length_of(line) > POLYFLOW_MAX_LINE_BYTES;
    return polyflow_wkt_find(&s, is_long ? line.begin + POLYFLOW_MAX_LINE_BYTES : line.end);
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

/* A quoted cell before the geometry may hold line breaks. */
static span searched_row(const polyflow_line *line, bool has_title) {
    span part = searched_part(line, has_title);
    if (has_title && line->kind == LINE_CONTENT && !polyflow_line_has_wkt(part)) {
        const char *end = polyflow_end_of_row(line->whole.begin, true);
        part.end = end > line->whole.end ? end : part.end;
    }
    return part;
}

/* Beside a ring, x and y are its centre. But a table of vertices may give each its own point or
 * edge, or repeat the polygon that it came from. */
static bool outranks_coordinates(const polyflow_line *line, span part) {
    wkt_scanner s = {{part.begin, part.begin}, 0};
    polyflow_wkt_find(&s, part.end);
    span ring;
    if (!polyflow_wkt_first_ring(s, &ring)) {
        return false;
    }
    const span below = polyflow_content_after(*line).whole;
    s.token = (span){below.begin, below.begin};
    if (polyflow_span_is_one_of(ring, "empty") || !polyflow_wkt_find(&s, below.end)) {
        return true;
    }
    span next;
    polyflow_wkt_first_ring(s, &next);
    return !polyflow_span_equals(ring, next);
}

bool polyflow_starts_wkt(const polyflow_line *line, bool has_title, bool has_coordinates) {
    const span part = searched_row(line, has_title);
    return polyflow_line_has_wkt(part) && (!has_coordinates || outranks_coordinates(line, part));
}

static polyflow_status refuse_text(size_t line) {
    return FAILURE(POLYFLOW_ERROR_FORMAT,
                   "line %zu: other text follows the WKT; remove it, or put # before a remark",
                   line);
}

/* After a geometry, only another cell may follow in its row. */
static polyflow_status check_cell_ends(const wkt_scanner *s, const char *end_of_row) {
    wkt_scanner next = *s;
    polyflow_wkt_advance(&next);
    const bool ends = next.token.begin >= end_of_row || is_at(&next, "\" ' , ; |") ||
                      (*s->token.end == '\t' && !is_at(&next, "( )"));
    return ends ? POLYFLOW_OK : refuse_text(s->line);
}

static void move_to_end_of_row(polyflow_line *line, const char *end) {
    while (line->next < end) {
        polyflow_next_line(line);
    }
}

/* Reads the geometries from the scanner to the end of its row, and moves the line there. */
static polyflow_status read_row(polyflow_line *line, wkt_scanner s,
                                const polyflow_attributes *columns, polyflow_features *features) {
    const bool is_one_feature = !is_empty(columns->header);
    const size_t above = features->ring;
    const char *end = s.token.begin;
    polyflow_begin_row(columns, line->whole.begin, features);
    for (;;) {
        const size_t before = features->ring;
        TRY(polyflow_wkt_read(&s, features));
        REQUIRE(
            !is_one_feature || before == above || before == features->ring, POLYFLOW_ERROR_FORMAT,
            "line %zu: a second geometry stands in the same row; keep one column of rings", s.line);
        end = s.token.end > end ? polyflow_end_of_row(s.token.end, false) : end;
        TRY(check_cell_ends(&s, end));
        if (!polyflow_wkt_find(&s, end)) {
            break;
        }
        if (!is_one_feature) {
            polyflow_begin_feature(features);
        }
    }
    move_to_end_of_row(line, end);
    return POLYFLOW_OK;
}

/* As psql prints "(3 rows)" below a table. */
static bool counts_rows(span line) {
    const span text = polyflow_span_trim(line);
    const char *space = polyflow_span_find(text, " ");
    return *text.begin == '(' && polyflow_span_is_digits((span){text.begin + 1, space}) &&
           polyflow_span_is_one_of(polyflow_span_trim((span){space, text.end}), "row) rows)");
}

static polyflow_status pass_over_row(polyflow_line *line, const polyflow_attributes *columns,
                                     polyflow_features *features) {
    if (has_empty_cells(line)) {
        polyflow_begin_feature(features);
    }
    if (line->kind != LINE_CONTENT || counts_rows(line->text)) {
        return POLYFLOW_OK;
    }
    const span row = {line->whole.begin, polyflow_end_of_row(line->whole.begin, true)};
    if (!polyflow_is_null_row(columns, row)) {
        return refuse_text(line->number);
    }
    polyflow_begin_row(columns, row.begin, features);
    move_to_end_of_row(line, row.end);
    return POLYFLOW_OK;
}

/* Quick on a long table of points, which has few parentheses. */
static bool may_have_wkt(const char *text) {
    for (const char *c = strchr(text, '('); c != NULL; c = strchr(c + 1, '(')) {
        if (strchr("(,", c[1 + strcspn(c + 1, "(),\n")]) != NULL) {
            return true;
        }
    }
    return false;
}

span polyflow_rows_above_wkt(const char *text) {
    polyflow_line line = {.next = text};
    for (bool goes_on = may_have_wkt(text); goes_on && polyflow_next_line(&line);) {
        if (line.kind == LINE_CONTENT && polyflow_line_has_wkt(searched_row(&line, true))) {
            return (span){polyflow_find_attributes(text, &line).header.begin, line.whole.begin};
        }
    }
    return (span){text, text};
}

polyflow_status polyflow_parse_wkt(const char *text, polyflow_line line, bool has_title,
                                   polyflow_features *features) {
    const polyflow_attributes columns = polyflow_find_attributes(text, &line);
    features->points->notation = "WKT";
    for (size_t i = 0; i < columns.null_rows; i++) {
        polyflow_begin_feature(features);
    }
    do {
        const span part = searched_row(&line, has_title);
        wkt_scanner s = {{part.begin, part.begin}, line.number};
        TRY(polyflow_wkt_find(&s, part.end) ? read_row(&line, s, &columns, features)
                                            : pass_over_row(&line, &columns, features));
    } while (polyflow_next_line(&line));
    return POLYFLOW_OK;
}
