/* The equations of the conservative scheme. A hat is the old level, a bar the mean of old and new.
 *
 *   m_i = (r_i + r^_i) / 2      g_i = (theta e_i + (1 - theta) e^_i) / m_i
 *   l_i = (m_i + m_i+1) / 2     tau_i = (ebar_i + ebar_i+1) / 2      a_i = -J tau_i
 *   w_i = 3 l_i |a_i| / (2 l_i + |a_i|)
 *
 *   (1)  lambda_i g_i - lambda_i+1 g_i+1 = kappa_i a_i + nu tau_i
 *   (2)  a_i . D_i = dt w_i v_i                  where D_i = X_i - X^_i
 *   (3)  r_i = (1 + growth) r^_i
 *   (4)  sum tau_i . D_i = 0
 *   (5)  sum lambda_i r^_i = L^
 *   (6)  sum a_i . D_i = 0                       if the flow fixes the area; else mu = 0
 *
 * The weight w is the span l, less at a corner, so that kappa w is the turning angle there too and
 * mean curvature flow loses area at 2 pi on a rough curve. docs/schemes.md derives the area law and
 * the length law from them. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_EQUATIONS_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_EQUATIONS_H

#include "schemes/common/preconditioner.h"
#include "schemes/conservative/unknowns.h"

polyflow_pattern polyflow_conservative_pattern(const polyflow_flow *flow, size_t n);

/* `stress` is set by the caller, before or after. */
void polyflow_conservative_layout(polyflow_conservative *scheme, const polyflow_flow *flow,
                                  size_t n, polyflow_arena *arena);

void polyflow_conservative_begin(polyflow_conservative *scheme, const polyflow_request *request,
                                 polyflow_form form);

/* The unknowns of a step of no length: nothing has moved, and kappa is the old polygon's. */
void polyflow_conservative_rest(polyflow_conservative *scheme, polyflow_node *z);

/* Writes the frame's sites, as the residual does. */
void polyflow_conservative_find_sites(polyflow_conservative *scheme, const polyflow_node *z);

polyflow_system polyflow_conservative_system(polyflow_conservative *scheme);
polyflow_motion polyflow_conservative_motion(polyflow_conservative *scheme);

#endif
