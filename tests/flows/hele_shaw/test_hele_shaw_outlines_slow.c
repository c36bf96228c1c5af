/* Real outlines relax to a circle or pinch, with exact area and falling length. */
#include "flows/hele_shaw/drops.h"
#include "geometry/polygon.h"
#include "support/outlines.h"

#include <stdlib.h>

enum {
    SHORTEST_LOOP = 16 /* edges: a contact that closes less could be the mesh's fault */
};

/* The least distance from a vertex to an edge that is far from it along the curve. */
static double narrowest_gap(const polyflow_curve *curve) {
    const size_t n = polyflow_curve_size(curve);
    vec2 *x = (vec2 *)vertices_of(curve);
    double gap = INFINITY;
    for (size_t i = 0; i < n; i++) {
        for (size_t apart = SHORTEST_LOOP; apart + SHORTEST_LOOP < n; apart++) {
            const size_t j = (i + apart) % n;
            const vec2 edge = edge_of(x, n, j);
            const double along = dot(sub(x[j], x[i]), edge) / dot(edge, edge);
            const double across = fabs(cross(sub(x[j], x[i]), edge)) / norm(edge);
            gap = smaller(gap, along > 0 && along < 1 ? across : norm(sub(x[j], x[i])));
        }
    }
    free(x);
    return gap;
}

static void assert_relaxes(const char *name, size_t n) {
    polyflow_curve *curve = load_outline(name);
    assert_ok(polyflow_curve_resample(curve, n));
    test_run *run = start_run(make_plain_hele_shaw(), curve);
    const double radius = sqrt(run->first_area / PI);
    const polyflow_status status = polyflow_advance(run->stepper, curve, 30 * pow(radius, 3));
    print_message("%s, N = %zu: %s\n", name, n, polyflow_status_string(status));
    if (status == POLYFLOW_STOP_CONTACT) {
        polyflow_contact contact = POLYFLOW_CONTACT_CROSS;
        assert_ok(polyflow_curve_find_contact(curve, &contact, NULL));
        assert_int_equal(contact, POLYFLOW_CONTACT_NONE);
        assert_at_most(narrowest_gap(curve), 0.01 * polyflow_curve_length(curve) / (double)n);
    } else {
        assert_ok(status);
        assert_at_most(out_of_round(curve), 1e-5);
    }
    assert_both_laws(run);
    end_run(run);
}

TEST(each_simple_outline_relaxes) {
    for (size_t n = 256; n <= 512; n *= 2) {
        for (size_t k = 0; k < OUTLINE_COUNT; k++) {
            if (!outlines[k].touches_itself) {
                assert_relaxes(outlines[k].name, n);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_simple_outline_relaxes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
