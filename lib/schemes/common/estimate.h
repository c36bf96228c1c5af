/* The error of a step that comes with a result of lower order beside it. */
#ifndef POLYFLOW_SCHEMES_COMMON_ESTIMATE_H
#define POLYFLOW_SCHEMES_COMMON_ESTIMATE_H

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "schemes/common/scheme.h"

/* Of squares. */
typedef struct {
    double error, worst, travel;
} polyflow_error_sums;

/* Both distances are along the normal, at a site of this weight. */
static inline void add_error(polyflow_error_sums *sums, double weight, double miss, double move) {
    sums->error += weight * square(miss);
    sums->worst = larger(square(miss), sums->worst);
    sums->travel += weight * square(move);
}

/* For a step to `x`. A tip is a small part of a curve, and the mean error alone would hide it. */
static inline polyflow_estimate
estimate_from(polyflow_error_sums sums, const polyflow_request *request, const vec2 *x, int order) {
    const size_t n = request->count;
    double strain = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 e_old = edge_of(request->old, n, i);
        strain = larger(fabs(1 - dot(edge_of(x, n, i), e_old) / dot(e_old, e_old)), strain);
    }
    return (polyflow_estimate){
        .error = larger(0.3 * sqrt(sums.worst), sqrt(sums.error / request->length)),
        .travel = sqrt(sums.travel / request->length),
        .order = order,
        .strain = strain};
}

#endif
