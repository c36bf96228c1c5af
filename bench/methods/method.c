#include "methods/method.h"

#ifdef HAVE_CVODE
#define WITH_CVODE(solve) solve
#else
#define WITH_CVODE(solve) NULL
#endif

#ifdef HAVE_FFTW
#define WITH_FFTW(solve) solve
#else
#define WITH_FFTW(solve) NULL
#endif

#ifdef EVOLVER_PROGRAM
#define WITH_EVOLVER(solve) solve
#else
#define WITH_EVOLVER(solve) NULL
#endif

const method METHODS[METHOD_COUNT] = {
    [AUTO] = {"auto", "Automatic scheme", solve_auto, .order = 3, .is_adaptive = true,
              .any_flow = true, .is_high_order = true, .is_rival = true},
    [CONSERVATIVE_FIXED] = {"fixed", "Conservative, fixed steps", solve_conservative, .order = 2,
                            .any_flow = true},
    [CONSERVATIVE_ADAPTIVE] = {"adaptive", "Conservative scheme", solve_adaptive, .order = 2,
                               .is_adaptive = true, .any_flow = true, .is_rival = true},
    [BGN2] = {"bgn2", "BGN2 on LAPACK", solve_bgn2, .order = 2, .has_twin = true,
              .even_steps = true},
    [BGN2_INLINE] = {"bgn2-inline", "BGN2", solve_bgn2_inline, .order = 2, .even_steps = true,
                     .is_rival = true},
    [CVODE] = {"cvode", "CVODE, as installed", WITH_CVODE(solve_cvode), .order = 3,
               .has_twin = true, .is_adaptive = true},
    [CVODE_TUNED] = {"cvode-tuned", "CVODE, optimised", WITH_CVODE(solve_cvode_tuned), .order = 3,
                     .is_adaptive = true, .is_rival = true},
    [FOURIER] = {"fourier", "Fourier, ETDRK4", WITH_FFTW(solve_fourier), .order = 4,
                 .is_high_order = true, .has_nodes = true, .is_rival = true},
    [BGN1] = {"bgn1", "BGN1", solve_bgn1, .order = 1},
    [EVOLVER] = {"evolver", "Surface Evolver", WITH_EVOLVER(solve_evolver), .order = 1,
                 .mcf_only = true},
    [RK4] = {"rk4", "RK4", solve_rk4, .order = 1},
    [CONSERVATIVE_DENSE] = {"dense", "Conservative, dense Newton", solve_dense, .order = 2,
                            .is_dense = true},
};
