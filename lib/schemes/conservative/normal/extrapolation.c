#include "schemes/conservative/normal/extrapolation.h"

polyflow_error_sums polyflow_normal_extrapolate(const polyflow_normal_motion *motion,
                                                const vec2 *old, const vec2 *whole, double excused,
                                                vec2 *x) {
    const polyflow_fields *halfway = &motion->frame.at;
    polyflow_error_sums sums = {0, 0, 0};
    for (size_t i = 0; i < motion->frame.count; i++) {
        const vec2 gain = sub(x[i], whole[i]);
        const vec2 normal = halfway->normal[i];
        x[i] = add(x[i], gain);
        add_error(&sums, halfway->weight[i], dot(gain, normal) - excused,
                  dot(sub(x[i], old[i]), normal));
    }
    return sums;
}

void polyflow_normal_return_surplus(const polyflow_normal_motion *motion,
                                    const polyflow_cyclic_factors *factors, double *surplus,
                                    vec2 *x) {
    const polyflow_frame *halfway = &motion->frame;
    for (size_t i = 0; i < halfway->count; i++) {
        surplus[i] /= span_at(halfway, i);
    }
    polyflow_cyclic_solve(factors, surplus);
    for (size_t i = 0; i < halfway->count; i++) {
        x[i] = combine(1, x[i], -surplus[i] / motion->cosine[i], halfway->at.normal[i]);
    }
}
