#include "driver/stepper.h"
#include "schemes/conservative_step.h"
#include "schemes/implicit.h"
#include "schemes/runge_kutta.h"

const polyflow_method *polyflow_method_of(polyflow_scheme scheme) {
    static const polyflow_method *const methods[SCHEMES] = {
        [POLYFLOW_SCHEME_CONSERVATIVE] = &polyflow_conservative_method,
        [POLYFLOW_SCHEME_IMPLICIT] = &polyflow_implicit_method,
        [POLYFLOW_SCHEME_BISECTOR] = &polyflow_bisector_method,
        [POLYFLOW_SCHEME_MIDPOINT] = &polyflow_midpoint_method,
        [POLYFLOW_SCHEME_GAUSS] = &polyflow_gauss_method,
        [POLYFLOW_SCHEME_RK4] = &polyflow_rk4_method,
        [POLYFLOW_SCHEME_TABLEAU] = &polyflow_tableau_method,
    };
    return methods[scheme];
}
