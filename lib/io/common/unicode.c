#include "io/common/unicode.h"

#include "core/error.h"

#include <stdbool.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    DOS_END_OF_FILE = 0x1A,
    INVISIBLE = -1,
    NOT_ASCII = -2
};

typedef struct {
    size_t width;
    bool big_endian;
} encoding;

size_t polyflow_utf8_decode(const char *text, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint32_t lead = (unsigned char)text[0];
    *code = lead;
    if (lead < 0xC0 || lead > 0xF4) {
        return lead < 0x80;
    }
    const size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        const uint32_t next = (unsigned char)text[i];
        if ((next & 0xC0U) != 0x80) {
            return 0;
        }
        value = value << 6U | (next & 0x3FU);
    }
    if (value < least[length] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000)) {
        return 0;
    }
    *code = value;
    return length;
}

static uint32_t unit_at(const char *bytes, encoding form) {
    uint32_t unit = 0;
    for (size_t i = 0; i < form.width; i++) {
        unit = unit << 8U | (unsigned char)bytes[form.big_endian ? i : form.width - 1 - i];
    }
    return unit;
}

/* A wide encoding shows itself by its mark, or by the zero bytes of its first two characters. */
static encoding encoding_of(const char *bytes, size_t size) {
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        if (size < 2 * wide[i].width) {
            continue;
        }
        const uint32_t first = unit_at(bytes, wide[i]);
        const uint32_t second = unit_at(bytes + wide[i].width, wide[i]);
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x100 && second < 0x100)) {
            return wide[i];
        }
    }
    return (encoding){1, false};
}

/* What word processors and web pages put in place of ASCII. */
static int ascii_of(uint32_t code, bool may_be_json) {
    switch (code) {
    case BYTE_ORDER_MARK:
    case 0x200B: /* zero-width space */
    case 0x200E: /* left-to-right mark */
        return INVISIBLE;
    case '\f':
    case '\v':
    case 0x00A0: /* no-break space */
    case 0x2009: /* thin space */
    case 0x202F: /* narrow no-break space */
    case 0x3000: /* ideographic space */
        return ' ';
    case 0x2013: /* en dash */
    case 0x2212: /* minus sign */
        return '-';
    case 0x201C:
    case 0x201D:
        return may_be_json ? NOT_ASCII : '"'; /* there it would end a string */
    default:
        return code < 0x80 ? (int)code : NOT_ASCII;
    }
}

/* Appends a character, of which `utf8` holds `length` bytes. Names and numbers are ASCII, so any
 * other character is only ever quoted in a message, and '?' does where it has no UTF-8. */
static char *append(char *to, int ascii, const char *utf8, size_t length) {
    if (ascii == NOT_ASCII && length > 0) {
        return (char *)memmove(to, utf8, length) + length;
    }
    if (ascii != INVISIBLE) {
        *to++ = (char)(ascii == NOT_ASCII ? '?' : ascii);
    }
    return to;
}

polyflow_status polyflow_decode_text(char *bytes, size_t size) {
    const encoding form = encoding_of(bytes, size);
    bytes[size] = '\0';
    char *to = bytes;
    size_t line = 1;
    uint32_t previous = 0;
    int first = 0; /* character that shows */
    size_t at = 0;
    while (at + form.width <= size) {
        const char *from = bytes + at;
        uint32_t code = unit_at(from, form);
        const size_t length = form.width == 1 ? polyflow_utf8_decode(from, &code) : 0;
        at += length > 0 ? length : form.width;
        int ascii = ascii_of(code, first == '{' || first == '[');
        first = first == 0 && (ascii > ' ' || ascii == NOT_ASCII) ? ascii : first;
        if (code == '\r' || code == '\n') {
            ascii = code == '\n' && previous == '\r' ? INVISIBLE : '\n';
            line += ascii == '\n';
        } else if (code == DOS_END_OF_FILE && at == size) {
            ascii = INVISIBLE;
        } else {
            REQUIRE(ascii < 0 || ascii >= ' ' || ascii == '\t', POLYFLOW_ERROR_FORMAT,
                    "line %zu: the control byte 0x%02X suggests a binary or compressed file; save "
                    "the points as "
                    "text, CSV or WKT",
                    line, (unsigned)code);
        }
        to = append(to, ascii, from, length);
        previous = code;
    }
    REQUIRE(at == size, POLYFLOW_ERROR_FORMAT,
            "line %zu: the file ends inside a UTF-%zu character, so it was cut short", line,
            8 * form.width);
    *to = '\0';
    return POLYFLOW_OK;
}
