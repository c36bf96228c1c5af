/* Butcher tableaux: the built-in ones, and the checking of a caller's. */
#ifndef POLYFLOW_SCHEMES_PAPER_TABLEAU_H
#define POLYFLOW_SCHEMES_PAPER_TABLEAU_H

#include "schemes/common/scheme.h"

extern const polyflow_tableau polyflow_midpoint_tableau;
extern const polyflow_tableau polyflow_gauss_tableau;
extern const polyflow_tableau polyflow_rk4_tableau;

/* `a` is given row by row. The order that is found is at most 8. */
polyflow_status polyflow_tableau_make(size_t stages, const double *a, const double *b,
                                      polyflow_tableau *out);

bool polyflow_tableau_is_explicit(const polyflow_tableau *tableau);

#endif
