/* Writes a picture. Viewers work in single precision, so the rings are put in pixels. */
#include "io/write/svg.h"

#include "geometry/polygon.h"
#include "io/write/formats.h"

/* libxml2, and the viewers built on it, take 10 MB in an attribute. A point needs 16 bytes. */
enum {
    MOST_POINTS = 500000,
    TAG_POINTS = 10,    /* take as many bytes as an element without its points */
    BREAK_BYTES = 10000 /* it drops what it has read only in spaces that outlast its buffer */
};

#define STROKE "stroke=\"" SVG_INK "\" stroke-width=\"1.5\" stroke-linejoin=\"round\""

typedef struct {
    FILE *file;
    const polyflow_snapshot *snapshot;
    polyflow_page page;
} drawing;

static void print_point(const drawing *d, vec2 x) {
    const vec2 pixel = on_page(&d->page, x);
    fprintf(d->file, "%.3f,%.3f\n", pixel.x, pixel.y);
}

/* Skips vertices for as long as the way stays within `stretch`. */
static void print_ring(const drawing *d, const polyflow_curve *ring, double stretch) {
    double way = INFINITY;
    for (size_t i = 0; i < ring->size; i++) {
        const double edge = norm(edge_of(ring->vertices, ring->size, after(i, ring->size)));
        way += edge;
        if (way > stretch) {
            print_point(d, ring->vertices[i]);
            way = edge;
        }
    }
}

/* All rings are one path, which leaves the holes unfilled. */
static void print_shape(const drawing *d, const char *style, double stretch) {
    const polyflow_region *region = d->snapshot->region;
    if (region == NULL) {
        fprintf(d->file, "<polygon %s points=\"\n", style);
        print_ring(d, d->snapshot->curve, stretch);
    } else {
        fprintf(d->file, "<path %s fill-rule=\"evenodd\" d=\"\n", style);
        for (size_t k = 0; k < region->count; k++) {
            if (polyflow_curve_length(region->rings[k].curve) > stretch) {
                fputc('M', d->file);
                print_ring(d, region->rings[k].curve, stretch);
                fputs("Z\n", d->file);
            }
        }
    }
    fputs("\"/>\n", d->file);
}

/* A fill cannot be cut up without seams, so it skips short stretches, which the stroke covers. It
 * keeps at most two points for each stretch, and one more for each ring that is longer than that.
 */
static void print_thinned_fill(const drawing *d) {
    const polyflow_snapshot *snapshot = d->snapshot;
    const double way = snapshot->region != NULL ? 3 * polyflow_region_length(snapshot->region)
                                                : 2 * polyflow_curve_length(snapshot->curve);
    print_shape(d, SVG_FILL, way / MOST_POINTS);
}

static void print_stroke_in_pieces(const drawing *d) {
    size_t unbroken = MOST_POINTS;
    for (size_t k = 0; k < rings_in(d->snapshot); k++) {
        const polyflow_curve *ring = ring_in(d->snapshot, k);
        for (size_t first = 0, last = 0; first < ring->size; first = last) {
            last = first + MOST_POINTS < ring->size ? first + MOST_POINTS : ring->size;
            if (unbroken + last - first > MOST_POINTS) {
                fprintf(d->file, "%*s\n", BREAK_BYTES, "");
                unbroken = 0;
            }
            unbroken += last - first + TAG_POINTS;
            fputs("<polyline fill=\"none\" " STROKE " stroke-linecap=\"round\" points=\"\n",
                  d->file);
            for (size_t i = first; i <= last; i++) {
                print_point(d, ring->vertices[i % ring->size]);
            }
            fputs("\"/>\n", d->file);
        }
    }
}

static box bounds_of(const polyflow_snapshot *snapshot) {
    box bounds = BLANK_SQUARE;
    for (size_t k = 0; k < rings_in(snapshot); k++) {
        const box ring = box_around(ring_in(snapshot, k)->vertices, ring_in(snapshot, k)->size);
        bounds = k > 0 ? box_union(bounds, ring) : ring;
    }
    return bounds;
}

polyflow_page polyflow_begin_svg(FILE *file, box bounds, const char *title) {
    const double zoom = SVG_SIDE / box_extent(bounds);
    const vec2 page =
        combine(zoom, sub(bounds.high, bounds.low), 2, (vec2){SVG_MARGIN, SVG_MARGIN});

    fprintf(file,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\">\n",
            page.x, page.y, page.x, page.y);
    if (title != NULL) {
        fputs("<title>", file);
        polyflow_print_xml(file, title);
        fputs("</title>\n", file);
    }
    fputs("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", file);
    return (polyflow_page){bounds, zoom, page};
}

polyflow_status polyflow_print_svg(FILE *file, const void *content) {
    const polyflow_snapshot *snapshot = content;
    const drawing d = {file, snapshot,
                       polyflow_begin_svg(file, bounds_of(snapshot), snapshot->title)};
    if (vertices_in(snapshot) <= MOST_POINTS) {
        print_shape(&d, SVG_FILL " " STROKE, -1);
    } else {
        print_thinned_fill(&d);
        print_stroke_in_pieces(&d);
    }
    fputs("</svg>\n", file);
    return POLYFLOW_OK;
}
