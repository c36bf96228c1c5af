#include "io/read/table/stray_point.h"

#include "core/error.h"
#include "geometry/predicates.h"

/* The next run of characters between blanks, brackets, quotes and the delimiter. */
static bool next_token(span *rest, char delimiter, span *token) {
    const char stops[] = {delimiter, ' ', '\t', '(', ')', '[', ']', '{', '}', '"', '\'', '\0'};
    do {
        *token = (span){rest->begin, polyflow_span_find(*rest, stops)};
        rest->begin = token->end + (token->end < rest->end);
    } while (is_empty(*token) && !is_empty(*rest));
    return !is_empty(*token);
}

/* NaN if the token is no number. */
static double value_of(span token) {
    double value = NAN;
    if (polyflow_span_is_number(token)) {
        (void)polyflow_span_to_number(token, 0, &value);
    }
    return value;
}

/* Digits with a stray character, as in "l0" or "~30", and not a word, as in "run2". */
static bool is_mistyped(span token) {
    size_t letters = 0;
    for (const char *c = token.begin; c < token.end; c++) {
        letters += is_letter(*c);
    }
    return letters < 2 && polyflow_span_find(token, "0123456789") < token.end &&
           !polyflow_span_is_number(token);
}

/* One coordinate may be NaN, for one that cannot be read. */
static bool would_add_vertex(vec2 point, const polyflow_points *points, size_t beside) {
    const double reach = 2 * polyflow_longest_edge(points, 0, points->count);
    const vec2 offset = sub(point, points->x[beside]);
    const bool is_count = point.x == (double)points->count && (point.y == 0 || point.y == 1);
    return !(fabs(offset.x) > reach) && !(fabs(offset.y) > reach) && !is_count &&
           !same_point(point, points->x[0]) && !same_point(point, points->x[points->count - 1]);
}

/* The first two numbers side by side; or one beside a mistyped one, if the line has no more. */
static bool find_pair(span line, char delimiter, vec2 *pair) {
    span before = {line.begin, line.begin};
    span token;
    for (size_t i = 0; next_token(&line, delimiter, &token); i++) {
        *pair = (vec2){value_of(before), value_of(token)};
        span rest = line;
        span third;
        const bool alone = i == 1 && !next_token(&rest, delimiter, &third);
        if (!isnan(pair->x) ? !isnan(pair->y) || (alone && is_mistyped(token))
                            : !isnan(pair->y) && alone && is_mistyped(before)) {
            return true;
        }
        before = token;
    }
    return false;
}

/* The next digits with their sign and decimal point, whatever stands round them. */
static bool next_digits(span *rest, span *number) {
    const char *c = polyflow_span_find(*rest, "0123456789");
    *number = (span){c, c};
    number->begin -= number->begin > rest->begin && number->begin[-1] == '.';
    number->begin -= number->begin > rest->begin && number->begin[-1] == '-';
    while (number->end < rest->end && (is_digit(*number->end) || *number->end == '.')) {
        number->end++;
    }
    rest->begin = number->end;
    return c < rest->end;
}

static bool has_word(span line) {
    for (const char *c = line.begin; c + 1 < line.end; c++) {
        if (is_letter(c[0]) && is_letter(c[1])) {
            return true;
        }
    }
    return false;
}

/* Two numbers with the wrong thing between them, as in "41/25". A date has three, and a name such
 * as "X1" starts with a letter. */
static bool find_joined_pair(span line, const polyflow_columns *columns, vec2 *pair) {
    line = polyflow_span_trim(line);
    if (starts_with_label(columns)) {
        line.begin = polyflow_span_find(line, " \t,;|");
    } else if (is_letter(*line.begin) || (has_word(line) && !columns->named)) {
        return false;
    }
    span numbers[3];
    if (!next_digits(&line, &numbers[0]) || !next_digits(&line, &numbers[1]) ||
        (columns->count == 2 && next_digits(&line, &numbers[2]))) {
        return false;
    }
    *pair = (vec2){value_of(numbers[0]), value_of(numbers[1])};
    return true;
}

static bool may_be_point(span line, const polyflow_columns *columns, const polyflow_points *points,
                         size_t beside) {
    vec2 pairs[2] = {{0, 0}, {0, 0}};
    const bool found[2] = {find_pair(line, columns->delimiter, &pairs[0]),
                           find_joined_pair(line, columns, &pairs[1])};
    for (size_t i = 0; i < 2; i++) {
        const vec2 point = columns->x < columns->y ? pairs[i] : (vec2){pairs[i].y, pairs[i].x};
        if (found[i] && would_add_vertex(point, points, beside)) {
            return true;
        }
    }
    return false;
}

polyflow_status polyflow_check_no_point(const polyflow_line *line, const polyflow_columns *columns,
                                        const polyflow_points *points, size_t beside) {
    REQUIRE(line->number == 0 || !may_be_point(line->text, columns, points, beside),
            POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" may be a point of the outline; write it like the other rows, or "
            "put # before it",
            line->number, EXCERPT(line->text));
    return POLYFLOW_OK;
}
