#include "evolve/input.h"

#include "common/shapes.h"
#include "evolve/flags.h"
#include "evolve/pgm.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static polyflow_curve *make_shape(shape_name shape, size_t n) {
    polyflow_curve *curve = NULL;
    switch (shape) {
    case SHAPE_ELLIPSE:
        check(polyflow_curve_create_ellipse(2, 1, n, &curve));
        break;
    case SHAPE_CIRCLE:
        check(polyflow_curve_create_circle(1, n, &curve));
        break;
    case SHAPE_FLOWER:
        return shape_flower(n);
    case SHAPE_SPIRAL:
        return shape_spiral(n);
    case SHAPE_DUMBBELL:
        return shape_dumbbell(n);
    case SHAPE_PAPER:
        check(polyflow_curve_create_paper(n, &curve));
        check(polyflow_curve_resample(curve, n));
        break;
    }
    return curve;
}

/* Midway between the darkest and the brightest pixel. Rings could touch at a pixel of just that
 * value, so it is avoided. */
static double middle_level(image picture) {
    const size_t count = picture.width * picture.height;
    double darkest = INFINITY;
    double brightest = 0;
    for (size_t k = 0; k < count; k++) {
        darkest = fmin(darkest, picture.pixels[k]);
        brightest = fmax(brightest, picture.pixels[k]);
    }
    const double middle = 0.5 * (darkest + brightest);
    for (size_t k = 0; k < count && darkest < brightest; k++) {
        if (picture.pixels[k] == middle) {
            return middle + 0.5;
        }
    }
    return middle;
}

/* In pixels from the lower left corner, with y up. */
static polyflow_region *trace_image(const options *o) {
    const image picture = read_pgm(o->file);
    const double level = isnan(o->level) ? middle_level(picture) : o->level;
    const double frame[] = {0, (double)picture.height, 1, -1};
    polyflow_region *region = NULL;
    check(polyflow_region_from_grid(picture.pixels, picture.width, picture.height, frame, level,
                                    o->dark ? POLYFLOW_INSIDE_BELOW : POLYFLOW_INSIDE_ABOVE,
                                    &region));
    free(picture.pixels);
    const char *side = o->dark ? "darker" : "brighter";
    if (polyflow_region_ring_count(region) == 0) {
        fail("%s: no pixel is %s than %g; see --level and --dark", o->file, side, level);
    }
    printf("image    %zu by %zu pixels, inside where %s than %g\n", picture.width, picture.height,
           side, level);
    return region;
}

static polyflow_region *read_region(const options *o) {
    polyflow_region *region = NULL;
    const polyflow_status status =
        polyflow_region_read_with(o->file, o->repair ? POLYFLOW_REPAIR : 0, o->feature, &region);
    if (status == POLYFLOW_ERROR_CROSSING && !o->repair) {
        fail("%s (here: --repair)", polyflow_last_error());
    }
    check(status);
    if (polyflow_region_ring_count(region) == 0) {
        fail("%s: the region is empty, so there is nothing to move", o->file);
    }
    return region;
}

static bool can_read_again(const char *path) {
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode);
}

/* Null if the file may hold a region instead. */
static polyflow_curve *read_curve(const options *o) {
    polyflow_curve *curve = NULL;
    polyflow_status status =
        polyflow_curve_read_with(o->file, o->allow_crossing ? POLYFLOW_ALLOW_CROSSING : 0, &curve);
    if (status == POLYFLOW_ERROR_CROSSING && o->restarts) { /* the flow made that crossing */
        status = polyflow_curve_read_with(o->file, POLYFLOW_ALLOW_CROSSING, &curve);
    }
    if (status == POLYFLOW_ERROR_CROSSING) {
        fail("%s (here: --allow-crossing, or --repair)", polyflow_last_error());
    }
    if (status != POLYFLOW_ERROR_FORMAT || o->allow_crossing) {
        check(status);
    } else if (!can_read_again(o->file)) {
        fail("%s (a region in a pipe needs --region)", polyflow_last_error());
    }
    return curve;
}

static body read_body(const options *o) {
    if (o->reads_image) {
        return (body){.region = trace_image(o)};
    }
    polyflow_curve *curve = o->as_region || o->repair || o->feature != NULL ? NULL : read_curve(o);
    return curve != NULL ? (body){.curve = curve} : (body){.region = read_region(o)};
}

/* This and the next take what they are given. */
static body to_curve(body b) {
    const body curve = body_copy((body_view){.curve = body_ring(view_of(b), 0)});
    body_destroy(b);
    return curve;
}

static body to_region(body b) {
    const polyflow_curve *ring = b.curve;
    polyflow_region *region = NULL;
    check(polyflow_region_create(&ring, 1, 0, &region));
    body_destroy(b);
    return (body){.region = region};
}

body make_body(const options *o) {
    const size_t n = o->vertices > 0 ? (size_t)o->vertices : 256;
    body b = o->file != NULL ? read_body(o) : (body){.curve = make_shape((shape_name)o->shape, n)};
    const bool one_ring = body_ring_count(view_of(b)) == 1;
    const bool as_region = o->as_region || o->reads_image || !one_ring;
    if (o->file != NULL && o->vertices > 0) {
        if (!one_ring) {
            usage_error("--vertices needs one ring, and %s has %zu; set --tolerance instead",
                        o->file, body_ring_count(view_of(b)));
        }
        b = to_curve(b);
        check(polyflow_curve_resample(b.curve, n));
    }
    if (as_region == (b.region != NULL)) {
        return b;
    }
    return as_region ? to_region(b) : to_curve(b);
}
