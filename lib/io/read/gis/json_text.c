#include "io/read/gis/json_text.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/read/gis/features.h"

#include <stdint.h>
#include <stdio.h>

enum {
    MOST_VALUES = 30000000 /* a point is three, and takes about 200 bytes in Jansson's tree */
};

typedef struct {
    span token;
    size_t depth; /* of the brackets that are open after it */
    bool is_number;
} json_scanner;

/* Python also writes NaN and Infinity, for properties that are missing. */
span polyflow_json_number(const char *begin) {
    const char *c = begin + (*begin == '-');
    if (strncmp(c, "NaN", 3) == 0 || strncmp(c, "Infinity", 8) == 0) {
        return (span){begin, c + (*c == 'N' ? 3 : 8)};
    }
    return (span){begin, c > begin || is_digit(*c) ? c + strspn(c, "0123456789.eE+-") : begin};
}

static const char *end_of_string(const char *c) {
    for (c++; *c != '\0' && *c != '"'; c++) {
        c += *c == '\\' && c[1] != '\0';
    }
    return c + (*c == '"');
}

/* Moves on by a string, a number or one character. False at the end. */
static bool next_token(json_scanner *s) {
    const char *c = s->token.end;
    s->token = polyflow_json_number(c);
    s->is_number = !is_empty(s->token);
    if (!s->is_number && *c != '\0') {
        s->token.end = *c == '"' ? end_of_string(c) : c + 1;
    }
    s->depth += *c == '{' || *c == '[';
    s->depth -= s->depth > 0 && (*c == '}' || *c == ']');
    return *c != '\0';
}

static const char *skip_spaces(const char *c) {
    return c + strspn(c, " \t\n");
}

bool polyflow_is_geojson(const char *text) {
    const char *start = skip_spaces(text);
    const char *object = *start == '[' ? skip_spaces(start + 1) : start;
    if (*object != '{' || *skip_spaces(object + 1) != '"' || strstr(text, "\"type\"") == NULL ||
        (strstr(text, "\"coordinates\"") == NULL && strstr(text, "\"Feature") == NULL &&
         strstr(text, "\"geometries\"") == NULL)) {
        return false;
    }
    json_scanner s = {.token = {start, start}};
    while (next_token(&s) && s.depth > 0) {
    }
    /* Below a title stands a line, and in it no further JSON. */
    const char *rest = skip_spaces(s.token.end);
    return strchr("{}],", *rest) != NULL ||
           polyflow_span_find((span){s.token.end, rest}, "\n") == rest;
}

static polyflow_status check_limits(const char *text) {
    size_t values = 0;
    size_t line = 1;
    for (json_scanner s = {.token = {text, text}}; next_token(&s);) {
        const char c = *s.token.begin;
        line += c == '\n';
        values += c == ',' || c == '[' || c == '{';
        REQUIRE(s.depth <= MOST_NESTING, POLYFLOW_ERROR_LIMIT,
                "line %zu: the JSON is nested deeper than the limit of %d; flatten it", line,
                MOST_NESTING);
        REQUIRE(values <= MOST_VALUES, POLYFLOW_ERROR_LIMIT,
                "line %zu: the JSON has more values than the limit of %d; save it as WKT", line,
                MOST_VALUES);
    }
    return POLYFLOW_OK;
}

typedef struct {
    char *bytes; /* null while they are only counted */
    size_t size;
} output;

static void emit(output *out, span piece) {
    if (out->bytes != NULL) {
        memcpy(out->bytes + out->size, piece.begin, length_of(piece));
    }
    out->size += length_of(piece);
}

/* Stops once `most` bytes are out, and returns the token that it has come to. */
static const char *rewrite(const char *text, size_t most, output *out) {
    json_scanner s = {.token = {text, text}};
    emit(out, span_of("["));
    while (out->size < most && next_token(&s)) {
        char offset[24];
        if (s.is_number) { /* the spaces keep it from joining a stray sign or point */
            snprintf(offset, sizeof offset, " %td ", s.token.begin - text);
        }
        emit(out, s.is_number ? span_of(offset) : s.token);
        if (s.depth == 0 && *s.token.begin == '}' && *skip_spaces(s.token.end) == '{') {
            emit(out, span_of(",")); /* a sequence, with a feature on each line */
        }
    }
    emit(out, span_of("]"));
    return s.token.begin;
}

polyflow_status polyflow_index_json(const char *text, char **indexed) {
    TRY(check_limits(text));
    output counted = {NULL, 0};
    rewrite(text, SIZE_MAX, &counted);
    REQUIRE(counted.size < INT32_MAX, POLYFLOW_ERROR_LIMIT,
            "the JSON is too large to parse; save it as WKT");
    output out = {polyflow_allocate(counted.size + 1, 1), 0};
    if (out.bytes == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    rewrite(text, SIZE_MAX, &out);
    *indexed = out.bytes;
    return POLYFLOW_OK;
}

const char *polyflow_json_place(const char *text, size_t offset) {
    return rewrite(text, offset, &(output){NULL, 0});
}
