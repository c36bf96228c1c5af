/* Writes a curve as a picture. Viewers work in single precision, so the curve is put in pixels. */
#include "geometry/box.h"
#include "geometry/polygon.h"
#include "io/write/formats.h"

static const double side = 760; /* of the longer side of the curve */
static const double margin = 20;

/* libxml2, and the viewers built on it, take 10 MB in an attribute. A point needs 16 bytes. */
enum {
    MOST_POINTS = 500000,
    BREAK_BYTES = 10000 /* it drops what it has read only in spaces that outlast its buffer */
};

#define FILL "fill=\"#eef1f5\""
#define STROKE "stroke=\"#17376e\" stroke-width=\"1.5\" stroke-linejoin=\"round\""

typedef struct {
    FILE *file;
    const vec2 *x;
    size_t n;
    box bounds;
    double zoom;
} drawing;

static void print_point(const drawing *d, size_t i) {
    fprintf(d->file, "%.3f,%.3f\n", margin + d->zoom * (d->x[i].x - d->bounds.low.x),
            margin + d->zoom * (d->bounds.high.y - d->x[i].y));
}

static void print_whole(const drawing *d) {
    fputs("<polygon " FILL " " STROKE " points=\"\n", d->file);
    for (size_t i = 0; i < d->n; i++) {
        print_point(d, i);
    }
    fputs("\"/>\n", d->file);
}

/* A fill cannot be cut up without seams, so it skips short stretches, which the stroke covers. */
static void print_thinned_fill(const drawing *d) {
    const double stretch = 2 * polyflow_polygon_length(d->x, d->n) / MOST_POINTS;
    double way = stretch;
    fputs("<polygon " FILL " points=\"\n", d->file);
    for (size_t i = 0; i < d->n; i++) {
        const double edge = norm(edge_of(d->x, d->n, after(i, d->n)));
        way += edge;
        if (way > stretch) {
            print_point(d, i);
            way = edge;
        }
    }
    fputs("\"/>\n", d->file);
}

static void print_stroke_in_pieces(const drawing *d) {
    for (size_t first = 0; first < d->n; first += MOST_POINTS) {
        fprintf(d->file,
                "%*s\n<polyline fill=\"none\" " STROKE " stroke-linecap=\"round\" points=\"\n",
                BREAK_BYTES, "");
        for (size_t i = first; i <= first + MOST_POINTS && i <= d->n; i++) {
            print_point(d, i % d->n);
        }
        fputs("\"/>\n", d->file);
    }
}

polyflow_status polyflow_print_svg(FILE *file, const void *content) {
    const polyflow_snapshot *snapshot = content;
    const vec2 *x = snapshot->curve->vertices;
    const size_t n = snapshot->curve->size;
    const box bounds = box_around(x, n);
    const double zoom = side / box_extent(bounds);
    const vec2 page = combine(zoom, sub(bounds.high, bounds.low), 2, (vec2){margin, margin});

    fprintf(file,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\">\n",
            page.x, page.y, page.x, page.y);
    if (snapshot->title != NULL) {
        fputs("<title>", file);
        polyflow_print_xml(file, snapshot->title);
        fputs("</title>\n", file);
    }
    fputs("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", file);
    const drawing d = {file, x, n, bounds, zoom};
    if (n <= MOST_POINTS) {
        print_whole(&d);
    } else {
        print_thinned_fill(&d);
        print_stroke_in_pieces(&d);
    }
    fputs("</svg>\n", file);
    return POLYFLOW_OK;
}
