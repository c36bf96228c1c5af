/* The moving shape: the stepper's own copy of the caller's curve, with the inside on its left.
 * Work is done on the copy alone, so a failed call leaves the curve as it was. */
#ifndef POLYFLOW_DRIVER_SHAPE_H
#define POLYFLOW_DRIVER_SHAPE_H

#include "core/scalar.h"
#include "flows/common/carried.h"
#include "flows/common/flow.h"
#include "geometry/contact.h"
#include "geometry/curve.h"
#include "mesh/adaptive/size_field.h"

/* A polygon and its measures. */
typedef struct {
    vec2 *x;
    size_t n;
    double length, area, energy;
    double shortest, longest; /* edges */
    bool sharp;               /* some corner turns by more than a right angle */
    bool touches;             /* a step has passed into contact */

    /* As in a polyflow_carrier. The bulges count only if it is `curved`. */
    double *data;
    vec2 *bulge;
    size_t fields;
    bool curved;
} polyflow_state;

/* What depends on the number of vertices alone. */
typedef struct {
    size_t capacity, fields;
    bool has_bulges;
    vec2 *vertices[3], *bulges[3];
    double *data[3], *seen;
    double *scratch;           /* 3 for each vertex */
    polyflow_size_field field; /* in the scratch */
    unsigned char *fate;
    polyflow_contact_workspace *contact;
} polyflow_shape_workspace;

typedef struct {
    const polyflow_flow *flow;
    polyflow_state now, next, spare;
    polyflow_shape_workspace *work;

    bool stop_at_contact; /* the caller's option */
    bool passes_contact;  /* the step that locates a contact is taken, and the run stops after it */
    bool known_simple;    /* `now` has been checked for contact */
    bool keeps_corners;   /* its corners are the flow's own, and must outlast a change of mesh */

    polyflow_field_labels labels;

    /* Of the curve that `now` was loaded from. */
    bool loaded, may_cross;
    bool is_hole; /* it runs clockwise, and its area is negative */
    vec2 origin;
    double kept_area, kept_length; /* what a flow that keeps them must come back to */
    double full_area, full_length; /* against which the curve counts as vanished */
    double last_length;

    double thinness; /* the error allowed is divided by 1 and this */
} polyflow_shape;

/* How the caller's curve stands to the one that was last handed back. */
typedef enum {
    CURVE_UNCHANGED,
    CURVE_FIRST, /* there was none */
    CURVE_EDITED,
    CURVE_REPLACED
} polyflow_curve_change;

/* Makes the workspace fit n vertices. Only `now` moves with it. */
polyflow_status polyflow_shape_reserve(polyflow_shape *shape, size_t n);
void polyflow_shape_release(polyflow_shape *shape);

/* Makes room for fields with these labels. Their data is the caller's to write. */
polyflow_status polyflow_shape_label(polyflow_shape *shape, const polyflow_field_labels *labels);

/* Lets the law read the fields of `now`. */
void polyflow_shape_show_fields(const polyflow_shape *shape);

/* Writes the fields of `to`, which has other vertices on the outline of `from`. */
polyflow_status polyflow_shape_remap(const polyflow_shape *shape, polyflow_carrier from,
                                     const polyflow_state *to);

/* Makes `now` the curve, which must fit. */
polyflow_curve_change polyflow_shape_load(polyflow_shape *shape, const polyflow_curve *curve);

/* The area and the length to be kept become those of `now`. */
void polyflow_shape_keep_measures(polyflow_shape *shape);

/* The next curve to be loaded counts as the first. */
void polyflow_shape_unload(polyflow_shape *shape);

/* Makes `next` the present state, and the caller's curve, which must have the capacity. */
void polyflow_shape_commit(polyflow_shape *shape, polyflow_curve *curve);

/* Measures what a scheme wrote, and fails with POLYFLOW_ERROR_CONVERGENCE if it is no curve. */
polyflow_status polyflow_shape_measure(const polyflow_shape *shape, polyflow_state *state);

/* Whether `state` has all but lost the area that the curve had. */
bool polyflow_shape_has_vanished(const polyflow_shape *shape, const polyflow_state *state);

/* The status of a stop if `now` has. */
polyflow_status polyflow_shape_check_extent(polyflow_shape *shape);

/* The same, for a `now` that the shortest of steps would leave nothing of. */
polyflow_status polyflow_shape_vanish(polyflow_shape *shape);

static inline polyflow_carrier carrier_of(const polyflow_state *state) {
    return (polyflow_carrier){state->x, state->n, state->data, state->curved ? state->bulge : NULL};
}

static inline double energy_in(const polyflow_shape *shape, const polyflow_state *state) {
    const polyflow_energy *energy = &shape->flow->energy;
    return is_plain_length(energy) ? state->length
                                   : polyflow_energy_of(energy, state->x, state->n, 1);
}

static inline double size_of(const polyflow_state *state) {
    return state->length / (2 * PI);
}

static inline bool stops_at_contact(const polyflow_shape *shape) {
    return shape->stop_at_contact || declares(shape->flow, POLYFLOW_NEEDS_SIMPLE_CURVE);
}

/* Whether a step along rays may go far into a contact. A multiplier would depend on the overlap. */
static inline bool overshoots_contact(const polyflow_shape *shape) {
    return shape->passes_contact && !keeps_area(shape->flow) && shape->flow->pressure == 0;
}

static inline void swap_states(polyflow_state *a, polyflow_state *b) {
    const polyflow_state kept = *a;
    *a = *b;
    *b = kept;
}

#endif
