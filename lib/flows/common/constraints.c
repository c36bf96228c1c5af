#include "flows/common/constraints.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"

enum {
    MAX_SECANT_STEPS = 20
};

/* A curve whose curvature varies by less than this share is a circle. */
static const double ROUNDNESS = 1e-6;

bool polyflow_needs_tension(const polyflow_frame *frame) {
    if (!fixes_length(frame->flow) || !keeps_area(frame->flow)) {
        return fixes_length(frame->flow);
    }
    const double *kappa = frame->at.curvature;
    for (size_t i = 1; i < frame->count; i++) {
        if (fabs(kappa[i] - kappa[0]) > ROUNDNESS * fabs(kappa[0])) {
            return true;
        }
    }
    return false;
}

static polyflow_status balanced_velocity(polyflow_frame *frame, polyflow_law_fn law,
                                         void *context) {
    TRY(law != NULL ? law(frame, context) : polyflow_frame_velocity(frame, 0));
    polyflow_frame_balance(frame);
    return POLYFLOW_OK;
}

/* dL/dt at one value of the length's multiplier, and the size of the terms that make it up. */
typedef struct {
    double tension, growth, terms;
} trial;

static polyflow_status try_tension(polyflow_frame *frame, polyflow_law_fn law, void *context,
                                   double tension, trial *result) {
    for (size_t i = 0; i < frame->count; i++) {
        frame->at.potential[i] += (tension - frame->tension) * frame->at.curvature[i];
    }
    frame->tension = tension;
    TRY(balanced_velocity(frame, law, context));
    *result = (trial){tension, 0, 0};
    for (size_t i = 0; i < frame->count; i++) {
        const double turn = frame->at.curvature[i] * frame->at.weight[i];
        result->growth += turn * frame->velocity[i];
        result->terms += fabs(turn) * (fabs(frame->velocity[i]) + fabs(frame->area_multiplier));
    }
    return POLYFLOW_OK;
}

/* The secant method needs one step for a law that is linear in the potential. */
polyflow_status polyflow_constrained_velocity(polyflow_frame *frame, polyflow_law_fn law,
                                              void *context) {
    frame->tension = 0;
    if (!polyflow_needs_tension(frame)) {
        return balanced_velocity(frame, law, context);
    }
    trial last;
    TRY(try_tension(frame, law, context, 0, &last));
    const double length = polyflow_polygon_length(frame->at.polygon, frame->count);
    trial now;
    TRY(try_tension(frame, law, context, force_at_scale(&frame->flow->energy, length / (2 * PI)),
                    &now));
    const double terms = larger(last.terms, now.terms);
    for (int step = 0;
         step < MAX_SECANT_STEPS && fabs(now.growth) > 1e-14 * terms && now.growth != last.growth;
         step++) {
        const double slope = (now.growth - last.growth) / (now.tension - last.tension);
        last = now;
        TRY(try_tension(frame, law, context, last.tension - last.growth / slope, &now));
    }
    REQUIRE(fabs(now.growth) <= 1e-8 * terms, POLYFLOW_ERROR_CONVERGENCE,
            "no tension keeps the length fixed; the law must respond to the potential");
    return POLYFLOW_OK;
}
