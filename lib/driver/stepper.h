/* The stepper's insides, shared by the files of the driver. */
#ifndef POLYFLOW_DRIVER_STEPPER_H
#define POLYFLOW_DRIVER_STEPPER_H

#include "core/scalar.h"
#include "geometry/contact.h"
#include "geometry/curve.h"
#include "schemes/scheme.h"

/* A counter-clockwise polygon and its measures. */
typedef struct {
    vec2 *x;
    double length, area, energy;
    double shortest, longest; /* edges */
    bool sharp;               /* some corner turns by more than a right angle */
} polyflow_state;

typedef struct {
    polyflow_scheme scheme;
    polyflow_solver solver;
    polyflow_controller controller;
    polyflow_mesh mesh;
    double tolerance;
    double max_step; /* infinite if there is none */
    uint64_t step_limit;
    bool stop_at_contact;
    polyflow_observer_fn observer;
    void *observer_user;
    double omega; /* negative for each scheme's own */
    polyflow_tableau tableau;
} polyflow_options;

/* What a run has learnt of the present curve. It starts from zero when the host edits the curve. */
typedef struct {
    bool checked_simple;
    bool wants_damping;
    bool still;        /* the last step hardly moved the curve */
    double relaxation; /* the law's time scale then, or else infinite */
    double travel;     /* root mean square, along the normal, that no remeshing has spent */
    double speed;      /* of the last step, in the same measure; 0 if not known */
    int remesh_wait;   /* steps until remeshing is worth another try */
    int failures;      /* since the run last made headway */
    double headway;
    double omega; /* at which the paper's schemes are held; 0 until it is chosen */
} polyflow_progress;

/* What depends on the number of vertices alone. */
typedef struct {
    size_t n;
    polyflow_state now, next, spare;
    double *scratch; /* 2 n */
    polyflow_contact_workspace *contact;
} polyflow_room;

enum {
    SCHEMES = POLYFLOW_SCHEME_TABLEAU + 1
};

struct polyflow_stepper {
    polyflow_flow *flow;
    polyflow_options options;

    compensated time; /* so that steps below its last digit still add up */
    double next_step;
    bool next_step_given; /* by the caller, since the last step */
    uint64_t counters[COUNTERS];

    polyflow_room *room;
    void *workspaces[SCHEMES]; /* each made when its scheme is first used at this size */
    polyflow_scheme scheme;    /* of the present call */

    /* The curve that `room->now` was loaded from. */
    bool loaded, may_cross;
    vec2 origin;
    double kept_area;              /* what a flow that keeps the area must come back to */
    double full_area, full_length; /* against which the curve counts as vanished */
    double last_length;
    polyflow_progress progress;
};

/* methods.c */
const polyflow_method *polyflow_method_of(polyflow_scheme scheme);

/* exchange.c */

/* Readies the stepper to move `curve` by `scheme`: workspaces, and `room->now`. */
polyflow_status polyflow_stepper_load(polyflow_stepper *stepper, const polyflow_curve *curve,
                                      polyflow_scheme scheme);

/* Makes `room->next` the present state and the caller's curve, dt later. */
void polyflow_stepper_commit(polyflow_stepper *stepper, polyflow_curve *curve, double dt);

void polyflow_stepper_drop_history(polyflow_stepper *stepper);
void polyflow_stepper_drop_workspaces(polyflow_stepper *stepper);
void polyflow_room_destroy(polyflow_room *room);

/* state.c */

void polyflow_measure(const polyflow_stepper *stepper, polyflow_state *state);

/* Measures what a scheme wrote, and fails with POLYFLOW_ERROR_CONVERGENCE if it is no curve. */
polyflow_status polyflow_measure_step(const polyflow_stepper *stepper, polyflow_state *state);

/* For a step of the conservative scheme in `room->next`: takes the area from Newton's accuracy to
 * rounding, and checks what the flow declares. */
polyflow_status polyflow_uphold_laws(polyflow_stepper *stepper);

/* Whether going from `room->now` to `state` keeps the energy from rising beyond rounding. */
bool polyflow_descends(const polyflow_stepper *stepper, const polyflow_state *state);

/* Whether `state` is outside the flow's domain, or touches itself where the stepper must stop. */
bool polyflow_makes_contact(const polyflow_stepper *stepper, const polyflow_state *state);

/* The same for `room->now`, as the status of a call that starts there. */
polyflow_status polyflow_check_start(const polyflow_stepper *stepper);

/* Whether a curve with sharp corners comes to cross itself. There the mesh is the likely cause. */
bool polyflow_tangles(const polyflow_stepper *stepper, const polyflow_state *from,
                      const polyflow_state *to);

/* step.c */

/* The step of dt from `from`, which stands `elapsed` after the stepper's time. */
polyflow_request polyflow_request_for(const polyflow_stepper *stepper, const polyflow_state *from,
                                      double elapsed, double dt);

/* Steps from `room->now` to `room->next` with the present scheme, and checks the result. */
polyflow_status polyflow_take_step(polyflow_stepper *stepper, double dt);

/* Tells a scheme with a memory that its last step counts. */
void polyflow_accept_step(polyflow_stepper *stepper);

/* mesh.c: spreads the vertices of `room->next` anew where that is due and does no harm. A curve
 * `at_rest` has no detail left to harm. Returns whether it did. */
bool polyflow_tend_mesh(polyflow_stepper *stepper, bool at_rest);

static inline double size_of(const polyflow_state *state) {
    return state->length / (2 * PI);
}

/* The error allowed in a step, as a distance. */
static inline double allowed_error(const polyflow_stepper *stepper) {
    return stepper->options.tolerance * size_of(&stepper->room->now);
}

static inline bool stops_at_contact(const polyflow_stepper *stepper) {
    return stepper->options.stop_at_contact || declares(stepper->flow, POLYFLOW_NEEDS_SIMPLE_CURVE);
}

static inline void *present_workspace(const polyflow_stepper *stepper) {
    return stepper->workspaces[stepper->scheme];
}

#endif
