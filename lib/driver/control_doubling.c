/* Error control for any scheme: two half steps are checked against a whole one. */
#include "core/error.h"
#include "driver/control.h"
#include "geometry/polygon.h"

static polyflow_status first_step(polyflow_stepper *stepper, double remaining, double *dt) {
    (void)stepper;
    *dt = remaining;
    return POLYFLOW_OK;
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

static polyflow_status attempt_step(polyflow_stepper *stepper, polyflow_attempt *attempt) {
    polyflow_room *room = stepper->room;
    const double half = attempt->dt / 2;
    TRY(polyflow_take_step(stepper, &room->now, 0, half, &room->spare));
    TRY(polyflow_take_step(stepper, &room->spare, half, half, &room->next));
    TRY(polyflow_take_step(stepper, &room->now, 0, attempt->dt, &room->spare));
    const int order = polyflow_method_of(stepper->scheme)->order(present_workspace(stepper));
    const double error =
        normal_distance(&room->next, &room->spare, room->n) / (ldexp(1, order) - 1);
    polyflow_judge_error(stepper, error, order, attempt);
    return POLYFLOW_OK;
}

const polyflow_control polyflow_doubling_control = {first_step, attempt_step, NULL};
