/** @file
 * Hele-Shaw flow: a drop of viscous fluid between two plates, driven by surface tension and by
 * point sources. Its kin are here too: a bubble in that fluid, and Mullins-Sekerka flow. All three
 * move curves and regions; on a region they take no mobility and no constraint.
 *
 * The pressure p is harmonic inside the curve and equals sigma times the curvature on it, and the
 * curve moves at v = -dp/dn. Pressure is thus in length^2 / time. By default, time and memory grow
 * in proportion to the number of vertices once that is above 1,024. A method that is forced is
 * dense, and refuses more than ::POLYFLOW_HELE_SHAW_MAX_VERTICES with ::POLYFLOW_ERROR_LIMIT. A
 * mobility multiplies the whole velocity, with what a source or a rate adds, and a fixed area
 * cancels that.
 *
 * Each `polyflow_hele_shaw_` function gives ::POLYFLOW_ERROR_UNSUPPORTED for any other flow. A
 * stepper copies its flow, so call the setters before polyflow_stepper_create().
 */
#ifndef POLYFLOW_HELE_SHAW_H
#define POLYFLOW_HELE_SHAW_H

#include <polyflow/flow.h>

/** The most sites that ::POLYFLOW_PRESSURE_MFS and ::POLYFLOW_PRESSURE_GALERKIN take. */
#define POLYFLOW_HELE_SHAW_MAX_VERTICES 8192

/** How the pressure is found. */
typedef enum polyflow_pressure_method {
    /** The default: MFS where the vertices resolve the curve well, Galerkin where it is rough,
     * narrow or unevenly spaced, and a continuous blend in between. Above 1,024 vertices it is
     * Galerkin alone, with fast multipole sums. The high-order steps of ::POLYFLOW_SCHEME_AUTO use
     * Nystrom's method. */
    POLYFLOW_PRESSURE_AUTO = 0,
    /** The method of fundamental solutions. On a rough curve it can lengthen the curve, and steps
     * then fail. */
    POLYFLOW_PRESSURE_MFS = 1,
    /** Symmetric Galerkin boundary elements, which shorten any simple polygon. */
    POLYFLOW_PRESSURE_GALERKIN = 2
} polyflow_pressure_method;

/** Hele-Shaw flow with the surface tension `sigma` > 0, in length^3 / time. Without sources it
 * keeps the area and shortens the curve. A run stops where the curve touches itself. On a region,
 * drops split and merge, and the air in each hole keeps its area.
 * @return ::POLYFLOW_ERROR_ILL_POSED for a negative `sigma`. */
POLYFLOW_API polyflow_status polyflow_flow_create_hele_shaw(double sigma, polyflow_flow **out);

/** The outer problem: the curve or region is a bubble, and the fluid lies all round it. The bubble
 * gains `rate` of area per time, which makes it grow Saffman-Taylor fingers. Of several bubbles the
 * largest is fed and the others keep their areas; a negative rate is drawn from all, in proportion
 * to their areas. With a rate of 0 the flow shortens. The setters below are not for this flow.
 * @return ::POLYFLOW_ERROR_ILL_POSED for a negative `sigma`. */
POLYFLOW_API polyflow_status polyflow_flow_create_hele_shaw_bubble(double sigma, double rate,
                                                                   polyflow_flow **out);

/** Mullins-Sekerka flow, with `sigma` > 0 in length^3 / time. A bounded function u is harmonic on
 * both sides and equals sigma times the curvature on the rings, which move at du/dn outside less
 * du/dn inside. It shortens, and keeps the area of the whole: large drops feed on small ones.
 * @return ::POLYFLOW_ERROR_ILL_POSED for a negative `sigma`. */
POLYFLOW_API polyflow_status polyflow_flow_create_mullins_sekerka(double sigma,
                                                                  polyflow_flow **out);

/** Chooses the pressure solver, for a fixed number of vertices and for high-order steps. Other
 * steps on an adaptive mesh or a region always get Galerkin's method with multipole sums. */
POLYFLOW_API polyflow_status polyflow_hele_shaw_set_method(polyflow_flow *flow,
                                                           polyflow_pressure_method method);

/** Puts the singular points of MFS at `distance` outside the curve, in the caller's units. 0, the
 * default, means about two local edge lengths, and less where the curve comes close to itself.
 * A fixed distance must be well below the radius of the tightest inlet. It does not force MFS. */
POLYFLOW_API polyflow_status polyflow_hele_shaw_set_offset(polyflow_flow *flow, double distance);

/** Replaces the point sources by `count` new ones at `xy`. Source k adds `rates[k]` of area per
 * time; a negative rate makes a sink. The arrays may be null if `count` is 0.
 *
 * Every source must lie inside the curve or region, or a step fails with ::POLYFLOW_ERROR_RANGE. A
 * run ends with ::POLYFLOW_STOP_CONTACT when the curve comes within half an edge length of one. */
POLYFLOW_API polyflow_status polyflow_hele_shaw_set_sources(polyflow_flow *flow, const double *xy,
                                                            const double *rates, size_t count);

/** Writes the pressure that `curve` holds at each of `count` points `xy`. It is NaN outside the
 * curve and infinite at a source; a point on the curve may count as either side. Each call solves
 * for the pressure anew, so ask for all points at once.
 * @return ::POLYFLOW_ERROR_LIMIT; ::POLYFLOW_ERROR_RANGE for a source outside the curve;
 * ::POLYFLOW_ERROR_DEGENERATE if the curve touches itself; ::POLYFLOW_ERROR_UNSUPPORTED if the flow
 * has constraints. */
POLYFLOW_API polyflow_status polyflow_hele_shaw_pressure(const polyflow_flow *flow,
                                                         const polyflow_curve *curve,
                                                         const double *xy, size_t count,
                                                         double *pressure);

#endif
