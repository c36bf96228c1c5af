/* SVG figures: a grid of panels, each a drawing of curves or a plot with axes.
 *
 *     figure *f = figure_create(2, 1, 400, 320);
 *     panel_curve(figure_panel(f, "Shape"), curve, (style){.filled = true});
 *     panel *p = figure_panel(f, "Error");
 *     panel_axes(p, "steps", SCALE_LOG, "distance", SCALE_LOG);
 *     panel_line(p, steps, errors, count, (style){.label = "midpoint", .marks = true});
 *     figure_save(f, "figure.svg");
 *
 * Data and UTF-8 texts are copied, and any text may be null. Failures exit. */
#ifndef EXAMPLES_COMMON_FIGURE_H
#define EXAMPLES_COMMON_FIGURE_H

#include "common/check.h"

#include <stdbool.h>

typedef struct figure figure;
typedef struct panel panel;

typedef enum {
    SCALE_LINEAR,
    SCALE_LOG
} axis_scale;

typedef struct {
    const char *label; /* for the legend */
    unsigned colour;   /* 0xRRGGBB; 0 takes the next of a palette */
    double width;      /* in pixels; 0 is the usual */
    bool dashed;
    bool marks;   /* a dot at each point */
    bool no_line; /* with marks: the dots alone */
    bool filled;
} style;

/* A grid of cells, each `width` by `height` pixels. */
figure *figure_create(int columns, int rows, int width, int height);

/* Takes the next free cell, row by row. */
panel *figure_panel(figure *f, const char *title);

/* The same, for a panel that spreads over several cells. */
panel *figure_wide_panel(figure *f, const char *title, int columns, int rows);

/* Makes the panel a plot. Without axes, it draws x and y to one scale. */
void panel_axes(panel *p, const char *x_label, axis_scale x_scale, const char *y_label,
                axis_scale y_scale);

/* Fixes what the panel shows, and clips the rest. A NaN leaves that limit to the data. */
void panel_limits(panel *p, double x_low, double x_high, double y_low, double y_high);

/* Points that are not finite, or not positive on a logarithmic axis, are left out. */
void panel_line(panel *p, const double *x, const double *y, size_t count, style look);

/* A closed polygon x0 y0 x1 y1 ... */
void panel_polygon(panel *p, const double *xy, size_t count, style look);
void panel_curve(panel *p, const polyflow_curve *curve, style look);

/* A curve in the colours of one of its fields, from `low` to `high`. */
void panel_field(panel *p, const polyflow_curve *curve, const char *name, double low, double high);

/* Holes stay clear. A region of very many vertices is not filled. */
void panel_region(panel *p, const polyflow_region *region, style look);

/* The colours of time passing, from 0 to 1. */
unsigned ramp_colour(double progress);

/* Writes the figure, and releases it with its panels. */
void figure_save(figure *f, const char *path);

#endif
