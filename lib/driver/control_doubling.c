/* Error control for the paper's schemes: two half steps are checked against a whole one. */
#include "core/error.h"
#include "driver/control.h"
#include "geometry/polygon.h"
#include "schemes/edge_sites.h"

/* The semi-discrete law can fold a rough polygon into a spike, and no step gets past that. It is
 * named as the cause after this many failures, if a corner is this near to 180 degrees. */
static const int FOLD_FAILURES = 20;
static const double FOLD_GAP = 0.05;

/* The first step moves the curve by the tolerance, so it resolves every mode that matters. A long
 * one could pass unnoticed: the Gauss method leaves a mode that is far too fast for it unchanged,
 * in a whole step and in two halves alike. */
static polyflow_status first_step(polyflow_stepper *stepper, double remaining, double *dt) {
    polyflow_pace pace;
    TRY(polyflow_find_pace(stepper, &pace));
    *dt = smaller(remaining, stepper->options.tolerance * pace.transit);
    return POLYFLOW_OK;
}

/* The omega dt at which sliding cannot matter: a vertex that slides by s leaves the curve by at
 * most s^2 over an edge, and equal edges are at most n (longest - shortest) / 4 away. */
static double harmless_relaxation(const polyflow_stepper *stepper) {
    const polyflow_state *now = &stepper->room->now;
    const double slide = sqrt(0.1 * allowed_error(stepper) * now->shortest);
    const double way = (double)stepper->room->n * (now->longest - now->shortest) / 4;
    return way > 0 ? slide / way : INFINITY;
}

/* A scheme's own omega goes as 1 / dt, so on unequal edges a shorter step would slide as far and be
 * no more accurate. A run therefore holds omega at the rate of its first step. */
static double omega_for(polyflow_stepper *stepper, double dt) {
    if (stepper->options.omega >= 0) {
        return stepper->options.omega;
    }
    const double own = polyflow_method_of(stepper->scheme)->relaxation(present_workspace(stepper));
    double *held = &stepper->progress.omega;
    *held = smaller(*held > 0 ? *held : 1 / dt, own / dt);
    return larger(*held, smaller(harmless_relaxation(stepper), own) / dt);
}

static polyflow_status take_step(polyflow_stepper *stepper, const polyflow_state *from,
                                 double elapsed, double dt, double omega, polyflow_state *to) {
    polyflow_request request = polyflow_request_for(stepper, from, elapsed, dt);
    request.omega = omega;
    request.may_shrink = true;
    TRY(polyflow_method_of(stepper->scheme)->step(present_workspace(stepper), &request, to->x));
    return polyflow_measure_step(stepper, to);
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

/* Leaves the halves in `room->next`, and the whole step in `room->spare`. */
static polyflow_status take_three_steps(polyflow_stepper *stepper, polyflow_attempt *attempt) {
    polyflow_room *room = stepper->room;
    const double half = attempt->dt / 2;
    const double omega = omega_for(stepper, attempt->dt);
    const uint64_t fallbacks = stepper->counters[POLYFLOW_COUNT_FALLBACKS];
    TRY(take_step(stepper, &room->now, 0, half, omega, &room->spare));
    TRY(take_step(stepper, &room->spare, half, half, omega, &room->next));
    attempt->rough = stepper->counters[POLYFLOW_COUNT_FALLBACKS] > fallbacks;
    return take_step(stepper, &room->now, 0, attempt->dt, omega, &room->spare);
}

static polyflow_status attempt_step(polyflow_stepper *stepper, polyflow_attempt *attempt) {
    const polyflow_room *room = stepper->room;
    const uint64_t fallbacks = stepper->counters[POLYFLOW_COUNT_FALLBACKS];
    const polyflow_status status = take_three_steps(stepper, attempt);
    stepper->counters[POLYFLOW_COUNT_FALLBACKS] = fallbacks; /* only an accepted step counts */
    if (status == POLYFLOW_ERROR_CONVERGENCE && stepper->progress.failures >= FOLD_FAILURES) {
        TRY(polyflow_refuse_folds(room->now.x, room->n, stepper->origin, FOLD_GAP));
    }
    TRY(status);
    const int order = polyflow_method_of(stepper->scheme)->order(present_workspace(stepper));
    const double error =
        normal_distance(&room->next, &room->spare, room->n) / (ldexp(1, order) - 1);
    attempt->travel = normal_distance(&room->next, &room->now, room->n);
    polyflow_judge_error(stepper, error, order, attempt);
    return POLYFLOW_OK;
}

static void accepted(polyflow_stepper *stepper, polyflow_attempt *attempt) {
    stepper->counters[POLYFLOW_COUNT_FALLBACKS] += attempt->rough;
    attempt->at_rest = polyflow_rests(stepper, polyflow_stillness(stepper, attempt));
}

const polyflow_control polyflow_doubling_control = {first_step, attempt_step, accepted};
