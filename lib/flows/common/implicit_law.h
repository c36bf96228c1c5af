/* A law that is linear in the potential can take a linearly implicit step in one solve, where any
 * other that is not local needs a solve for each of many iterations. */
#ifndef POLYFLOW_FLOWS_COMMON_IMPLICIT_LAW_H
#define POLYFLOW_FLOWS_COMMON_IMPLICIT_LAW_H

#include "flows/common/flow.h"
#include "solve/cyclic_band.h"

typedef struct {
    /* Null, or for each ring what a unit of flux adds to the potential. It may be overwritten. */
    polyflow_cyclic_band *response;

    /* The area that each ring gains per time. The law writes those that it fixes. Of the others,
     * which trade area among themselves, one that is not NaN is held to that. */
    double *gain;

    double accuracy; /* relative */
    int threads;
    bool same_sites; /* but for the potential, as at the last call */
    bool warm;       /* the last call had as many sites, and a like answer */
} polyflow_implicit_problem;

typedef struct polyflow_implicit_law {
    /* Writes the velocity times the weight. It may allocate. */
    polyflow_status (*solve)(const polyflow_sites *sites, const polyflow_implicit_problem *problem,
                             double *flux, void *user);

    /* May be null. It stands for the law's own polyflow_domain_fn, on all rings at once. Only the
     * polygon, its rings and its origin are given. */
    polyflow_status (*admits)(const polyflow_sites *sites, void *user);
    polyflow_domain_fn domain;

    bool trades_area; /* or else it fixes every gain */
} polyflow_implicit_law;

static inline bool has_own_domain(const polyflow_flow *flow) {
    return flow->implicit != NULL && flow->domain != NULL && flow->domain == flow->implicit->domain;
}

#endif
