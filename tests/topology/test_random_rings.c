/* Seeded dirty input, judged by GEOS and by winding numbers that are counted directly. */
#include "geometry/contact.h"
#include "support/shapes.h"
#include "topology/rings.h"

enum {
    MOST_LOOPS = 6,
    MOST_VERTICES = 12,
    SEEDS = 300
};

typedef enum {
    SCATTERED,
    ON_LATTICE,        /* shared edges, spikes, vertices on edges */
    ON_TURNED_LATTICE, /* the same, to rounding */
    SHAKEN_COPIES,     /* of one loop, by a few roundings */
    FAR_AWAY,
    FAMILIES
} family;

typedef struct {
    vec2 x[MOST_LOOPS][MOST_VERTICES];
    polyflow_loop loops[MOST_LOOPS];
    size_t count;
    vec2 centre; /* all lies within 6 of it */
} scene;

static size_t random_count(uint64_t *state, size_t low, size_t high) {
    return (size_t)random_between(state, (double)low, (double)high + 1);
}

static vec2 random_point(uint64_t *state, double reach) {
    const double x = random_between(state, -reach, reach);
    return (vec2){x, random_between(state, -reach, reach)};
}

static vec2 random_vertex(uint64_t *state, family kind, vec2 centre) {
    const vec2 p = random_point(state, 2.5);
    const vec2 node = {round(p.x), round(p.y)};
    const vec2 turned = combine(cos(0.3), node, sin(0.3), turn_left(node));
    const vec2 choices[FAMILIES] = {p, node, turned, p, turned};
    return add(centre, choices[kind]);
}

static void make_scene(uint64_t *state, family kind, size_t most_vertices, scene *s) {
    s->centre = kind == FAR_AWAY ? (vec2){500000.1, 4000000.7} : (vec2){0, 0};
    s->count = random_count(state, 1, MOST_LOOPS);
    for (size_t k = 0; k < s->count; k++) {
        const bool copies = kind == SHAKEN_COPIES && k > 0;
        const size_t n = copies ? s->loops[0].n : random_count(state, 3, most_vertices);
        vec2 *x = s->x[k];
        for (size_t i = 0; i < n;) {
            x[i] = copies ? add(s->x[0][i], random_point(state, 1e-15))
                          : random_vertex(state, kind, s->centre);
            const bool repeats =
                i > 0 && (same_point(x[i], x[i - 1]) || (i + 1 == n && same_point(x[i], x[0])));
            i += repeats ? 0 : 1;
        }
        s->loops[k] = (polyflow_loop){x, n};
    }
}

static int winding_at(const polyflow_loop *loops, size_t count, vec2 p) {
    double angle = 0;
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < loops[k].n; i++) {
            angle +=
                angle_between(sub(loops[k].x[before(i, loops[k].n)], p), sub(loops[k].x[i], p));
        }
    }
    return (int)lround(angle / (2 * PI));
}

static void assert_simple(polyflow_loop loop) {
    polyflow_contact_workspace *workspace = NULL;
    size_t edges[2];
    assert_true(loop.n >= 3);
    assert_ok(polyflow_contact_create(loop.n, &workspace));
    assert_int_equal(polyflow_contact_find(workspace, loop.x, loop.n, edges),
                     POLYFLOW_CONTACT_NONE);
    polyflow_contact_destroy(workspace);
}

static void check_boundary(uint64_t *state, const scene *s, int least) {
    polyflow_loops *boundary = NULL;
    assert_ok(polyflow_winding_boundary(s->loops, s->count, least, &boundary));
    for (size_t k = 0; k < boundary->count; k++) {
        assert_simple(boundary->each[k]);
    }
    for (int probe = 0; probe < 30; probe++) {
        const vec2 p = add(s->centre, random_point(state, 3));
        assert_int_equal(winding_at(boundary->each, boundary->count, p) + (least <= 0),
                         winding_at(s->loops, s->count, p) >= least);
    }
    polyflow_loops *again = NULL;
    assert_ok(polyflow_winding_boundary(boundary->each, boundary->count, least > 0, &again));
    assert_int_equal(again->count, boundary->count);
    for (size_t k = 0; k < again->count; k++) {
        assert_int_equal(again->each[k].n, boundary->each[k].n);
        assert_memory_equal(again->each[k].x, boundary->each[k].x, again->each[k].n * sizeof(vec2));
    }
    if (least > 0) {
        polyflow_region *region = region_of_loops(boundary);
        assert_valid_in_geos(region);
        polyflow_region_destroy(region);
    }
    free(again);
    free(boundary);
}

TEST(the_boundary_is_valid_and_encloses_the_right_points) {
    for (uint64_t seed = 0; seed < FAMILIES * SEEDS; seed++) {
        uint64_t random = seed;
        scene s;
        make_scene(&random, (family)(seed % FAMILIES), MOST_VERTICES, &s);
        check_boundary(&random, &s, (int)(seed % 3));
    }
}

/* Every third ring starts a part, and the others are its holes. */
static polyflow_region *repair_parts(const scene *s) {
    polyflow_raw_ring rings[MOST_LOOPS];
    for (size_t k = 0; k < s->count; k++) {
        rings[k] = (polyflow_raw_ring){s->loops[k], k % 3 == 0 ? RING_OUTER : RING_HOLE, 0};
    }
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_assemble(rings, s->count, POLYFLOW_REPAIR, &region));
    return region;
}

static bool is_in_parts(const scene *s, vec2 p) {
    bool in_earlier_part = false;
    bool in_this_part = false;
    for (size_t k = 0; k < s->count; k++) {
        const bool enclosed = winding_at(&s->loops[k], 1, p) != 0;
        in_earlier_part = in_earlier_part || (k % 3 == 0 && in_this_part);
        in_this_part = k % 3 == 0 ? enclosed : in_this_part && !enclosed;
    }
    return in_earlier_part || in_this_part;
}

static int winding_of_region(const polyflow_region *region, vec2 p) {
    int winding = 0;
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_loop loop = {region->rings[k].curve->vertices, region->rings[k].curve->size};
        winding += winding_at(&loop, 1, sub(p, region->origin));
    }
    return winding;
}

/* Its rings alone, with no roles and no repair, make the same region again. */
static void assert_rebuilds(const polyflow_region *region) {
    const polyflow_curve **curves =
        (const polyflow_curve **)malloc((region->count + 1) * sizeof(void *));
    assert_non_null(curves);
    for (size_t k = 0; k < region->count; k++) {
        curves[k] = region->rings[k].curve;
    }
    polyflow_region *again = NULL;
    assert_ok(polyflow_region_create(curves, region->count, 0, &again));
    assert_int_equal(again->count, region->count);
    for (size_t k = 0; k < region->count; k++) {
        assert_int_equal(again->rings[k].part, region->rings[k].part);
        assert_int_equal(again->rings[k].curve->size, curves[k]->size);
        double *old_xy = vertices_of(curves[k]);
        double *new_xy = vertices_of(again->rings[k].curve);
        assert_memory_equal(old_xy, new_xy, curves[k]->size * sizeof(vec2));
        free(old_xy);
        free(new_xy);
    }
    polyflow_region_destroy(again);
    free((void *)curves);
}

TEST(repair_gives_the_parts_less_their_holes) {
    for (uint64_t seed = 0; seed < FAMILIES * SEEDS; seed++) {
        uint64_t random = seed;
        scene s;
        make_scene(&random, (family)(seed % FAMILIES), MOST_VERTICES, &s);
        polyflow_region *region = repair_parts(&s);
        assert_valid_in_geos(region);
        assert_rebuilds(region);
        for (int probe = 0; probe < 30; probe++) {
            const vec2 p = add(s.centre, random_point(&random, 3));
            assert_int_equal(winding_of_region(region, p), is_in_parts(&s, p));
        }
        polyflow_region_destroy(region);
    }
}

TEST(any_rings_without_roles_are_repaired) {
    for (uint64_t seed = 0; seed < FAMILIES * SEEDS; seed++) {
        uint64_t random = seed;
        scene s;
        make_scene(&random, (family)(seed % FAMILIES), 6, &s);
        polyflow_raw_ring rings[MOST_LOOPS];
        for (size_t k = 0; k < s.count; k++) {
            rings[k] = (polyflow_raw_ring){s.loops[k], RING_UNKNOWN, 0};
        }
        polyflow_region *region = NULL;
        assert_ok(polyflow_region_assemble(rings, s.count, POLYFLOW_REPAIR, &region));
        assert_valid_in_geos(region);
        assert_rebuilds(region);
        polyflow_region_destroy(region);
    }
}

#ifdef HAVE_GEOS
/* Consumes both. */
static GEOSGeometry *combined(GEOSGeometry *(*operation)(const GEOSGeometry *,
                                                         const GEOSGeometry *),
                              GEOSGeometry *a, GEOSGeometry *b) {
    GEOSGeometry *result = operation(a, b);
    assert_non_null(result);
    GEOSGeom_destroy(a);
    GEOSGeom_destroy(b);
    if (GEOSGeomTypeId(result) == GEOS_GEOMETRYCOLLECTION) { /* a sliver collapsed to a line */
        GEOSGeometry *areas = GEOSBuffer(result, 0, 1);
        GEOSGeom_destroy(result);
        return areas;
    }
    return result;
}

static GEOSGeometry *repaired_by_geos(polyflow_loop loop) {
    GEOSMakeValidParams *options = GEOSMakeValidParams_create();
    GEOSMakeValidParams_setMethod(options, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed(options, 0);
    GEOSGeometry *raw = geos_polygon(&loop.x->x, loop.n);
    GEOSGeometry *valid = GEOSMakeValidWithParams(raw, options);
    GEOSGeom_destroy(raw);
    GEOSMakeValidParams_destroy(options);
    return valid;
}

/* With at most four vertices a ring winds once at most, where all rules of repair agree. */
static void compare_repair(uint64_t *state, family kind) {
    scene s;
    make_scene(state, kind, 4, &s);
    GEOSGeometry *whole = GEOSGeom_createEmptyPolygon();
    for (size_t k = 0; k < s.count; k += 3) {
        GEOSGeometry *part = repaired_by_geos(s.loops[k]);
        for (size_t hole = k + 1; hole < k + 3 && hole < s.count; hole++) {
            part = combined(GEOSDifference, part, repaired_by_geos(s.loops[hole]));
        }
        whole = combined(GEOSUnion, whole, part);
    }
    polyflow_region *region = repair_parts(&s);
    assert_at_most(area_of_difference(region, whole), 1e-11);
    polyflow_region_destroy(region);
    GEOSGeom_destroy(whole);
}

static void compare_union(uint64_t *state) {
    polyflow_raw_ring rings[MOST_LOOPS];
    double *xy[MOST_LOOPS];
    GEOSGeometry *whole = GEOSGeom_createEmptyPolygon();
    for (size_t k = 0; k < MOST_LOOPS; k++) {
        polyflow_curve *curve = make_random_polygon(random_count(state, 0, 1000000), 30);
        xy[k] = vertices_of(curve);
        rings[k] = (polyflow_raw_ring){{(const vec2 *)xy[k], 30}, RING_OUTER, k};
        whole = combined(GEOSUnion, whole, geos_polygon(xy[k], 30));
        polyflow_curve_destroy(curve);
    }
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_assemble(rings, MOST_LOOPS, 0, &region));
    assert_valid_in_geos(region);
    assert_at_most(area_of_difference(region, whole), 1e-11);
    polyflow_region_destroy(region);
    GEOSGeom_destroy(whole);
    for (size_t k = 0; k < MOST_LOOPS; k++) {
        free(xy[k]);
    }
}

static size_t depth_of(GEOSGeometry *const *shapes, size_t count, size_t k) {
    size_t depth = 0;
    for (size_t j = 0; j < count; j++) {
        depth += j != k && GEOSContains(shapes[j], shapes[k]) ? 1 : 0;
    }
    return depth;
}

static bool nest_validly(GEOSGeometry *const *shapes, size_t count) {
    for (size_t k = 0; k < count; k++) {
        const size_t depth = depth_of(shapes, count, k);
        for (size_t j = 0; j < count; j++) {
            const bool is_bay = depth % 2 == 1 && depth_of(shapes, count, j) == depth - 1 &&
                                GEOSRelatePattern(shapes[k], shapes[j], "2*F*1****");
            if (j != k && (is_bay || GEOSOverlaps(shapes[k], shapes[j]) ||
                           GEOSEquals(shapes[k], shapes[j]))) {
                return false;
            }
        }
    }
    return true;
}

/* Boxes on a lattice touch in every way. GEOS tells which holds which, and which cross. */
static void compare_nesting(uint64_t *state) {
    vec2 x[MOST_LOOPS][4];
    polyflow_raw_ring rings[MOST_LOOPS];
    GEOSGeometry *boxes[MOST_LOOPS];
    const size_t count = random_count(state, 2, MOST_LOOPS);
    for (size_t k = 0; k < count; k++) {
        const vec2 p = random_vertex(state, ON_LATTICE, (vec2){0, 0});
        const vec2 q = random_vertex(state, ON_LATTICE, (vec2){5, 5});
        const vec2 far = k % 2 == 0 ? q : add(p, (vec2){1, 1});
        memcpy(x[k], (vec2[]){p, {far.x, p.y}, far, {p.x, far.y}}, sizeof x[k]);
        rings[k] = (polyflow_raw_ring){{x[k], 4}, RING_UNKNOWN, 0};
        boxes[k] = geos_polygon(&x[k]->x, 4);
    }
    const bool valid = nest_validly(boxes, count);
    GEOSGeometry *odd = GEOSGeom_createEmptyPolygon();
    for (size_t k = 0; k < count; k++) {
        odd = combined(GEOSSymDifference, odd, boxes[k]);
    }
    polyflow_region *region = NULL;
    assert_status(polyflow_region_assemble(rings, count, 0, &region),
                  valid ? POLYFLOW_OK : POLYFLOW_ERROR_CROSSING);
    if (valid) {
        assert_valid_in_geos(region);
        assert_at_most(area_of_difference(region, odd), 0);
    }
    polyflow_region_destroy(region);
    GEOSGeom_destroy(odd);
}
#endif

TEST(repair_union_and_nesting_agree_with_geos) {
    skip_without_geos();
#ifdef HAVE_GEOS
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        uint64_t random = seed;
        compare_repair(&random, SCATTERED);
        compare_repair(&random, ON_LATTICE);
        compare_union(&random);
        for (int k = 0; k < 5; k++) {
            compare_nesting(&random);
        }
    }
#endif
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_boundary_is_valid_and_encloses_the_right_points),
        cmocka_unit_test(repair_gives_the_parts_less_their_holes),
        cmocka_unit_test(any_rings_without_roles_are_repaired),
        cmocka_unit_test(repair_union_and_nesting_agree_with_geos),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
