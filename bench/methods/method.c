#include "methods/method.h"

#ifdef HAVE_CVODE
#define WITH_CVODE(solve) solve
#else
#define WITH_CVODE(solve) NULL
#endif

#ifdef EVOLVER_PROGRAM
#define WITH_EVOLVER(solve) solve
#else
#define WITH_EVOLVER(solve) NULL
#endif

const method METHODS[METHOD_COUNT] = {
    {"fixed", "polyflow, fixed steps", solve_conservative, .order = 2},
    {"adaptive", "polyflow, adaptive", solve_adaptive, .order = 2, .is_adaptive = true},
    {"bgn2", "BGN2", solve_bgn2, .order = 2, .has_twin = true, .even_steps = true},
    {"bgn2-inline", "BGN2, inline solver", solve_bgn2_inline, .order = 2, .even_steps = true},
    {"cvode", "CVODE, as installed", WITH_CVODE(solve_cvode), .order = 3, .has_twin = true,
     .is_adaptive = true},
    {"cvode-tuned", "CVODE, optimised", WITH_CVODE(solve_cvode_tuned), .order = 3,
     .is_adaptive = true},
    {"bgn1", "BGN1", solve_bgn1, .order = 1},
    {"evolver", "Surface Evolver", WITH_EVOLVER(solve_evolver), .order = 1, .mcf_only = true},
    {"rk4", "RK4", solve_rk4, .order = 1},
    {"dense", "polyflow, dense Newton", solve_dense, .order = 2, .is_dense = true},
};
