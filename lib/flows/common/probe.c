#include "flows/common/probe.h"

#include "core/error.h"
#include "core/scalar.h"

static const double SPLIT_ANGLE = 0.05;
static const double LEAST_JUMP = 0.01; /* of the fastest speed */
static const double SUDDEN = 0.9;      /* it is 1 at a jump */
static const double REACH = 4; /* in errors allowed: as far as an accurate step overshoots a jump */

void polyflow_probe_layout(polyflow_probe *probe, const polyflow_flow *flow, size_t capacity,
                           polyflow_arena *arena) {
    polyflow_frame_layout(&probe->frame, flow, capacity, false, arena);
    probe->point = TAKE(arena, capacity, vec2);
    probe->normal = TAKE(arena, capacity, vec2);
    for (size_t k = 0; k < 3; k++) {
        probe->answer[k] = TAKE(arena, capacity, double);
    }
}

void polyflow_probe_set_curvature(polyflow_probe *probe, double curvature) {
    for (size_t i = 0; i < probe->frame.count; i++) {
        probe->frame.at.curvature[i] = probe->frame.at.potential[i] = curvature;
    }
}

static polyflow_status answer(polyflow_probe *probe, double *v) {
    TRY(polyflow_frame_velocity(&probe->frame, probe->multiplier));
    memcpy(v, probe->frame.velocity, probe->frame.count * sizeof *v);
    return POLYFLOW_OK;
}

polyflow_status polyflow_probe_ask(polyflow_probe *probe, double angle, double slide, double *v) {
    const polyflow_fields at = probe->frame.at;
    const vec2 turn = {cos(angle), sin(angle)};
    for (size_t i = 0; i < probe->frame.count; i++) {
        const vec2 tangent = turn_left(probe->normal[i]);
        at.polygon[i] = combine(1, probe->point[i], slide, tangent);
        at.normal[i] = combine(turn.x, probe->normal[i], turn.y, tangent);
    }
    return answer(probe, v);
}

polyflow_status polyflow_probe_split(polyflow_probe *probe, double *isotropic, vec2 *advection) {
    double *left = probe->answer[0];
    double *right = probe->answer[1];
    TRY(polyflow_probe_ask(probe, 0, 0, isotropic));
    TRY(polyflow_probe_ask(probe, SPLIT_ANGLE, 0, left));
    TRY(polyflow_probe_ask(probe, -SPLIT_ANGLE, 0, right));
    for (size_t i = 0; i < probe->frame.count; i++) {
        const double across =
            (2 * isotropic[i] - left[i] - right[i]) / square(2 * sin(SPLIT_ANGLE / 2));
        const double along = (left[i] - right[i]) / (2 * sin(SPLIT_ANGLE));
        advection[i] = combine(across, probe->normal[i], along, turn_left(probe->normal[i]));
        isotropic[i] -= across;
    }
    return POLYFLOW_OK;
}

static polyflow_status look_ahead(polyflow_probe *probe, const double *v, double distance,
                                  double *ahead) {
    const polyflow_fields at = probe->frame.at;
    for (size_t i = 0; i < probe->frame.count; i++) {
        at.polygon[i] = combine(1, probe->point[i], copysign(distance, v[i]), probe->normal[i]);
        at.normal[i] = probe->normal[i];
    }
    return answer(probe, ahead);
}

static bool differs(double v, double ahead, double fastest) {
    return v * ahead < 0 || fabs(ahead - v) > LEAST_JUMP * fastest;
}

/* A smooth law has the mean of the two ends halfway. */
polyflow_status polyflow_probe_jumps(polyflow_probe *probe, const double *v, double allowed,
                                     bool *held) {
    const size_t n = probe->frame.count;
    double *ahead = probe->answer[0];
    double *halfway = probe->answer[1];
    double fastest = 0;
    bool doubtful = false;
    TRY(look_ahead(probe, v, REACH * allowed, ahead));
    for (size_t i = 0; i < n; i++) {
        fastest = larger(fabs(v[i]), fastest);
        held[i] = false;
    }
    for (size_t i = 0; !doubtful && i < n; i++) {
        doubtful = differs(v[i], ahead[i], fastest);
    }
    TRY(doubtful ? look_ahead(probe, v, REACH * allowed / 2, halfway) : POLYFLOW_OK);
    for (size_t i = 0; doubtful && i < n; i++) {
        if (differs(v[i], ahead[i], fastest) &&
            fabs(2 * halfway[i] - v[i] - ahead[i]) > SUDDEN * fabs(ahead[i] - v[i])) {
            held[i] = v[i] * ahead[i] < 0;
            probe->met_jump = probe->met_jump || fabs(ahead[i] - v[i]) > LEAST_JUMP * fastest;
        }
    }
    return POLYFLOW_OK;
}
