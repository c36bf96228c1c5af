/* Each real outline comes to its own end, with exact area and falling length. Sigma is 1, and R is
 * the radius of the circle of the same area. */
#include "flows/hele_shaw/drops.h"
#include "geometry/polygon.h"
#include "support/outlines.h"

#include <stdlib.h>

enum {
    SHORTEST_LOOP = 16 /* edges: a contact that closes less could be the mesh's fault */
};

/* From vertex `from` across to the edge that ends `apart` vertices on. */
typedef struct {
    double width;
    size_t from, apart;
    vec2 place;
    double share; /* of the area, on the smaller side */
} neck;

static double area_cut_off(const vec2 *x, size_t n, neck cut) {
    double area = 0;
    for (size_t k = 1; k < cut.apart; k++) {
        const vec2 a = sub(x[(cut.from + k) % n], x[cut.from]);
        const vec2 b = sub(x[(cut.from + k + 1) % n], x[cut.from]);
        area += cross(a, b) / 2;
    }
    return fabs(area);
}

/* Where a vertex comes nearest to an edge that is far from it along the curve. */
static neck narrowest_neck(const polyflow_curve *curve) {
    const size_t n = polyflow_curve_size(curve);
    vec2 *x = (vec2 *)vertices_of(curve);
    neck least = {.width = INFINITY};
    for (size_t i = 0; i < n; i++) {
        for (size_t apart = SHORTEST_LOOP; apart + SHORTEST_LOOP < n; apart++) {
            const size_t j = (i + apart) % n;
            const vec2 edge = edge_of(x, n, j);
            const double along = dot(sub(x[j], x[i]), edge) / dot(edge, edge);
            const double across = fabs(cross(sub(x[j], x[i]), edge)) / norm(edge);
            const double width = along > 0 && along < 1 ? across : norm(sub(x[j], x[i]));
            if (width < least.width) {
                least = (neck){.width = width, .from = i, .apart = apart, .place = x[i]};
            }
        }
    }
    const double share = area_cut_off(x, n, least) / polyflow_curve_area(curve);
    least.share = smaller(share, 1 - share);
    free(x);
    return least;
}

static test_run *start_outline(const char *name, size_t n) {
    polyflow_curve *curve = load_outline(name);
    print_message("%s, N = %zu\n", name, n);
    assert_ok(polyflow_curve_resample(curve, n));
    return start_run(make_plain_hele_shaw(), curve);
}

static double radius_of(const test_run *run) {
    return sqrt(run->first_area / PI);
}

/* Mode 2, the slowest, decays by a factor of exp(180) in this time. */
static double time_to_settle(const test_run *run) {
    return 30 * pow(radius_of(run), 3);
}

/* None of these has a neck that closes. With 256 or 512 vertices, and with Galerkin's solver alone
 * as well, the narrowest gap stays above 0.025 R and two thirds of its first width. The first three
 * have inlets that a coarse mesh could miss; 1024 vertices agree through their rough phase. */
TEST(the_coasts_lakes_and_airfoils_become_circles) {
    const char *const names[] = {"iceland_50m",        "great_britain", "water_raster_large",
                                 "water_raster_small", "airfoil_s1223", "airfoil_naca0012"};
    for (size_t n = 256; n <= 512; n *= 2) {
        for (size_t k = 0; k < COUNT_OF(names); k++) {
            test_run *run = start_outline(names[k], n);
            advance_to(run, time_to_settle(run));
            assert_at_most(out_of_round(run->curve), 1e-5);
            assert_both_laws(run);
            end_run(run);
        }
    }
}

/* Measured on the file's own vertices, apart from this library: one arm of the cell has a root 2.2
 * wide, or 0.04 R, at this place, and holds this share of the area. */
static void assert_at_root_of_arm(const test_run *run, neck found) {
    const vec2 root = {376, -369};
    const double share = 0.112;
    assert_at_most(norm(sub(found.place, root)), radius_of(run) / 2); /* the arm is over 3 R */
    assert_between(found.share, 0.9 * share, share); /* it drains through its root */
}

/* Eight meshes from 192 to 1024 vertices all narrow that root to under 0.01 R. They disagree on
 * what follows, so the run ends there. */
TEST(the_cell_narrows_at_the_root_of_an_arm) {
    test_run *run = start_outline("cell_simple", 512);
    const double radius = radius_of(run);
    neck found = narrowest_neck(run->curve);
    assert_at_most(0.02 * radius, found.width);
    for (int k = 1; k <= 25 && found.width > 0.01 * radius; k++) {
        advance_to(run, k * 0.002 * pow(radius, 3));
        found = narrowest_neck(run->curve);
    }
    assert_at_most(found.width, 0.01 * radius);
    assert_at_root_of_arm(run, found);
    assert_both_laws(run);
    end_run(run);
}

/* With 1024 vertices the root narrows to 0.002 R, and opens again. That is a fiftieth of an edge
 * here, and each of 192, 256, 320 and 384 vertices takes it for contact. */
TEST(a_coarse_cell_stops_at_contact_there) {
    test_run *run = start_outline("cell_simple", 256);
    assert_int_equal(polyflow_advance(run->stepper, run->curve, time_to_settle(run)),
                     POLYFLOW_STOP_CONTACT);
    polyflow_contact contact = POLYFLOW_CONTACT_CROSS;
    assert_ok(polyflow_curve_find_contact(run->curve, &contact, NULL));
    assert_int_equal(contact, POLYFLOW_CONTACT_NONE);
    const neck found = narrowest_neck(run->curve);
    assert_at_most(found.width, 0.01 * polyflow_curve_length(run->curve) / 256);
    assert_at_root_of_arm(run, found);
    assert_both_laws(run);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_coasts_lakes_and_airfoils_become_circles),
        cmocka_unit_test(the_cell_narrows_at_the_root_of_an_arm),
        cmocka_unit_test(a_coarse_cell_stops_at_contact_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
