/** @file
 * Velocity laws of your own, and what a law can declare about itself.
 *
 * A law that supplies only velocities is solved correctly, by dense Newton. Each declaration buys
 * speed or a guarantee. A stepper copies its flow, so declare before polyflow_stepper_create().
 */
#ifndef POLYFLOW_FLOW_H
#define POLYFLOW_FLOW_H

#include <polyflow/curve.h>

/** A normal-velocity law with its declarations. */
typedef struct polyflow_flow polyflow_flow;

/** The points at which a scheme wants a velocity. The library owns the struct, which is valid
 * during the callback only and may grow at its end.
 *
 * Sites run counter-clockwise, or clockwise round the hole of a region, and indices wrap round.
 * Vertex i of #polygon is the curve's vertex i, or its vertex (count - i) % count if
 * polyflow_curve_is_clockwise(). "Gap i" is the one that ends at site i. */
typedef struct polyflow_sites {
    size_t count;            /**< The number of sites: one for each vertex, unless #smooth. */
    double time;             /**< The time at which the law is wanted. */
    const double *position;  /**< x and y of each site, in the caller's coordinates. */
    const double *normal;    /**< x and y of each outward unit normal. */
    const double *curvature; /**< 1/length. */
    const double *weight;    /**< The length of curve that each site stands for. */
    /** The energy gained per unit of area swept outward. It is the curvature unless the flow has a
     * surface energy, a bending energy or a fixed length. */
    const double *potential;
    const double *spacing;      /**< The length of each gap. */
    const double *curvature_s;  /**< The slope of the curvature along each gap. */
    const double *curvature_ss; /**< Its second derivative at each site. */
    /** x and y of the vertices of the polygon that carries the sites, less #origin, so that no
     * digits are lost far from (0, 0). For laws that are not local. */
    const double *polygon;
    double origin[2]; /**< What to add to #polygon to get the caller's coordinates. */
    /** 0: site i is vertex i of #polygon. 1: it is the middle of the edge from i - 1 to i. */
    int on_edges;
    /** 1: the sites lie on a smooth curve, evenly spaced in a smooth parameter, so sums by #weight
     * are of high order. Only ::POLYFLOW_SCHEME_AUTO gives such sites. They need not be as many as
     * the curve's vertices, and for a law with a stencil they may go round the curve several times.
     */
    int smooth;
    struct polyflow_carried *carried; /**< Private, for polyflow_sites_field(). */
    /** The number of rings. It is 1 unless the law declares ::POLYFLOW_COUPLES_RINGS. */
    size_t ring_count;
    /** Ring k has the sites from `ring_start[k]` to before `ring_start[k + 1]`, and indices wrap
     * round within it. The rings stand part by part, as in the region. */
    const size_t *ring_start;
} polyflow_sites;

/** Writes one outward normal velocity for each site. Returns 0; or positive to ask for a smaller
 * step; or negative to fail the call. A single step of a given size may then fail with
 * ::POLYFLOW_ERROR_CONVERGENCE. It is called at trial curves too, many times a step. */
typedef int (*polyflow_velocity_fn)(const polyflow_sites *sites, double *velocity, void *user);

/** Writes the first-order change of a law's values when every array of `sites` changes by the same
 * array of `change`. `values` is what the law gave at `sites`. Returns as the law does. It steers
 * Newton's method only, so an approximation costs iterations and no accuracy. */
typedef int (*polyflow_derivative_fn)(const polyflow_sites *sites, const double *values,
                                      const polyflow_sites *change, double *value_change,
                                      void *user);

/** A smooth function of the angle (radians) from the x axis to the outward normal. */
typedef double (*polyflow_angular_fn)(double angle, void *user);

/** Writes an independent copy of `user` into `*copy`. */
typedef polyflow_status (*polyflow_copy_fn)(const void *user, void **copy);

/** Releases what a ::polyflow_copy_fn made. */
typedef void (*polyflow_release_fn)(void *user);

/** Makes room for `count` sites, so that the law need not allocate. A negative status fails the
 * step and must leave `user` usable at its former size. */
typedef polyflow_status (*polyflow_prepare_fn)(size_t count, void *user);

/** Returns ::POLYFLOW_OK if the law is defined on this curve, whose `count` vertices run
 * as the sites do and are `polygon` plus `origin`. Otherwise it returns ::POLYFLOW_STOP_CONTACT or
 * an error. A region is shown to it ring by ring. */
typedef polyflow_status (*polyflow_domain_fn)(const double *polygon, size_t count,
                                              const double *origin, void *user);

/** The members of ::polyflow_sites that a law reads. */
typedef enum polyflow_inputs {
    POLYFLOW_READS_POSITION = 1,   /**< `position` or `polygon`. */
    POLYFLOW_READS_NORMAL = 2,     /**< `normal`. */
    POLYFLOW_READS_CURVATURE = 4,  /**< `curvature`. */
    POLYFLOW_READS_WEIGHT = 8,     /**< `weight`. */
    POLYFLOW_READS_POTENTIAL = 16, /**< `potential`. */
    POLYFLOW_READS_SPACING = 32,   /**< `spacing`. */
    POLYFLOW_READS_SLOPES = 64,    /**< `curvature_s` or `curvature_ss`. */
    POLYFLOW_READS_TIME =
        128 /**< `time`. Error control then asks the law about both ends of a step. */
} polyflow_inputs;

/** What is true of a law. */
typedef enum polyflow_properties {
    /** Velocity times weight sums to zero. The conservative scheme then keeps the area exact. */
    POLYFLOW_KEEPS_AREA = 1,
    /** Potential times velocity times weight never sums above zero. The conservative scheme then
     * accepts no step that raises the length, or the flow's energy if it has one. */
    POLYFLOW_SHORTENS = 2,
    /** The law has no meaning once the curve touches itself, so every run stops there. */
    POLYFLOW_NEEDS_SIMPLE_CURVE = 4,
    /** The law has no stencil, and knows that its sites may make up several rings. It can then move
     * a region, whose rings it is given all at once: see polyflow_sites::ring_start. There it must
     * give velocities and not a flux, and can fix only the area of the whole. */
    POLYFLOW_COUPLES_RINGS = 8
} polyflow_properties;

/** What the library holds fixed by adding a Lagrange multiplier to a law. */
typedef enum polyflow_constraints {
    POLYFLOW_FIX_AREA = 1,  /**< Adds a constant, times the mobility, to the velocity. */
    POLYFLOW_FIX_LENGTH = 2 /**< Adds a tension, times the curvature, to the potential. */
} polyflow_constraints;

/** A flow with the given law. `user` is passed to its callbacks, and must outlive the flow and its
 * steppers unless polyflow_flow_adopt_user() is called. */
POLYFLOW_API polyflow_status polyflow_flow_create(polyflow_velocity_fn velocity, void *user,
                                                  polyflow_flow **out);

/** A flow that carries area along the curve, and so keeps it. `flux` writes the area per time that
 * crosses each gap counter-clockwise; site i moves at (flux[i] - flux[i + 1]) / weight[i]. */
POLYFLOW_API polyflow_status polyflow_flow_create_flux(polyflow_velocity_fn flux, void *user,
                                                       polyflow_flow **out);

/** Releases a flow. Null is allowed. Steppers made from it live on. */
POLYFLOW_API void polyflow_flow_destroy(polyflow_flow *flow);

/** Declares that a site's velocity depends only on sites at most `reach` (0 to 16) places away, and
 * on the gaps between them. Steps then cost O(N). Curvature slopes need a reach of 1, and so does a
 * flux that reads the two sites beside its gap. With a reach of 0 the arrays that belong to gaps
 * are null. */
POLYFLOW_API polyflow_status polyflow_flow_set_stencil(polyflow_flow *flow, size_t reach);

/** Declares the sum of ::polyflow_inputs that the law reads (default: all). The other members may
 * then be null or stale, and steps are faster. */
POLYFLOW_API polyflow_status polyflow_flow_set_inputs(polyflow_flow *flow, unsigned inputs);

/** Supplies the law's derivative. Null, the default, means finite differences. Not for
 * built-in flows, whose `user` pointer is their own. */
POLYFLOW_API polyflow_status polyflow_flow_set_derivative(polyflow_flow *flow,
                                                          polyflow_derivative_fn derivative);

/** Declares a sum of ::polyflow_properties, in place of any declared before. */
POLYFLOW_API polyflow_status polyflow_flow_set_properties(polyflow_flow *flow, unsigned properties);

/** Imposes a sum of ::polyflow_constraints, in place of any imposed before. A fixed length needs a
 * law that reads the potential. */
POLYFLOW_API polyflow_status polyflow_flow_set_constraints(polyflow_flow *flow,
                                                           unsigned constraints);

/** For a law that is not local: declares that a short ripple of wavenumber k decays at about
 * `coefficient` * k^`order`, with `order` from 2 to 4 and a positive coefficient. Steps then use
 * Krylov iterations in place of a dense Jacobian. */
POLYFLOW_API polyflow_status polyflow_flow_set_stiffness(polyflow_flow *flow, double order,
                                                         double coefficient);

/** Declares where the law is defined, such as between walls or on a grid; null, the default, means
 * everywhere. A call that starts outside returns what `domain` does. After a step, anything but
 * ::POLYFLOW_OK counts as contact, and a run stops just short of it. Trial curves are not checked.
 * `domain` gets `user`, which must outlive the flow and its steppers; if that is null, it gets what
 * the law does. On Hele-Shaw flow this replaces the check that the sources are inside. */
POLYFLOW_API polyflow_status polyflow_flow_set_domain(polyflow_flow *flow,
                                                      polyflow_domain_fn domain, void *user);

/** Gives the flow its `user` pointer. The flow releases it, and each stepper works on its own copy,
 * so a law can keep a workspace and still run on several threads. `prepare` may be null.
 * If the call fails, `user` is still yours.
 * @return ::POLYFLOW_ERROR_UNSUPPORTED if the flow owns it already. Not for built-in flows. */
POLYFLOW_API polyflow_status polyflow_flow_adopt_user(polyflow_flow *flow, polyflow_copy_fn copy,
                                                      polyflow_release_fn release,
                                                      polyflow_prepare_fn prepare);

/** Weights the length by `gamma`, which makes any law that reads the potential anisotropic, the
 * built-in ones included. `gamma` is sampled during this call and not kept.
 * @return ::POLYFLOW_ERROR_ILL_POSED unless gamma and gamma + gamma'' are positive at every angle;
 * ::POLYFLOW_ERROR_RANGE if gamma has a kink or a jump. */
POLYFLOW_API polyflow_status polyflow_flow_set_surface_energy(polyflow_flow *flow,
                                                              polyflow_angular_fn gamma,
                                                              void *user);

/** The surface energy 1 + `strength` * cos(`k` * (angle - `phase`)), for `k` from 1 to 256.
 * @return ::POLYFLOW_ERROR_ILL_POSED unless |strength| is below 1 and below 1 / (k^2 - 1). */
POLYFLOW_API polyflow_status polyflow_flow_set_kfold_energy(polyflow_flow *flow, int k,
                                                            double strength, double phase);

/** Multiplies the law's velocity, or its flux, by `mobility`, which is sampled during this call.
 * @return ::POLYFLOW_ERROR_ILL_POSED unless it is positive at every angle;
 * ::POLYFLOW_ERROR_RANGE if it has a kink or a jump. */
POLYFLOW_API polyflow_status polyflow_flow_set_mobility(polyflow_flow *flow,
                                                        polyflow_angular_fn mobility, void *user);

/** Makes the flow's energy `tension` times the weighted length, plus `rigidity` / 2 times the
 * integral of (curvature - `spontaneous_curvature`)^2. Neither factor may be negative, nor both
 * zero. The default is a tension of 1 and no rigidity. */
POLYFLOW_API polyflow_status polyflow_flow_set_elasticity(polyflow_flow *flow, double tension,
                                                          double rigidity,
                                                          double spontaneous_curvature);

/** The flow's energy on a curve: its length, unless a surface or bending energy was set. */
POLYFLOW_API polyflow_status polyflow_flow_energy(const polyflow_flow *flow,
                                                  const polyflow_curve *curve, double *energy);

#endif
