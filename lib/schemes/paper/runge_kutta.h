/* Runge-Kutta methods on the semi-discrete law. */
#ifndef POLYFLOW_SCHEMES_PAPER_RUNGE_KUTTA_H
#define POLYFLOW_SCHEMES_PAPER_RUNGE_KUTTA_H

#include "schemes/paper/stages.h"

extern const polyflow_method polyflow_midpoint_method;
extern const polyflow_method polyflow_gauss_method;
extern const polyflow_method polyflow_rk4_method;
extern const polyflow_method polyflow_tableau_method; /* with the setup's tableau */

/* For the stages of an implicit tableau. */
extern const polyflow_stage_rule polyflow_semidiscrete_rule;

#endif
