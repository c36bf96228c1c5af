#include "schemes/conservative/coupled/response.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "solve/vector.h"

#include <string.h>

void polyflow_cancel_net_force(const polyflow_fields *at, size_t n) {
    vec2 force = {0, 0};
    vec2 by_x = {0, 0};
    vec2 by_y = {0, 0};
    for (size_t i = 0; i < n; i++) {
        const vec2 a = turn_right(sub(at->polygon[after(i, n)], at->polygon[before(i, n)]));
        force = combine(1, force, at->potential[i] - at->potential[0], a);
        by_x = combine(1, by_x, at->normal[i].x, a);
        by_y = combine(1, by_y, at->normal[i].y, a);
    }
    const vec2 slope = scale(1 / cross(by_x, by_y), (vec2){cross(force, by_y), cross(by_x, force)});
    for (size_t i = 0; i < n; i++) {
        at->potential[i] -= dot(slope, at->normal[i]);
    }
}

/* What L gives for the shift of a round ring; a little less, since L - this must damp every wave.
 */
static double shift_eigenvalue(const polyflow_frame *frame) {
    double length = 0;
    double cubes = 0;
    for (size_t i = 0; i < frame->count; i++) {
        length += frame->at.spacing[i];
        cubes += frame->at.spacing[i] * square(frame->at.spacing[i]);
    }
    const double eigenvalue = square(2 * PI / length);
    return eigenvalue * larger(0, 1 - eigenvalue * cubes / (8 * length));
}

/* On a Wulff shape the value for a shift is the potential times the curvature. On any convex ring
 * the least potential leaves every wave damped. This is 0 for one that is not convex. */
static double least_potential(const polyflow_frame *frame) {
    const double sense = frame->at.curvature[0] > 0 ? 1 : -1;
    double least = INFINITY;
    double turn = 0;
    for (size_t i = 0; i < frame->count; i++) {
        least = smaller(least, sense * frame->at.potential[i]);
        turn = larger(turn, sense * frame->at.curvature[i] * frame->at.weight[i]);
    }
    return sense * larger(0, least) * larger(0, 1 - square(turn) / 4);
}

static void free_shift(const polyflow_frame *frame, double least_stiffness,
                       polyflow_cyclic_band *response) {
    const polyflow_energy *energy = &frame->flow->energy;
    const double potential =
        energy->gamma.highest > 0 && energy->rigidity == 0 ? least_potential(frame) : 0;
    const double round = least_stiffness * shift_eigenvalue(frame);
    for (size_t i = 0; i < frame->count; i++) {
        *cyclic_row(response, i) -= potential != 0 ? potential * frame->at.curvature[i] : round;
    }
}

/* At a corner it may be far from that of the vertex. */
static double stiffness_of_edge(const polyflow_frame *frame, size_t i) {
    const polyflow_energy *energy = &frame->flow->energy;
    const vec2 edge = edge_of(frame->at.polygon, frame->count, i);
    const polyflow_jet gamma =
        polyflow_angular_at(&energy->gamma, scale(1 / frame->at.spacing[i], turn_right(edge)));
    return energy->tension * (gamma.value + gamma.d2);
}

/* dpotential = B L L u */
static void respond_by_bending(const polyflow_stiffness *stiffness,
                               polyflow_cyclic_band *response) {
    const double rigidity = stiffness->frame->flow->energy.rigidity;
    const size_t n = response->order = stiffness->frame->count;
    if (rigidity > 0) {
        polyflow_cyclic_band_multiply(&stiffness->laplacian, &stiffness->laplacian, response);
        set_multiple(response->entries, rigidity, response->entries, (2 * RESPONSE_REACH + 1) * n);
    } else {
        response->reach = 1;
        memset(response->entries, 0, 3 * n * sizeof(double));
    }
}

void polyflow_find_response(const polyflow_stiffness *stiffness, bool drifts,
                            polyflow_cyclic_band *response) {
    const polyflow_frame *frame = stiffness->frame;
    double behind = stiffness_of_edge(frame, 0);
    double least = behind;
    respond_by_bending(stiffness, response);
    for (size_t i = 0; i < frame->count; i++) {
        const double ahead = stiffness_of_edge(frame, after(i, frame->count));
        const double *laplacian = cyclic_row(&stiffness->laplacian, i);
        double *row = cyclic_row(response, i);
        row[-1] += behind * laplacian[-1] / stiffness->q[i];
        row[0] -= (behind * laplacian[-1] + ahead * laplacian[1]) / stiffness->q[i];
        row[1] += ahead * laplacian[1] / stiffness->q[i];
        least = smaller(least, ahead);
        behind = ahead;
    }
    if (drifts) {
        free_shift(frame, least, response);
    }
}

void polyflow_respond_to_flux(const polyflow_frame *frame, double h,
                              polyflow_cyclic_band *response) {
    const size_t n = response->order;
    const ptrdiff_t reach = (ptrdiff_t)response->reach;
    for (size_t i = 0; i < n; i++) {
        size_t site = i >= response->reach ? i - response->reach : i + n - response->reach;
        for (ptrdiff_t j = -reach; j <= reach; j++, site = after(site, n)) {
            cyclic_row(response, i)[j] *= h / span_at(frame, site);
        }
    }
}
