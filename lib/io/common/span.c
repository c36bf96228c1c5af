#include "io/common/span.h"

#include "core/error.h"

#include <stdlib.h>
#include <string.h>

enum {
    EXCERPT_BYTES = 40,
    NUMBER_BYTES = 1100 /* any double, printed exactly and without an exponent */
};

span polyflow_span_trim(span text) {
    while (!is_empty(text) && is_blank(*text.begin)) {
        text.begin++;
    }
    while (!is_empty(text) && is_blank(text.end[-1])) {
        text.end--;
    }
    return text;
}

const char *polyflow_span_find(span text, const char *set) {
    for (; !is_empty(text); text.begin++) {
        for (const char *member = set; *member != '\0'; member++) {
            if (*member == *text.begin) {
                return text.begin;
            }
        }
    }
    return text.end;
}

static bool starts_word(span text, const char *word) {
    for (const char *c = text.begin; c < text.end; c++) {
        if ((*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c) != *word++) {
            return false;
        }
    }
    return true;
}

bool polyflow_span_is_one_of(span text, const char *words) {
    while (*words != '\0') {
        const size_t length = strcspn(words, " ");
        if (length == length_of(text) && starts_word(text, words)) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

bool polyflow_span_equals(span a, span b) {
    return length_of(a) == length_of(b) &&
           (is_empty(a) || memcmp(a.begin, b.begin, length_of(a)) == 0);
}

int polyflow_span_excerpt(span text) {
    if (length_of(text) > EXCERPT_BYTES) {
        text.end = text.begin + EXCERPT_BYTES;
        while (((unsigned char)*text.end & 0xC0U) == 0x80) {
            text.end--; /* not inside a character */
        }
    }
    return (int)(polyflow_span_find(text, "\n") - text.begin);
}

static bool skip_one_of(span *text, const char *set) {
    const bool found = !is_empty(*text) && strchr(set, *text->begin) != NULL;
    text->begin += found;
    return found;
}

static bool skip_digits(span *text) {
    const char *start = text->begin;
    while (!is_empty(*text) && is_digit(*text->begin)) {
        text->begin++;
    }
    return text->begin > start;
}

bool polyflow_span_is_number(span text) {
    if (length_of(text) >= NUMBER_BYTES) {
        return false;
    }
    skip_one_of(&text, "+-");
    bool valid = skip_digits(&text);
    if (skip_one_of(&text, ".")) {
        valid = skip_digits(&text) || valid;
    } else if (skip_one_of(&text, ",")) {
        valid = skip_digits(&text) && valid; /* in "1, 2" the comma is a delimiter */
    }
    if (skip_one_of(&text, "eEdD")) {
        skip_one_of(&text, "+-");
        valid = skip_digits(&text) && valid;
    }
    return valid && is_empty(text);
}

bool polyflow_span_is_digits(span text) {
    return length_of(text) < NUMBER_BYTES && skip_digits(&text) && is_empty(text);
}

polyflow_status polyflow_span_to_number(span text, size_t line, double *value) {
    REQUIRE(!is_empty(text), POLYFLOW_ERROR_FORMAT,
            "line %zu: a coordinate is missing; fill it in or remove the point", line);
    REQUIRE(polyflow_span_is_number(text), POLYFLOW_ERROR_FORMAT,
            "line %zu: \"%.*s\" is not a number; write each coordinate as a finite decimal "
            "without units or thousands separators, and put # before a remark",
            line, EXCERPT(text));
    char plain[NUMBER_BYTES];
    for (size_t i = 0; i < length_of(text); i++) {
        plain[i] = text.begin[i];
        if (plain[i] == ',' || is_letter(plain[i])) {
            plain[i] = plain[i] == ',' ? '.' : 'e';
        }
    }
    plain[length_of(text)] = '\0';
    *value = strtod(plain, NULL);
    REQUIRE(isfinite(*value), POLYFLOW_ERROR_FORMAT,
            "line %zu: %.*s is too large for a double; change the unit of length", line,
            EXCERPT(text));
    return POLYFLOW_OK;
}

/* The quote that closes a field which starts with one, or the end. A doubled quote is text. */
static const char *closing_quote(span field) {
    const char *c = polyflow_span_find((span){field.begin + 1, field.end}, "\"");
    while (field.end - c >= 2 && c[1] == '"') {
        c = polyflow_span_find((span){c + 2, field.end}, "\"");
    }
    return c;
}

bool polyflow_next_field(polyflow_row *fields, span *field) {
    span *rest = &fields->rest;
    while (!is_empty(*rest) && is_blank(*rest->begin) &&
           (*rest->begin == ' ' || fields->delimiter != '\t')) {
        rest->begin++;
    }
    if (is_empty(*rest)) {
        return false;
    }
    const char *plain = *rest->begin == '"' ? closing_quote(*rest) : rest->begin;
    const char stops[] = {fields->delimiter, fields->delimiter == ' ' ? '\t' : '\0', '\0'};
    const char *stop = polyflow_span_find((span){plain, rest->end}, stops);
    *field = polyflow_span_trim((span){rest->begin, stop});
    fields->open_quote = plain == rest->end;
    fields->quoted = length_of(*field) >= 2 && *field->begin == field->end[-1] &&
                     (*field->begin == '"' || *field->begin == '\'');
    if (fields->quoted) {
        *field = polyflow_span_trim((span){field->begin + 1, field->end - 1});
    }
    rest->begin = stop + (stop < rest->end);
    return true;
}
