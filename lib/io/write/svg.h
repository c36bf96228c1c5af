/* How pictures look, still or animated. */
#ifndef POLYFLOW_IO_WRITE_SVG_H
#define POLYFLOW_IO_WRITE_SVG_H

#include "geometry/box.h"

#include <stdio.h>

/* In pixels. */
enum {
    SVG_SIDE = 760, /* the longer one of the shape */
    SVG_MARGIN = 20
};

#define SVG_FILL "fill=\"#eef1f5\""
#define SVG_INK "#17376e"

/* The bounds of a picture that has no ring. */
static const box BLANK_SQUARE = {{0, 0}, {1, 1}};

typedef struct {
    box bounds;
    double zoom;
    vec2 size;
} polyflow_page;

/* Prints all that comes before the shapes. The title is null, or clean. */
polyflow_page polyflow_begin_svg(FILE *file, box bounds, const char *title);

static inline vec2 on_page(const polyflow_page *page, vec2 x) {
    return (vec2){SVG_MARGIN + page->zoom * (x.x - page->bounds.low.x),
                  SVG_MARGIN + page->zoom * (page->bounds.high.y - x.y)};
}

#endif
