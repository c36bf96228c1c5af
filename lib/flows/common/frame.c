#include "flows/common/frame.h"

#include "core/error.h"
#include "core/ring.h"
#include "core/scalar.h"
#include "flows/common/stream.h"

#include <string.h>

void polyflow_frame_layout(polyflow_frame *frame, const polyflow_flow *flow, size_t count,
                           bool on_edges, polyflow_arena *arena) {
    *frame = (polyflow_frame){.flow = flow, .count = count, .ring_count = 1, .on_edges = on_edges};
    polyflow_fields_layout(&frame->at, flow, count, arena);
    polyflow_fields_layout(&frame->change, flow, count, arena);
    if (flow->derivative == NULL || flow->has_user_derivative) {
        polyflow_fields_layout(&frame->nudged, flow, count, arena);
    }
    frame->values = TAKE(arena, count, double);
    frame->velocity = TAKE(arena, count, double);
    frame->velocity_change = TAKE(arena, count, double);
    if (flow->has_mobility) {
        frame->mobility = TAKE(arena, count, double);
        frame->mobility_slope = TAKE(arena, count, double);
    }
    if (flow->transport != NULL) {
        frame->stream = TAKE(arena, count, vec2);
        frame->nudged_stream = TAKE(arena, 2 * count, vec2);
    }
}

static const size_t *starts_of(polyflow_frame *frame) {
    frame->ends[1] = frame->count;
    return frame->ring_count > 1 ? frame->ring_start : frame->ends;
}

static polyflow_sites sites_of(polyflow_frame *frame, const polyflow_fields *fields) {
    return (polyflow_sites){.count = frame->count,
                            .time = frame->time,
                            .position = (const double *)fields->position,
                            .normal = (const double *)fields->normal,
                            .curvature = fields->curvature,
                            .weight = fields->weight,
                            .potential = fields->potential,
                            .spacing = is_pointwise(frame->flow) ? NULL : fields->spacing,
                            .curvature_s = fields->curvature_s,
                            .curvature_ss = fields->curvature_ss,
                            .polygon = (const double *)fields->polygon,
                            .origin = {frame->origin.x, frame->origin.y},
                            .on_edges = frame->on_edges,
                            .smooth = frame->smooth,
                            .carried = frame->flow->carried,
                            .ring_count = frame->ring_count,
                            .ring_start = starts_of(frame)};
}

polyflow_sites polyflow_frame_sites(polyflow_frame *frame) {
    return sites_of(frame, &frame->at);
}

static void derive(polyflow_frame *frame, bool changes) {
    const size_t *start = starts_of(frame);
    for (size_t k = 0; k < frame->ring_count; k++) {
        const polyflow_fields at = polyflow_fields_from(&frame->at, start[k]);
        const size_t n = start[k + 1] - start[k];
        if (changes) {
            const polyflow_fields change = polyflow_fields_from(&frame->change, start[k]);
            polyflow_fields_derive_change(&change, &at, n, frame->on_edges);
        } else {
            polyflow_fields_derive(&at, n, frame->on_edges, frame->origin);
        }
    }
}

static polyflow_status judge(polyflow_frame *frame, int outcome, const double *values,
                             const char *callback) {
    frame->wants_smaller_step = outcome > 0;
    TRY_MEMORY(outcome != POLYFLOW_ERROR_MEMORY || frame->flow->implicit == NULL);
    REQUIRE(outcome >= 0, POLYFLOW_ERROR_CALLBACK, "the %s callback returned %d at time %g",
            callback, outcome, frame->time);
    REQUIRE(outcome == 0, POLYFLOW_ERROR_CONVERGENCE,
            "the %s callback asked for a smaller step at time %g", callback, frame->time);
    const size_t i = first_not_finite(values, frame->count);
    REQUIRE(i == frame->count, POLYFLOW_ERROR_VELOCITY,
            "the %s callback gave %g for site %zu, where the curvature is %g, at time %g; return a "
            "positive value where the law is undefined",
            callback, values[i], i, frame->at.curvature[i], frame->time);
    return POLYFLOW_OK;
}

static polyflow_status call_law(polyflow_frame *frame, const polyflow_fields *fields,
                                double *values) {
    const polyflow_sites sites = sites_of(frame, fields);
    return judge(frame, frame->flow->law(&sites, values, frame->flow->user), values, "velocity");
}

static double mobility_at(const polyflow_frame *frame, size_t i) {
    return frame->mobility != NULL ? frame->mobility[i] : 1;
}

static double mobility_change_at(const polyflow_frame *frame, size_t i) {
    return frame->mobility != NULL
               ? frame->mobility_slope[i] * cross(frame->at.normal[i], frame->change.normal[i])
               : 0;
}

static double gap_mobility(const polyflow_frame *frame, size_t i) {
    return (mobility_at(frame, before(i, frame->count)) + mobility_at(frame, i)) / 2;
}

static double gap_mobility_change(const polyflow_frame *frame, size_t i) {
    return (mobility_change_at(frame, before(i, frame->count)) + mobility_change_at(frame, i)) / 2;
}

/* The area per time that the flux brings to site i. */
static double inflow(const polyflow_frame *frame, size_t i) {
    const size_t next = after(i, frame->count);
    return gap_mobility(frame, i) * frame->values[i] -
           gap_mobility(frame, next) * frame->values[next];
}

static void find_mobility(polyflow_frame *frame) {
    for (size_t i = 0; i < frame->count; i++) {
        const polyflow_jet jet = polyflow_angular_at(&frame->flow->mobility, frame->at.normal[i]);
        frame->mobility[i] = jet.value;
        frame->mobility_slope[i] = jet.d1;
    }
}

static bool sites_are_finite(const polyflow_frame *frame) {
    const size_t n = frame->count;
    return first_not_finite(frame->at.potential, n) == n &&
           (!reads(frame->flow, ~(unsigned)POLYFLOW_READS_POTENTIAL) ||
            first_not_finite(&frame->at.normal->x, 2 * n) == 2 * n);
}

static double stream_across(const polyflow_frame *frame, size_t i) {
    return frame->stream != NULL ? dot(frame->stream[i], frame->at.normal[i]) : 0;
}

static polyflow_status add_transport(polyflow_frame *frame) {
    const size_t *start = starts_of(frame);
    polyflow_status status = POLYFLOW_OK;
    for (size_t k = 0; status == POLYFLOW_OK && k < frame->ring_count; k++) {
        status = polyflow_call_transport(frame->flow, frame->time, frame->at.position + start[k],
                                         start[k + 1] - start[k], frame->stream + start[k]);
    }
    frame->wants_smaller_step = status == POLYFLOW_ERROR_CONVERGENCE;
    for (size_t i = 0; status == POLYFLOW_OK && i < frame->count; i++) {
        frame->velocity[i] += stream_across(frame, i);
    }
    return status;
}

polyflow_status polyflow_frame_velocity(polyflow_frame *frame, double area_multiplier) {
    const size_t n = frame->count;
    frame->wants_smaller_step = false;
    REQUIRE(sites_are_finite(frame), POLYFLOW_ERROR_CONVERGENCE,
            "a trial curve at time %g is degenerate; take a smaller step", frame->time);
    derive(frame, false);
    TRY(frame->skips_law ? POLYFLOW_OK : call_law(frame, &frame->at, frame->values));

    const double mu = fixes_area(frame->flow) ? area_multiplier : frame->flow->pressure;
    frame->area_multiplier = mu;
    if (frame->mobility != NULL) {
        find_mobility(frame);
    }
    if (frame->flow->gives_flux) {
        for (size_t i = 0; i < n; i++) {
            frame->velocity[i] =
                inflow(frame, i) / frame->at.weight[i] + mobility_at(frame, i) * mu;
        }
    } else {
        for (size_t i = 0; i < n; i++) {
            frame->velocity[i] = mobility_at(frame, i) * (frame->values[i] + mu);
        }
    }
    return frame->stream != NULL ? add_transport(frame) : POLYFLOW_OK;
}

static polyflow_status difference_law(polyflow_frame *frame, double *value_change) {
    const size_t n = frame->count;
    const double step = polyflow_fields_difference_step(&frame->at, &frame->change, frame->flow, n);
    if (step == 0) {
        memset(value_change, 0, n * sizeof *value_change);
        return POLYFLOW_OK;
    }
    polyflow_fields_nudge(&frame->nudged, &frame->at, &frame->change, step, n);
    TRY(call_law(frame, &frame->nudged, value_change));
    for (size_t i = 0; i < n; i++) {
        value_change[i] = (value_change[i] - frame->values[i]) / step;
    }
    return POLYFLOW_OK;
}

static polyflow_status differentiate_law(polyflow_frame *frame, double *value_change) {
    const polyflow_flow *flow = frame->flow;
    derive(frame, true);
    if (flow->derivative == NULL || frame->differences) {
        return difference_law(frame, value_change);
    }
    const polyflow_sites sites = sites_of(frame, &frame->at);
    polyflow_sites change = sites_of(frame, &frame->change);
    change.carried = NULL;
    const int outcome = flow->derivative(&sites, frame->values, &change, value_change, flow->user);
    return judge(frame, outcome, value_change, "derivative");
}

/* Turns the change of the law's flux into the change of the velocity, in place. */
static void spread_flux_change(const polyflow_frame *frame, double *change, double dmu) {
    const size_t n = frame->count;
    for (size_t i = 0; frame->mobility != NULL && i < n; i++) {
        change[i] =
            gap_mobility(frame, i) * change[i] + gap_mobility_change(frame, i) * frame->values[i];
    }
    const double mu = frame->area_multiplier;
    const double first = change[0];
    for (size_t i = 0; i < n; i++) {
        const double dinflow = change[i] - (i + 1 < n ? change[i + 1] : first);
        const double from_flux =
            frame->velocity[i] - mobility_at(frame, i) * mu - stream_across(frame, i);
        change[i] = (dinflow - from_flux * frame->change.weight[i]) / frame->at.weight[i] +
                    mobility_at(frame, i) * dmu + mobility_change_at(frame, i) * mu;
    }
}

polyflow_status polyflow_frame_derivative(polyflow_frame *frame, double area_multiplier_change) {
    const size_t n = frame->count;
    const double dmu = fixes_area(frame->flow) ? area_multiplier_change : 0;
    double *change = frame->velocity_change;
    if (frame->local_diffusion > 0) {
        for (size_t i = 0; i < n; i++) {
            change[i] =
                mobility_at(frame, i) * dmu - frame->local_diffusion * frame->change.potential[i];
        }
        return POLYFLOW_OK;
    }
    TRY(differentiate_law(frame, change));
    if (frame->flow->gives_flux) {
        spread_flux_change(frame, change, dmu);
    }
    for (size_t i = 0; !frame->flow->gives_flux && i < n; i++) {
        change[i] = mobility_at(frame, i) * (change[i] + dmu) +
                    mobility_change_at(frame, i) * (frame->values[i] + frame->area_multiplier);
    }
    return frame->stream != NULL
               ? polyflow_add_stream_change(frame->flow, frame->time, &frame->at, &frame->change, n,
                                            frame->stream, frame->nudged_stream, change)
               : POLYFLOW_OK;
}

double polyflow_frame_balance(polyflow_frame *frame) {
    if (!fixes_area(frame->flow)) {
        return 0;
    }
    double outflow = 0;
    double response = 0;
    for (size_t i = 0; i < frame->count; i++) {
        outflow += frame->at.weight[i] * frame->velocity[i];
        response += frame->at.weight[i] * mobility_at(frame, i);
    }
    const double shift = -outflow / response;
    for (size_t i = 0; i < frame->count; i++) {
        frame->velocity[i] += mobility_at(frame, i) * shift;
    }
    frame->area_multiplier += shift;
    return frame->area_multiplier;
}

double polyflow_frame_rms(const polyflow_frame *frame, const double *values) {
    double sum = 0;
    double length = 0;
    for (size_t i = 0; i < frame->count; i++) {
        sum += frame->at.weight[i] * square(values[i]);
        length += frame->at.weight[i];
    }
    return sqrt(sum / length);
}
