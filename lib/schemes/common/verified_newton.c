#include "schemes/common/verified_newton.h"

#include "core/error.h"
#include "core/scalar.h"

#include <string.h>

/* A false alarm, as from rounding in a stiff law, costs only the second solve. */
static const double SHARE_OF_MOTION = 1e-6;

/* The root mean square distance by which the motion misses the law's. */
static double defect_of(const polyflow_motion *motion, polyflow_pattern pattern, const double *f) {
    double sum = 0;
    for (size_t i = 0; i < pattern.nodes; i++) {
        const double weight = motion->rows_are_areas ? motion->frames->at.weight[i] : 1;
        for (size_t k = 0; k < pattern.block; k++) {
            sum += (motion->rows >> k & 1U) != 0 ? square(f[i * pattern.block + k] / weight) : 0;
        }
    }
    return sqrt(sum / (double)pattern.nodes);
}

static polyflow_status check_residual(const polyflow_newton *newton, const polyflow_system *system,
                                      const polyflow_motion *motion, double accuracy,
                                      const double *z) {
    TRY(system->residual(system->context, z, newton->dz));
    const double travel = motion->dt * polyflow_frame_rms(motion->frames, motion->frames->velocity);
    return defect_of(motion, newton->pattern, newton->dz) <= accuracy + SHARE_OF_MOTION * travel
               ? POLYFLOW_OK
               : POLYFLOW_ERROR_CONVERGENCE;
}

static void use_differences(const polyflow_motion *motion, bool differences) {
    for (size_t k = 0; k < motion->frame_count; k++) {
        motion->frames[k].differences = differences;
    }
}

static bool wants_smaller_step(const polyflow_motion *motion) {
    bool wants = false;
    for (size_t k = 0; k < motion->frame_count; k++) {
        wants = wants || motion->frames[k].wants_smaller_step;
    }
    return wants;
}

polyflow_status polyflow_solve_verified(const polyflow_newton *newton,
                                        const polyflow_system *system,
                                        const polyflow_motion *motion, double accuracy,
                                        double *guess, double *z) {
    if (!motion->frames->flow->has_user_derivative) {
        return polyflow_newton_solve(newton, accuracy, z);
    }
    const size_t bytes = order_of(newton->pattern) * sizeof *z;
    memcpy(guess, z, bytes);
    polyflow_status status = polyflow_newton_solve(newton, accuracy, z);
    if (status == POLYFLOW_OK) {
        status = check_residual(newton, system, motion, accuracy, z);
    }
    if (status != POLYFLOW_ERROR_CONVERGENCE || wants_smaller_step(motion)) {
        return status;
    }
    memcpy(z, guess, bytes);
    use_differences(motion, true);
    status = polyflow_newton_solve(newton, accuracy, z);
    use_differences(motion, false);
    return status;
}
