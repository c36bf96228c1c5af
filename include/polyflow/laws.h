/** @file
 * The built-in local flows. v is the outward velocity, and kappa the curvature.
 *
 * polyflow_flow_set_surface_energy() and polyflow_flow_set_mobility() make each one anisotropic.
 * Area-preserving, bending and forced flows can take a curve through itself: see
 * polyflow_stepper_set_stop_at_contact().
 */
#ifndef POLYFLOW_LAWS_H
#define POLYFLOW_LAWS_H

#include <polyflow/flow.h>

/** Mean curvature flow, v = -kappa. Time is in length^2. It shortens the curve, which vanishes at
 * t = area / (2 pi). */
POLYFLOW_API polyflow_status polyflow_flow_create_mcf(polyflow_flow **out);

/** Area-preserving mean curvature flow, v = mean(kappa) - kappa. Time is in length^2. */
POLYFLOW_API polyflow_status polyflow_flow_create_apmcf(polyflow_flow **out);

/** Surface diffusion, v = kappa_ss. Time is in length^4. It keeps the area and shortens the curve,
 * and a run stops where the curve pinches, or at once if it touches itself already. */
POLYFLOW_API polyflow_status polyflow_flow_create_surface_diffusion(polyflow_flow **out);

/** Willmore flow, v = kappa_ss + kappa^3 / 2. Time is in length^4. It lowers the bending energy. */
POLYFLOW_API polyflow_status polyflow_flow_create_willmore(polyflow_flow **out);

/** Helfrich flow: lowers half the integral of (kappa - `spontaneous_curvature`)^2 at fixed area
 * and length. Time is in length^4. In the plane the spontaneous curvature only shifts the energy,
 * unless polyflow_flow_set_constraints() frees the length. */
POLYFLOW_API polyflow_status polyflow_flow_create_helfrich(double spontaneous_curvature,
                                                           polyflow_flow **out);

/** Forced flow, v = -`a` kappa + f, with `a` >= 0 in length^2 / time. `force` writes f at each
 * site from the time and that site's position and normal alone: the other arrays may be stale.
 * With little or no `a` it is a front: its swallowtails are cut off, and a curve stops where it
 * would part. `user` must outlive the flow and its steppers. Add ::POLYFLOW_FIX_AREA with
 * polyflow_flow_set_constraints() to keep the area.
 * @return ::POLYFLOW_ERROR_ILL_POSED for a negative `a`. */
POLYFLOW_API polyflow_status polyflow_flow_create_forced(double a, polyflow_velocity_fn force,
                                                         void *user, polyflow_flow **out);

#endif
