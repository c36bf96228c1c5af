#include "laplace/rings/preconditioner.h"

#include "core/ring.h"
#include "core/scalar.h"
#include "solve/vector.h"

enum {
    MAX_REACH = 2,
    MAX_WIDTH = 2 * MAX_REACH + 1
};

/* Waves of a few edges see the Galerkin matrices differ from their symbols. These multiples of a
 * second difference fit them to about 20 %. */
static const double SHARPEN_OUTFLOW = 0.3;
static const double SHARPEN_STIFF_SIDE = 0.35;
static const double SHARPEN_SLACK_LAYER = 0.2;

void polyflow_ring_preconditioner_layout(polyflow_ring_preconditioner *preconditioner, size_t count,
                                         size_t ring_count, polyflow_arena *arena) {
    preconditioner->models = TAKE(arena, ring_count, polyflow_ring_model);
    preconditioner->inverse_decay = TAKE(arena, MOST_SHIFTS * count, double);
    preconditioner->filter_decay = TAKE(arena, MOST_SHIFTS * count, double);
    preconditioner->scratch = TAKE(arena, MOST_SHIFTS * count, double);
    polyflow_cyclic_factors_layout(&preconditioner->bands, count, MAX_REACH, arena);
    preconditioner->unit_flux = TAKE(arena, count, double);
    preconditioner->unit_answer = TAKE(arena, count, double);
    preconditioner->work = TAKE(arena, count, double);
}

void polyflow_ring_model_set_shape(const polyflow_ring_preconditioner *preconditioner, size_t k) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    polyflow_ring_model *model = &preconditioner->models[k];
    model->inverse.decay = preconditioner->inverse_decay + MOST_SHIFTS * ring.first;
    model->filter.decay = preconditioner->filter_decay + MOST_SHIFTS * ring.first;
    model->band.lu.entries = preconditioner->bands.lu.entries + MAX_WIDTH * ring.first;
    model->band.right = preconditioner->bands.right + MAX_REACH * ring.first;
    model->band.bottom = preconditioner->bands.bottom + MAX_REACH * ring.first;
    polyflow_resolvents_set_inverse(&model->inverse, ring);
}

/* The c for which the response is most like c K, between two inverse masses. */
static double stiffness_of(const polyflow_cyclic_band *response, polyflow_mesh_ring ring) {
    double sum = 0;
    for (size_t i = 0; i < ring.count; i++) {
        const double edges = ring.edge[i] * ring.edge[after(i, ring.count)];
        sum += fabs(*cyclic_row(response, i)) * square(ring.weight[i]) * edges / 2;
    }
    return sum / ring.length;
}

/* Factors 1 + x^2, which is I + (sides M / span) response. */
static void factor_band(const polyflow_ring_preconditioner *preconditioner, size_t k,
                        const polyflow_cyclic_band *response) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    polyflow_ring_model *model = &preconditioner->models[k];
    const size_t width = 2 * response->reach + 1;
    const polyflow_cyclic_band scaled = {ring.count, response->reach, model->band.lu.entries};
    for (size_t i = 0; i < ring.count; i++) {
        set_multiple(scaled.entries + i * width, ring.weight[i], response->entries + i * width,
                     width);
    }
    polyflow_cyclic_factor(&model->band, &scaled, NULL, -preconditioner->sides / model->span);
}

/* Divides the flux by 1 + x^2. What that takes away is its answer, but for a factor. */
static void damp(const polyflow_ring_preconditioner *preconditioner, size_t k, double *flux,
                 double *answer) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    const polyflow_ring_model *model = &preconditioner->models[k];
    if (model->span == 0) {
        memset(answer, 0, ring.count * sizeof *answer);
        return;
    }
    memcpy(answer, flux, ring.count * sizeof *flux);
    polyflow_cyclic_solve(&model->band, flux);
    const double factor = model->span / preconditioner->sides;
    for (size_t i = 0; i < ring.count; i++) {
        answer[i] = factor * (answer[i] - flux[i]) / ring.weight[i];
    }
}

static double sum_of(const double *values, size_t n) {
    double sum = 0;
    for (size_t i = 0; i < n; i++) {
        sum += values[i];
    }
    return sum;
}

void polyflow_ring_model_set_response(const polyflow_ring_preconditioner *preconditioner, size_t k,
                                      const polyflow_cyclic_band *response) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    polyflow_ring_model *model = &preconditioner->models[k];
    model->span = 0;
    if (response != NULL) {
        /* Beyond these bounds no wave of the ring can tell. */
        model->span = clamp(cbrt(preconditioner->sides * stiffness_of(response, ring)),
                            1e-2 * ring.shortest, 1e3 * ring.length);
        polyflow_resolvents_set_filter(&model->filter, ring, model->span);
        factor_band(preconditioner, k, response);
    }
    double *flux = preconditioner->unit_flux + ring.first;
    double *answer = preconditioner->unit_answer + ring.first;
    memcpy(flux, ring.weight, ring.count * sizeof *flux);
    damp(preconditioner, k, flux, answer);
    const double net = sum_of(flux, ring.count);
    set_multiple(flux, 1 / net, flux, ring.count);
    set_multiple(answer, 1 / net, answer, ring.count);
}

static void add_unit_flux(const polyflow_ring_preconditioner *preconditioner,
                          polyflow_mesh_ring ring, double gain, polyflow_ring_unknowns unknowns) {
    const size_t first = ring.first;
    add_multiple(unknowns.flux + first, gain, preconditioner->unit_flux + first, ring.count);
    add_multiple(unknowns.answer + first, gain, preconditioner->unit_answer + first, ring.count);
}

void polyflow_ring_model_add_gain(const polyflow_ring_preconditioner *preconditioner, size_t k,
                                  double gain, polyflow_ring_unknowns unknowns) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    add_unit_flux(preconditioner, ring, gain, unknowns);
    if (preconditioner->sides == 1) {
        add_multiple(unknowns.outflow + ring.first, -gain / ring.length, ring.edge, ring.count);
    }
}

/* Makes the flux from its density, sharpened by `slack` or by `stiff`, as the response is weak or
 * strong on each edge. */
static void sharpen(polyflow_mesh_ring ring, double span, double slack, double stiff,
                    const double *density, double *flux) {
    const size_t n = ring.count;
    const double strength = 4 * span * span * span;
    for (size_t i = 0; i < n; i++) {
        const double cube = ring.edge[i] * square(ring.edge[i]);
        const double share = (slack * cube + stiff * strength) / (cube + strength);
        flux[i] = share * ring.edge[i] * (density[i] - density[before(i, n)]);
    }
    const double first = flux[0];
    for (size_t i = 0; i < n; i++) {
        flux[i] += ring.weight[i] * density[i] - (i + 1 < n ? flux[i + 1] : first);
    }
}

/* From the flux that there would be without a response, to that with it. */
static void respond(const polyflow_ring_preconditioner *preconditioner, size_t k,
                    polyflow_ring_unknowns unknowns) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    const polyflow_ring_model *model = &preconditioner->models[k];
    double *flux = unknowns.flux + ring.first;
    double *density = preconditioner->work + ring.first;
    if (model->span > 0) {
        memcpy(density, flux, ring.count * sizeof *flux);
        polyflow_resolvents_apply(&model->filter, ring,
                                  preconditioner->scratch + MOST_SHIFTS * ring.first, density);
    } else {
        for (size_t i = 0; i < ring.count; i++) {
            density[i] = flux[i] / ring.weight[i];
        }
    }
    if (preconditioner->sides == 1) {
        sharpen(ring, model->span, 0, SHARPEN_STIFF_SIDE, density, flux);
    } else {
        sharpen(ring, model->span, SHARPEN_SLACK_LAYER, 0, density, flux);
    }
    damp(preconditioner, k, flux, unknowns.answer + ring.first);
    add_unit_flux(preconditioner, ring, -sum_of(flux, ring.count), unknowns);
}

/* The flux is 2 k times the residual, and k is k^2 / k. */
static void solve_both_sides(const polyflow_ring_preconditioner *preconditioner, size_t k,
                             const double *residual, polyflow_ring_unknowns unknowns) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    const size_t n = ring.count;
    const double *r = residual + ring.first;
    double *flux = unknowns.flux + ring.first;
    double slope = (r[0] - r[n - 1]) / ring.edge[0];
    for (size_t i = 0; i < n; i++) {
        const double next = (r[after(i, n)] - r[i]) / ring.edge[after(i, n)];
        flux[i] = slope - next;
        slope = next;
    }
    polyflow_resolvents_apply(&preconditioner->models[k].inverse, ring,
                              preconditioner->scratch + MOST_SHIFTS * ring.first, flux);
    for (size_t i = 0; i < n; i++) {
        flux[i] *= 2 * ring.weight[i];
    }
    respond(preconditioner, k, unknowns);
}

/* k times values on the edges, as -d/ds (1 / k) d/ds. */
static void outflow_of(const polyflow_ring_preconditioner *preconditioner, size_t k,
                       const double *r, double *outflow) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    const size_t n = ring.count;
    double *stream = preconditioner->work + ring.first;
    for (size_t i = 0; i < n; i++) {
        stream[i] = r[after(i, n)] - r[i];
    }
    polyflow_resolvents_apply(&preconditioner->models[k].inverse, ring,
                              preconditioner->scratch + MOST_SHIFTS * ring.first, stream);
    for (size_t i = 0; i < n; i++) {
        stream[i] += SHARPEN_OUTFLOW * (r[after(i, n)] - r[i]);
    }
    for (size_t i = 0; i < n; i++) {
        outflow[i] = stream[before(i, n)] - stream[i];
    }
}

/* On a straight ring the residuals are r = q / 2k - p / 2 and s' = f + k p / 2 + q / 2, where p is
 * the answer. So f + k p = s' - k r, and q = 2 k r + k p. */
static void solve_one_side(const polyflow_ring_preconditioner *preconditioner, size_t k,
                           const double *residual, polyflow_ring_unknowns unknowns) {
    const polyflow_mesh_ring ring = mesh_ring(preconditioner->mesh, k);
    const size_t n = ring.count;
    const double *s = residual + preconditioner->mesh->count + ring.first;
    double *flux = unknowns.flux + ring.first;
    double *outflow = unknowns.outflow + ring.first;
    outflow_of(preconditioner, k, residual + ring.first, outflow);
    for (size_t i = 0; i < n; i++) {
        flux[i] = s[after(i, n)] - s[i] - (outflow[i] + outflow[after(i, n)]) / 2;
    }
    if (preconditioner->models[k].span == 0) {
        set_multiple(outflow, 2, outflow, n);
        memset(unknowns.answer + ring.first, 0, n * sizeof(double));
        return;
    }
    respond(preconditioner, k, unknowns);
    double *kp = preconditioner->work + ring.first;
    for (size_t i = 0; i < n; i++) {
        const double free_flux = s[after(i, n)] - s[i] - (outflow[i] + outflow[after(i, n)]) / 2;
        kp[i] = (free_flux - flux[i]) / ring.weight[i];
    }
    for (size_t i = 0; i < n; i++) {
        outflow[i] = 2 * outflow[i] + ring.edge[i] * (kp[before(i, n)] + kp[i]) / 2;
    }
}

void polyflow_ring_model_solve(const polyflow_ring_preconditioner *preconditioner, size_t k,
                               const double *residual, polyflow_ring_unknowns unknowns) {
    if (preconditioner->sides == 1) {
        solve_one_side(preconditioner, k, residual, unknowns);
    } else {
        solve_both_sides(preconditioner, k, residual, unknowns);
    }
}
