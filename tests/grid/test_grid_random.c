/* Seeded random grids, against GEOS. */
#include "core/scalar.h"
#include "grid/grids.h"
#include "support/geos.h"

#ifdef HAVE_GEOS

enum {
    MOST = 14, /* cells each way */
    SEEDS = 150
};

typedef struct {
    size_t nx, ny;
    double frame[4];
    double values[MOST * MOST];
} grid;

/* Some 8 units across, about the origin, with its axes either way. */
static grid random_grid(uint64_t *state) {
    grid g = {.nx = (size_t)random_between(state, 1, MOST + 1)};
    g.ny = (size_t)random_between(state, 1, MOST + 1);
    for (size_t axis = 0; axis < 2; axis++) {
        const double sense = random_between(state, -1, 1) < 0 ? -1 : 1;
        g.frame[axis] = sense * random_between(state, -6, -2);
        g.frame[axis + 2] = sense * random_between(state, 5, 11) / (double)(axis ? g.ny : g.nx);
    }
    for (size_t k = 0; k < g.nx * g.ny; k++) {
        g.values[k] = random_between(state, -1, 1);
    }
    return g;
}

/* Corner k, counter-clockwise, of the square of samples that ends at sample (i, j). */
static double corner_of(const grid *g, size_t i, size_t j, size_t k, vec2 *p) {
    const double u = (double)i - (k == 0 || k == 3);
    const double v = (double)j - (k < 2);
    *p = point_of(g->frame, clamp(u + 0.5, 0, (double)g->nx), clamp(v + 0.5, 0, (double)g->ny));
    return g->values[(size_t)clamp(v, 0, (double)g->ny - 1) * g->nx +
                     (size_t)clamp(u, 0, (double)g->nx - 1)];
}

/* The hull of the chosen corners that are above 0, and of the zeros beside them. */
static GEOSGeometry *piece_of(const vec2 p[4], const double v[4], size_t first, size_t last) {
    GEOSGeometry *points[12];
    unsigned count = 0;
    for (size_t k = first; k <= last; k++) {
        for (size_t step = 0; step < 4 && v[k] > 0; step++) {
            const size_t m = (k + step) % 4;
            if (step == 0 || (step != 2 && v[m] <= 0)) {
                const double t = step == 0 ? 0 : v[k] / (v[k] - v[m]);
                const vec2 q = combine(1, p[k], t, sub(p[m], p[k]));
                points[count++] = GEOSGeom_createPointFromXY(q.x, q.y);
            }
        }
    }
    GEOSGeometry *cloud = GEOSGeom_createCollection(GEOS_MULTIPOINT, points, count);
    GEOSGeometry *hull = GEOSConvexHull(cloud);
    GEOSGeom_destroy(cloud);
    return hull;
}

/* Takes the piece. Returns its area, and checks that all of it lies in the region. */
static double area_within(GEOSGeometry *piece, const GEOSGeometry *region) {
    double area = 0;
    double shared = 0;
    GEOSGeometry *common = GEOSIntersectionPrec(piece, region, 1e-12);
    assert_true(GEOSArea(piece, &area) && GEOSArea(common, &shared));
    assert_near(shared, area, 1e-10);
    GEOSGeom_destroy(common);
    GEOSGeom_destroy(piece);
    return area;
}

static double area_in_square(const grid *g, size_t i, size_t j, const GEOSGeometry *region) {
    vec2 p[4];
    double v[4];
    for (size_t k = 0; k < 4; k++) {
        v[k] = corner_of(g, i, j, k, &p[k]);
    }
    const size_t k = v[0] > 0 ? 0 : 1;
    const bool saddle = v[k] > 0 && v[k + 2] > 0 && v[1 - k] <= 0 && v[3 - k] <= 0;
    if (saddle && v[k] * v[k + 2] < v[1 - k] * v[3 - k]) {
        return area_within(piece_of(p, v, k, k), region) +
               area_within(piece_of(p, v, k + 2, k + 2), region);
    }
    return area_within(piece_of(p, v, 0, 3), region);
}

/* Every other grid has few values, and so many samples at the level and ties at saddles. */
TEST(a_contour_is_valid_and_made_of_the_pieces_of_its_squares) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        uint64_t stream = seed;
        grid g = random_grid(&stream);
        for (size_t k = 0; k < g.nx * g.ny && seed % 2 == 1; k++) {
            g.values[k] = round(2.4 * g.values[k]);
        }
        polyflow_region *region = contour_of(g.values, g.nx, g.ny, g.frame, 0);
        assert_valid_in_geos(region);
        GEOSGeometry *whole = geos_of_region(region);
        double area = 0;
        for (size_t j = 0; j <= g.ny; j++) {
            for (size_t i = 0; i <= g.nx; i++) {
                area += area_in_square(&g, i, j, whole);
            }
        }
        assert_near(polyflow_region_area(region), area, 1e-12);
        GEOSGeom_destroy(whole);
        polyflow_region_destroy(region);
    }
}

TEST(awkward_values_give_a_valid_region_far_from_the_origin_too) {
    const double awkward[] = {0, 0,  1e-17, -1e-17, 2e-9,  -2e-9,  1e-6,     -1e-6,
                              1, -1, 1,     -1,     1e308, -1e308, INFINITY, NAN};
    for (uint64_t seed = 0; seed < 10 * SEEDS; seed++) {
        uint64_t stream = seed;
        grid g = random_grid(&stream);
        g.frame[seed % 2] += pow(10, (double)(seed % 13));
        for (size_t k = 0; k < g.nx * g.ny; k++) {
            g.values[k] = awkward[(size_t)(8 + 8 * g.values[k])];
        }
        polyflow_region *region = contour_of(g.values, g.nx, g.ny, g.frame, 0);
        assert_valid_in_geos(region);
        polyflow_region_destroy(region);
    }
}

TEST(a_mask_keeps_its_cells_and_half_a_cell_of_clearance) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        uint64_t stream = seed;
        grid g = random_grid(&stream);
        const double level = random_between(&stream, -0.7, 0.7);
        unsigned char mask[MOST * MOST] = {0};
        for (size_t k = 0; k < g.nx * g.ny; k++) {
            mask[k] = g.values[k] > level;
        }
        polyflow_region *region = NULL;
        assert_ok(polyflow_region_from_mask(mask, g.nx, g.ny, UNIT_CELLS, &region));
        assert_valid_in_geos(region);
        GEOSGeometry *whole = geos_of_region(region);
        double clearance = 0;
        assert_int_equal(GEOSMinimumClearance(whole, &clearance), 0);
        assert_between(clearance, 0.5, INFINITY);
        assert_ok(polyflow_region_get_distances(region, g.nx, g.ny, UNIT_CELLS, g.values));
        for (size_t k = 0; k < g.nx * g.ny; k++) {
            assert_int_equal(g.values[k] < 0, mask[k]);
        }
        GEOSGeom_destroy(whole);
        polyflow_region_destroy(region);
    }
}

static double fraction_in_geos(const grid *g, size_t cell, const GEOSGeometry *whole) {
    const vec2 c = centre_of(g->frame, g->nx, cell);
    const vec2 h = {g->frame[2] / 2, g->frame[3] / 2};
    GEOSGeometry *rectangle = geos_polygon((double[]){c.x - h.x, c.y - h.y, c.x + h.x, c.y - h.y,
                                                      c.x + h.x, c.y + h.y, c.x - h.x, c.y + h.y},
                                           4);
    GEOSGeometry *common = GEOSIntersection(rectangle, whole);
    double area = 0;
    assert_true(GEOSArea(common, &area));
    GEOSGeom_destroy(common);
    GEOSGeom_destroy(rectangle);
    return area / fabs(4 * h.x * h.y);
}

static double distance_in_geos(vec2 p, const GEOSGeometry *whole) {
    GEOSGeometry *point = GEOSGeom_createPointFromXY(p.x, p.y);
    GEOSGeometry *boundary = GEOSBoundary(whole);
    double distance = 0;
    double from_inside = 0;
    assert_true(GEOSDistance(point, boundary, &distance));
    assert_true(GEOSDistance(point, whole, &from_inside));
    GEOSGeom_destroy(boundary);
    GEOSGeom_destroy(point);
    return from_inside > 0 ? distance : -distance;
}

/* Many parts and holes, or one ring with long, slanting edges. */
static polyflow_region *random_region(uint64_t *state, bool one_ring) {
    if (one_ring) {
        polyflow_curve *ring = make_random_polygon(*state, (size_t)random_between(state, 3, 80));
        return region_from(&ring, 1);
    }
    grid g = random_grid(state);
    g.values[0] = 1;
    return contour_of(g.values, g.nx, g.ny, g.frame, 0);
}

TEST(fractions_and_distances_are_those_of_geos) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        uint64_t stream = seed;
        polyflow_region *region = random_region(&stream, seed % 3 == 0);
        GEOSGeometry *whole = geos_of_region(region);
        grid g = random_grid(&stream);
        const double zoom = exp(random_between(&stream, -3, 2));
        for (size_t k = 0; k < 4; k++) {
            g.frame[k] *= zoom;
        }
        double distances[MOST * MOST];
        assert_ok(polyflow_region_get_fractions(region, g.nx, g.ny, g.frame, g.values));
        assert_ok(polyflow_region_get_distances(region, g.nx, g.ny, g.frame, distances));
        for (size_t k = 0; k < g.nx * g.ny; k++) {
            const double fraction = fraction_in_geos(&g, k, whole);
            const double distance = distance_in_geos(centre_of(g.frame, g.nx, k), whole);
            assert_near(g.values[k], fraction, 1e-12);
            assert_near(distances[k], distance, 1e-13);
        }
        GEOSGeom_destroy(whole);
        polyflow_region_destroy(region);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_contour_is_valid_and_made_of_the_pieces_of_its_squares),
        cmocka_unit_test(awkward_values_give_a_valid_region_far_from_the_origin_too),
        cmocka_unit_test(a_mask_keeps_its_cells_and_half_a_cell_of_clearance),
        cmocka_unit_test(fractions_and_distances_are_those_of_geos),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#else

TEST(geos_is_needed) {
    skip_without_geos();
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(geos_is_needed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#endif
