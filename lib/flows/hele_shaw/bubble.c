/* Bubbles in a Hele-Shaw cell: v = -dp/dn, where p is harmonic outside them, and on each is its own
 * pressure less sigma times the potential. */
#include "core/error.h"
#include "core/scalar.h"
#include "flows/harmonic/law.h"
#include "geometry/polygon.h"

#include <polyflow/hele_shaw.h>

static double area_of(const polyflow_sites *sites, size_t k) {
    return polyflow_polygon_area(ring_vertices(sites, k), ring_size(sites, k));
}

/* The largest stays the largest when it is fed, but not when it is drained. */
static void feed(const polyflow_sites *sites, double rate, double *gain) {
    size_t largest = 0;
    double total = 0;
    for (size_t k = 0; k < sites->ring_count; k++) {
        gain[k] = larger(area_of(sites, k), 0);
        largest = gain[k] > gain[largest] ? k : largest;
        total += gain[k];
    }
    for (size_t k = 0; k < sites->ring_count; k++) {
        gain[k] = rate < 0 ? rate * gain[k] / total : k == largest ? rate : 0;
    }
}

polyflow_status polyflow_flow_create_hele_shaw_bubble(double sigma, double rate,
                                                      polyflow_flow **out) {
    REQUIRE_POINTER(out);
    REQUIRE_FINITE(rate);
    return polyflow_flow_from_harmonic(SIDE_OUTSIDE, sigma, rate, feed, out);
}
