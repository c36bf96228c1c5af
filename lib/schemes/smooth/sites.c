/* A law with a stencil takes differences of its own, whose error is a series in the square of the
 * spacing. So it is asked about the rings through every node, every second, third and fourth, and
 * the answers are extrapolated to no spacing. Such a ring goes round several times, which a local
 * law cannot see. */
#include "schemes/smooth/sites.h"

#include "core/error.h"
#include "core/filter.h"

#include "core/scalar.h"
#include "flows/common/constraints.h"

#include <string.h>

enum {
    STRIDES = 4,
    FEWEST_NODES = 16
};

static const double RICHARDSON[STRIDES] = {8.0 / 5, -4.0 / 5, 8.0 / 35, -1.0 / 35};

static bool has_stencil(const polyflow_flow *flow) {
    return flow->stencil > 0;
}

/* A stride must reach every node, or else close after one lap. */
size_t polyflow_smooth_count(const polyflow_flow *flow, size_t wanted) {
    const size_t fewest = (flow->local ? FEWEST_NODES : 2 * FEWEST_NODES) + 2 * flow->stencil;
    size_t n = wanted > fewest ? wanted : fewest;
    while (has_stencil(flow) ? n % 2 == 0 || n % 3 == 0 : !flow->local && n % 4 != 0) {
        n++;
    }
    return n;
}

void polyflow_smooth_sites_layout(polyflow_smooth_sites *sites, const polyflow_flow *flow,
                                  size_t capacity, polyflow_arena *arena) {
    polyflow_frame_layout(&sites->frame, flow, capacity, false, arena);
    sites->frame.smooth = true;
    sites->frame.differences = flow->has_user_derivative; /* no residual would show a wrong one */
    polyflow_nodes_layout(&sites->nodes, capacity, arena);
    if (flow->energy.rigidity > 0) {
        polyflow_differences_layout(&sites->slopes, capacity, arena);
        sites->first = TAKE(arena, capacity, vec2);
        sites->second = TAKE(arena, capacity, vec2);
    }
    sites->potential = TAKE(arena, capacity, double);
    sites->sum = TAKE(arena, capacity + 2, double);
}

static void find_slopes(polyflow_smooth_sites *sites) {
    const polyflow_nodes *nodes = &sites->nodes;
    for (size_t j = 0; j < nodes->x.n; j++) {
        sites->slopes.level[0][j] = (vec2){nodes->curvature[j], nodes->speed[j]};
    }
    polyflow_differences_fill(&sites->slopes, nodes->x.n);
    polyflow_differentiate(&sites->slopes, sites->first, sites->second);
}

static double curvature_ss(const polyflow_smooth_sites *sites, size_t j) {
    const double inverse = 1 / sites->nodes.speed[j];
    return (sites->second[j].x - sites->first[j].x * sites->first[j].y * inverse) * square(inverse);
}

static void find_potential(polyflow_smooth_sites *sites) {
    const polyflow_energy *energy = &sites->frame.flow->energy;
    const polyflow_nodes *nodes = &sites->nodes;
    if (energy->rigidity > 0) {
        find_slopes(sites);
    }
    for (size_t j = 0; j < nodes->x.n; j++) {
        sites->frame.at.potential[j] =
            potential_of(energy, polyflow_angular_at(&energy->gamma, nodes->normal[j]),
                         nodes->curvature[j], energy->rigidity > 0 ? curvature_ss(sites, j) : 0);
    }
}

static size_t advanced(size_t j, size_t stride, size_t n) {
    return j + stride < n ? j + stride : j + stride - n;
}

/* Makes every stride-th node a site. A `potential` of null leaves the frame's alone. */
static void take_sites(polyflow_smooth_sites *sites, size_t stride, size_t count,
                       const double *potential) {
    const polyflow_nodes *nodes = &sites->nodes;
    const polyflow_fields at = sites->frame.at;
    const size_t n = nodes->x.n;
    sites->frame.count = count;
    for (size_t i = 0, j = 0, last = n - stride; i < count;
         i++, last = j, j = advanced(j, stride, n)) {
        at.polygon[i] = nodes->x.level[0][j];
        at.normal[i] = nodes->normal[j];
        at.curvature[i] = nodes->curvature[j];
        at.weight[i] = (double)stride * nodes->speed[j];
        at.spacing[i] = (double)stride * (nodes->speed[last] + nodes->speed[j]) / 2;
        if (potential != NULL) {
            at.potential[i] = potential[j];
        }
    }
}

static void keep_potential(polyflow_smooth_sites *sites) {
    memcpy(sites->potential, sites->frame.at.potential, sites->nodes.x.n * sizeof(double));
}

/* The stride of 1 comes last, and so stays in the frame. */
static polyflow_status extrapolate_law(polyflow_frame *frame, void *context) {
    polyflow_smooth_sites *sites = context;
    const size_t n = sites->nodes.x.n;
    keep_potential(sites);
    memset(sites->sum, 0, n * sizeof(double));
    for (size_t stride = STRIDES; stride > 0; stride--) {
        take_sites(sites, stride, n, sites->potential);
        TRY(polyflow_frame_velocity(frame, 0));
        for (size_t i = 0, j = 0; i < n; i++, j = advanced(j, stride, n)) {
            sites->sum[j] += RICHARDSON[stride - 1] * frame->velocity[i];
        }
    }
    memcpy(frame->velocity, sites->sum, n * sizeof(double));
    return POLYFLOW_OK;
}

polyflow_status polyflow_smooth_velocity(polyflow_smooth_sites *sites) {
    const polyflow_flow *flow = sites->frame.flow;
    take_sites(sites, 1, sites->nodes.x.n, NULL);
    if (!potential_is_curvature(flow)) {
        find_potential(sites);
    }
    return polyflow_constrained_velocity(&sites->frame, has_stencil(flow) ? extrapolate_law : NULL,
                                         sites);
}

/* How far the velocity at every stride-th node alone is from `sum`, which it then replaces. */
static polyflow_status thin_out(polyflow_smooth_sites *sites, size_t stride, double *change) {
    polyflow_frame *frame = &sites->frame;
    const size_t count = sites->nodes.x.n / stride;
    TRY(polyflow_flow_prepare(frame->flow, count));
    take_sites(sites, stride, count, sites->potential);
    TRY(polyflow_frame_velocity(frame, frame->area_multiplier));
    for (size_t i = 0; i < count; i++) {
        frame->velocity_change[i] = frame->velocity[i] - sites->sum[2 * i];
        sites->sum[i] = frame->velocity[i];
    }
    *change = polyflow_frame_rms(frame, frame->velocity_change);
    return POLYFLOW_OK;
}

polyflow_status polyflow_smooth_law_error(polyflow_smooth_sites *sites, double surplus,
                                          double *error, double *order) {
    double fine = 0;
    double coarse = 0;
    const size_t n = sites->nodes.x.n;
    const size_t passes = (size_t)(16 * square(clamp(surplus, 1, 16)));
    /* Short waves would be aliased in fewer sites, and they are not what is in doubt. */
    keep_potential(sites);
    filter_ring(sites->potential, n, 2, 0, passes, sites->sum);
    filter_ring(sites->nodes.curvature, n, 2, 0, passes, sites->sum);
    take_sites(sites, 1, n, sites->potential);
    TRY(polyflow_constrained_velocity(&sites->frame, NULL, NULL));
    keep_potential(sites);
    memcpy(sites->sum, sites->frame.velocity, n * sizeof(double));
    TRY(thin_out(sites, 2, &fine));
    TRY(thin_out(sites, 4, &coarse));
    const double gain = fine > 0 ? larger(2, coarse / fine) : 2;
    *error = fine / (gain - 1);
    *order = log2(gain);
    return POLYFLOW_OK;
}
