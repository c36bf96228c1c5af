#include "common/body.h"
#include "common/output.h"
#include "common/panel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct figure {
    int columns, rows, width, height;
    panel *panels;
};

static char *copy_text(const char *text) {
    return text == NULL ? NULL : memcpy(resize(NULL, strlen(text) + 1, 1), text, strlen(text) + 1);
}

figure *figure_create(int columns, int rows, int width, int height) {
    figure *f = resize(NULL, 1, sizeof *f);
    *f = (figure){columns, rows, width, height, NULL};
    return f;
}

static bool is_free(const figure *f, box cell) {
    for (const panel *p = f->panels; p != NULL; p = p->next) {
        if (cell.left < p->cell.right && p->cell.left < cell.right && cell.top < p->cell.bottom &&
            p->cell.top < cell.bottom) {
            return false;
        }
    }
    return true;
}

static box free_cell(const figure *f, int columns, int rows) {
    for (int row = 0; row + rows <= f->rows; row++) {
        for (int column = 0; column + columns <= f->columns; column++) {
            const box cell = {column * f->width, row * f->height, (column + columns) * f->width,
                              (row + rows) * f->height};
            if (is_free(f, cell)) {
                return cell;
            }
        }
    }
    fail("the figure has no room for another panel");
}

panel *figure_wide_panel(figure *f, const char *title, int columns, int rows) {
    const axis automatic = {.low = NAN, .high = NAN};
    const box cell = free_cell(f, columns, rows);
    panel *p = resize(NULL, 1, sizeof *p);
    *p = (panel){
        .next = f->panels, .cell = cell, .title = copy_text(title), .axes = {automatic, automatic}};
    f->panels = p;
    return p;
}

panel *figure_panel(figure *f, const char *title) {
    return figure_wide_panel(f, title, 1, 1);
}

static void set_axis(axis *a, const char *label, axis_scale scale) {
    free(a->label);
    a->label = copy_text(label);
    a->scale = scale;
}

void panel_axes(panel *p, const char *x_label, axis_scale x_scale, const char *y_label,
                axis_scale y_scale) {
    p->has_axes = true;
    set_axis(&p->axes[0], x_label, x_scale);
    set_axis(&p->axes[1], y_label, y_scale);
}

void panel_limits(panel *p, double x_low, double x_high, double y_low, double y_high) {
    p->axes[0].low = x_low;
    p->axes[0].high = x_high;
    p->axes[1].low = y_low;
    p->axes[1].high = y_high;
}

/* Returns the room for its points. */
static double *add_trace(panel *p, size_t count, bool closed, style look) {
    static const unsigned palette[] = {0x1F4E8C, 0xE2553D, 0x1B9E8F, 0xE6A117, 0x8A4FB0,
                                       0x5AA9E6, 0x8C5A3C, 0xD6609A, 0x6B7480, 0x7DA82E};
    look.colour = look.colour != 0 ? look.colour : palette[p->count % COUNT_OF(palette)];
    look.width = look.width > 0 ? look.width : 1.6;
    double *xy = resize(NULL, count, 2 * sizeof *xy);
    p->traces = resize(p->traces, p->count + 1, sizeof *p->traces);
    p->traces[p->count++] = (trace){copy_text(look.label), look, closed, count, xy, false};
    return xy;
}

void panel_line(panel *p, const double *x, const double *y, size_t count, style look) {
    double *xy = add_trace(p, count, false, look);
    for (size_t i = 0; i < count; i++) {
        xy[2 * i] = x[i];
        xy[2 * i + 1] = y[i];
    }
}

void panel_polygon(panel *p, const double *xy, size_t count, style look) {
    memcpy(add_trace(p, count, true, look), xy, 2 * count * sizeof *xy);
}

void panel_curve(panel *p, const polyflow_curve *curve, style look) {
    const size_t count = polyflow_curve_size(curve);
    check(polyflow_curve_get_vertices(curve, add_trace(p, count, true, look), count));
}

void panel_region(panel *p, const polyflow_region *region, style look) {
    look.filled = look.filled && body_vertex_count((body_view){.region = region}) <= MOST_POINTS;
    size_t in_path = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        panel_curve(p, polyflow_region_ring(region, k), look);
        trace *t = &p->traces[p->count - 1];
        t->joined = k > 0 && in_path + t->count <= MOST_POINTS;
        in_path = t->count + (t->joined ? in_path : 0);
        look.colour = t->look.colour;
        look.label = NULL;
    }
}

/* Neighbouring edges of about the same colour make one line. */
void panel_field(panel *p, const polyflow_curve *curve, const char *name, double low, double high) {
    const double shades = 24;
    const size_t n = polyflow_curve_size(curve);
    double *xy = resize(NULL, 3 * n + 2, sizeof *xy);
    double *shade = xy + 2 * n + 2;
    check(polyflow_curve_get_vertices(curve, xy, n));
    check(polyflow_curve_get_field(curve, name, shade, n));
    memcpy(xy + 2 * n, xy, 2 * sizeof *xy);
    for (size_t i = 0; i < n; i++) {
        shade[i] = round(shades * (shade[i] - low) / (high - low)) / shades;
    }
    for (size_t first = 0, last = 1; last <= n; last++) {
        if (last == n || shade[last] != shade[first]) {
            const size_t count = last - first + 1;
            const style look = {.colour = ramp_colour(shade[first]), .width = 2};
            memcpy(add_trace(p, count, false, look), xy + 2 * first, 2 * count * sizeof *xy);
            first = last;
        }
    }
    free(xy);
}

unsigned ramp_colour(double progress) {
    static const double stops[][3] = {{23, 55, 110},  {32, 122, 176}, {42, 170, 160},
                                      {150, 190, 90}, {240, 165, 50}, {222, 72, 56}};
    const size_t last = COUNT_OF(stops) - 1;
    const double place = fmin(fmax(progress, 0), 1) * (double)last;
    const size_t i = (size_t)fmin(place, (double)last - 1);
    unsigned colour = 0;
    for (size_t k = 0; k < 3; k++) {
        const double level = stops[i][k] + (place - (double)i) * (stops[i + 1][k] - stops[i][k]);
        colour = 256 * colour + (unsigned)lround(level);
    }
    return colour;
}

static void free_panel(panel *p) {
    for (size_t i = 0; i < p->count; i++) {
        free(p->traces[i].label);
        free(p->traces[i].xy);
    }
    free(p->traces);
    free(p->axes[0].label);
    free(p->axes[1].label);
    free(p->title);
    free(p);
}

void figure_save(figure *f, const char *path) {
    output out = output_open(path);
    draw_panels(out.file, f->panels, f->columns * f->width, f->rows * f->height);
    output_close(&out);
    while (f->panels != NULL) {
        panel *p = f->panels;
        f->panels = p->next;
        free_panel(p);
    }
    free(f);
}
