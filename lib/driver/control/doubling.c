/* Error control for the paper's schemes: two half steps are checked against a whole one. */
#include "core/error.h"
#include "driver/control/rules.h"
#include "geometry/polygon.h"
#include "schemes/paper/edge_sites.h"

/* The semi-discrete law can fold a rough polygon into a spike, and no step gets past that. It is
 * named as the cause after this many failures, if a corner is this near to 180 degrees. */
static const int FOLD_FAILURES = 20;
static const double FOLD_GAP = 0.05;

/* The first step moves the curve by the tolerance, so it resolves every mode that matters. A long
 * one could pass unnoticed: the Gauss method leaves a mode that is far too fast for it unchanged,
 * in a whole step and in two halves alike. */
static polyflow_status first_step(polyflow_control *control, double remaining, double *dt) {
    polyflow_time_scales scales;
    TRY(polyflow_integrator_time_scales(control->integrator, &scales));
    *dt = smaller(remaining, control->tolerance * scales.transit);
    return POLYFLOW_OK;
}

/* The omega dt at which sliding cannot matter: a vertex that slides by s leaves the curve by at
 * most s^2 over an edge, and equal edges are at most n (longest - shortest) / 4 away. */
static double harmless_relaxation(const polyflow_control *control) {
    const polyflow_state *now = &control->shape->now;
    const double slide = sqrt(0.1 * allowed_error(control) * now->shortest);
    const double way = (double)control->shape->now.n * (now->longest - now->shortest) / 4;
    return way > 0 ? slide / way : INFINITY;
}

/* A scheme's own omega goes as 1 / dt, so on unequal edges a shorter step would slide as far and be
 * no more accurate. A run therefore holds omega at the rate of its first step. */
static double omega_for(polyflow_control *control, double dt) {
    if (control->integrator->omega >= 0) {
        return control->integrator->omega;
    }
    const double own = polyflow_integrator_method(control->integrator)
                           ->relaxation(present_workspace(control->integrator));
    double *held = &control->progress.omega;
    *held = smaller(*held > 0 ? *held : 1 / dt, own / dt);
    return larger(*held, smaller(harmless_relaxation(control), own) / dt);
}

static polyflow_status take_step(polyflow_control *control, const polyflow_state *from,
                                 double elapsed, double dt, double omega, polyflow_state *to) {
    polyflow_request request = polyflow_integrator_request(control->integrator, from, elapsed, dt);
    to->n = from->n;
    request.omega = omega;
    request.may_shrink = true;
    TRY(polyflow_integrator_method(control->integrator)
            ->step(present_workspace(control->integrator), &request, to->x));
    return polyflow_shape_measure(control->shape, to);
}

/* The root mean square along the normal, since sliding along the curve is no error. */
static double normal_distance(const polyflow_state *a, const polyflow_state *b, size_t n) {
    double sum = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 chord = sub(a->x[after(i, n)], a->x[before(i, n)]);
        sum += square(cross(sub(a->x[i], b->x[i]), chord)) / (2 * norm(chord));
    }
    return sqrt(sum / a->length);
}

/* Leaves the halves in `next`, and the whole step in `spare`. */
static polyflow_status take_three_steps(polyflow_control *control, polyflow_attempt *attempt) {
    polyflow_shape *shape = control->shape;
    const double half = attempt->dt / 2;
    const double omega = omega_for(control, attempt->dt);
    const uint64_t fallbacks = control->clock->counters[POLYFLOW_COUNT_FALLBACKS];
    TRY(take_step(control, &shape->now, 0, half, omega, &shape->spare));
    TRY(take_step(control, &shape->spare, half, half, omega, &shape->next));
    attempt->rough = control->clock->counters[POLYFLOW_COUNT_FALLBACKS] > fallbacks;
    return take_step(control, &shape->now, 0, attempt->dt, omega, &shape->spare);
}

static polyflow_status attempt_step(polyflow_control *control, polyflow_attempt *attempt) {
    const polyflow_shape *shape = control->shape;
    const uint64_t fallbacks = control->clock->counters[POLYFLOW_COUNT_FALLBACKS];
    const polyflow_status status = take_three_steps(control, attempt);
    control->clock->counters[POLYFLOW_COUNT_FALLBACKS] =
        fallbacks; /* only an accepted step counts */
    if (status == POLYFLOW_ERROR_CONVERGENCE && control->progress.failures >= FOLD_FAILURES) {
        TRY(polyflow_refuse_folds(shape->now.x, shape->now.n, control->shape->origin, FOLD_GAP));
    }
    TRY(status);
    const int order = polyflow_integrator_method(control->integrator)
                          ->order(present_workspace(control->integrator));
    const double error =
        normal_distance(&shape->next, &shape->spare, shape->now.n) / (ldexp(1, order) - 1);
    attempt->travel = normal_distance(&shape->next, &shape->now, shape->now.n);
    polyflow_judge_error(control, error, order, attempt);
    return POLYFLOW_OK;
}

static void accepted(polyflow_control *control, const polyflow_attempt *attempt) {
    control->clock->counters[POLYFLOW_COUNT_FALLBACKS] += attempt->rough;
    polyflow_note_stillness(control, attempt);
}

const polyflow_step_rule polyflow_doubling_rule = {first_step, attempt_step,
                                                   polyflow_watch_for_rest, accepted};
