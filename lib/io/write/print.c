/* Numbers and a user's words, as they go into any format. */
#include "io/common/unicode.h"
#include "io/write/formats.h"

#include <stdlib.h>
#include <string.h>

void polyflow_print_number(FILE *file, double value, char after) {
    char text[32];
    snprintf(text, sizeof text, "%.15g", value); /* so that 0.1 stays 0.1 */
    if (strtod(text, NULL) != value) {
        snprintf(text, sizeof text, "%.17g", value);
    }
    fputs(text, file);
    if (after != '\0') {
        fputc(after, file);
    }
}

void polyflow_print_vertex(FILE *file, const polyflow_curve *curve, size_t i, char between,
                           char after) {
    const vec2 point = caller_point(curve, curve->vertices[i]);
    polyflow_print_number(file, point.x, between);
    polyflow_print_number(file, point.y, after);
}

static bool is_control_or_break(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029;
}

void polyflow_clean_text(const char *text, char *clean, size_t size) {
    size_t used = 0;
    while (*text != '\0') {
        uint32_t code = 0;
        size_t length = polyflow_utf8_decode(text, &code);
        const char *character = text;
        text += length > 0 ? length : 1;
        const bool invalid = length == 0 || code == 0xFFFE || code == 0xFFFF;
        if (invalid || is_control_or_break(code)) {
            character = invalid ? "?" : " ";
            length = 1;
        }
        if (used + length >= size) {
            break;
        }
        memcpy(clean + used, character, length);
        used += length;
    }
    clean[used] = '\0';
}

void polyflow_print_xml(FILE *file, const char *clean) {
    for (; *clean != '\0'; clean++) {
        if (strchr("<>&\"", *clean) != NULL) {
            fprintf(file, "&#%d;", *clean);
        } else {
            fputc(*clean, file);
        }
    }
}
