/* Writes a curve as a picture. Viewers work in single precision, so the curve is put in pixels. */
#include "geometry/box.h"
#include "io/write/formats.h"

static const double side = 760; /* of the longer side of the curve */
static const double margin = 20;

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
    fputs("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
          "<polygon fill=\"#eef1f5\" stroke=\"#17376e\" stroke-width=\"1.5\" "
          "stroke-linejoin=\"round\" points=\"\n",
          file);
    for (size_t i = 0; i < n; i++) {
        fprintf(file, "%.3f,%.3f\n", margin + zoom * (x[i].x - bounds.low.x),
                margin + zoom * (bounds.high.y - x[i].y));
    }
    fputs("\"/>\n</svg>\n", file);
    return POLYFLOW_OK;
}
