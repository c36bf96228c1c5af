/** @file
 * Moving a curve in time: single steps, adaptive runs, their options and their counters.
 *
 * Every function that moves a curve can return ::POLYFLOW_ERROR_TIME_STEP,
 * ::POLYFLOW_ERROR_CALLBACK, ::POLYFLOW_ERROR_VELOCITY, ::POLYFLOW_ERROR_CONVERGENCE,
 * ::POLYFLOW_ERROR_LIMIT (a dense solve that is too large), ::POLYFLOW_ERROR_UNSUPPORTED (a solver
 * that does not fit the flow) and ::POLYFLOW_STOP_CONTACT. The host may edit or swap the curve
 * between calls: the stepper notices and drops its history.
 */
#ifndef POLYFLOW_STEPPER_H
#define POLYFLOW_STEPPER_H

#include <polyflow/curve.h>
#include <polyflow/flow.h>
#include <stdint.h>

/** A flow, a clock, options and workspace. */
typedef struct polyflow_stepper polyflow_stepper;

/** How one step is taken. */
typedef enum polyflow_scheme {
    /** The default. Second order, and keeps both the area law and the length law at any step. */
    POLYFLOW_SCHEME_CONSERVATIVE = 0,
    /** Sakakibara and Miyatake's curve-shortening scheme, falling back on its bisector form. */
    POLYFLOW_SCHEME_IMPLICIT = 1,
    POLYFLOW_SCHEME_BISECTOR = 2, /**< That scheme's bisector form alone, which has no pole. */
    POLYFLOW_SCHEME_MIDPOINT = 3, /**< The implicit midpoint rule on the semi-discrete law. */
    POLYFLOW_SCHEME_GAUSS = 4,    /**< The two-stage Gauss method on it, of order 4. */
    POLYFLOW_SCHEME_RK4 = 5,      /**< The classical explicit Runge-Kutta method on it. */
    POLYFLOW_SCHEME_TABLEAU = 6,  /**< The method of polyflow_stepper_set_tableau() on it. */
    /** The conservative scheme while the curve is rough, and a far faster one of high order while
     * it is smooth to the tolerance. Both laws hold on every curve that the caller sees. A law may
     * be given any number of sites, and a run may allocate. Single steps are the conservative
     * scheme's. */
    POLYFLOW_SCHEME_AUTO = 7
} polyflow_scheme;

/** How Newton's linear systems are solved. A vertex has 4 unknowns in the conservative scheme, and
 * 2 for each stage in the others. */
typedef enum polyflow_solver {
    POLYFLOW_SOLVER_AUTO = 0,   /**< The fastest that the flow's declarations allow. */
    POLYFLOW_SOLVER_DENSE = 1,  /**< Dense LU: any flow, O(N^3), up to 20,000 unknowns. */
    POLYFLOW_SOLVER_CYCLIC = 2, /**< Cyclic blocks with a border: flows with a stencil, O(N). */
    POLYFLOW_SOLVER_KRYLOV = 3  /**< Preconditioned GMRES: flows that declare their stiffness. */
} polyflow_solver;

/** How a run chooses its steps. */
typedef enum polyflow_controller {
    POLYFLOW_CONTROL_ERROR = 0, /**< The default: by the estimated error and the tolerance. */
    /** Sakakibara and Miyatake's rule, min(largest step, (dL/dt)^-2). It depends on the unit of
     * length, and needs polyflow_stepper_set_max_step(). */
    POLYFLOW_CONTROL_PAPER = 1
} polyflow_controller;

/** What a run of the conservative scheme does about the spacing of the vertices. */
typedef enum polyflow_mesh {
    POLYFLOW_MESH_UNIFORM = 0,   /**< The default: moves it towards equal edges. */
    POLYFLOW_MESH_CURVATURE = 1, /**< Moves it towards short edges where the curve bends. */
    /** Keeps the edges' proportions wherever a step allows, even where one long edge then freezes
     * the flow. A velocity field, or a law with little curvature, stretches them as it does
     * material. */
    POLYFLOW_MESH_KEEP = 2,
    /** Adds and removes vertices, so that the tolerance governs space as well as time. Use it for
     * raw outlines. The curve's size changes from step to step, and no vertex keeps its index. */
    POLYFLOW_MESH_ADAPTIVE = 3
} polyflow_mesh;

/** What a stepper counts, from its creation. */
typedef enum polyflow_counter {
    POLYFLOW_COUNT_STEPS = 0,                /**< Accepted steps. */
    POLYFLOW_COUNT_REJECTIONS = 1,           /**< Steps tried again with a smaller size. */
    POLYFLOW_COUNT_NEWTON_ITERATIONS = 2,    /**< Newton iterations. */
    POLYFLOW_COUNT_FACTORISATIONS = 3,       /**< Jacobians factorised, by any solver. */
    POLYFLOW_COUNT_DENSE_FACTORISATIONS = 4, /**< Those of them that were dense. */
    /** Steps taken in the bisector form for want of a literal root, or in a first-order form of the
     * conservative scheme. A run takes a few of those as a matter of course. */
    POLYFLOW_COUNT_FALLBACKS = 5,
    POLYFLOW_COUNT_REMESHES = 6,    /**< Times that the vertices were spread anew. */
    POLYFLOW_COUNT_SMOOTH_STEPS = 7 /**< The accepted steps that were of high order. */
} polyflow_counter;

/** Sees the curve after each accepted step of a run. Returns 0 to go on, or anything else to stop
 * with ::POLYFLOW_STOP_OBSERVER. It must not change or step either object. */
typedef int (*polyflow_observer_fn)(const polyflow_stepper *stepper, const polyflow_curve *curve,
                                    void *user);

/** A stepper at time 0, with its own copy of `flow`.
 * @return ::POLYFLOW_ERROR_UNSUPPORTED if the flow's declarations contradict each other. */
POLYFLOW_API polyflow_status polyflow_stepper_create(const polyflow_flow *flow,
                                                     polyflow_stepper **out);

/** Releases a stepper. Null is allowed. */
POLYFLOW_API void polyflow_stepper_destroy(polyflow_stepper *stepper);

/** Runs until the stepper's time is exactly `t_end`, which may lie a few roundings in the past. If
 * it fails part-way, the curve and the time stand at the last accepted step. A law that changes
 * suddenly in time can be missed: end a call at each such time, or set a largest step.
 * @return Any of the positive statuses, with the time at which the run stopped on the stepper. */
POLYFLOW_API polyflow_status polyflow_advance(polyflow_stepper *stepper, polyflow_curve *curve,
                                              double t_end);

/** Takes one accepted step of polyflow_advance(), or none if the time is `t_end` already. */
POLYFLOW_API polyflow_status polyflow_advance_once(polyflow_stepper *stepper, polyflow_curve *curve,
                                                   double t_end);

/** One step of exactly `dt` with the stepper's scheme, without error control. A step in which the
 * curve would vanish gives ::POLYFLOW_ERROR_CONVERGENCE. Under the default scheme, transport and a
 * forced flow without curvature take one Runge-Kutta step along their characteristics. */
POLYFLOW_API polyflow_status polyflow_step(polyflow_stepper *stepper, polyflow_curve *curve,
                                           double dt);

/** One step of ::POLYFLOW_SCHEME_CONSERVATIVE. It keeps the edges' proportions and does not damp
 * rough data. Where that step has no solution, a damped first-order one with the same two laws
 * stands in and is counted in ::POLYFLOW_COUNT_FALLBACKS. */
POLYFLOW_API polyflow_status polyflow_step_conservative(polyflow_stepper *stepper,
                                                        polyflow_curve *curve, double dt);

/** One step of ::POLYFLOW_SCHEME_IMPLICIT. Its curvature is blind to a zigzag such as a pixel
 * staircase: use the conservative scheme there. It slides the vertices towards equal edges, which
 * deforms a coarse, uneven polygon: resample that first.
 * @return ::POLYFLOW_ERROR_DEGENERATE at a 180 degree spike. */
POLYFLOW_API polyflow_status polyflow_step_implicit(polyflow_stepper *stepper,
                                                    polyflow_curve *curve, double dt);

/** One step of ::POLYFLOW_SCHEME_MIDPOINT, with the limits of polyflow_step_implicit(). */
POLYFLOW_API polyflow_status polyflow_step_midpoint(polyflow_stepper *stepper,
                                                    polyflow_curve *curve, double dt);

/** The stepper's time; NaN for null. */
POLYFLOW_API double polyflow_stepper_time(const polyflow_stepper *stepper);

/** The step that a run would try next; 0 before it has chosen one, NaN for null. Save it with the
 * time and the curve to restart. */
POLYFLOW_API double polyflow_stepper_next_step(const polyflow_stepper *stepper);

/** The value of a counter; 0 for null or for a counter that this version does not have. */
POLYFLOW_API uint64_t polyflow_stepper_count(const polyflow_stepper *stepper,
                                             polyflow_counter counter);

/** Sets the clock, and drops the history: from here on the stepper acts as a new one would with the
 * same options and next step (for Hele-Shaw flow, to rounding). */
POLYFLOW_API polyflow_status polyflow_stepper_set_time(polyflow_stepper *stepper, double time);

/** Sets the step that a run tries next. 0 lets the controller choose. */
POLYFLOW_API polyflow_status polyflow_stepper_set_next_step(polyflow_stepper *stepper, double dt);

/** The error allowed, from 1e-14 to 0.1 (default 1e-5), as a distance relative to the curve's size,
 * which is its length over 2 pi. With ::POLYFLOW_MESH_ADAPTIVE it governs the mesh and the steps,
 * and the error of a whole run is a modest multiple of it. With a fixed number of vertices it
 * bounds only the root mean square normal error of each step: see polyflow_curve_mesh_error(). */
POLYFLOW_API polyflow_status polyflow_stepper_set_tolerance(polyflow_stepper *stepper,
                                                            double tolerance);

/** The largest step that a run takes. 0, the default, or infinity means no limit. */
POLYFLOW_API polyflow_status polyflow_stepper_set_max_step(polyflow_stepper *stepper, double dt);

/** The most steps in one polyflow_advance() before ::POLYFLOW_STOP_STEP_LIMIT: at least 1, and a
 * million by default. */
POLYFLOW_API polyflow_status polyflow_stepper_set_step_limit(polyflow_stepper *stepper,
                                                             uint64_t steps);

/** The most threads that a call may use, the caller's among them: from 1, the default, to 1024.
 * Results do not depend on it. With more than 1, a run of a region calls a local law from several
 * threads at once. More threads than idle cores can be far slower than one. A library built without
 * OpenMP accepts any such count, and uses one thread. */
POLYFLOW_API polyflow_status polyflow_stepper_set_threads(polyflow_stepper *stepper, int count);

/** The scheme of polyflow_step() and of runs. */
POLYFLOW_API polyflow_status polyflow_stepper_set_scheme(polyflow_stepper *stepper,
                                                         polyflow_scheme scheme);

/** Forces a linear solver. All of them give the same curve to within Newton's tolerance.
 * @return ::POLYFLOW_ERROR_UNSUPPORTED if the flow has not declared what the solver needs. */
POLYFLOW_API polyflow_status polyflow_stepper_set_solver(polyflow_stepper *stepper,
                                                         polyflow_solver solver);

/** How runs choose their steps. */
POLYFLOW_API polyflow_status polyflow_stepper_set_controller(polyflow_stepper *stepper,
                                                             polyflow_controller controller);

/** How runs of the conservative and the automatic scheme place the vertices. The area stays exact,
 * and a step still shortens the curve.
 *
 * Only ::POLYFLOW_MESH_ADAPTIVE changes their number. With another scheme or under
 * ::POLYFLOW_CONTROL_PAPER it makes a run fail with ::POLYFLOW_ERROR_UNSUPPORTED. The other meshes
 * have no effect there, or with a fixed length. */
POLYFLOW_API polyflow_status polyflow_stepper_set_mesh(polyflow_stepper *stepper,
                                                       polyflow_mesh mesh);

/** The most vertices to which the adaptive mesh may grow: from 3 to ::POLYFLOW_MAX_VERTICES, and a
 * million by default. A run that needs more ends at its last accurate curve, with
 * ::POLYFLOW_STOP_VERTEX_LIMIT, and goes on once this or the tolerance is raised. */
POLYFLOW_API polyflow_status polyflow_stepper_set_vertex_limit(polyflow_stepper *stepper,
                                                               size_t vertices);

/** The longest edge of the adaptive mesh, in the caller's units. 0, the default, or infinity means
 * no limit. The mesh sees only the curve, so set this to a fraction of the finest detail of a law
 * that reads the position. */
POLYFLOW_API polyflow_status polyflow_stepper_set_max_edge(polyflow_stepper *stepper,
                                                           double length);

/** If `stop` is not 0, a step that would make the curve touch itself is not taken, and a run ends
 * just before the contact, both with ::POLYFLOW_STOP_CONTACT. So does a call on a curve that
 * touches itself already. It is off by default, and always on for a flow that needs a simple curve.
 * A fold of up to 8 edges is not taken for contact: a run passes it by one step that is accurate to
 * about an edge's length. */
POLYFLOW_API polyflow_status polyflow_stepper_set_stop_at_contact(polyflow_stepper *stepper,
                                                                  int stop);

/** Sets the observer of runs; null removes it. `user` must stay valid while it is set. */
POLYFLOW_API polyflow_status polyflow_stepper_set_observer(polyflow_stepper *stepper,
                                                           polyflow_observer_fn observer,
                                                           void *user);

#endif
