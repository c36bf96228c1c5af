/* The options of the paper's schemes. */
#include "core/error.h"
#include "driver/stepper.h"
#include "schemes/tableau.h"

#include <polyflow/paper.h>

polyflow_status polyflow_stepper_set_omega(polyflow_stepper *stepper, double omega) {
    REQUIRE_POINTER(stepper);
    REQUIRE_FINITE(omega);
    stepper->options.omega = omega;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_tableau(polyflow_stepper *stepper, size_t stages,
                                             const double *a, const double *b) {
    REQUIRE_POINTER(stepper);
    REQUIRE_POINTER(a);
    REQUIRE_POINTER(b);
    TRY(polyflow_tableau_make(stages, a, b, &stepper->options.tableau));
    polyflow_stepper_drop_workspaces(stepper);
    stepper->options.scheme = POLYFLOW_SCHEME_TABLEAU;
    return POLYFLOW_OK;
}
