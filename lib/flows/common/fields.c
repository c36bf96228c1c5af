#include "flows/common/fields.h"

#include "core/ring.h"
#include "core/scalar.h"

void polyflow_fields_layout(polyflow_fields *fields, const polyflow_flow *flow, size_t n,
                            polyflow_arena *arena) {
    const bool slopes = reads(flow, POLYFLOW_READS_SLOPES) && !is_pointwise(flow);
    fields->polygon = TAKE(arena, n, vec2);
    fields->normal = TAKE(arena, n, vec2);
    fields->curvature = TAKE(arena, n, double);
    fields->potential = potential_is_curvature(flow) ? fields->curvature : TAKE(arena, n, double);
    fields->weight = TAKE(arena, n, double);
    fields->spacing = TAKE(arena, n, double);
    fields->position = reads(flow, POLYFLOW_READS_POSITION) ? TAKE(arena, n, vec2) : NULL;
    fields->curvature_s = slopes ? TAKE(arena, n, double) : NULL;
    fields->curvature_ss = slopes ? TAKE(arena, n, double) : NULL;
}

polyflow_fields polyflow_fields_from(const polyflow_fields *fields, size_t start) {
    const bool slopes = fields->curvature_s != NULL;
    return (polyflow_fields){.polygon = fields->polygon + start,
                             .normal = fields->normal + start,
                             .curvature = fields->curvature + start,
                             .potential = fields->potential + start,
                             .weight = fields->weight + start,
                             .spacing = fields->spacing + start,
                             .position = fields->position != NULL ? fields->position + start : NULL,
                             .curvature_s = slopes ? fields->curvature_s + start : NULL,
                             .curvature_ss = slopes ? fields->curvature_ss + start : NULL};
}

static void place_sites(const polyflow_fields *fields, size_t n, bool on_edges, vec2 origin) {
    const vec2 *x = fields->polygon;
    for (size_t i = 0; fields->position != NULL && i < n; i++) {
        fields->position[i] = add(origin, on_edges ? midpoint(x[before(i, n)], x[i]) : x[i]);
    }
}

static double rise_over_gap(const double *at_sites, size_t n, size_t i) {
    return at_sites[i] - at_sites[before(i, n)];
}

static double rise_over_site(const double *at_gaps, size_t n, size_t i) {
    return at_gaps[after(i, n)] - at_gaps[i];
}

void polyflow_fields_derive(const polyflow_fields *at, size_t n, bool on_edges, vec2 origin) {
    place_sites(at, n, on_edges, origin);
    if (at->curvature_s == NULL) {
        return;
    }
    for (size_t i = 0; i < n; i++) {
        at->curvature_s[i] = rise_over_gap(at->curvature, n, i) / at->spacing[i];
    }
    for (size_t i = 0; i < n; i++) {
        at->curvature_ss[i] = rise_over_site(at->curvature_s, n, i) / at->weight[i];
    }
}

void polyflow_fields_derive_change(const polyflow_fields *change, const polyflow_fields *at,
                                   size_t n, bool on_edges) {
    place_sites(change, n, on_edges, (vec2){0, 0});
    if (at->curvature_s == NULL) {
        return;
    }
    for (size_t i = 0; i < n; i++) {
        const double stretch = at->curvature_s[i] * change->spacing[i];
        change->curvature_s[i] =
            (rise_over_gap(change->curvature, n, i) - stretch) / at->spacing[i];
    }
    for (size_t i = 0; i < n; i++) {
        const double stretch = at->curvature_ss[i] * change->weight[i];
        change->curvature_ss[i] =
            (rise_over_site(change->curvature_s, n, i) - stretch) / at->weight[i];
    }
}

static double mean_magnitude(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += fabs(values[i]);
    }
    return sum / (double)count;
}

/* The largest change, each relative to its own value plus `typical`. */
static double relative_change(const double *values, const double *changes, size_t count,
                              double typical) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        if (changes[i] != 0) {
            largest = larger(largest, fabs(changes[i]) / (fabs(values[i]) + typical));
        }
    }
    return largest;
}

double polyflow_fields_difference_step(const polyflow_fields *at, const polyflow_fields *change,
                                       const polyflow_flow *flow, size_t n) {
    const double size = mean_magnitude(at->weight, n) * (double)n / (2 * PI);
    const double potential = mean_magnitude(at->potential, n);
    const struct {
        unsigned inputs;
        const double *values, *changes;
        size_t count;
        double typical;
    } arrays[] = {
        {POLYFLOW_READS_POSITION, &at->polygon->x, &change->polygon->x, 2 * n, size},
        {POLYFLOW_READS_NORMAL, &at->normal->x, &change->normal->x, 2 * n, 1},
        {POLYFLOW_READS_CURVATURE | POLYFLOW_READS_SLOPES, at->curvature, change->curvature, n,
         1 / size},
        {POLYFLOW_READS_POTENTIAL, at->potential, change->potential, n,
         potential > 0 ? potential : 1 / size},
        {POLYFLOW_READS_WEIGHT | POLYFLOW_READS_SLOPES, at->weight, change->weight, n, 0},
        {POLYFLOW_READS_SPACING | POLYFLOW_READS_SLOPES, at->spacing, change->spacing, n, 0},
    };
    double largest = 0;
    for (size_t k = 0; k < sizeof arrays / sizeof arrays[0]; k++) {
        if (reads(flow, arrays[k].inputs)) {
            largest = larger(largest, relative_change(arrays[k].values, arrays[k].changes,
                                                      arrays[k].count, arrays[k].typical));
        }
    }
    const vec2 place = at->position != NULL ? at->position[0] : (vec2){0, 0};
    return largest > 0 ? difference_distance(size, place) / (size * largest) : 0;
}

static void nudge(double *nudged, const double *at, const double *change, double step,
                  size_t count) {
    for (size_t i = 0; nudged != NULL && i < count; i++) {
        nudged[i] = at[i] + step * change[i];
    }
}

static void nudge_vectors(vec2 *nudged, const vec2 *at, const vec2 *change, double step, size_t n) {
    for (size_t i = 0; nudged != NULL && i < n; i++) {
        nudged[i] = add(at[i], scale(step, change[i]));
    }
}

void polyflow_fields_nudge(const polyflow_fields *nudged, const polyflow_fields *at,
                           const polyflow_fields *change, double step, size_t n) {
    nudge_vectors(nudged->polygon, at->polygon, change->polygon, step, n);
    nudge_vectors(nudged->position, at->position, change->position, step, n);
    nudge_vectors(nudged->normal, at->normal, change->normal, step, n);
    nudge(nudged->curvature, at->curvature, change->curvature, step, n);
    nudge(nudged->potential, at->potential, change->potential, step, n);
    nudge(nudged->weight, at->weight, change->weight, step, n);
    nudge(nudged->spacing, at->spacing, change->spacing, step, n);
    nudge(nudged->curvature_s, at->curvature_s, change->curvature_s, step, n);
    nudge(nudged->curvature_ss, at->curvature_ss, change->curvature_ss, step, n);
}
