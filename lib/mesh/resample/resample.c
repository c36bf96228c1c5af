/* New vertices are placed along the old outline, and then moved to meet the constraints. */
#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "geometry/contact.h"
#include "geometry/curve.h"
#include "geometry/outline.h"
#include "geometry/polygon.h"
#include "mesh/curvature_density.h"
#include "mesh/equal_chords.h"
#include "mesh/resample/constraints.h"
#include "mesh/resample/interpolant.h"

enum {
    DENSITY_PASSES = 12
};

typedef struct {
    const polyflow_curve *curve;
    size_t n;
    polyflow_spacing spacing;
    polyflow_interpolation interpolation;
    double *knots;
    vec2 *bend;
    double *u, *share, *scratch;
} resampler;

static void lay_out(void *owner, polyflow_arena *arena) {
    resampler *self = owner;
    const bool spline = self->interpolation == POLYFLOW_INTERPOLATE_SPLINE;
    self->knots = TAKE(arena, self->curve->size + 1, double);
    self->bend = spline ? TAKE(arena, self->curve->size, vec2) : NULL;
    self->u = TAKE(arena, self->n + 1, double);
    self->share = TAKE(arena, self->n, double);
    self->scratch = TAKE(arena, self->n + 1, double);
}

static void place_at(polyflow_interpolant *interpolant, const double *u, size_t n, vec2 *x) {
    for (size_t i = 0; i < n; i++) {
        x[i] = polyflow_interpolant_at(interpolant, u[i]);
    }
}

/* A chord that cuts off a thin arm is short, and would take in ever more of the arm. So each edge
 * counts with the detour through the middle of its stretch. */
static void count_detours(resampler *self, polyflow_interpolant *interpolant, const vec2 *x) {
    const size_t n = self->n;
    double total = 0;
    for (size_t i = 0; i < n; i++) {
        const size_t end = after(i, n);
        const vec2 middle =
            polyflow_interpolant_at(interpolant, 0.5 * (self->u[i] + self->u[i + 1]));
        const double detour = norm(sub(middle, x[i])) + norm(sub(x[end], middle));
        self->share[end] *= detour / norm(edge_of(x, n, end));
        total += self->share[end];
    }
    for (size_t i = 0; i < n; i++) {
        self->share[i] /= total;
    }
}

/* The curvature is that of the new polygon, so detail that it cannot show attracts nothing. Half
 * steps keep the vertices from hopping to and fro over a corner. */
static void place_by_curvature(resampler *self, polyflow_interpolant *interpolant, vec2 *x) {
    const size_t n = self->n;
    polyflow_divide_by_chords(interpolant->polyline, n, self->u);
    for (int pass = 0; pass < DENSITY_PASSES; pass++) {
        place_at(interpolant, self->u, n, x);
        polyflow_density_shares(x, n, self->scratch, self->share);
        count_detours(self, interpolant, x);
        if (first_not_finite(self->share, n) < n) {
            return; /* two vertices coincide: the constraints will part them */
        }
        polyflow_divide_by_shares((polyflow_polyline){x, n, self->u}, self->share, self->scratch);
        for (size_t i = 1; i < n; i++) {
            self->u[i] = 0.5 * (self->u[i] + self->scratch[i]);
        }
    }
    place_at(interpolant, self->u, n, x);
}

static int point_on_interpolant(double u, double *xy, void *interpolant) {
    const vec2 point = polyflow_interpolant_at(interpolant, u);
    xy[0] = point.x;
    xy[1] = point.y;
    return 0;
}

static polyflow_status place(resampler *self, vec2 *x) {
    polyflow_interpolant interpolant = polyflow_interpolant_through(
        self->curve->vertices, self->curve->size, self->knots, self->bend);
    if (self->spacing == POLYFLOW_SPACING_CURVATURE) {
        place_by_curvature(self, &interpolant, x);
    } else if (self->interpolation == POLYFLOW_INTERPOLATE_SPLINE) {
        return polyflow_inscribe(point_on_interpolant, &interpolant, self->n, x);
    } else {
        polyflow_divide_by_chords(interpolant.polyline, self->n, self->u);
        place_at(&interpolant, self->u, self->n, x);
    }
    return POLYFLOW_OK;
}

static polyflow_status resample_into(resampler prototype, vec2 *x) {
    resampler *self = polyflow_allocate_with_arrays(&prototype, sizeof prototype, lay_out);
    if (self == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = place(self, x);
    free(self);
    TRY(status);
    const polyflow_curve *curve = prototype.curve;
    size_t edges[2];
    const polyflow_contact contact =
        polyflow_contact_find(curve->tree, curve->vertices, curve->size, edges);
    const polyflow_mesh_constraints goal = {polyflow_polygon_area(curve->vertices, curve->size),
                                            prototype.spacing, contact != POLYFLOW_CONTACT_CROSS};
    return polyflow_impose_constraints(x, prototype.n, goal);
}

polyflow_status polyflow_curve_resample_with(polyflow_curve *curve, size_t n,
                                             polyflow_spacing spacing,
                                             polyflow_interpolation interpolation) {
    REQUIRE_POINTER(curve);
    REQUIRE((unsigned)spacing <= POLYFLOW_SPACING_CURVATURE, POLYFLOW_ERROR_RANGE,
            "%s: spacing is %d, which is no polyflow_spacing", __func__, (int)spacing);
    REQUIRE((unsigned)interpolation <= POLYFLOW_INTERPOLATE_SPLINE, POLYFLOW_ERROR_RANGE,
            "%s: interpolation is %d, which is no polyflow_interpolation", __func__,
            (int)interpolation);
    TRY(polyflow_outline_check_count(n));
    polyflow_curve *successor = NULL;
    TRY(polyflow_curve_allocate(n, curve->flags, &successor));
    const resampler request = {
        .curve = curve, .n = n, .spacing = spacing, .interpolation = interpolation};
    const polyflow_status status = resample_into(request, successor->vertices);
    if (status != POLYFLOW_OK) {
        polyflow_curve_destroy(successor);
        return status;
    }
    successor->origin = curve->origin;
    successor->clockwise = curve->clockwise;
    return polyflow_curve_remesh(curve, successor);
}

polyflow_status polyflow_curve_resample(polyflow_curve *curve, size_t n) {
    REQUIRE_POINTER(curve);
    return polyflow_curve_resample_with(curve, n, POLYFLOW_SPACING_UNIFORM,
                                        POLYFLOW_INTERPOLATE_LINEAR);
}
