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

/* Of the bubble whose outer ring is k, less its holes. `end` gets the next bubble's. */
static double air_in(const polyflow_sites *sites, size_t k, size_t *end) {
    double air = area_of(sites, k);
    for (*end = k + 1; *end < sites->ring_count && area_of(sites, *end) < 0; ++*end) {
        air += area_of(sites, *end);
    }
    return air;
}

/* The fluid in a hole keeps its area, so a bubble within it pushes the hole and its shore out. */
static void make_way(const polyflow_sites *sites, size_t bubble, double rate, double *gain) {
    for (size_t k = 0, end = 0; k < sites->ring_count; k = end) {
        (void)air_in(sites, k, &end);
        for (size_t hole = k + 1; k != bubble && hole < end; hole++) {
            if (polyflow_encloses(ring_vertices(sites, hole), ring_size(sites, hole),
                                  *ring_vertices(sites, bubble))) {
                gain[hole] -= rate;
                gain[k] += rate;
            }
        }
    }
}

/* The largest stays the largest when it is fed, but not when it is drained. */
static void feed(const polyflow_sites *sites, double rate, double *gain) {
    size_t largest = 0;
    double most = 0;
    double total = 0;
    bool has_holes = false;
    memset(gain, 0, sites->ring_count * sizeof *gain);
    for (size_t k = 0, end = 0; k < sites->ring_count; k = end) {
        const double air = air_in(sites, k, &end);
        largest = air > most ? k : largest;
        most = larger(air, most);
        total += air;
        has_holes = has_holes || end > k + 1;
    }
    for (size_t k = 0, end = 0; k < sites->ring_count; k = end) {
        const double air = air_in(sites, k, &end);
        const double own = rate < 0 ? rate * air / total : k == largest ? rate : 0;
        gain[k] += own;
        if (has_holes && own != 0) {
            make_way(sites, k, own, gain);
        }
    }
}

polyflow_status polyflow_flow_create_hele_shaw_bubble(double sigma, double rate,
                                                      polyflow_flow **out) {
    REQUIRE_POINTER(out);
    REQUIRE_FINITE(rate);
    return polyflow_flow_from_harmonic(SIDE_OUTSIDE, sigma, rate, feed, out);
}
