#include "io/read/table/table.h"

#include "core/error.h"
#include "io/read/gis/wkt_rows.h"
#include "io/read/table/airfoil.h"
#include "io/read/table/first_row.h"
#include "io/read/table/labels.h"
#include "io/read/table/margins.h"
#include "io/read/table/rings.h"
#include "io/read/table/row.h"
#include "io/read/table/shape.h"
#include "io/read/table/stray_point.h"

#include <string.h>

enum {
    MOST_TITLES = 1000
};

/* A line that the table does not have is numbered 0. */
typedef struct {
    polyflow_line line;
    polyflow_row_reader rows;
    polyflow_marks marks;
    size_t titles; /* the lines above the rows, without comments */
    polyflow_line first_title, last_title, first_note;
    polyflow_line count_line; /* a lone whole number above the rows */
    polyflow_line domain_line;
    bool is_wkt, has_no_rings, has_brackets, has_geometry;
} table;

static polyflow_status report_no_rows(const table *t) {
    const polyflow_line *title = &t->first_title;
    REQUIRE(title->number > 0, POLYFLOW_ERROR_FORMAT,
            "there are no points: the file is empty, or holds only comments");
    TRY(polyflow_check_header_names(title, polyflow_content_after(*title).text));
    const bool markup = strchr("{[<", *polyflow_span_trim(title->text).begin) != NULL;
    return FAILURE(POLYFLOW_ERROR_FORMAT,
                   "line %zu: neither \"%.*s\" nor any line up to line %zu is a point; %s",
                   title->number, EXCERPT(title->text), t->line.number,
                   markup ? "XML is not read, and JSON only as GeoJSON with no other text; save it "
                            "so, or as CSV or WKT"
                          : "give two numbers on each line, or a header that names the x and y "
                            "columns, or a WKT POLYGON");
}

static polyflow_status note_title(table *t) {
    if (t->titles++ == 0) {
        t->first_title = t->line;
    }
    t->last_title = t->line;
    if (t->titles > MOST_TITLES) {
        return report_no_rows(t);
    }
    if (polyflow_span_is_digits(polyflow_span_trim(t->line.text))) {
        REQUIRE(t->count_line.number == 0, POLYFLOW_ERROR_FORMAT,
                "line %zu: one number, but a point needs x and y on the same line", t->line.number);
        t->count_line = t->line;
    }
    return POLYFLOW_OK;
}

/* A title may stand in brackets too, so it takes two such lines. GeoJSON has them in any depth. */
static bool starts_printed_array(const table *t) {
    span text = t->line.text;
    polyflow_row_shape shape;
    if (!polyflow_strip_brackets(&text) || !polyflow_is_sound_row(text, &shape)) {
        return false;
    }
    span next = polyflow_content_after(t->line).text;
    return polyflow_strip_brackets(&next) && polyflow_is_sound_row(next, &shape) &&
           (t->titles == 0 || *polyflow_span_trim(t->first_title.text).begin != '{');
}

/* pandas heads an index and two unnamed columns ",0,1". A row would have no index below it. */
static bool numbers_columns_beside_index(const polyflow_line *line) {
    polyflow_row_shape shape;
    return polyflow_span_is_one_of(line->text, ",0,1 ;0;1 \t0\t1") &&
           polyflow_is_sound_row(polyflow_content_after(*line).text, &shape) && shape.fields == 3;
}

/* Sets the columns if the line is the first row. */
static polyflow_status place_content(table *t, const polyflow_columns *header) {
    if (t->domain_line.number == 0 && !header->named && polyflow_may_be_domain(&t->line)) {
        t->domain_line = t->line;
        return POLYFLOW_OK;
    }
    if (!numbers_columns_beside_index(&t->line)) {
        polyflow_line bare = t->line;
        t->has_brackets = starts_printed_array(t) && polyflow_strip_brackets(&bare.text);
        TRY(polyflow_find_columns(&bare, &t->last_title, header, &t->rows.columns));
    }
    return t->rows.columns.line > 0 ? POLYFLOW_OK : note_title(t);
}

/* Such a line holds no point, whatever its numbers; unless it has an x and a y. */
static bool heads_wkt(const polyflow_line *line, span above_wkt, const polyflow_columns *header) {
    return line->whole.begin >= above_wkt.begin && line->whole.begin < above_wkt.end &&
           !(header->named && polyflow_fills_columns(line->text, header));
}

/* Moves to the first row, or to a WKT geometry. */
static polyflow_status skip_preamble(table *t) {
    polyflow_columns header = {0};
    const span above_wkt = polyflow_rows_above_wkt(t->line.next);
    while (polyflow_next_line(&t->line)) {
        const bool holds_no_point = heads_wkt(&t->line, above_wkt, &header);
        if (holds_no_point && t->line.whole.begin > above_wkt.begin) {
            continue;
        }
        t->is_wkt = polyflow_starts_wkt(&t->line, t->titles > 0, header.named);
        if (t->is_wkt) {
            return POLYFLOW_OK;
        }
        TRY(polyflow_check_line_length(t->line.text, t->line.number));
        TRY(polyflow_restore_label(&t->line, &header, &t->marks));
        if (t->line.kind == LINE_CONTENT) {
            TRY(holds_no_point ? note_title(t) : place_content(t, &header));
        }
        if (t->rows.columns.line > 0) {
            return POLYFLOW_OK;
        }
        polyflow_note_header(&t->line, &header);
        if (header.line == t->line.number) {
            t->marks = (polyflow_marks){t->line, MARKS_UNSEEN};
        }
    }
    /* A header with a column of rings, and nothing below it, is an empty region. */
    t->has_no_rings = header.named && header.ring_labels != 0 && header.line == t->line.number;
    return t->has_no_rings ? POLYFLOW_OK : report_no_rows(t);
}

static bool is_note(const table *t, bool after_gap) {
    const polyflow_columns *columns = &t->rows.columns;
    return !polyflow_is_row(t->line.text, columns) &&
           (t->first_note.number > 0 ||
            !polyflow_is_damaged_last_row(t->line.text, columns, after_gap));
}

/* A column of rings that starts with an empty cell still makes x and y their centres. */
static polyflow_status check_late_geometry(table *t, size_t rows_above) {
    const span row = t->line.whole;
    if (t->has_geometry || memchr(row.begin, '(', length_of(row)) == NULL ||
        !polyflow_line_has_wkt(row)) {
        return POLYFLOW_OK;
    }
    t->has_geometry = true;
    REQUIRE(rows_above == 0 || !polyflow_starts_wkt(&t->line, true, true), POLYFLOW_ERROR_FORMAT,
            "line %zu: this row has a WKT ring, and those above have only x and y; remove those "
            "rows, or the WKT",
            t->line.number);
    return POLYFLOW_OK;
}

static polyflow_status read_content(table *t, bool after_gap, polyflow_points *points) {
    const polyflow_line *note = &t->first_note;
    TRY(polyflow_check_line_length(t->line.text, t->line.number));
    if (t->has_brackets) {
        polyflow_strip_brackets(&t->line.text);
    }
    if (points->count > 0 && is_note(t, after_gap)) {
        t->first_note = note->number > 0 ? *note : t->line;
        return POLYFLOW_OK;
    }
    REQUIRE(note->number == 0, POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" is no point, yet line %zu below it looks like one; mend it, or put "
            "# before a remark or a ring's name",
            note->number, EXCERPT(note->text), t->line.number);
    TRY(check_late_geometry(t, points->count));
    return polyflow_read_row(&t->rows, &t->line, after_gap, points);
}

static polyflow_status read_rows(table *t, polyflow_points *points) {
    bool after_gap = false;
    do {
        TRY(polyflow_restore_label(&t->line, &t->rows.columns, &t->marks));
        const bool is_content = t->line.kind == LINE_CONTENT;
        if (is_content) {
            TRY(read_content(t, after_gap, points));
        }
        after_gap = !is_content;
    } while (polyflow_next_line(&t->line));
    return polyflow_check_decimal_mark(&t->rows);
}

static polyflow_status check_margins(const table *t, const polyflow_points *points) {
    const polyflow_columns *columns = &t->rows.columns;
    TRY(polyflow_check_count(&t->count_line, points));
    TRY(polyflow_check_domain(&t->domain_line, points));
    if (!columns->named || t->last_title.number > columns->line) {
        TRY(polyflow_check_no_point(&t->last_title, columns, points, 0));
    }
    return polyflow_check_no_point(&t->first_note, columns, points, points->count - 1);
}

/* pandas heads unnamed columns "0,1", and then gives every number a decimal point. */
static bool may_start_with_column_numbers(const char *text) {
    if (strncmp(text, "0,1\n", 4) != 0) {
        return false;
    }
    for (const char *c = text + 4; *c != '\0'; c += strspn(c, ",\n")) {
        const span field = {c, c + strcspn(c, ",\n")};
        if (polyflow_span_find(field, ".e") == field.end) {
            return false;
        }
        c = field.end;
    }
    return true;
}

polyflow_status polyflow_parse_text(const char *text, polyflow_features *features) {
    polyflow_points *points = features->points;
    table t = {.line = {.next = text}, .marks.header = {.next = text}};
    TRY(skip_preamble(&t));
    if (t.is_wkt) {
        return polyflow_parse_wkt(text, t.line, t.titles > 0, features);
    }
    polyflow_begin_feature(features); /* the whole table is one */
    if (t.has_no_rings) {
        return POLYFLOW_OK;
    }
    TRY(read_rows(&t, points));
    REQUIRE(!may_start_with_column_numbers(text), POLYFLOW_ERROR_FORMAT,
            "line 1: \"0,1\" may be a point, or the header that pandas gives unnamed columns; put "
            "the header x,y above it or in its place");
    TRY(check_margins(&t, points));
    const polyflow_columns *columns = &t.rows.columns;
    if (!columns->named && !polyflow_join_counted_surfaces(points)) {
        polyflow_part_elements(points);
        TRY(polyflow_judge_first_row(points));
    }
    polyflow_join_surfaces(points, columns->named);
    polyflow_mark_rings(points, columns->ring_labels);
    return POLYFLOW_OK;
}
