#include "evolve/pgm.h"

#include "common/check.h"

#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_PIXELS = 250000000,
    MOST_GREY = 65535
};

typedef struct {
    FILE *file;
    const char *path;
} source;

static _Noreturn void fail_at_end(source s) {
    if (ferror(s.file)) {
        fail("%s: cannot read it: %s", s.path, strerror(errno));
    }
    fail("%s: the image ends before its last pixel, so the file was cut short", s.path);
}

/* A comment counts as the end of its line. */
static int next_character(source s) {
    int c = getc(s.file);
    if (c == '#') {
        while (c != '\n' && c != '\r' && c != EOF) {
            c = getc(s.file);
        }
    }
    return c;
}

/* Takes the one blank after the number too. */
static size_t read_decimal(source s, const char *name, size_t least, size_t most) {
    int c = next_character(s);
    while (isspace(c)) {
        c = next_character(s);
    }
    if (c == EOF) {
        fail_at_end(s);
    }
    size_t value = 0;
    for (; isdigit(c) && value <= most; c = next_character(s)) {
        value = 10 * value + (size_t)(c - '0');
    }
    if (value < least || value > most || (c != EOF && !isspace(c))) {
        fail("%s: %s is not a whole number from %zu to %zu", s.path, name, least, most);
    }
    return value;
}

/* The more significant byte comes first. */
static size_t read_binary(source s, size_t white) {
    const int high = white > 255 ? getc(s.file) : 0;
    const int low = getc(s.file);
    if (high == EOF || low == EOF) {
        fail_at_end(s);
    }
    const size_t value = 256 * (size_t)high + (size_t)low;
    if (value > white) {
        fail("%s: a pixel is %zu, above the header's largest grey value of %zu", s.path, value,
             white);
    }
    return value;
}

static bool read_is_plain(source s) {
    const int letter = getc(s.file);
    const int kind = getc(s.file);
    if (ferror(s.file)) {
        fail_at_end(s);
    }
    if (letter != 'P' || (kind != '2' && kind != '5')) {
        fail("%s: it does not start with P2 or P5; save the image as a grey PGM", s.path);
    }
    return kind == '2';
}

image read_pgm(const char *path) {
    const source s = {fopen(path, "rb"), path};
    if (s.file == NULL) {
        fail("%s: cannot open it: %s", path, strerror(errno));
    }
    const bool plain = read_is_plain(s);
    image picture = {0};
    picture.width = read_decimal(s, "the width", 1, MOST_PIXELS);
    picture.height = read_decimal(s, "the height", 1, MOST_PIXELS);
    if (picture.width > MOST_PIXELS / picture.height) {
        fail("%s: %zu by %zu pixels are more than the limit of %d", path, picture.width,
             picture.height, MOST_PIXELS);
    }
    const size_t white = read_decimal(s, "the largest grey value", 1, MOST_GREY);
    const size_t count = picture.width * picture.height;
    picture.pixels = resize(NULL, count, sizeof *picture.pixels);
    for (size_t k = 0; k < count; k++) {
        picture.pixels[k] =
            (double)(plain ? read_decimal(s, "a pixel", 0, white) : read_binary(s, white));
    }
    fclose(s.file);
    return picture;
}
