/* Pieces of a null-terminated text: words, numbers and the fields of a row. */
#ifndef POLYFLOW_IO_COMMON_SPAN_H
#define POLYFLOW_IO_COMMON_SPAN_H

#include <polyflow/status.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    const char *begin, *end;
} span;

static inline span span_of(const char *text) {
    return (span){text, text + strlen(text)};
}

static inline size_t length_of(span text) {
    return (size_t)(text.end - text.begin);
}

static inline bool is_empty(span text) {
    return text.begin == text.end;
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

span polyflow_span_trim(span text);

/* The first character that is in the set, or the end. */
const char *polyflow_span_find(span text, const char *set);

/* Whether the text is one of the space-separated lower-case words, in any case. */
bool polyflow_span_is_one_of(span text, const char *words);

bool polyflow_span_equals(span a, span b);

/* The arguments of "%.*s" that quote the start of a text in a message. */
#define EXCERPT(text) polyflow_span_excerpt(text), (text).begin
int polyflow_span_excerpt(span text);

/* Decimal digits with an optional sign, decimal point or comma, and exponent after E or D. */
bool polyflow_span_is_number(span text);

/* A number without a sign, a decimal mark or an exponent. */
bool polyflow_span_is_digits(span text);

/* The value of a number, or a failure that names the line. Needs the C locale. */
polyflow_status polyflow_span_to_number(span text, size_t line, double *value);

/* Walks the fields of a row. A space as the delimiter stands for any run of spaces and tabs. */
typedef struct {
    span rest;
    char delimiter;
    bool quoted;     /* the last field was in quotes */
    bool open_quote; /* and the row ended inside them */
} polyflow_row;

static inline polyflow_row fields_of(span row, char delimiter) {
    return (polyflow_row){.rest = row, .delimiter = delimiter};
}

/* The next field, without its padding and quotes. False at the end of the row. */
bool polyflow_next_field(polyflow_row *fields, span *field);

#endif
