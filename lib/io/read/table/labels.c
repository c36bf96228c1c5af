#include "io/read/table/labels.h"

#include "core/error.h"

static bool is_marked_row(const polyflow_line *line, const polyflow_columns *columns) {
    return starts_with_label(columns) && polyflow_may_start_with_label(line) &&
           polyflow_fills_columns(line->whole, columns);
}

static polyflow_mark_meaning meaning_of_marks(polyflow_line line, const polyflow_columns *columns) {
    bool all_marked = true;
    bool all_numbers = true;
    while (polyflow_next_line(&line)) {
        const bool marked = is_marked_row(&line, columns);
        if (marked ||
            (line.kind == LINE_CONTENT && (polyflow_fills_columns(line.text, columns) ||
                                           polyflow_fills_columns(line.whole, columns)))) {
            polyflow_row fields = fields_of(line.text, columns->delimiter);
            span label;
            all_marked &= marked;
            all_numbers &= polyflow_next_field(&fields, &label) && polyflow_span_is_number(label);
        }
    }
    if (all_marked) {
        return MARKS_ARE_LABELS;
    }
    return all_numbers ? MARKS_ARE_COMMENTS : MARKS_ARE_DOUBTFUL;
}

static polyflow_status restore_first_label(polyflow_line *line, const polyflow_columns *columns,
                                           polyflow_marks *marks) {
    if (*polyflow_span_trim(line->whole).begin != '"') {
        if (marks->meaning == MARKS_UNSEEN) {
            marks->meaning = meaning_of_marks(marks->header, columns);
        }
        REQUIRE(marks->meaning != MARKS_ARE_DOUBTFUL, POLYFLOW_ERROR_FORMAT,
                "line %zu: \"%.*s\" may be a row or a comment; put its label in double quotes, or "
                "a space after the comment's mark",
                line->number, EXCERPT(line->whole));
        if (marks->meaning == MARKS_ARE_COMMENTS) {
            return POLYFLOW_OK;
        }
    }
    line->kind = LINE_CONTENT;
    line->text = line->whole;
    return POLYFLOW_OK;
}

/* A # starts a comment only after the coordinates. */
static span row_with_label(const polyflow_line *line, const polyflow_columns *columns) {
    if (polyflow_fills_columns(line->whole, columns)) {
        return line->whole;
    }
    if (polyflow_fills_columns(line->text, columns)) {
        return line->text;
    }
    span to_last_mark = line->whole;
    do {
        to_last_mark.end--;
    } while (*to_last_mark.end != '#');
    if (polyflow_fills_columns(to_last_mark, columns)) {
        return to_last_mark;
    }
    /* Cut at its label, a damaged row would pass for a title. */
    return columns->delimiter != ' ' && starts_with_label(columns) ? line->whole : line->text;
}

polyflow_status polyflow_restore_label(polyflow_line *line, const polyflow_columns *columns,
                                       polyflow_marks *marks) {
    if (!columns->named || length_of(line->text) == length_of(line->whole)) {
        return POLYFLOW_OK;
    }
    const polyflow_columns shifted = polyflow_allow_for_row_names(line->whole, *columns);
    if (is_marked_row(line, &shifted)) {
        return restore_first_label(line, &shifted, marks);
    }
    if (line->kind == LINE_CONTENT) {
        line->text = row_with_label(line, &shifted);
    }
    return POLYFLOW_OK;
}
